package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;

/** Independent rows of two-level variables, which become 0 and 1 and have their gaps filled. */
final class BinaryTreatment implements Treatment {
  private static final Set<Missing> WAYS = EnumSet.complementOf(EnumSet.of(Missing.CONDITIONAL));

  /** A column of numbers may be a binary one that is constant, or has a stray value. */
  @Override
  public boolean recodes(VariableType type) {
    return type == VariableType.NUMBER;
  }

  @Override
  public void check(Dataset data, FitOptions options) {
    MissingRows.requireAmong(WAYS, options.missing(), "binary");
    if (data.groups().get(0).covariates().length > 0 || options.transform() != Transform.NONE) {
      throw new InputException(
          "Binary data stay 0 and 1, so they can be neither transformed nor adjusted. Leave that"
              + " out, or name a --method for continuous data.");
    }
    if (options.robust()) {
      throw new InputException("Binary data have no wild values. Leave out --robust.");
    }
    Units.requireRows(data, "This method");
  }

  @Override
  public Missing missing(FitOptions options) {
    return options.missing() == Missing.AUTO ? Missing.SIMILAR : options.missing();
  }

  @Override
  public Dataset recode(Dataset data, Messages messages) {
    return new BinaryCoding(data).recode(data, messages);
  }

  @Override
  public Dataset selectRows(Dataset data, FitOptions options, Messages messages) {
    if (options.unanimityLimit() == 1) {
      return data;
    }
    data.groups().forEach(Intake::requireRows);
    return Unanimity.filter(
        data, new VoteImputer(data, missing(options), options), options, messages);
  }

  @Override
  public Preparation learn(Dataset training, FitOptions options, Solver solver) {
    VoteImputer imputer = new VoteImputer(training, missing(options), options);
    int size = training.variables().size();
    double[] ones = DoubleStream.generate(() -> 1).limit(size).toArray();
    List<UnaryOperator<Group>> steps = new ArrayList<>();
    List<Group> filled = new ArrayList<>();
    List<Scaling> scalings = new ArrayList<>();
    for (Group group : training.groups()) {
      int k = steps.size();
      steps.add(rows -> imputer.fill(k, rows));
      filled.add(imputer.fill(k, group));
      scalings.add(new Scaling(group.size(), new double[size], ones));
    }
    return new Preparation(training.withGroups(filled), steps, scalings);
  }

  /** Copies are usual among votes, and the method warns if they leave an edge without a size. */
  @Override
  public void inspect(Dataset prepared, Solver solver, Messages messages) {}

  /** A rare item may be constant by chance. */
  @Override
  public boolean lacks(Group group, int variable) {
    return group.missingCount(variable) == group.size();
  }

  @Override
  public Dataset comparable(Dataset data, FitOptions options, Solver solver) {
    return data;
  }

  @Override
  public Scaling fromInput(Scaling learnt, List<Domain> domains) {
    double[] zeros =
        domains.stream().mapToDouble(domain -> domain.levels().get(0).value()).toArray();
    return new Scaling(
        learnt.rows(),
        zeros,
        IntStream.range(0, zeros.length)
            .mapToDouble(j -> domains.get(j).levels().get(1).value() - zeros[j])
            .toArray());
  }
}
