package org.jointnet.core.preparation;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.gaps.Filling;
import org.jointnet.core.gaps.LikelihoodFilling;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;

/** Independent rows of numbers, which are transformed, filled, adjusted, centred and scaled. */
class ContinuousTreatment implements Treatment {
  private static final Set<Missing> WAYS =
      EnumSet.of(
          Missing.AUTO, Missing.EM, Missing.CONDITIONAL, Missing.MEAN, Missing.DROP, Missing.ERROR);

  /** Returns whether a variable has one scale for all groups. */
  boolean hasOneScale() {
    return false;
  }

  @Override
  public void check(Dataset data, FitOptions options) {
    MissingRows.requireAmong(WAYS, options.missing(), "continuous");
    if (options.unanimityLimit() < 1) {
      throw new InputException(
          "--drop-unanimous is for a method of binary data. Leave it out, or name such a"
              + " --method.");
    }
    if (data.groups().get(0).covariates().length > 0 || options.transform() != Transform.NONE) {
      Units.requireRows(data, "A transform or an adjustment");
    }
  }

  @Override
  public Dataset recode(Dataset data, Messages messages) {
    return data.withDomains(data.domains());
  }

  @Override
  public Dataset selectRows(Dataset data, FitOptions options, Messages messages) {
    return data;
  }

  @Override
  public Preparation learn(Dataset training, FitOptions options, Solver solver) {
    Transform transform = options.transform();
    double[][][] learnt = Transforms.learn(transform, training);
    UnaryOperator<Dataset> transformed =
        rows ->
            Preparation.eachGroup(
                rows, (group, k) -> Transforms.apply(transform, learnt[k], group));
    Filling filling = fill(transformed.apply(training), options, solver);
    Dataset filled = filling.fitted();
    List<Adjuster> adjusters =
        filled.groups().stream().map(group -> new Adjuster(group, solver)).toList();
    UnaryOperator<Dataset> adjust =
        rows -> Preparation.eachGroup(rows, (group, k) -> adjusters.get(k).apply(group));
    Dataset adjusted = adjust.apply(filled);
    List<Standardiser> standardisers =
        Standardiser.learn(adjusted, options.standardize(), hasOneScale());
    UnaryOperator<Dataset> scale =
        rows -> Preparation.eachGroup(rows, (group, k) -> standardisers.get(k).apply(group));
    return new Preparation(
        scale.apply(adjusted),
        transformed,
        filling,
        rows -> scale.apply(adjust.apply(rows)),
        IntStream.range(0, learnt.length)
            .mapToObj(k -> standardisers.get(k).scaling().after(transform, learnt[k]))
            .toList());
  }

  Filling fill(Dataset training, FitOptions options, Solver solver) {
    if (missing(options) == Missing.EM) {
      return new LikelihoodFilling(training, j -> false, options.seed(), solver);
    }
    List<MeanImputer> imputers =
        training.groups().stream()
            .map(group -> new MeanImputer(group, missing(options) == Missing.CONDITIONAL, solver))
            .toList();
    return Filling.once(
        Preparation.eachGroup(training, (group, k) -> imputers.get(k).fill(group, true)),
        rows -> Preparation.eachGroup(rows, (group, k) -> imputers.get(k).fill(group, false)));
  }

  @Override
  public void inspect(Dataset prepared, Solver solver, Messages messages) {
    Collinearity.warn(prepared, solver, messages);
  }

  @Override
  public boolean lacks(Group group, int variable) {
    return group.isConstant(variable);
  }

  @Override
  public Dataset comparable(Dataset data, FitOptions options, Solver solver) {
    return learn(data, options, solver).completions().get(0);
  }

  @Override
  public Scaling fromInput(Scaling learnt, List<Domain> domains) {
    return learnt;
  }
}
