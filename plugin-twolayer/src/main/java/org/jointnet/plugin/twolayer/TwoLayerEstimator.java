package org.jointnet.plugin.twolayer;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.estimator.Suitability;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianConditional;
import org.jointnet.engines.sharing.Sharing;

/**
 * The two-layer model of Xie, Liu and Valdar (2016): Y_k = α_k Z + X_k for the same subjects in
 * every group, where Z has the systemic precision Ω_0 and X_k the group's own, Ω_k. With S_Y and
 * Ω_Y those of all Kp measurements, minimises
 *
 * <pre>tr(S_Y Ω_Y) − log det Ω_Y + lambda1 Σ_k Σ_{i≠j} |ω_k,ij| + lambda2 Σ_{i≠j} |ω_0,ij|</pre>
 *
 * Another penalty applies at lambda1 to a pair's K own values together, and at lambda2 to its
 * systemic value.
 */
public final class TwoLayerEstimator implements Estimator {
  static final Parameter<Double> LAMBDA1 =
      Parameter.real("lambda1", "the penalty's strength on the groups' own networks").atLeast(0);
  static final Parameter<Double> LAMBDA2 =
      Parameter.real("lambda2", "the penalty's strength on the systemic network").atLeast(0);
  static final Parameter<String> ALGORITHM =
      Parameter.choice(
          "algorithm",
          "the graphical EM, or graphical lassos on moment estimates",
          "em",
          "one-step");
  static final Parameter<Boolean> LOADINGS =
      Parameter.flag("loadings", "estimates how strongly the systemic layer acts in each group");
  static final Parameter<Boolean> AGGREGATE =
      Parameter.flag(
          "aggregate", "adds each group's network of both layers together, which is dense");
  static final Parameter<Integer> PERMUTATIONS =
      Parameter.integer(
              "permutations", "the permutations of a test for whether a systemic layer exists")
          .atLeast(0)
          .withDefault(0);

  /** Beyond this many variables the model takes hours to tune. */
  private static final int WIDE = 2000;

  @Override
  public String name() {
    return "twolayer";
  }

  @Override
  public String description() {
    return "A systemic network and each group's own, for paired data (Xie et al. 2016)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the two-layer graphical model of Xie et al. (2016)",
            "Xie, Y., Liu, Y. and Valdar, W. (2016). Joint estimation of multiple dependent"
                + " Gaussian graphical models with applications to mouse genomics. Biometrika"
                + " 103."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        LAMBDA1, LAMBDA2, Sharing.COUPLING, ALGORITHM, LOADINGS, AGGREGATE, PERMUTATIONS);
  }

  @Override
  public String defaultPenalty() {
    return "l1";
  }

  /** On the paper's designs it has a third of the lasso's loss, and a tenth of its false edges. */
  @Override
  public String openPenalty() {
    return "hierarchical";
  }

  @Override
  public Settings defaults() {
    return Settings.none().with("ebic.gamma", 0.1);
  }

  @Override
  public String defaultTuner() {
    return Sharing.TUNER;
  }

  @Override
  public List<Parameter<?>> strengths() {
    return List.of(LAMBDA1, LAMBDA2);
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.forData(DataKind.PAIRED)
        .withDesign(Set.of(RowDesign.Part.SUBJECT, RowDesign.Part.CLUSTER))
        .withUnmatchedSubjects()
        .withPriors();
  }

  @Override
  public double memory(int variables, int groups) {
    return Gaussian.memory(variables, 5 * (groups + 1) + 3);
  }

  /** Suits data in which at least half of the smallest group's subjects are in every group. */
  @Override
  public Suitability suitability(Dataset data) {
    if (!data.hasSubjects() || data.groups().size() < 2 || data.variables().size() > WIDE) {
      return Suitability.ON_REQUEST;
    }
    List<Set<String>> subjects =
        data.groups().stream().map(group -> Set.copyOf(group.subjects())).toList();
    if (data.has(RowDesign.Part.TIME)
        || IntStream.range(0, subjects.size())
            .anyMatch(k -> subjects.get(k).size() < data.groups().get(k).size())) {
      return Suitability.ON_REQUEST;
    }
    long everywhere =
        subjects.get(0).stream()
            .filter(subject -> subjects.stream().allMatch(group -> group.contains(subject)))
            .count();
    return 2 * everywhere >= subjects.stream().mapToInt(Set::size).min().orElseThrow()
        ? new Suitability(2.5, "the same subjects are in every group")
        : Suitability.ON_REQUEST;
  }

  @Override
  public Problem pose(Setup setup) {
    return new TwoLayerProblem(setup);
  }

  /** Predicts from the row's own group, under both layers together. */
  @Override
  public Optional<Conditional> conditional(Fit fit, int group, Solver solver) {
    Network own = fit.estimate().networks().get(group);
    double loading = Layers.loading(fit.provenance().parameters(), own.name());
    return Optional.of(
        new GaussianConditional(
            Layers.aggregate(
                own.matrix(), fit.estimate().layers().get(0).matrix(), loading, solver),
            solver));
  }
}
