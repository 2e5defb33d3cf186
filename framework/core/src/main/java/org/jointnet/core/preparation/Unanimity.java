package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.core.options.FitOptions;

/** Leaves out the binary rows in which nearly all values agree, once the gaps are filled. */
final class Unanimity {
  private Unanimity() {}

  static Dataset filter(Dataset data, VoteImputer imputer, FitOptions options, Messages messages) {
    List<Group> groups = new ArrayList<>();
    int dropped = 0;
    for (Group group : data.groups()) {
      Group filled = imputer.fill(groups.size(), group);
      int[] measured = MissingRows.measured(group);
      int[] kept =
          IntStream.range(0, group.size())
              .filter(
                  i -> {
                    double ones =
                        Arrays.stream(measured).mapToDouble(j -> filled.value(i, j)).sum();
                    return Math.max(ones, measured.length - ones) / measured.length
                        <= options.unanimityLimit();
                  })
              .toArray();
      dropped += group.size() - kept.length;
      groups.add(group.select(kept));
    }
    String what = "Left out {rows:row} in which more than {percent}% of the values agree.";
    messages.add(
        Notice.note("rows-unanimous", what)
            .with("rows", dropped)
            .with("percent", 100 * options.unanimityLimit())
            .inMethods(what));
    return data.withGroups(groups);
  }
}
