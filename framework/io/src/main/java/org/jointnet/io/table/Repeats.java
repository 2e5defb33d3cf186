package org.jointnet.io.table;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;

/** Merges the variables that have one name, such as the probes of a gene. */
public final class Repeats {
  private Repeats() {}

  /**
   * Merges the variables that have one value of an attribute, under that value. One without a value
   * stays.
   */
  public static Dataset byAttribute(
      Dataset data, Attributes attributes, String column, boolean sum, Consumer<Notice> notes) {
    Map<String, List<Integer>> members =
        IntStream.range(0, data.variables().size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    j -> {
                      String name = data.variables().get(j);
                      return attributes.get(name, column).isEmpty()
                          ? name
                          : attributes.get(name, column);
                    },
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (data.variables().stream().allMatch(name -> attributes.get(name, column).isEmpty())) {
      throw new InputException(
          "--merge needs a column '"
              + column
              + "' in --nodes that names what each variable is merged into. Add it.");
    }
    List<Domain> domains = data.domains();
    members.forEach(
        (name, same) -> {
          if (same.size() > 1
              && same.stream().anyMatch(j -> domains.get(j).type() == VariableType.CATEGORICAL)) {
            throw new InputException(
                "'"
                    + name
                    + "' would merge categories, and only numbers can be merged. Correct the column"
                    + " '"
                    + column
                    + "'.");
          }
        });
    String what =
        "Merged {before} variables into {after} by '{column}', taking the {how} of their values.";
    notes.accept(
        Notice.note("variables-merged", what)
            .with("before", data.variables().size())
            .with("after", members.size())
            .with("column", column)
            .with("how", sum ? "sum" : "mean")
            .inMethods(what));
    return Dataset.of(
            List.copyOf(members.keySet()),
            data.groups().stream()
                .map(
                    group ->
                        group.withColumns(
                            members.values().stream()
                                .map(same -> merged(same.stream().map(group::column).toList(), sum))
                                .toArray(double[][]::new)))
                .toList())
        .withDomains(
            members.values().stream()
                .map(same -> same.size() == 1 ? domains.get(same.get(0)) : Domain.NUMBER)
                .toList());
  }

  /** Returns the places of each name that comes more than once. */
  static List<List<Integer>> among(List<String> names) {
    return IntStream.range(0, names.size())
        .boxed()
        .collect(Collectors.groupingBy(names::get, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(same -> same.size() > 1)
        .toList();
  }

  /** Returns each row's sum, or the mean of the values that it has. */
  static double[] merged(List<double[]> columns, boolean sum) {
    return IntStream.range(0, columns.get(0).length)
        .mapToDouble(
            i -> {
              DoubleSummaryStatistics known =
                  columns.stream()
                      .mapToDouble(column -> column[i])
                      .filter(value -> sum || !Double.isNaN(value))
                      .summaryStatistics();
              return sum ? known.getSum() : known.getSum() / known.getCount();
            })
        .toArray();
  }

  static Notice note(List<String> names, boolean sum) {
    String what = "Took the {how} of the values of each of {count:repeated name}";
    return Notice.note("names-merged", what + ": {variables}.")
        .with("how", sum ? "sum" : "mean")
        .with("count", names.size())
        .with("variables", names)
        .inMethods(what + ".");
  }
}
