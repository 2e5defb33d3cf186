package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.numeric.Median;
import org.jointnet.inference.estimation.NearZeroVariance;
import org.jointnet.inference.estimation.Observations;

/** The variables that are not tested in some group, and those that no pair is conditioned on. */
final class Exclusions {
  /**
   * A variable that a group lacks in more than this share of the rows that a usual one has is
   * mostly missing there.
   */
  private static final double MOST_GAPS = 0.6;

  private final List<String> variables;
  private final List<String> groups;
  private final List<BitSet> nearlyConstant = new ArrayList<>();
  private final BitSet mostlyMissing = new BitSet();

  Exclusions(Observations observations, TaskRunner runner) {
    Dataset data = observations.rows();
    variables = data.variables();
    groups = data.groups().stream().map(Group::name).toList();
    List<Domain> domains = data.domains();
    for (int k = 0; k < groups.size(); k++) {
      Group read = data.groups().get(k);
      Group prepared = observations.prepared(k);
      boolean[] few = new boolean[data.origin().summaryOnly() ? 0 : variables.size()];
      runner.forEach(
          few.length,
          j ->
              few[j] =
                  (domains.get(j).isOrdered() || !domains.get(j).isCategory())
                      && NearZeroVariance.isOne(read, prepared, j));
      BitSet own = new BitSet();
      IntStream.range(0, few.length).filter(j -> few[j]).forEach(own::set);
      nearlyConstant.add(own);
      int[] seen =
          IntStream.range(0, variables.size())
              .map(j -> read.size() - read.missingCount(j))
              .toArray();
      double usual = Median.high(Arrays.stream(seen).asDoubleStream()).orElseThrow();
      IntStream.range(0, seen.length)
          .filter(j -> seen[j] < (1 - MOST_GAPS) * usual)
          .forEach(mostlyMissing::set);
    }
    // A variable that no group has is conditioned on by none.
    mostlyMissing.stream()
        .filter(
            j -> data.groups().stream().allMatch(group -> group.missingCount(j) == group.size()))
        .boxed()
        .toList()
        .forEach(mostlyMissing::clear);
  }

  /** Returns whether a pair rests on a handful of a judged group's rows. */
  boolean restsOnFew(int group, int i, int j) {
    return nearlyConstant.get(group).get(i) || nearlyConstant.get(group).get(j);
  }

  /** Returns the variables that no other pair is conditioned on, which must not be changed. */
  BitSet mostlyMissing() {
    return mostlyMissing;
  }

  List<Notice> notices() {
    List<Notice> notices = new ArrayList<>();
    List<String> few =
        nearlyConstant.stream()
            .flatMapToInt(BitSet::stream)
            .distinct()
            .sorted()
            .mapToObj(variables::get)
            .toList();
    if (!few.isEmpty()) {
      notices.add(
          Notice.warning(
                  "verdicts-handful",
                  "{variables} {variables?varies|vary} in only a handful of the rows of"
                      + " {groups?group|one or more of} {groups}, so {variables?its|their} pairs"
                      + " get no weight, interval or claim there. The fit's edges of"
                      + " {variables?it|them} are not to be trusted.")
              .with("variables", few)
              .with(
                  "groups",
                  IntStream.range(0, groups.size())
                      .filter(k -> !nearlyConstant.get(k).isEmpty())
                      .mapToObj(groups::get)
                      .toList())
              .inMethods(
                  "Pairs of a variable that varied in at most four rows of a group were not tested"
                      + " there."));
    }
    if (!mostlyMissing.isEmpty()) {
      String what =
          "{variables} {variables?is|are} mostly missing in some group, so the verdicts on other"
              + " pairs are not given {variables?it|them}.";
      notices.add(
          Notice.note("verdicts-unconditioned", what)
              .with("variables", mostlyMissing.stream().mapToObj(variables::get).toList())
              .inMethods(what));
    }
    return notices;
  }
}
