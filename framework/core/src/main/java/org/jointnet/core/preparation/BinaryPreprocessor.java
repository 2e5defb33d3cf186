package org.jointnet.core.preparation;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.imputation.Imputation;
import org.jointnet.core.imputation.LikelihoodImputation;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;

/** Independent rows of two-level variables, which become 0 and 1 and have their gaps filled. */
final class BinaryPreprocessor implements Preprocessor {
  private static final Set<Missing> WAYS = EnumSet.complementOf(EnumSet.of(Missing.CONDITIONAL));

  /** A column of numbers may be a binary one that is constant, or has a stray value. */
  @Override
  public boolean recodes(VariableType type) {
    return type == VariableType.NUMBER || type == VariableType.ORDINAL;
  }

  @Override
  public void check(Dataset data, FitOptions options) {
    MissingRows.requireAmong(WAYS, options.missing(), "binary");
    if (data.groups().get(0).covariateCount() > 0 || options.transform() != Transform.NONE) {
      throw new InputException(
          "Binary data stay 0 and 1, so they can be neither transformed nor adjusted. Leave that"
              + " out, or name a --method for continuous data.");
    }

    if (options.robust()) {
      throw new InputException("Binary data have no outliers. Leave out --robust.");
    }
    Units.requireRows(data, "This method");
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
    data.groups().forEach(Validation::requireRows);
    Missing way = missing(options) == Missing.EM ? Missing.SIMILAR : missing(options);
    // Which rows are kept must not hang on a random draw.
    return Unanimity.filter(data, new VoteImputer(data, way, options), options, messages);
  }

  @Override
  public Preparation learn(Dataset training, FitOptions options, Solver solver) {
    int size = training.variables().size();
    double[] ones = DoubleStream.generate(() -> 1).limit(size).toArray();
    Imputation imputation = fill(training, options, solver);
    return new Preparation(
        training,
        estimand(options),
        new Preparation.Steps(rows -> rows, imputation, rows -> rows),
        imputation.fitted(),
        List.of(),
        training.groups().stream()
            .map(group -> new Scaling(group.size(), new double[size], ones))
            .toList());
  }

  private Imputation fill(Dataset training, FitOptions options, Solver solver) {
    if (missing(options) == Missing.EM) {
      return new LikelihoodImputation(training, j -> true, options.seed(), solver);
    }
    VoteImputer imputer = new VoteImputer(training, missing(options), options);
    UnaryOperator<Dataset> vote =
        rows -> Preparation.eachGroup(rows, (group, k) -> imputer.fill(k, group));
    return Imputation.once(vote.apply(training), vote);
  }

  @Override
  public IntPredicate categories(Dataset data) {
    return j -> true;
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

  @Override
  public DataKind kind() {
    return DataKind.BINARY;
  }
}
