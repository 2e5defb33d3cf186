package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.notice.Notice;
import org.jointnet.engines.numeric.Median;

/**
 * Sets aside a variable where a group has hardly any values of it. Its gaps would be guessed from a
 * few rows, and the guesses would make and hide edges among the others.
 */
final class EmptyColumns {
  /**
   * It is set aside if it has under this share of a usual variable's values, and fewer than so many
   * for each variable.
   */
  private static final double LEAST_SHARE = 0.2;

  private static final int ENOUGH_A_VARIABLE = 25;

  private EmptyColumns() {}

  static Dataset blank(Dataset data, Messages messages) {
    int size = data.variables().size();
    Set<Integer> variables = new TreeSet<>();
    List<String> groups = new ArrayList<>();
    Dataset blanked =
        Preparation.eachGroup(
            data,
            (group, k) -> {
              int[] seen =
                  IntStream.range(0, size).map(j -> group.size() - group.missingCount(j)).toArray();
              double usual = Median.high(Arrays.stream(seen).asDoubleStream()).orElseThrow();
              List<Integer> empty =
                  IntStream.range(0, size)
                      .filter(
                          j ->
                              seen[j] > 0
                                  && seen[j]
                                      < Math.min(LEAST_SHARE * usual, ENOUGH_A_VARIABLE * size))
                      .boxed()
                      .toList();
              if (empty.isEmpty()) {
                return group;
              }
              variables.addAll(empty);
              groups.add(group.name());
              double[][] columns = group.columns();
              empty.forEach(j -> Arrays.fill(columns[j], Double.NaN));
              return group.withColumns(columns);
            });
    if (!variables.isEmpty()) {
      String what =
          "{variables} {variables?is|are} nearly empty in {groups}, and {variables?was|were} left"
              + " without edges there, so as not to disturb the others'.";
      messages.add(
          Notice.warning("variables-empty", what)
              .with("variables", variables.stream().map(data.variables()::get).toList())
              .with("groups", groups)
              .inMethods(what)
              .withRemedy(
                  "--missing drop fits the rows that have {variables?it|them}.",
                  "Missing.DROP fits the rows that have {variables?it|them}."));
    }
    return blanked;
  }
}
