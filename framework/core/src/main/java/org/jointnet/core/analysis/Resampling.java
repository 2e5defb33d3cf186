package org.jointnet.core.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Table;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.centrality.Centrality;
import org.jointnet.core.centrality.Communities;
import org.jointnet.core.centrality.NodeColumn;
import org.jointnet.core.centrality.ResampledCentralities;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.resampling.Units;

/**
 * The stage that finds a fit's communities, and runs the bootstrap and case dropping if they were
 * asked for.
 */
final class Resampling {
  private final Plan plan;
  private final Dataset data;
  private final Progress progress;
  private final Messages messages;

  /** A fit, and the columns of its variables that follow those which every fit has. */
  record Result(Fit fit, List<NodeColumn> columns) {}

  Resampling(Plan plan, Dataset data, Progress progress, Messages messages) {
    this.plan = plan;
    this.data = data;
    this.progress = progress;
    this.messages = messages;
  }

  /** Refuses resampling that cannot work on some data as they were read. */
  static void check(FitOptions options, Dataset read) {
    if (options.caseDrop() > 0) {
      Units.requireRows(read, "Case dropping");
    }
    if (options.bootstrap() > 0) {
      Units.requireRows(read, "The bootstrap");
    } else if (options.stabilityCutoff() > 0) {
      throw new InputException("A stability cutoff needs the bootstrap. Add --bootstrap 100.");
    }
  }

  Result run(Fit fit, TaskRunner runner) {
    FitOptions options = plan.options();
    Communities communities = Communities.of(fit, options, messages::add);
    if (options.bootstrap() == 0 && options.caseDrop() == 0) {
      return new Result(fit, communities.columns(fit.estimate()));
    }
    Draws.WithCentralities draws =
        new Draws.WithCentralities(
            new Draws(plan, data, fit, true),
            new Units(data),
            ResampledCentralities.of(fit.estimate(), communities, options.centralities()));
    if (!draws.centralities().measures().contains(Centrality.CLOSENESS)) {
      messages.add(
          Notice.note(
                  "paths-not-resampled",
                  "Betweenness and closeness were not resampled, because the graph is large.")
              .withRemedy(
                  "--centralities resamples them.", "FitOptions.withCentralities resamples them."));
    }
    Bootstrap.Result drawn =
        options.bootstrap() == 0
            ? new Bootstrap.Result(fit.estimate(), List.of())
            : Bootstrap.run(draws, runner, progress, messages);
    Estimate estimate =
        StableEdges.keep(drawn.estimate(), options.stabilityCutoff(), plan.solver(), messages);
    List<Table> stability =
        options.caseDrop() == 0 ? List.of() : CaseDrop.run(draws, runner, progress, messages);
    return new Result(
        fit.toBuilder()
            .estimate(estimate)
            .tables(Stream.concat(fit.tables().stream(), stability.stream()).toList())
            .build(),
        Stream.concat(communities.columns(estimate).stream(), drawn.columns().stream()).toList());
  }
}
