package org.jointnet.plugin.ising;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Violators;
import org.jointnet.engines.lasso.WeightedLasso;
import org.jointnet.engines.pseudo.PseudoLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jspecify.annotations.Nullable;

/**
 * One group's pseudo-likelihood under a weighted lasso and a ridge, by proximal Newton steps on the
 * non-zero pairs and each variable's worst violators. A constant variable is isolated, with the
 * main effect that adding half a row of each value gives.
 */
final class IsingLasso extends PseudoLasso<SymmetricMatrix> {

  /** Up to this share of the pairs, their derivatives are quicker one by one than as a product. */
  private static final double FEW = 0.15;

  private final PseudoLikelihood loss;
  private final NewtonStep newton;
  private final Violators violators;
  private final double ridge;
  private final int rows;
  private final int[] variables;
  private final boolean[] varies;
  private SymmetricMatrix theta;
  private double value;

  /** The weights that the loss was last made ready for, and whether they allow few pairs. */
  private @Nullable PairWeights suited;

  private boolean few;

  /** Single pairs' derivatives, and the number of moves after which each was computed. */
  private final double[][] singles;

  private final int[][] computedAt;
  private int moves = 1;

  /** All pairs' derivatives at theta, in halves, once they have been needed there. */
  private double @Nullable [][] halves;

  IsingLasso(
      double[][] x,
      double[] weights,
      double ridge,
      @Nullable SymmetricMatrix start,
      Solver solver) {
    this.ridge = ridge;
    rows = x[0].length;
    varies = new boolean[x.length];
    SymmetricMatrix.Builder independent = SymmetricMatrix.builder(x.length);
    for (int j = 0; j < x.length; j++) {
      double ones = PseudoLikelihood.sum(x[j]);
      varies[j] = ones > 0 && ones < rows;
      ones = varies[j] && weights.length > 0 ? solver.dot(weights, x[j], rows) : ones;
      independent.add(
          j,
          j,
          varies[j]
              ? Math.log(ones / (rows - ones))
              : Math.log((ones + 0.5) / (rows - ones + 0.5)));
    }
    variables = IntStream.range(0, x.length).filter(j -> varies[j]).toArray();
    theta = start == null ? independent.build() : start;
    loss = new PseudoLikelihood(x, weights, theta, solver);
    newton = new NewtonStep(loss, variables, ridge, solver);
    violators = new Violators(x.length);
    singles = new double[x.length][x.length];
    computedAt = new int[x.length][x.length];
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
    suit(weights);
    newton.begin();
    survey(weights, true);
    return newton.solve(theta, goal);
  }

  @Override
  public double residual(PairWeights weights) {
    suit(weights);
    return survey(weights, false);
  }

  /** Lets each regression take the predictors that some weights allow, and no more. */
  private void suit(PairWeights weights) {
    if (weights == suited) {
      return;
    }
    suited = weights;
    few =
        weights.forbidsUnlisted()
            && IntStream.range(0, varies.length)
                    .mapToDouble(weights::listedCount)
                    .average()
                    .orElseThrow()
                < Math.max(Logistic.MOST_MERGED, FEW * varies.length);
    BitSet[] predictors = PseudoLikelihood.neighbours(theta);
    for (int j = 0; few && j < predictors.length; j++) {
      for (int a = 0; a < weights.listedCount(j); a++) {
        if (weights.listedWeight(j, a) < Double.POSITIVE_INFINITY) {
          predictors[j].set(weights.listedVariable(j, a));
        }
      }
    }
    if (few ? loss.allow(predictors) : loss.allowAll()) {
      moveTo(theta);
    }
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
          gradients[l] = few ? single(j, l) : gradient(j, l);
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
