package org.jointnet.plugin.ising;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.BinaryLevels;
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
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.pseudo.PseudoProblem;
import org.jointnet.engines.sharing.Sharing;

/**
 * The joint Ising model of Guo, Cheng, Levina, Michailidis and Zhu (2015). With η_ij = θ_jj +
 * Σ_{l≠j} θ_jl x_il and each Θ_k symmetric, minimises the penalised pseudo-likelihood
 *
 * <pre>
 * Σ_k (1/n_k) Σ_i Σ_j [log(1 + e^η_ij) − x_ij η_ij] + Σ_{j&lt;l} P(θ_jl) + ridge Σ_k Σ_{j&lt;l} θ²_k,jl
 * </pre>
 *
 * {@link Sharing} says how other weights and the coupling change it.
 */
public final class IsingEstimator implements Estimator {

  /** Data with no more than this share of other values are binary data with typing errors. */
  private static final double STRAY_SHARE = 0.02;

  @Override
  public String name() {
    return "ising";
  }

  @Override
  public String description() {
    return "Ising networks for binary data (Guo et al. 2015)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the joint Ising model of Guo et al. (2015), by penalised pseudo-likelihood",
            "Guo, J., Cheng, J., Levina, E., Michailidis, G. and Zhu, J. (2015). Estimating"
                + " heterogeneous graphical models for discrete data with an application to roll"
                + " call voting. Annals of Applied Statistics 9."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        PseudoProblem.LAMBDA,
        Sharing.COUPLING,
        Sharing.EQUALLY,
        PseudoProblem.LAMBDA0,
        PseudoProblem.RIDGE);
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
    return List.of(PseudoProblem.LAMBDA);
  }

  @Override
  public Settings openDefaults(Dataset data) {
    return Sharing.BALANCED;
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.forData(DataKind.BINARY)
        .withDesign(EnumSet.allOf(RowDesign.Part.class))
        .withPriors();
  }

  @Override
  public double memory(int variables, int groups) {
    return Gaussian.memory(variables, 3 * groups);
  }

  @Override
  public Suitability suitability(Dataset data) {
    int size = data.variables().size();
    double rows = data.groups().stream().mapToInt(Group::size).sum();
    int impure = 0;
    for (int j = 0; j < size; j++) {
      int variable = j;
      int strays =
          BinaryLevels.USUAL.stream()
              .mapToInt(levels -> levels.misfits(data, variable))
              .min()
              .orElseThrow();
      impure += strays > 0 ? 1 : 0;
      if (strays > Math.max(1, STRAY_SHARE * rows) || impure > Math.max(1, size / 4)) {
        return Suitability.ON_REQUEST;
      }
    }
    return new Suitability(3, "the data are binary");
  }

  @Override
  public Problem pose(Setup setup) {
    return new IsingProblem(setup);
  }

  @Override
  public Optional<Conditional> conditional(Fit fit, int group, Solver solver) {
    return Optional.of(
        new IsingConditional(fit.estimate().matrices().get(group), fit.provenance().seed()));
  }
}
