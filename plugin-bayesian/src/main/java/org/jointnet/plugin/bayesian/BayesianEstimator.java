package org.jointnet.plugin.bayesian;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.estimator.Suitability;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.sharing.Sharing;

/**
 * The Bayesian joint estimator of Gan, Yang, Narisetty and Liang (2019): the posterior mode, which
 * minimises
 *
 * <pre>
 * Σ_k (n_k / 2) [tr(S_k Θ_k) − log det Θ_k] + α [τ Σ_k Σ_i θ_k,ii − Σ_{i&lt;j} log prior(θ_ij)]
 * </pre>
 *
 * under the {@link SpikeSlab} prior. An edge needs a non-zero entry, and an inclusion probability
 * above a threshold.
 */
public final class BayesianEstimator implements Estimator {
  static final Parameter<Object> ALPHA =
      Parameter.real("alpha", "the power of the prior; n is the mean group size")
          .atLeast(1)
          .withDefault(1.0)
          .orWord("n");
  static final Parameter<Double> TAU =
      Parameter.real("tau", "the rate of the diagonal's prior; v0 / alpha unless set").atLeast(0);
  static final Parameter<Double> THRESHOLD =
      Parameter.real("threshold", "the inclusion probability that an edge must exceed")
          .atLeast(0)
          .below(1)
          .withDefault(0.5);
  static final Parameter<Double> BOUND =
      Parameter.real("bound", "the most that an eigenvalue of a precision may be; none unless set")
          .above(0);
  static final Parameter<Boolean> RESCALE =
      Parameter.flag(
              "rescale", "puts the prior on a scale where the precisions' diagonals are near 1")
          .withDefault(true);

  @Override
  public String name() {
    return "bayesian";
  }

  @Override
  public String description() {
    return "Gaussian networks with a probability for each edge (Gan et al. 2019)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation("the Bayesian joint estimator of Gan et al. (2019)", SpikeSlabPenalty.PAPER));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        SpikeSlabPenalty.V0,
        SpikeSlabPenalty.V1,
        SpikeSlabPenalty.P1,
        ALPHA,
        TAU,
        THRESHOLD,
        BOUND,
        RESCALE);
  }

  @Override
  public String defaultPenalty() {
    return "spike-slab";
  }

  @Override
  public Optional<String> refusal(Penalty penalty) {
    return penalty instanceof SpikeSlabPenalty
        ? Optional.empty()
        : Optional.of("its penalty is its prior, and its separate baseline is --separate");
  }

  @Override
  public String defaultTuner() {
    return Sharing.TUNER;
  }

  @Override
  public List<Parameter<?>> strengths() {
    return List.of(SpikeSlabPenalty.V0, SpikeSlabPenalty.V1);
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.forData(DataKind.CONTINUOUS)
        .withDesign(EnumSet.allOf(RowDesign.Part.class))
        .withPriors()
        .withCovarianceOnly();
  }

  @Override
  public double memory(int variables, int groups) {
    return Gaussian.memory(variables, 4 * groups + 3);
  }

  @Override
  public Suitability suitability(Dataset data) {
    return new Suitability(0.75, "it takes the penalty or the parameters that were given");
  }

  @Override
  public Problem pose(Setup setup) {
    return new BayesianProblem(setup, estimates -> {});
  }
}
