package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.reweighting.Presence;
import org.jointnet.engines.reweighting.Subsets;
import org.jointnet.engines.reweighting.Tangent;
import org.jspecify.annotations.Nullable;

/**
 * A convex penalty that ties K precision matrices together, with what else their joint objective
 * needs. Where a group lacks a variable, its pairs are zero there and are left out of the penalty,
 * so that they count as no evidence against the other groups' edges. For use by one thread.
 */
public final class Coupling {
  private final Subsets<ProximalPenalty.Convex> pairs;
  private final @Nullable Subsets<ProximalPenalty.Convex> diagonal;
  private final double lasso;
  private final double[] groupWeights;
  private final PairFactors priors;

  private final Presence presence;

  /**
   * Creates the coupling.
   *
   * @param pairs the penalty on each pair's K values
   * @param lasso a λ for which that penalty is at least λ‖θ‖₁, which speeds up screening
   * @param diagonal the penalty on each variable's K diagonal entries, or null
   * @param groupWeights the weight of each group's loss
   * @param setup supplies the priors, and the variables that are constant in a group
   */
  public Coupling(
      ProximalPenalty.Convex pairs,
      double lasso,
      ProximalPenalty.@Nullable Convex diagonal,
      double[] groupWeights,
      Setup setup) {
    List<Member> groups = Member.allOf(setup.data());
    this.pairs = new Subsets<>(groups, pairs::among);
    this.lasso = lasso;
    this.diagonal = diagonal == null ? null : new Subsets<>(groups, diagonal::among);
    this.groupWeights = groupWeights.clone();
    priors = setup.priors();
    presence = new Presence(setup.data());
  }

  int groups() {
    return groupWeights.length;
  }

  double weight(int k) {
    return groupWeights[k];
  }

  boolean penalisesDiagonal() {
    return diagonal != null;
  }

  /** Returns a size under which no gradient can move any of a variable's pairs from zero. */
  double threshold(int variable) {
    return priors.of(variable).isEmpty() ? lasso : 0;
  }

  /** Takes the proximal step on the K values of the entry (i, j), in place. */
  void shrink(double[] theta, double step, int i, int j) {
    Subsets<ProximalPenalty.Convex> penalty = i == j ? diagonal : pairs;
    double factor = priors.get(i, j);
    if (factor == Double.POSITIVE_INFINITY) {
      Arrays.fill(theta, 0);
    } else if (penalty != null) {
      double[] values = presence.present(theta, i, j);
      if (values.length > 0) {
        among(penalty, values == theta, i, j).shrink(values, step * factor);
      }
      for (int k = 0, at = 0; values != theta && k < theta.length; k++) {
        theta[k] = !presence.lacks(k, i, j) ? values[at++] : i == j ? theta[k] : 0;
      }
    }
  }

  private ProximalPenalty.Convex among(
      Subsets<ProximalPenalty.Convex> penalty, boolean all, int i, int j) {
    return all ? penalty.all() : penalty.of(k -> !presence.lacks(k, i, j));
  }

  /** Returns the penalty on the K values of the entry (i, j). */
  double value(double[] theta, int i, int j) {
    Subsets<ProximalPenalty.Convex> penalty = i == j ? diagonal : pairs;
    double[] values = presence.present(theta, i, j);
    double value =
        penalty == null || values.length == 0
            ? 0
            : among(penalty, values == theta, i, j).value(values);
    return value == 0 ? 0 : priors.get(i, j) * value;
  }

  /** Returns the penalty summed over all entries of K matrices. */
  public double total(List<SymmetricMatrix> matrices) {
    return 2 * Tangent.sum(matrices, this::value)
        + IntStream.range(0, matrices.get(0).size())
            .mapToDouble(
                j ->
                    value(
                        matrices.stream().mapToDouble(matrix -> matrix.diagonal(j)).toArray(),
                        j,
                        j))
            .sum();
  }

  /**
   * Overwrites the gradient of the loss at an entry's K values with its distance from the penalty's
   * subdifferential, found from a very short proximal step.
   */
  void violation(double[] theta, double[] gradient, double scale, int i, int j) {
    double step = 1e-4 / (scale * scale);
    for (int k = 0; k < theta.length; k++) {
      gradient[k] = theta[k] - step * gradient[k];
    }
    shrink(gradient, step, i, j);
    for (int k = 0; k < theta.length; k++) {
      gradient[k] = Math.abs(theta[k] - gradient[k]) / step / groupWeights[k];
    }
  }
}
