package org.jointnet.plugin.jgl;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.estimator.Suitability;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.engines.gaussian.CoupledGraphicalLasso;
import org.jointnet.engines.gaussian.Coupling;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Reweighting;
import org.jointnet.engines.sharing.Sharing;

/**
 * The joint graphical lasso of Danaher, Wang and Witten (2014). Minimises the convex
 *
 * <pre>Σ_k c_k [tr(S_k Ω_k) − log det Ω_k] + lambda1 Σ_k Σ_{i≠j} |ω_k,ij| + lambda2 Σ_{i≠j} P(ω_ij)
 * </pre>
 *
 * where P is the group or the fused penalty on one pair's K values.
 */
public final class JglEstimator implements Estimator {
  private static final Parameter<Double> LAMBDA1 =
      Parameter.real("lambda1", "the lasso's strength: larger gives fewer edges").atLeast(0);
  private static final Parameter<Double> LAMBDA2 =
      Parameter.real(
              "lambda2", "the strength of the joint penalty: larger makes the groups more alike")
          .atLeast(0);
  private static final Parameter<Boolean> FUSE_DIAGONAL =
      Parameter.flag(
          "fuse-diagonal", "applies lambda2 to the diagonal too, as R's JGL does when fusing");

  @Override
  public String name() {
    return "jgl";
  }

  @Override
  public String description() {
    return "The group and fused graphical lasso, which are convex (Danaher et al. 2014)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the joint graphical lasso (Danaher et al. 2014)",
            "Danaher, P., Wang, P. and Witten, D. M. (2014). The joint graphical lasso for inverse"
                + " covariance estimation across multiple classes. Journal of the Royal Statistical"
                + " Society B 76."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LAMBDA1, LAMBDA2, FUSE_DIAGONAL, GaussianProblem.WEIGHTS);
  }

  @Override
  public String defaultPenalty() {
    return "group";
  }

  @Override
  public Optional<String> refusal(Penalty penalty) {
    return penalty instanceof ProximalPenalty
        ? Optional.empty()
        : Optional.of("it needs a convex penalty with a proximal step");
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
  public Settings openDefaults(Dataset data) {
    return Sharing.BALANCED;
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
    return new Suitability(0.5, "it takes the penalty or the parameters that were given");
  }

  @Override
  public Problem pose(Setup setup) {
    return new JglProblem(setup);
  }

  private static final class JglProblem extends GaussianProblem {
    private final ProximalPenalty penalty;
    private final boolean coupled;

    JglProblem(Setup setup) {
      super(setup);
      penalty = (ProximalPenalty) setup.penalty();
      coupled = penalty.couplesGroups() && groupCount() > 1;
    }

    @Override
    public Estimate fit(FitRequest request) {
      Settings settings = request.settings();
      double lambda1 = settings.get(LAMBDA1);
      double lambda2 = settings.find(LAMBDA2).orElse(0.0);
      double[] weights = groupWeights();
      Coupling coupling =
          new Coupling(
              penalty.convex(lambda1, lambda2, settings),
              lambda1,
              settings.get(FUSE_DIAGONAL) ? penalty.convex(0, lambda2, settings) : null,
              weights,
              setup());
      Reweighting.Result result =
          CoupledGraphicalLasso.solve(
              IntStream.range(0, groupCount()).mapToObj(this::covariance).toList(),
              coupling,
              setup(),
              request);
      double objective =
          loss(result.estimates(), k -> weights[k]) + coupling.total(result.estimates());
      Estimate estimate =
          Estimate.of(
                  networks(result.estimates()),
                  new Convergence(objective, result.residual(), result.rounds()))
              .withNotices(Sharing.of(setup(), WEIGHTS).warnings());
      return coupled && penalty instanceof OrderedPenalty && !request.provisional()
          ? Changes.added(estimate)
          : estimate;
    }

    @Override
    public Grid grid() {
      double[] weights = groupWeights();
      double top =
          IntStream.range(0, groupCount())
              .mapToDouble(
                  k ->
                      PairWeights.uniform(variableCount(), 1 / weights[k])
                          .emptyingFactor(covariance(k)))
              .max()
              .orElseThrow();
      Axis sparsity = axis(LAMBDA1.name(), top, 1.3);
      return Grid.of(
              coupled ? List.of(sparsity, axis(LAMBDA2.name(), top / 2, 2.2)) : List.of(sparsity))
          .withWarmStarts();
    }
  }
}
