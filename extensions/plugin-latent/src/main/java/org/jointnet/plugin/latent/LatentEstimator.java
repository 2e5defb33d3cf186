package org.jointnet.plugin.latent;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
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
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Table;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianConditional;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.sharing.Sharing;
import org.jointnet.engines.spectral.Loadings;

/**
 * Each group's precision as a sparse network less a low-rank part (Chandrasekaran, Parrilo and
 * Willsky 2012). Over Θ_k and positive semidefinite H_k, minimises
 *
 * <pre>Σ_k c_k [L(S_k, Θ_k − H_k) + μ tr H_k] + Σ_{i≠j} P(θ_ij)</pre>
 *
 * The covariance is then Θ⁻¹ + UUᵀ, where U holds the loadings of hidden standard normal factors.
 */
public final class LatentEstimator implements Estimator {
  static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", "the penalty's strength: larger gives fewer edges").atLeast(0);
  static final Parameter<Double> MU =
      Parameter.real("mu", "the cost of the hidden factors: larger gives fewer").above(0);

  static final Parameter<Integer> RANK =
      Parameter.integer(
              "rank",
              "the most factors in a group; chosen from the data if lambda and mu both are, and"
                  + " otherwise no limit")
          .atLeast(0);

  @Override
  public String name() {
    return "latent";
  }

  @Override
  public String description() {
    return "Gaussian networks beside hidden factors, such as batches (Chandrasekaran et al. 2012)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the latent-variable graphical model of Chandrasekaran et al. (2012)",
            "Chandrasekaran, V., Parrilo, P. A. and Willsky, A. S. (2012). Latent variable"
                + " graphical model selection via convex optimization. Annals of Statistics 40,"
                + " 1935-1967."));
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LAMBDA, MU, RANK, Sharing.COUPLING, GaussianProblem.WEIGHTS);
  }

  @Override
  public String defaultPenalty() {
    return "hierarchical";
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
    return Sharing.BALANCED;
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.forData(DataKind.CONTINUOUS)
        .withDesign(EnumSet.allOf(RowDesign.Part.class))
        .withPriors();
  }

  @Override
  public double memory(int variables, int groups) {
    return Gaussian.memory(variables, 7 * groups + 5);
  }

  @Override
  public Suitability suitability(Dataset data) {
    return new Suitability(0.4, "it takes the parameters that were given");
  }

  @Override
  public Problem pose(Setup setup) {
    return new LatentProblem(setup);
  }

  private static FactorModel model(Fit fit, int group) {
    Network network = fit.estimate().networks().get(group);
    boolean pooled = fit.provenance().procedure().grouping() == Procedure.Grouping.POOLED;
    return new FactorModel(
        network.matrix(),
        fit.tableOf(Table.Kind.LOADINGS)
            .filter(table -> table.rowCount() > 0)
            .map(
                table ->
                    Loadings.read(
                        table,
                        pooled ? table.texts("group").get(0) : network.name(),
                        fit.variables().size()))
            .orElse(new double[0][]));
  }

  @Override
  public Optional<Conditional> conditional(Fit fit, int group, Solver solver) {
    return Optional.of(new GaussianConditional(model(fit, group).precision(solver), solver));
  }

  @Override
  public double[][] hiddenVariables(Fit fit, int group, Group prepared, Solver solver) {
    return model(fit, group)
        .drawFactors(
            prepared,
            new Random(
                new SplittableRandom(fit.provenance().seed() + prepared.name().hashCode())
                    .nextLong()),
            solver);
  }
}
