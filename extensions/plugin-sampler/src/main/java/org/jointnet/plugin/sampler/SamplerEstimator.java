package org.jointnet.plugin.sampler;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.estimator.Suitability;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Fit;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.regression.Regressions;

/**
 * Samples the groups' graphs on a pseudo-likelihood (after Leppä-aho et al. 2017), under a prior
 * that learns how they share, and so gives each edge of each group a probability.
 */
public final class SamplerEstimator implements Estimator {
  static final Parameter<Double> THRESHOLD =
      Parameter.real("threshold", "the probability that an edge of the fit must exceed")
          .atLeast(0.05)
          .atMost(0.999)
          .withDefault(0.4);
  static final Parameter<Integer> CHAINS =
      Parameter.integer("chains", "the number of independent chains")
          .atLeast(2)
          .atMost(1000)
          .withDefault(4);
  static final Parameter<Double> ERROR =
      Parameter.real(
              "error",
              "the chains agree when the probabilities' usual standard error is under this")
          .above(0)
          .withDefault(0.07);
  static final Parameter<Integer> SWEEPS =
      Parameter.integer("sweeps", "the most sweeps over the pairs that a chain makes")
          .atLeast(20)
          .withDefault(1000);

  /** Beyond this many variables a dense method takes many minutes to tune. */
  private static final int WIDE = 2000;

  /** Beyond so many entries in all groups' matrices, it takes over five seconds. */
  private static final double LONG = 5e5;

  @Override
  public String name() {
    return "sampler";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public String description() {
    return "Samples the graphs: a probability for every edge, with no tuning";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "sampling their graphs on a pseudo-likelihood (after Leppä-aho et al. 2017)",
            "Leppä-aho, J., Pensar, J., Roos, T. and Corander, J. (2017). Learning Gaussian"
                + " graphical models with fractional marginal pseudo-likelihood. International"
                + " Journal of Approximate Reasoning 83, 21-42."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(THRESHOLD, CHAINS, ERROR, SWEEPS);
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
  public List<Parameter<?>> strengths() {
    return List.of(THRESHOLD);
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.forData(DataKind.CONTINUOUS)
        .withDesign(EnumSet.allOf(RowDesign.Part.class))
        .withPriors()
        .withoutTuning();
  }

  @Override
  public double memory(int variables, int groups) {
    return 8000.0 * variables * (groups + 1);
  }

  @Override
  public Suitability suitability(Dataset data) {
    int size = data.variables().size();
    return size > WIDE
        ? new Suitability(2.5, "the data are very wide (" + size + " variables)")
        : Suitability.ON_REQUEST;
  }

  @Override
  public boolean isQuickerFor(Dataset data) {
    return Math.pow(data.variables().size(), 2) * data.groups().size() > LONG;
  }

  @Override
  public Problem pose(Setup setup) {
    return new SamplerProblem(setup);
  }

  @Override
  public Optional<Conditional> conditional(Fit fit, int group, Solver solver) {
    return fit.estimate().coefficients().stream()
        .skip(group)
        .findFirst()
        .map(theta -> Regressions.conditional(theta, solver));
  }
}
