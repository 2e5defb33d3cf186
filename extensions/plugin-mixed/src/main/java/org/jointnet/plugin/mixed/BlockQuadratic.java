package org.jointnet.plugin.mixed;

import java.util.Arrays;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Minimises ½ (θ − θ₀)ᵀH(θ − θ₀) + gᵀ(θ − θ₀) + ridge ‖θ‖² + w ‖θ‖ exactly, in the eigenvectors of
 * H. A rare level makes H so uneven that one step length for the whole block would crawl.
 */
final class BlockQuadratic {
  private static final double FLATTEST = 1e-14;

  private final Axes axes;
  private final double[] curvatures;
  private final double ridge;
  private final double weight;

  BlockQuadratic(Axes axes, double ridge, double weight) {
    this.axes = axes;
    this.ridge = ridge;
    this.weight = weight;

    curvatures = Arrays.stream(axes.values()).map(value -> Math.max(FLATTEST, value)).toArray();
  }

  /** Multiplies H by a factor. */
  void stiffen(double factor) {
    UnitColumns.scale(curvatures, factor);
  }

  /** Returns a step's square in H. */
  double square(double[] step) {
    double[] turned = axes.into(step);
    double sum = 0;
    for (int c = 0; c < turned.length; c++) {
      sum += curvatures[c] * turned[c] * turned[c];
    }
    return sum;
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
    double[] pull = axes.into(from);
    double[] slopes = axes.into(gradient);
    for (int c = 0; c < pull.length; c++) {
      pull[c] = curvatures[c] * pull[c] - slopes[c];
    }
    if (Theta.norm(pull) <= weight) {
      return new double[pull.length];
    }
    double norm = norm(pull);
    for (int c = 0; c < pull.length; c++) {
      pull[c] *= norm / ((curvatures[c] + 2 * ridge) * norm + weight);
    }
    return axes.back(pull);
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
