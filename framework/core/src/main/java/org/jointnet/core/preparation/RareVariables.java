package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Options;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.resampling.Units;

/** Leaves out the variables that are 0 in most rows, such as rare taxa. */
public final class RareVariables {
  private RareVariables() {}

  /**
   * Returns some data without the variables that are too rare for some options, and tells nobody.
   */
  public static Dataset without(Dataset data, FitOptions options) {
    return drop(data, options, new Messages());
  }

  static Dataset drop(Dataset data, FitOptions options, Messages messages) {
    return drop(
        drop(data, options.leastPresent(), false, messages),
        options.get(Options.LEAST_PRESENT_EACH),
        true,
        messages);
  }

  /** Takes the least share of all rows, or of each group's. */
  private static Dataset drop(Dataset data, double share, boolean each, Messages messages) {
    if (share == 0) {
      return data;
    }
    Units.requireRows(data, "Leaving out rare variables");
    List<List<Group>> sets =
        each ? data.groups().stream().map(List::of).toList() : List.of(data.groups());
    Map<Boolean, List<Integer>> byKept =
        IntStream.range(0, data.variables().size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    j -> sets.stream().allMatch(groups -> present(groups, j) >= share)));
    int[] kept = byKept.getOrDefault(true, List.of()).stream().mapToInt(j -> j).toArray();
    if (kept.length < 2) {
      throw new InputException(
          "Fewer than two variables are present in "
              + Phrases.number(100 * share)
              + (each
                  ? "% of every group's rows. Lower --min-present-each."
                  : "% of the rows. Lower --min-present."));
    }
    if (kept.length < data.variables().size()) {
      String what =
          "Left out {count:variable} present in under {percent}% of "
              + (each ? "some group's" : "the")
              + " rows";
      messages.add(
          Notice.note("variables-rare", what + ": {variables}.")
              .with("count", data.variables().size() - kept.length)
              .with("percent", 100 * share)
              .with(
                  "variables",
                  byKept.getOrDefault(false, List.of()).stream()
                      .map(data.variables()::get)
                      .toList())
              .inMethods(what + "."));
    }
    return data.keeping(kept);
  }

  private static double present(List<Group> groups, int variable) {
    return groups.stream()
        .flatMapToDouble(group -> Arrays.stream(group.column(variable)))
        .filter(value -> !Double.isNaN(value))
        .map(value -> value == 0 ? 0 : 1)
        .average()
        .orElse(0);
  }
}
