package org.jointnet.plugin.temporal;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.engines.gaussian.Gaussian;

/**
 * The multilevel vector autoregression of Epskamp, Waldorp, Mõttus and Borsboom (2018). For a
 * subject of group k, with x centred on their own mean,
 *
 * <pre>x_t = B_kᵀ x_{t−1} + e_t,    e_t ~ N(0, Ω_k⁻¹)</pre>
 *
 * B_k is the lagged network and Ω_k the concurrent one; the subjects' means have a third. Each is
 * chosen for all groups together by {@link Stepwise}.
 */
public final class TemporalEstimator implements Estimator {
  static final Parameter<Double> THRESHOLD =
      Parameter.real("threshold", "the probability that an edge of the fit must exceed")
          .atLeast(0.05)
          .atMost(0.999)
          .withDefault(0.5);

  @Override
  public String name() {
    return "temporal";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public String description() {
    return "Series in time: lagged, concurrent and between-subject networks (Epskamp et al. 2018)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "a multilevel vector autoregression of order one (after Epskamp et al. 2018)",
            "Epskamp, S., Waldorp, L. J., Mõttus, R. and Borsboom, D. (2018). The Gaussian"
                + " graphical model in cross-sectional and time-series data. Multivariate"
                + " Behavioral Research 53, 453-480."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(THRESHOLD);
  }

  @Override
  public String defaultPenalty() {
    return NO_PENALTY;
  }

  @Override
  public Optional<String> refusal(Penalty penalty) {
    return Optional.of("it learns a prior of its own, and takes no penalty");
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.forData(DataKind.CONTINUOUS)
        .withDesign(
            EnumSet.of(
                RowDesign.Part.SUBJECT,
                RowDesign.Part.CLUSTER,
                RowDesign.Part.TIME,
                RowDesign.Part.DAY))
        .withSeries()
        .withoutTuning();
  }

  /** Some ten matrices for each of up to 120 replicates. */
  @Override
  public double memory(int variables, int groups) {
    return Gaussian.memory(variables, 600 * groups);
  }

  @Override
  public Problem pose(Setup setup) {
    return new TemporalProblem(setup);
  }
}
