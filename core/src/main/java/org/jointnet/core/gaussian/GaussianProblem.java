package org.jointnet.core.gaussian;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * A problem whose estimates are one precision matrix for each group. It holds the covariance
 * matrices and supplies what tuners need, so that a method adds only its grid and its fit.
 */
public abstract class GaussianProblem implements Problem {
  private final Setup setup;
  private final double[][][] covariances;

  /** Computes each group's covariance matrix. */
  protected GaussianProblem(Setup setup) {
    this.setup = setup;
    List<Group> groups = setup.data().groups();
    double[][][] computed = new double[groups.size()][][];
    setup
        .runner()
        .forEach(
            groups.size(), k -> computed[k] = Gaussian.covariance(groups.get(k), setup.solver()));
    covariances = computed;
  }

  /** Returns what the problem was posed with. */
  protected final Setup setup() {
    return setup;
  }

  /** Returns K. */
  protected final int groupCount() {
    return covariances.length;
  }

  /** Returns p. */
  protected final int variableCount() {
    return covariances[0].length;
  }

  /** Returns n_k. */
  protected final int rows(int k) {
    return setup.data().groups().get(k).size();
  }

  /** Returns the mean of the n_k. */
  protected final double meanRows() {
    return IntStream.range(0, groupCount()).map(this::rows).average().orElseThrow();
  }

  /**
   * Returns S_k, as {@link Gaussian#covariance} gives it. It is shared, and must not be changed.
   */
  protected final double[][] covariance(int k) {
    return covariances[k];
  }

  /** Returns Σ_k weight(k) L(S_k, Ω_k). */
  protected final double loss(List<SymmetricMatrix> precisions, IntToDoubleFunction weight) {
    return IntStream.range(0, groupCount())
        .mapToDouble(
            k ->
                weight.applyAsDouble(k)
                    * Gaussian.loss(covariances[k], precisions.get(k), setup.solver()))
        .sum();
  }

  /** Returns the networks of the groups' precision matrices. */
  protected final List<Network> networks(List<SymmetricMatrix> precisions) {
    return IntStream.range(0, groupCount())
        .mapToObj(k -> Network.ofPrecision(setup.data().groups().get(k).name(), precisions.get(k)))
        .toList();
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset rows) {
    return IntStream.range(0, groupCount())
        .mapToDouble(
            k ->
                Gaussian.loss(
                    rows.groups().get(k), estimate.networks().get(k).matrix(), setup.solver()))
        .sum();
  }

  @Override
  public Evidence evidence(Estimate estimate) {
    return Evidence.ofEdges(loss(estimate.matrices(), this::rows), estimate, setup.data());
  }
}
