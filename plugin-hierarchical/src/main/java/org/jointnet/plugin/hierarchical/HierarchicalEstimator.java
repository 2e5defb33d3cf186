package org.jointnet.plugin.hierarchical;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.estimator.Suitability;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.sharing.Sharing;

/**
 * The joint Gaussian graphical model of Guo, Levina, Michailidis and Zhu (2011). Minimises
 *
 * <pre>Σ_k c_k [tr(S_k Ω_k) − log det Ω_k] + Σ_{i≠j} P(ω_ij)</pre>
 *
 * where ω_ij holds one pair's K values, P is λ‖ω_ij‖₁^½ or any other reweighting penalty, and c_k
 * is 1, or n_k over the mean group size. {@link Sharing} says how balanced weights and the coupling
 * change P.
 */
public final class HierarchicalEstimator implements Estimator {
  static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", "the penalty's strength: larger gives fewer edges").atLeast(0);

  static final Parameter<Double> NU =
      Parameter.real("nu", "the ridge of the dense start, as a share of each variance")
          .atLeast(1e-6)
          .withDefault(0.1);

  @Override
  public String name() {
    return "hierarchical";
  }

  @Override
  public String description() {
    return "Gaussian networks that tend to share their edges (Guo et al. 2011)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the joint Gaussian graphical model of Guo et al. (2011)",
            "Guo, J., Levina, E., Michailidis, G. and Zhu, J. (2011). Joint estimation of multiple"
                + " graphical models. Biometrika 98, 1-15."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LAMBDA, Sharing.COUPLING, GaussianProblem.WEIGHTS, NU);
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
        .withPriors()
        .withCovarianceOnly();
  }

  @Override
  public double memory(int variables, int groups) {
    return Gaussian.memory(variables, 4 * groups + 5);
  }

  @Override
  public String defaultPenalty() {
    return "hierarchical";
  }

  @Override
  public Suitability suitability(Dataset data) {
    return new Suitability(
        1,
        data.domains().stream().allMatch(domain -> domain.type() == VariableType.NUMBER)
            ? "the data are continuous"
            : "the data are ordered scores or numbers");
  }

  @Override
  public Problem pose(Setup setup) {
    return new HierarchicalProblem(setup);
  }
}
