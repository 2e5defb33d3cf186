package org.jointnet.core.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.resampling.Units;
import org.jointnet.core.reweighting.Presence;
import org.jointnet.core.task.Seeds;

/**
 * Refits to rows drawn with replacement within each group, or to whole subjects, and tallies the
 * fit's edges.
 */
final class Bootstrap {
  static final String STABILITY = "stability";

  private Bootstrap() {}

  /**
   * Gives the weight in one draw of each of the fit's edges, or NaN where the draw cannot have the
   * edge.
   */
  private record Draw(int number) implements Task<Draws, Draws.Outcome> {
    @Override
    public Draws.Outcome run(Draws shared, TaskRunner local) {
      Dataset drawn =
          new Units(shared.data()).bootstrap(Seeds.derive(shared.plan().options().seed(), number));
      Presence presence = new Presence(drawn);
      boolean byGroup = shared.plan().options().layout() != Layout.POOLED;
      List<Network> fitted = shared.estimate().networksAndLayers();
      return shared.outcome(
          drawn,
          local,
          estimate ->
              IntStream.range(0, fitted.size())
                  .boxed()
                  .flatMapToDouble(
                      k -> {
                        SymmetricMatrix edges = fitted.get(k).matrix();
                        Network network = estimate.networksAndLayers().get(k);
                        return IntStream.range(0, edges.pairCount())
                            .mapToDouble(
                                e ->
                                    byGroup
                                            && k < drawn.groups().size()
                                            && presence.lacks(k, edges.row(e), edges.column(e))
                                        ? Double.NaN
                                        : network.weightOf(edges.row(e), edges.column(e)));
                      })
                  .toArray());
    }

    @Override
    public Optional<String> key() {
      return Optional.of("bootstrap " + number);
    }
  }

  /** Returns the estimate with the columns stability, lower and upper. */
  static Estimate run(Draws shared, TaskRunner runner, Progress progress, Messages messages) {
    int count = shared.plan().options().bootstrap();
    List<Network> networks = shared.estimate().networksAndLayers();
    List<WeightTally> tallies =
        Stream.generate(() -> new WeightTally(count)).limit(shared.estimate().edgeCount()).toList();
    BadDraws bad = new BadDraws();
    runner.run(
        shared,
        IntStream.range(0, count).mapToObj(Draw::new).toList(),
        (outcome, index) -> {
          if (bad.count(outcome)) {
            IntStream.range(0, tallies.size())
                .forEach(e -> tallies.get(e).add(outcome.values()[e]));
          }
          progress.report("bootstrap", (index + 1.0) / count);
        });
    bad.report(
        "bootstrap draw",
        "Such a draw counts neither for nor against that variable's edges there.",
        "Those draws are left out.",
        messages);
    return shared
        .estimate()
        .map(
            (network, k) -> {
              int first = networks.subList(0, k).stream().mapToInt(Network::edgeCount).sum();
              return network
                  .withColumn(STABILITY, e -> tallies.get(first + e).selectedShare())
                  .withColumn("lower", e -> tallies.get(first + e).lower())
                  .withColumn("upper", e -> tallies.get(first + e).upper());
            });
  }
}
