package org.jointnet.plugin.mixed;

import java.util.stream.IntStream;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;

/**
 * Minimises ½ (θ − θ₀)ᵀH(θ − θ₀) + gᵀ(θ − θ₀) + ridge ‖θ‖² + w ‖θ‖ exactly, in the eigenvectors of
 * H. A rare level makes H so uneven that one step length for the whole block would crawl.
 */
final class BlockQuadratic {
  private static final double FLATTEST = 1e-14;

  private final double[][] vectors;
  private final double[] curvatures;
  private final double ridge;
  private final double weight;
  private final Solver solver;

  BlockQuadratic(double[][] hessian, double ridge, double weight, Solver solver) {
    this.ridge = ridge;
    this.weight = weight;
    this.solver = solver;
    if (hessian.length == 1) {
      vectors = new double[][] {{1}};
      curvatures = new double[] {Math.max(FLATTEST, hessian[0][0])};
    } else {
      Eigensystem system = solver.eigen(hessian);
      vectors =
          IntStream.range(0, hessian.length).mapToObj(system::vector).toArray(double[][]::new);
      curvatures =
          IntStream.range(0, hessian.length)
              .mapToDouble(c -> Math.max(FLATTEST, system.value(c)))
              .toArray();
    }
  }

  /** Returns the distance of a block from its first-order condition. */
  static double violation(double[] values, double[] gradient, double ridge, double weight) {
    double norm = Theta.norm(values);
    if (norm == 0) {
      return Math.max(0, Theta.norm(gradient) - weight);
    }
    double sum = 0;
    for (int c = 0; c < values.length; c++) {
      double slope = gradient[c] + (2 * ridge + weight / norm) * values[c];
      sum += slope * slope;
    }
    return Math.sqrt(sum);
  }

  double[] minimum(double[] from, double[] gradient) {
    int size = from.length;
    double[] pull = new double[size];
    for (int c = 0; c < size; c++) {
      pull[c] =
          curvatures[c] * solver.dot(vectors[c], from, size)
              - solver.dot(vectors[c], gradient, size);
    }
    double[] values = new double[size];
    if (Theta.norm(pull) > weight) {
      double norm = norm(pull);
      for (int c = 0; c < size; c++) {
        solver.addScaled(
            pull[c] * norm / ((curvatures[c] + 2 * ridge) * norm + weight),
            vectors[c],
            values,
            size);
      }
    }
    return values;
  }

  /**
   * Solves Σ (pull / (curvature t + w))² = 1 for the block's norm t. The reciprocal root is concave
   * in t, so Newton's steps rise to it.
   */
  private double norm(double[] pull) {
    double norm = (Theta.norm(pull) - weight) / (curvatures[pull.length - 1] + 2 * ridge);
    for (int step = 0; step < 50 && pull.length > 1; step++) {
      double sum = 0;
      double slope = 0;
      for (int c = 0; c < pull.length; c++) {
        double divisor = (curvatures[c] + 2 * ridge) * norm + weight;
        double term = pull[c] * pull[c] / (divisor * divisor);
        sum += term;
        slope += term * (curvatures[c] + 2 * ridge) / divisor;
      }
      if (sum < 1 + 1e-12) {
        break;
      }
      norm += sum * (Math.sqrt(sum) - 1) / slope;
    }
    return norm;
  }
}
