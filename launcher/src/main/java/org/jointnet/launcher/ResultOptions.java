package org.jointnet.launcher;

import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ReportOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is reported beside the networks. */
final class ResultOptions {
  static final String RETUNE = "--retune";
  static final String LEVEL = "--fdr";
  private static final String FDR = Verdicts.ANALYSIS + "." + Verdicts.FDR.name();

  @Option(
      names = LEVEL,
      paramLabel = "Q",
      description = "The share of the verdicts that may be wrong (default: 0.05).")
  private @Nullable String fdr;

  @Option(names = "--no-verdicts", description = "Do not test which edges are shared or specific.")
  private boolean noVerdicts;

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
      names = "--case-drop",
      paramLabel = "B",
      description =
          "Refit B times with 5 to 75%% of the rows dropped, for the CS coefficient of edges and"
              + " centralities.")
  private int caseDrop;

  @Option(
      names = "--communities",
      paramLabel = "COL",
      description =
          "The column of --nodes that names each variable's community (default: they are found).")
  private @Nullable String communities;

  @Option(
      names = RETUNE,
      description = "Tune every resample or permutation anew, which takes far longer.")
  private boolean retune;

  @Option(
      names = "--centralities",
      description = "Compute betweenness and closeness however large the graph.")
  private boolean centralities;

  @Option(names = "--matrices", description = "Also write each network as a full matrix.")
  private boolean matrices;

  @Option(
      names = "--analysis",
      paramLabel = "NAME",
      description = "Also run this analysis after the fit. 'jointnet plugins' lists them.")
  private List<String> analyses = new ArrayList<>();

  @Option(
      names = "--no-analysis",
      paramLabel = "NAME",
      description = "Leave out an analysis that runs unasked.")
  private List<String> declined = new ArrayList<>();

  FitOptions addTo(FitOptions given) {
    if (fdr != null && noVerdicts) {
      throw new InputException(
          "--fdr is the level of the verdicts, which --no-verdicts leaves out. Keep one.");
    }
    FitOptions options =
        Chain.of(given)
            .with(communities, FitOptions::withCommunities)
            .with(fdr, (known, level) -> known.with(FDR, level))
            .when(noVerdicts, known -> known.withAnalysis(Verdicts.ANALYSIS, false))
            .value();
    for (String name : analyses) {
      if (declined.contains(name)) {
        throw new InputException(
            "The analysis " + name + " is both asked for and declined. Keep one.");
      }
      options = options.withAnalysis(name, true);
    }
    for (String name : declined) {
      options = options.withAnalysis(name, false);
    }
    return options
        .withBootstrap(bootstrap)
        .withCaseDrop(caseDrop)
        .withStabilityCutoff(cutoff)
        .withRetune(retune)
        .withCentralities(centralities);
  }

  ReportOptions report() {
    return ReportOptions.defaults().withMatrices(matrices);
  }
}
