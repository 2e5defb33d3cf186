package org.jointnet.plugin.mixed;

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
import org.jointnet.engines.pseudo.PseudoProblem;
import org.jointnet.engines.sharing.Sharing;

/**
 * Networks of numbers x and categories y (Lee and Hastie 2015). In each group
 *
 * <pre>log p = −½ Σ β_st x_s x_t + Σ α_s x_s + Σ ρ_sj(y_j) x_s + Σ φ_rj(y_r, y_j) + constant</pre>
 *
 * The loss is the mean over rows of each variable's negative log probability given the others. An
 * edge is a block of parameters, and its size is w_i w_j times the block's Euclidean norm, with w
 * the standard deviation of a number and √Σ p(1 − p) for a category. The penalty takes a pair's K
 * sizes.
 */
public final class MixedEstimator implements Estimator {
  @Override
  public String name() {
    return "mixed";
  }

  @Override
  public String description() {
    return "Networks of numbers and categories together (Lee and Hastie 2015)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the mixed graphical model of Lee and Hastie (2015), by penalised pseudo-likelihood",
            "Lee, J. D. and Hastie, T. J. (2015). Learning the structure of mixed graphical models."
                + " Journal of Computational and Graphical Statistics 24, 230-253."));
  }

  @Override
  public boolean yieldsName() {
    return true;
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
    return Capabilities.forData(DataKind.MIXED)
        .withDesign(EnumSet.allOf(RowDesign.Part.class))
        .withPriors();
  }

  @Override
  public double memory(int variables, int groups) {
    return Gaussian.memory(2 * variables, 3 * groups);
  }

  @Override
  public Suitability suitability(Dataset data) {
    return data.domains().stream().anyMatch(domain -> domain.type() == VariableType.CATEGORICAL)
        ? new Suitability(2.8, "some variables are categories")
        : Suitability.ON_REQUEST;
  }

  @Override
  public Problem pose(Setup setup) {
    return new MixedProblem(setup);
  }

  @Override
  public Optional<Conditional> conditional(Fit fit, int group, Solver solver) {
    Network network = fit.estimate().networks().get(group);
    return fit.tableOf(BlockTable.KIND)
        .map(
            table ->
                new MixedConditional(
                    new BlockTable(fit.variables(), fit.domains()).read(table, network),
                    fit.domains(),
                    fit.provenance().seed()));
  }
}
