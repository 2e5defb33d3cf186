package org.jointnet.launcher;

import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ReportOptions;
import org.jointnet.io.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is reported beside the networks. */
final class ResultOptions {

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
      names = "--" + Options.EACH_SUBJECT,
      description = "Also give each subject's own weights; needs --within or a method for series.")
  private boolean eachSubject;

  @Option(
      names = "--moderator",
      paramLabel = "COL",
      description = "Test each edge for a trend along this column, such as age or dose.")
  private @Nullable String moderator;

  @Option(
      names = "--plain-correlations",
      description = "Also test whether plain correlations differ, which is another question.")
  private boolean plain;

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

  TableReader addTo(TableReader reader) {
    return moderator == null ? reader : reader.withModerator(moderator);
  }

  FitOptions addTo(FitOptions given) {
    if (fdr != null && noVerdicts) {
      throw new InputException(
          "--fdr is the level of the verdicts, which --no-verdicts leaves out. Keep one.");
    }
    FitOptions options =
        Chain.of(given)
            .with(fdr, (known, level) -> known.with(FDR, level))
            .when(moderator != null, known -> known.withAnalysis("trends", true))
            .when(plain, known -> known.withAnalysis("correlations", true))
            .when(eachSubject, known -> known.withAnalysis(Options.EACH_SUBJECT, true))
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
    return options;
  }

  ReportOptions report() {
    return ReportOptions.defaults().withMatrices(matrices);
  }
}
