package org.jointnet.plugin.ising;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.iteration.Violators;
import org.jointnet.core.lasso.WeightedLasso;
import org.jointnet.core.pseudo.PseudoLasso;
import org.jointnet.core.reweighting.PairWeights;
import org.jspecify.annotations.Nullable;

/**
 * One group's pseudo-likelihood under a weighted lasso and a ridge, by proximal Newton steps on the
 * non-zero pairs and each variable's worst violators. A constant variable is isolated, with the
 * main effect that adding half a row of each value gives.
 */
final class IsingLasso extends PseudoLasso<SymmetricMatrix> {

  private final PseudoLikelihood loss;
  private final NewtonStep newton;
  private final Violators violators;
  private final double ridge;
  private final int rows;
  private final int[] variables;
  private final boolean[] varies;
  private SymmetricMatrix theta;
  private double value;

  /** Single pairs' derivatives, and the number of moves after which each was computed. */
  private final double[][] singles;

  private final int[][] computedAt;
  private int moves = 1;

  /** All pairs' derivatives at theta, in halves, once they have been needed there. */
  private double @Nullable [][] halves;

  IsingLasso(double[][] x, double ridge, @Nullable SymmetricMatrix start, Solver solver) {
    this.ridge = ridge;
    rows = x[0].length;
    varies = new boolean[x.length];
    SymmetricMatrix.Builder independent = SymmetricMatrix.builder(x.length);
    for (int j = 0; j < x.length; j++) {
      double ones = PseudoLikelihood.sum(x[j]);
      varies[j] = ones > 0 && ones < rows;
      independent.add(
          j,
          j,
          varies[j]
              ? Math.log(ones / (rows - ones))
              : Math.log((ones + 0.5) / (rows - ones + 0.5)));
    }
    variables = IntStream.range(0, x.length).filter(j -> varies[j]).toArray();
    loss = new PseudoLikelihood(x, solver);
    newton = new NewtonStep(loss, variables, ridge, solver);
    violators = new Violators(x.length);
    singles = new double[x.length][x.length];
    computedAt = new int[x.length][x.length];
    theta = start == null ? independent.build() : start;
    value = loss.moveTo(theta, variables);
  }

  @Override
  public SymmetricMatrix estimate() {
    return theta;
  }

  @Override
  public SymmetricMatrix state() {
    return theta;
  }

  @Override
  public double smoothPart() {
    return value
        + ridge
            * IntStream.range(0, theta.pairCount())
                .mapToDouble(e -> theta.value(e) * theta.value(e))
                .sum();
  }

  @Override
  protected SymmetricMatrix keeping(IntPredicate edge) {
    return theta.map(theta::diagonal, e -> edge.test(e) ? theta.value(e) : 0);
  }

  @Override
  protected SymmetricMatrix newtonStep(PairWeights weights, double goal) {
    newton.begin();
    survey(weights, true);
    return newton.solve(theta, goal);
  }

  @Override
  public double residual(PairWeights weights) {
    return survey(weights, false);
  }

  /**
   * Returns the largest violation; if {@code collect}, also gives the Newton step its working set.
   */
  private double survey(PairWeights weights, boolean collect) {
    double largest = 0;
    for (int j : variables) {
      largest = Math.max(largest, Math.abs(loss.gradient(j)));
    }
    double[] row = new double[varies.length];
    double[] values = new double[varies.length];
    double[] gradients = new double[varies.length];
    int edge = 0;
    for (int j : variables) {
      weights.fillRow(j, row);
      int from = edge;
      for (; edge < theta.pairCount() && theta.row(edge) == j; edge++) {
        values[theta.column(edge)] = theta.value(edge);
      }
      violators.clear();
      for (int l = j + 1; l < row.length; l++) {
        if (varies[l] && (values[l] != 0 || row[l] < Double.POSITIVE_INFINITY)) {
          gradients[l] = weights.forbidsUnlisted() ? single(j, l) : gradient(j, l);
          double violation =
              WeightedLasso.violation(values[l], gradients[l] + 2 * ridge * values[l], row[l]);
          largest = violation > largest ? violation : largest;
          if (collect && values[l] != 0) {
            newton.add(j, l, row[l], values[l], gradients[l]);
          } else if (collect && violation > 0) {
            violators.add(l, violation);
          }
          values[l] = 0;
        }
      }
      violators.keepWorst(ENTRANTS + edge - from);
      for (int v = 0; v < violators.count(); v++) {
        newton.add(
            j,
            violators.variable(v),
            row[violators.variable(v)],
            0,
            gradients[violators.variable(v)]);
      }
    }
    return largest;
  }

  private double single(int j, int l) {
    if (computedAt[j][l] != moves) {
      computedAt[j][l] = moves;
      singles[j][l] = loss.gradient(j, l);
    }
    return singles[j][l];
  }

  private double gradient(int j, int l) {
    if (halves == null) {
      halves = loss.halfGradients();
    }
    return (halves[j][l] + halves[l][j]) / rows;
  }

  @Override
  protected SymmetricMatrix midpoint(SymmetricMatrix a, SymmetricMatrix b) {
    return SymmetricMatrix.builder(a.size()).add(a, 0.5).add(b, 0.5).build();
  }

  @Override
  protected void moveTo(SymmetricMatrix point) {
    theta = point;
    value = loss.moveTo(point, variables);
    halves = null;
    moves++;
  }
}
