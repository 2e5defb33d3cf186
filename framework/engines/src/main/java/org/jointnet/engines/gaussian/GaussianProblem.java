package org.jointnet.engines.gaussian;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.rows.Completions;
import org.jointnet.engines.sharing.GraphRefits;
import org.jointnet.engines.sharing.Sharing;

/**
 * A problem whose estimates are one precision matrix for each group. It holds the covariance
 * matrices and supplies what tuners need, so that a method adds only its grid and its fit.
 */
public abstract class GaussianProblem implements Problem {
  /** The parameter that {@link #groupWeights()} reads, for the methods that offer it. */
  public static final Parameter<String> WEIGHTS = Sharing.weights(Sharing.Weighting.values());

  private final Setup setup;
  private final double[][][] covariances;

  /** Any change to a covariance changes its row's inner product with this. */
  private final double[] probe;

  private final int checksum;

  /** Computes each group's covariance matrix. */
  protected GaussianProblem(Setup setup) {
    this.setup = setup;
    List<Group> groups = Completions.stacked(setup);
    double[][][] computed = new double[groups.size()][][];
    setup
        .runner()
        .forEach(
            groups.size(), k -> computed[k] = Gaussian.covariance(groups.get(k), setup.solver()));
    covariances = computed;
    probe = new SplittableRandom(1).doubles(computed[0].length, 1, 2).toArray();
    checksum = checksum();
  }

  private int checksum() {
    int sum = 0;
    for (double[][] matrix : covariances) {
      for (double[] row : matrix) {
        sum = 31 * sum + Double.hashCode(setup.solver().dot(row, probe, probe.length));
      }
    }
    return sum;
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

  /** Returns n_k, the {@link Group#effectiveSize()}. */
  protected final int rows(int k) {
    return setup.data().groups().get(k).effectiveSize();
  }

  /** Returns the mean of the n_k. */
  protected final double meanRows() {
    return IntStream.range(0, groupCount()).map(this::rows).average().orElseThrow();
  }

  /**
   * Returns S_k, as {@link Gaussian#covariance} gives it, over all draws of any gaps. It is shared
   * with all other fits, so change only a copy: {@link #networks} and {@link #loss} fail once it
   * has been changed.
   */
  protected final double[][] covariance(int k) {
    return covariances[k];
  }

  /**
   * Returns each group's weight in the loss: 1, n_k over the mean group size, or, to balance them,
   * its root.
   */
  protected final double[] groupWeights() {
    return Sharing.of(setup, WEIGHTS).plainLossWeights();
  }

  /**
   * Returns the usual axis for a penalty's strength: from {@code top}, where the graph is empty,
   * down to what is about 0.1 (log p / n)^½ for a lasso on standardised data. Both ends follow the
   * data's units.
   */
  protected final Axis axis(String name, double top, double ratio) {
    double correlation = 0;
    for (double[][] s : covariances) {
      for (int i = 0; i < s.length; i++) {
        for (int j = 0; j < i; j++) {
          double squared = s[i][j] / s[i][i] * (s[i][j] / s[j][j]);
          correlation = squared > correlation ? squared : correlation;
        }
      }
    }
    double share = 0.1 * Math.sqrt(Math.log(variableCount()) / meanRows() / correlation);
    return top > 0
        ? Axis.geometric(name, top, top * Math.min(0.1, share), ratio)
        : Axis.of(name, List.of(1.0));
  }

  /** Returns Σ_k weight(k) L(S_k, Ω_k). */
  protected final double loss(List<SymmetricMatrix> precisions, IntToDoubleFunction weight) {
    requireUnchanged();
    double[] losses = new double[groupCount()];
    setup
        .runner()
        .forEach(
            losses.length,
            k -> losses[k] = Gaussian.loss(covariances[k], precisions.get(k), setup.solver()));
    return IntStream.range(0, losses.length)
        .mapToDouble(k -> weight.applyAsDouble(k) * losses[k])
        .sum();
  }

  /** Returns the networks of the groups' precision matrices. */
  protected final List<Network> networks(List<SymmetricMatrix> precisions) {
    requireUnchanged();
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

  /** Refits each group's precision matrix by maximum likelihood. */
  @Override
  public Optional<Refit> refit() {
    return Optional.of(
        new GraphRefits(setup, new GaussianRefits(covariances, meanRows(), setup.solver())));
  }

  /** A copy for each fit would double the memory of a large one, so a change is caught instead. */
  private void requireUnchanged() {
    if (checksum() != checksum) {
      throw new IllegalStateException(
          getClass().getName()
              + " changed the array from covariance(k), which all fits share. Change a copy.");
    }
  }
}
