package org.jointnet.plugin.sns;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.estimator.Suitability;
import org.jointnet.api.result.Fit;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.regression.Regressions;
import org.jointnet.engines.sharing.Sharing;

/**
 * Simultaneous neighbourhood selection (Moysidis and Li). With n the largest group's size and zero
 * diagonals, minimises
 *
 * <pre>(1 / 2n) Σ_k ‖X_k (I − Θ_k)‖²_F + Σ_{l≠j} P(θ_lj)</pre>
 *
 * by reweighting from separate lassos. Each variable's regressions are a problem of their own, so
 * no p × p array is needed.
 */
public final class SnsEstimator implements Estimator {
  static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", "the penalty's strength: larger gives fewer edges").atLeast(0);
  static final Parameter<Double> LAMBDA0 =
      Parameter.real("lambda0", "the strength of the separate lassos that reweighting starts from")
          .above(0)
          .withDefault(0.05);
  static final Parameter<Integer> STEPS =
      Parameter.integer("steps", "the number of reweighting steps")
          .atLeast(1)
          .atMost(1000)
          .withDefault(1);
  static final Parameter<String> RULE =
      Parameter.choice(
          "rule", "whether an edge needs either of its two coefficients, or both", "or", "and");

  /**
   * More steps than the paper's one find more edges, and are cheap, since the support only shrinks.
   */
  private static final int OPEN_STEPS = 3;

  /** Beyond this many variables a dense method takes many minutes to tune. */
  private static final int WIDE = 2000;

  @Override
  public String name() {
    return "sns";
  }

  @Override
  public String description() {
    return "Joint neighbourhood selection, for thousands of variables (Moysidis and Li)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the simultaneous neighbourhood selection of Moysidis and Li",
            "Moysidis, I. and Li, B. Simultaneous estimation of graphical models by neighborhood"
                + " selection. Preprint."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LAMBDA, Sharing.COUPLING, Sharing.BY_SIZE, LAMBDA0, STEPS, RULE);
  }

  @Override
  public String defaultPenalty() {
    return "hierarchical";
  }

  /** The best of p noise variables gains about 2 log p, which is what γ = 1 charges. */
  @Override
  public Settings defaults() {
    return Settings.none().with("ebic.gamma", 1.0);
  }

  @Override
  public String defaultTuner() {
    return Sharing.TUNER;
  }

  @Override
  public List<Parameter<?>> strengths() {
    return List.of(LAMBDA);
  }

  @Override
  public Settings openDefaults(Dataset data) {
    // The paper's 0.05 lets the start fit wide data exactly, and then its sizes say little.
    double rows = data.groups().stream().mapToInt(Group::size).average().orElseThrow();
    double largest = data.groups().stream().mapToInt(Group::size).max().orElseThrow();
    double noise = Math.sqrt(Math.log(data.variables().size()) * rows) / largest;
    return Sharing.BALANCED
        .with(STEPS.name(), OPEN_STEPS)
        .with(LAMBDA0.name(), new BigDecimal(noise / 2, new MathContext(2)).doubleValue());
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.forData(DataKind.CONTINUOUS)
        .withDesign(EnumSet.allOf(RowDesign.Part.class))
        .withPriors();
  }

  @Override
  public double memory(int variables, int groups) {
    return 2000.0 * variables * (groups + 1);
  }

  @Override
  public Suitability suitability(Dataset data) {
    int size = data.variables().size();
    return size > WIDE
        ? new Suitability(2, "the data are very wide (" + size + " variables)")
        : new Suitability(0.25, "it takes the parameters that were given");
  }

  @Override
  public Problem pose(Setup setup) {
    return new SnsProblem(setup);
  }

  @Override
  public Optional<Conditional> conditional(Fit fit, int group, Solver solver) {
    return Optional.of(Regressions.conditional(fit.estimate().coefficients().get(group), solver));
  }
}
