package org.jointnet.core.preparation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;

/** Lines up the groups' rows by subject. */
final class Pairing {
  private Pairing() {}

  /**
   * Returns the subjects who are in every group, or else all, in the order of their names, so that
   * no row's place matters.
   */
  static Dataset align(Dataset data, boolean keepAll, Messages messages) {
    if (data.groups().size() < 2) {
      throw new InputException(
          "This method needs two or more groups: with one, what is systemic cannot be told from"
              + " what is the group's own. Add a group, or name another --method.");
    }
    if (!data.hasSubjects()) {
      throw new InputException(
          "This method needs to know which rows are the same subject. Name that column with"
              + " --subject, or name another --method.");
    }
    List<Map<String, Integer>> rows = data.groups().stream().map(Pairing::rowsBySubject).toList();
    Map<Boolean, List<String>> subjects =
        rows.stream()
            .flatMap(group -> group.keySet().stream())
            .distinct()
            .sorted()
            .collect(
                Collectors.partitioningBy(
                    subject -> rows.stream().allMatch(group -> group.containsKey(subject))));
    List<String> complete = subjects.getOrDefault(true, List.of());
    List<String> partial = subjects.getOrDefault(false, List.of());
    if (keepAll && !partial.isEmpty() && linked(rows)) {
      String what = "Used {count:subject} that not every group has, in the groups that do";
      messages.add(
          Notice.note("subjects-unmatched", what + ": {subjects}.")
              .with("count", partial.size())
              .with("subjects", partial)
              .inMethods(what + "."));
      return Preparation.eachGroup(
          data,
          (group, k) ->
              group.select(
                  new TreeMap<>(rows.get(k)).values().stream().mapToInt(i -> i).toArray()));
    }
    if (complete.size() < 2) {
      throw new InputException(
          "Fewer than two subjects are in every group; "
              + Phrases.list(partial)
              + " lack one. Check the subjects' spelling, or name a --method for independent"
              + " groups.");
    }
    if (!partial.isEmpty()) {
      String what = "Left out {count:subject} that not every group has";
      messages.add(
          Notice.warning("subjects-incomplete", what + ": {subjects}.")
              .with("count", partial.size())
              .with("subjects", partial)
              .inMethods(what + "."));
    }
    return data.withGroups(
        IntStream.range(0, rows.size())
            .mapToObj(
                k ->
                    data.groups()
                        .get(k)
                        .select(
                            complete.stream()
                                .mapToInt(subject -> rows.get(k).getOrDefault(subject, -1))
                                .toArray()))
            .toList());
  }

  /** Returns whether every group has two subjects who are in another too. */
  private static boolean linked(List<Map<String, Integer>> rows) {
    return rows.stream()
        .allMatch(
            own ->
                own.keySet().stream()
                        .filter(
                            subject ->
                                rows.stream().filter(group -> group.containsKey(subject)).count()
                                    > 1)
                        .count()
                    >= 2);
  }

  private static Map<String, Integer> rowsBySubject(Group group) {
    Map<String, Integer> rows = new HashMap<>();
    for (int i = 0; i < group.size(); i++) {
      Integer earlier = rows.put(group.subjects().get(i), i);
      if (earlier != null) {
        throw new InputException(
            "Subject '"
                + group.subjects().get(i)
                + "' is in group '"
                + group.name()
                + "' twice: "
                + group.place(earlier)
                + " and "
                + group.place(i)
                + ". This method takes one row a subject in each group. Leave out --method, and one"
                + " is chosen that takes any number.");
      }
    }
    return rows;
  }
}
