package org.jointnet.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.centrality.Centrality;
import org.jointnet.core.centrality.Communities;
import org.jointnet.core.centrality.NodeColumn;
import org.jointnet.core.imputation.CondensedRows;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.task.Seeds;
import org.jointnet.engines.reweighting.Presence;

/**
 * Refits to rows drawn with replacement within each group, or to whole subjects, and tallies the
 * fit's edges and centralities.
 */
final class Bootstrap {
  static final String STABILITY = "stability";

  private Bootstrap() {}

  /** The estimate with the columns stability, lower and upper, and the variables' columns. */
  record Result(Estimate estimate, List<NodeColumn> columns) {}

  /**
   * Gives, network by network, the weights of the fit's edges, the centralities, and who kept their
   * community. What the draw has no evidence on is NaN.
   */
  private record Draw(int number, boolean condensed)
      implements Task<Draws.WithCentralities, Draws.Outcome> {
    @Override
    public Draws.Outcome run(Draws.WithCentralities gauged, TaskRunner local) {
      Draws shared = gauged.draws();
      long seed = Seeds.derive(shared.plan().options().seed(), number);
      Dataset drawn = gauged.units().bootstrap(seed);
      Presence presence = new Presence(drawn);
      int groups = shared.plan().options().layout() == Layout.POOLED ? 0 : drawn.groups().size();
      List<Network> fitted = shared.estimate().networksAndLayers();
      return shared.outcome(
          condensed ? CondensedRows.of(drawn, shared.plan().solver()).orElse(drawn) : drawn,
          local,
          estimate -> {
            DoubleStream.Builder values = DoubleStream.builder();
            for (int k = 0; k < fitted.size(); k++) {
              SymmetricMatrix edges = fitted.get(k).matrix();
              Network network = estimate.networksAndLayers().get(k);
              for (int e = 0; e < edges.pairCount(); e++) {
                values.add(
                    k < groups && presence.lacks(k, edges.row(e), edges.column(e))
                        ? Double.NaN
                        : network.weightOf(edges.row(e), edges.column(e)));
              }
              List<double[]> measures =
                  new ArrayList<>(List.of(gauged.centralities().of(k, network)));
              if (Communities.canBeFound()) {
                measures.add(gauged.centralities().communities().kept(k, network, seed));
              }
              for (double[] measure : measures) {
                for (int j = 0; j < measure.length; j++) {
                  values.add(k < groups && presence.lacks(k, j, j) ? Double.NaN : measure[j]);
                }
              }
            }
            new LaggedTallies(shared.estimate()).add(estimate, values);
            return values.build().toArray();
          });
    }

    @Override
    public Optional<String> key() {
      return Optional.of("bootstrap " + number);
    }
  }

  static Result run(
      Draws.WithCentralities shared, TaskRunner runner, Progress progress, Messages messages) {
    int count = shared.draws().plan().options().bootstrap();
    Dataset data = shared.draws().data();
    boolean condensed = shared.draws().plan().readsOnlyCovariance(data) && CondensedRows.suit(data);
    List<WeightTally> tallies = new ArrayList<>();
    BadDraws bad = new BadDraws();
    runner.run(
        shared,
        IntStream.range(0, count).mapToObj(number -> new Draw(number, condensed)).toList(),
        (outcome, index) -> {
          bad.count(outcome);
          for (int v = 0; v < outcome.values().length; v++) {
            if (v == tallies.size()) {
              tallies.add(new WeightTally(count));
            }
            tallies.get(v).add(outcome.values()[v]);
          }
          progress.report("bootstrap", (index + 1.0) / count);
        });
    bad.report(
        "bootstrap resample",
        "Such a resample counts neither for nor against that variable's edges there.",
        "Those resamples are left out.",
        messages);
    LaggedTallies lagged = new LaggedTallies(shared.draws().estimate());
    List<WeightTally> last = tallies.subList(tallies.size() - lagged.count(), tallies.size());
    Result result =
        result(
            shared.draws().estimate(),
            shared.centralities().measures(),
            tallies.subList(0, tallies.size() - lagged.count()));
    return new Result(
        result.estimate().withLagged(lagged.networks(last)),
        Stream.concat(result.columns().stream(), lagged.columns(last).stream()).toList());
  }

  private static Result result(
      Estimate estimate, List<Centrality> measures, List<WeightTally> tallies) {
    List<Network> networks = estimate.networksAndLayers();
    int size = networks.get(0).matrix().size();
    int ofVariables = (tallies.size() - estimate.edgeCount()) / networks.size();
    int[] first =
        IntStream.range(0, networks.size())
            .map(
                k ->
                    k * ofVariables
                        + networks.subList(0, k).stream().mapToInt(Network::edgeCount).sum())
            .toArray();
    BiFunction<Integer, ToDoubleFunction<WeightTally>, List<double[]>> values =
        (m, summary) ->
            IntStream.range(0, networks.size())
                .mapToObj(
                    k ->
                        tallies
                            .subList(
                                first[k] + networks.get(k).edgeCount() + m * size, tallies.size())
                            .stream()
                            .limit(size)
                            .mapToDouble(summary)
                            .toArray())
                .toList();
    List<NodeColumn> columns = new ArrayList<>();
    for (int m = 0; m < measures.size(); m++) {
      columns.add(
          new NodeColumn(measures.get(m).column() + "_lower", values.apply(m, WeightTally::lower)));
      columns.add(
          new NodeColumn(measures.get(m).column() + "_upper", values.apply(m, WeightTally::upper)));
    }
    if (Communities.canBeFound()) {
      columns.add(
          new NodeColumn(
              "community_stability", values.apply(measures.size(), WeightTally::selectedShare)));
    }
    return new Result(
        estimate.map(
            (network, k) ->
                network
                    .withColumn(STABILITY, e -> tallies.get(first[k] + e).selectedShare())
                    .withColumn("lower", e -> tallies.get(first[k] + e).lower())
                    .withColumn("upper", e -> tallies.get(first[k] + e).upper())),
        columns);
  }
}
