package org.jointnet.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Estimate;
import org.jointnet.core.centrality.NodeColumn;

/**
 * The bootstrap's part for lagged effects: group by group, the fit's edges, and then the variables'
 * in- and out-strengths.
 */
final class LaggedTallies {
  private static final List<String> STRENGTHS = List.of("in_strength", "out_strength");

  private final List<DirectedNetwork> fitted;

  LaggedTallies(Estimate estimate) {
    fitted = estimate.lagged();
  }

  private int first(int group) {
    return fitted.stream()
        .limit(group)
        .mapToInt(network -> network.edgeCount() + STRENGTHS.size() * network.size())
        .sum();
  }

  int count() {
    return first(fitted.size());
  }

  void add(Estimate draw, DoubleConsumer values) {
    for (int k = 0; k < fitted.size(); k++) {
      DirectedNetwork edges = fitted.get(k);
      DirectedNetwork own = draw.lagged().get(k);
      IntStream.range(0, edges.edgeCount())
          .mapToDouble(e -> own.estimateOf(edges.source(e), edges.target(e)))
          .forEach(values);
      Stream.of(own.inStrengths(), own.outStrengths())
          .flatMapToDouble(Arrays::stream)
          .forEach(values);
    }
  }

  List<DirectedNetwork> networks(List<WeightTally> tallies) {
    return IntStream.range(0, fitted.size())
        .mapToObj(
            k -> {
              List<WeightTally> own = tallies.subList(first(k), first(k + 1));
              return fitted
                  .get(k)
                  .withColumn(Bootstrap.STABILITY, e -> own.get(e).selectedShare())
                  .withColumn("bootstrap_lower", e -> own.get(e).lower())
                  .withColumn("bootstrap_upper", e -> own.get(e).upper());
            })
        .toList();
  }

  List<NodeColumn> columns(List<WeightTally> tallies) {
    return IntStream.range(0, fitted.isEmpty() ? 0 : STRENGTHS.size())
        .boxed()
        .flatMap(
            m ->
                Stream.of(
                    column(m, "_lower", WeightTally::lower, tallies),
                    column(m, "_upper", WeightTally::upper, tallies)))
        .toList();
  }

  private NodeColumn column(
      int measure, String end, ToDoubleFunction<WeightTally> summary, List<WeightTally> tallies) {
    return new NodeColumn(
        STRENGTHS.get(measure) + end,
        IntStream.range(0, fitted.size())
            .mapToObj(
                k ->
                    tallies.stream()
                        .skip(
                            first(k)
                                + fitted.get(k).edgeCount()
                                + (long) measure * fitted.get(k).size())
                        .limit(fitted.get(k).size())
                        .mapToDouble(summary)
                        .toArray())
            .toList());
  }
}
