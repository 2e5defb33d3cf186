package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Table;

/**
 * The variables that the verdicts hold back from, and the doubt that removing components leaves in
 * every weight.
 */
final class Reservations {
  /**
   * A variable that a group lacks in more than this share of the rows that a usual one has is
   * mostly guessed there.
   */
  private static final double MOST_GAPS = 0.6;

  /**
   * The variance of what a removed component leaves in a pair, over the product of the two
   * variables' shares in it. Chosen by simulation.
   */
  private static final double LEFT_BEHIND = 1.25;

  private final List<String> variables;
  private final List<String> groups;
  private final List<BitSet> handfuls = new ArrayList<>();
  private final BitSet guessed = new BitSet();

  /** Each variable's share in the removed components, drawn half-way to the mean share. */
  private final double[] shares;

  private final int factors;

  Reservations(AnalysisRequest request, List<Integer> judged) {
    Dataset data = request.data();
    variables = data.variables();
    groups = judged.stream().map(k -> data.groups().get(k).name()).toList();
    List<Domain> domains = data.domains();
    for (int k : judged) {
      Group read = data.groups().get(k);
      Group prepared = request.completions().get(0).groups().get(k);
      boolean[] few = new boolean[data.origin().summaryOnly() ? 0 : variables.size()];
      request
          .runner()
          .forEach(
              few.length,
              j ->
                  few[j] =
                      (domains.get(j).isOrdered() || !domains.get(j).isCategory())
                          && Handfuls.isOne(read, prepared, j));
      BitSet own = new BitSet();
      IntStream.range(0, few.length).filter(j -> few[j]).forEach(own::set);
      handfuls.add(own);
      int[] seen =
          IntStream.range(0, variables.size())
              .map(j -> read.size() - read.missingCount(j))
              .toArray();
      int usual = Arrays.stream(seen).sorted().toArray()[seen.length / 2];
      IntStream.range(0, seen.length)
          .filter(j -> seen[j] < (1 - MOST_GAPS) * usual)
          .forEach(guessed::set);
    }
    // A variable that no group has is conditioned on by none.
    guessed.stream()
        .filter(
            j ->
                judged.stream()
                    .map(data.groups()::get)
                    .allMatch(group -> group.missingCount(j) == group.size()))
        .boxed()
        .toList()
        .forEach(guessed::clear);
    factors = request.fit().provenance().procedure().factors();
    shares = new double[variables.size()];
    request.fit().tableOf(Table.Kind.COMPONENTS).ifPresent(this::addShares);
  }

  private void addShares(Table components) {
    List<Double> loadings = components.numbers("loading");
    int size = shares.length;
    for (int from = 0; from < loadings.size(); from += size) {
      List<Double> own = loadings.subList(from, from + size);
      double total = own.stream().mapToDouble(loading -> loading * loading).sum();
      IntStream.range(0, size)
          .forEach(
              j ->
                  shares[j] +=
                      (own.get(j) * own.get(j) / total + 1.0 / size) / 2 * size / loadings.size());
    }
  }

  /** Returns whether a pair rests on a handful of a judged group's rows. */
  boolean restsOnFew(int group, int i, int j) {
    return handfuls.get(group).get(i) || handfuls.get(group).get(j);
  }

  /** Returns the variables that no other pair is conditioned on, which must not be changed. */
  BitSet guessed() {
    return guessed;
  }

  /**
   * Returns a pair's evidence with an error that all groups have in common, for what the removed
   * components may have left in it or taken from it.
   */
  PairEvidence widened(PairEvidence pair) {
    double variance = LEFT_BEHIND * factors * shares[pair.pick().i()] * shares[pair.pick().j()];
    if (variance == 0) {
      return pair;
    }
    double[] errors =
        Arrays.stream(pair.errors()).map(error -> Math.sqrt(error * error + variance)).toArray();
    double common =
        Arrays.stream(errors)
            .filter(Double::isFinite)
            .map(error -> variance / (error * error))
            .average()
            .orElse(0);
    return new PairEvidence(
        pair.pick(),
        pair.values(),
        errors,
        Arrays.stream(pair.margins())
            .map(margin -> Math.hypot(margin, PairEvidence.INTERVAL * Math.sqrt(variance)))
            .toArray(),
        Math.min(0.95, common + (1 - common) * pair.correlation()),
        pair.differenceP(),
        pair.differenceMargin());
  }

  List<Notice> notices() {
    List<Notice> notices = new ArrayList<>();
    List<String> few =
        handfuls.stream()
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
                      .filter(k -> !handfuls.get(k).isEmpty())
                      .mapToObj(groups::get)
                      .toList())
              .inMethods(
                  "Pairs of a variable that varied in at most four rows of a group were not tested"
                      + " there."));
    }
    if (!guessed.isEmpty()) {
      String what =
          "{variables} {variables?is|are} mostly missing in some group, so the verdicts on other"
              + " pairs are not given {variables?it|them}.";
      notices.add(
          Notice.note("verdicts-unconditioned", what)
              .with("variables", guessed.stream().mapToObj(variables::get).toList())
              .inMethods(what));
    }
    return notices;
  }
}
