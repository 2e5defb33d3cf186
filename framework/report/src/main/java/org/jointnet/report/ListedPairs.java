package org.jointnet.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;

/**
 * The pairs that the page holds: of those that the fit has or that have a claim, the strongest,
 * with the supported ones ahead.
 */
final class ListedPairs {
  /** The page holds about so many weights, of which it draws a part and lists the rest. */
  static final int WEIGHTS = 40_000;

  private final Fit fit;
  private final List<Network> networks;
  private final SymmetricMatrix all;
  private final int[] kept;
  private final Map<List<Integer>, Verdicts.Association> systemic;

  ListedPairs(Fit fit, int maxEdges) {
    this.fit = fit;
    networks = fit.estimate().networksAndLayers();
    SymmetricMatrix.Builder union = SymmetricMatrix.builder(fit.variables().size());
    networks.forEach(
        network ->
            union.add(
                network
                    .matrix()
                    .map(i -> 0, e -> Math.max(Double.MIN_VALUE, Math.abs(network.weight(e)))),
                1));
    fit.verdicts()
        .ifPresent(
            verdicts ->
                verdicts.pairs().stream()
                    .filter(
                        pair ->
                            pair.verdict() != Verdicts.Verdict.UNDECIDED
                                || pair.differenceQ() <= verdicts.level()
                                || supported(pair) > 0)
                    .forEach(
                        pair ->
                            union.add(
                                pair.source(), pair.target(), networks.size() + supported(pair))));
    systemic = systemic(fit);
    systemic.forEach(
        (ends, own) -> {
          if (own.supported()) {
            union.add(ends.get(0), ends.get(1), networks.size() + Math.abs(own.weight()));
          }
        });
    all = union.build();
    // Size and number are packed into one long, since boxing a million pairs would show in a run's
    // time.
    long[] keys = new long[all.pairCount()];
    Arrays.setAll(keys, e -> ((long) -Float.floatToIntBits((float) all.value(e)) << 32) | e);
    Arrays.sort(keys);
    kept =
        Arrays.stream(keys)
            .limit(Math.max(maxEdges, WEIGHTS / networks.size()))
            .mapToInt(key -> (int) key)
            .toArray();
  }

  /** Returns the tests of the first layer, by the indices of each pair. */
  private static Map<List<Integer>, Verdicts.Association> systemic(Fit fit) {
    Map<List<Integer>, Verdicts.Association> tests = new HashMap<>();
    fit.tableOf(Table.Kind.LAYER_ASSOCIATIONS)
        .ifPresent(
            table -> {
              Map<String, Integer> index =
                  IntStream.range(0, fit.variables().size())
                      .boxed()
                      .collect(Collectors.toMap(fit.variables()::get, j -> j));
              IntStream.range(0, table.rowCount())
                  .forEach(
                      row ->
                          tests.put(
                              Stream.of("source", "target")
                                  .map(end -> index.getOrDefault(table.texts(end).get(row), 0))
                                  .toList(),
                              new Verdicts.Association(
                                  table.numbers("weight").get(row),
                                  table.numbers("lower").get(row),
                                  table.numbers("upper").get(row),
                                  Double.NaN,
                                  Double.NaN,
                                  Boolean.parseBoolean(table.texts("supported").get(row)))));
            });
    return tests;
  }

  /** Returns the test of a pair in the k-th network, which is a group or a layer. */
  Verdicts.Association association(int pair, int k) {
    int groups = fit.scalings().size();
    return k < groups
        ? verdict(pair).map(own -> own.associations().get(k)).orElse(Verdicts.Association.NONE)
        : k == groups
            ? systemic.getOrDefault(List.of(source(pair), target(pair)), Verdicts.Association.NONE)
            : Verdicts.Association.NONE;
  }

  int count() {
    return kept.length;
  }

  /** Returns the number that there would be without a limit. */
  int total() {
    return all.pairCount();
  }

  int source(int pair) {
    return all.row(kept[pair]);
  }

  int target(int pair) {
    return all.column(kept[pair]);
  }

  Optional<Verdicts.Pair> verdict(int pair) {
    return fit.verdicts().flatMap(verdicts -> verdicts.find(source(pair), target(pair)));
  }

  boolean isSpecific(int pair) {
    return verdict(pair).filter(own -> own.verdict() == Verdicts.Verdict.SPECIFIC).isPresent();
  }

  /** Returns the sum of a pair's sizes in the fitted networks. */
  double fitted(int pair) {
    return networks.stream()
        .mapToDouble(network -> Math.abs(network.weightOf(source(pair), target(pair))))
        .sum();
  }

  /** Returns the sum of its sizes in the groups where it is supported. */
  double supported(int pair) {
    Verdicts.Association layer = association(pair, fit.scalings().size());
    return verdict(pair).map(ListedPairs::supported).orElse(0.0)
        + (layer.supported() ? Math.abs(layer.weight()) : 0);
  }

  private static double supported(Verdicts.Pair pair) {
    return pair.associations().stream()
        .filter(Verdicts.Association::supported)
        .mapToDouble(own -> Math.abs(own.weight()))
        .sum();
  }

  /** Returns the pairs that have some size, the largest first. */
  List<ForceLayout.Spring> strongest(IntToDoubleFunction size) {
    return IntStream.range(0, count())
        .mapToObj(e -> new ForceLayout.Spring(source(e), target(e), size.applyAsDouble(e)))
        .filter(pair -> pair.size() > 0)
        .sorted(Comparator.comparingDouble(pair -> -pair.size()))
        .toList();
  }
}
