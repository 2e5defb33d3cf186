package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;

/**
 * Independent rows of numbers, which are prepared as continuous ones are, and of categories, which
 * stay as they are.
 */
final class MixedPreprocessor extends ContinuousPreprocessor {
  private static final Set<Missing> WAYS =
      EnumSet.of(Missing.AUTO, Missing.EM, Missing.DROP, Missing.ERROR);

  @Override
  public void check(Dataset data, FitOptions options) {
    if (!options.standardize()) {
      throw new InputException(
          "One penalty for numbers and categories needs the numbers on one scale. Leave out"
              + " --no-standardize.");
    }
    MissingRows.requireAmong(WAYS, options.missing(), "mixed");

    Units.requireRows(data, "This method");
    super.check(data, options);
    if (data.groups().get(0).covariateCount() > 0) {
      throw new InputException(
          "Categories cannot be adjusted by least squares. Leave out --adjust, and keep those"
              + " columns as variables: every edge is then adjusted for them.");
    }
    if (options.transform().isCompositional()) {
      List<String> names =
          IntStream.range(0, data.variables().size())
              .filter(categories(data))
              .mapToObj(data.variables()::get)
              .toList();
      throw new InputException(
          "Log ratios need a table of counts alone"
              + (names.isEmpty()
                  ? ", and a method for numbers. Name another --method"
                  : ", and "
                      + Phrases.list(names)
                      + (names.size() == 1 ? " is a category" : " are categories")
                      + ". If it says which rows are replicates, give --subject "
                      + Phrases.typed(names.get(0))
                      + "; else give it to --adjust or --ignore")
              + ", or give --transform log1p.");
    }
    List<Domain> domains = data.domains();
    for (Group group : data.groups()) {
      IntStream.range(0, domains.size())
          .filter(categories(data))
          .forEach(
              j ->
                  IntStream.range(0, group.size())
                      .filter(
                          i ->
                              !Double.isNaN(group.value(i, j))
                                  && domains.get(j).indexOf(group.value(i, j)) < 0)
                      .findFirst()
                      .ifPresent(
                          i -> {
                            throw new InputException(
                                group.place(i)
                                    + ", column '"
                                    + data.variables().get(j)
                                    + "': "
                                    + Phrases.number(group.value(i, j))
                                    + " is none of the variable's levels. Correct it, or add it to"
                                    + " the domain.");
                          }));
    }
  }

  @Override
  public IntPredicate categories(Dataset data) {
    List<Domain> domains = data.domains();
    return j -> keepsLevels(domains.get(j));
  }

  @Override
  public boolean keepsLevels(Domain domain) {
    return domain.isCategory();
  }

  @Override
  public boolean isGaussian() {
    return false;
  }

  /** A category becomes an indicator of each level. */
  @Override
  public Dataset asNumbers(Dataset prepared) {
    List<Domain> domains = prepared.domains();
    List<Group> groups =
        prepared.groups().stream()
            .map(
                group ->
                    group.withColumns(
                        IntStream.range(0, domains.size())
                            .boxed()
                            .flatMap(
                                j ->
                                    domains.get(j).levels().size() > 2
                                            && domains.get(j).isCategory()
                                        ? domains.get(j).levels().stream()
                                            .map(
                                                level ->
                                                    Arrays.stream(group.column(j))
                                                        .map(
                                                            value -> value == level.value() ? 1 : 0)
                                                        .toArray())
                                        : Stream.<double[]>of(group.column(j)))
                            .toArray(double[][]::new)))
            .toList();
    return Dataset.of(
        IntStream.range(0, groups.get(0).variableCount()).mapToObj(Integer::toString).toList(),
        groups);
  }

  @Override
  public void inspect(Dataset prepared, Solver solver, Messages messages) {
    int[] numbers =
        IntStream.range(0, prepared.variables().size())
            .filter(categories(prepared).negate())
            .toArray();
    if (numbers.length > 1) {
      super.inspect(prepared.keeping(numbers), solver, messages);
    }
  }

  @Override
  public DataKind kind() {
    return DataKind.MIXED;
  }
}
