package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;

/** Independent rows of numbers, which are transformed, filled, adjusted, centred and scaled. */
class ContinuousTreatment implements Treatment {
  private static final Set<Missing> WAYS =
      EnumSet.of(Missing.AUTO, Missing.CONDITIONAL, Missing.MEAN, Missing.DROP, Missing.ERROR);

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
  public Missing missing(FitOptions options) {
    return options.missing() == Missing.AUTO ? Missing.CONDITIONAL : options.missing();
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
    List<Group> groups = new ArrayList<>();
    List<UnaryOperator<Group>> steps = new ArrayList<>();
    for (Group raw : training.groups()) {
      double[][] own = learnt[groups.size()];
      Group transformed = Transforms.apply(transform, own, raw);
      MeanImputer imputer =
          new MeanImputer(transformed, missing(options) == Missing.CONDITIONAL, solver);
      Group filled = imputer.fill(transformed, true);
      Adjuster adjuster = new Adjuster(filled, solver);
      groups.add(adjuster.apply(filled));
      steps.add(
          rows -> adjuster.apply(imputer.fill(Transforms.apply(transform, own, rows), false)));
    }
    List<Standardiser> standardisers =
        Standardiser.learn(training.withGroups(groups), options.standardize(), hasOneScale());
    List<Scaling> scalings = new ArrayList<>();
    for (int k = 0; k < groups.size(); k++) {
      Standardiser standardiser = standardisers.get(k);
      UnaryOperator<Group> before = steps.get(k);
      steps.set(k, rows -> standardiser.apply(before.apply(rows)));
      groups.set(k, standardiser.apply(groups.get(k)));
      scalings.add(standardiser.scaling().after(transform, learnt[k]));
    }
    return new Preparation(training.withGroups(groups), steps, scalings);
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
    return learn(data, options, solver).prepared();
  }

  @Override
  public Scaling fromInput(Scaling learnt, List<Domain> domains) {
    return learnt;
  }
}
