package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.core.options.FitOptions;

/** Leaves out the binary rows in which nearly all values agree, once the gaps are filled. */
final class Unanimity {
  private Unanimity() {}

  static Dataset filter(Dataset data, FitOptions options, Messages messages) {
    VoteImputer imputer = new VoteImputer(data, Intake.missing(DataKind.BINARY, options), options);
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
    messages.note(
        "Left out "
            + Messages.count(dropped, "row")
            + " in which more than "
            + Messages.number(100 * options.unanimityLimit())
            + "% of the values agree.");
    return data.withGroups(groups);
  }
}
