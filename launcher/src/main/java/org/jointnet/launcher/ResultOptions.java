package org.jointnet.launcher;

import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ReportOptions;
import picocli.CommandLine.Option;

/** The options that say what is reported beside the networks. */
final class ResultOptions {
  @Option(
      names = "--bootstrap",
      paramLabel = "B",
      description = "Refit to B resamples, and give each edge its stability and a 95%% interval.")
  private int bootstrap;

  @Option(
      names = {"--stability-cutoff", "--cutoff"},
      paramLabel = "SHARE",
      description = "Keep only the edges that at least this share of those fits have, such as 0.8.")
  private double cutoff;

  @Option(
      names = "--retune",
      description = "Tune every resample or permutation anew, which takes far longer.")
  private boolean retune;

  @Option(
      names = "--centralities",
      description = "Compute betweenness and closeness however large the graph.")
  private boolean centralities;

  @Option(names = "--matrices", description = "Also write each network as a full matrix.")
  private boolean matrices;

  FitOptions addTo(FitOptions options) {
    return options
        .withBootstrap(bootstrap)
        .withStabilityCutoff(cutoff)
        .withRetune(retune)
        .withCentralities(centralities);
  }

  ReportOptions report() {
    return ReportOptions.defaults().withMatrices(matrices);
  }
}
