package org.jointnet.launcher;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Option.Topic;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.KnowledgeReader;
import org.jointnet.io.TableReader;
import picocli.CommandLine.ParseResult;

/**
 * The options of {@code fit} and {@code compare} that say what to estimate and report. Those of the
 * library are declared in {@link Options}.
 */
final class FitFlags {
  static final Flag<String> CLUSTER =
      Flag.text("--cluster", "COL", "What each row was sampled with, such as its school or family.")
          .reading(TableReader::withCluster);
  static final Flag<String> TIME =
      Flag.text(
              "--time",
              "COL",
              "They follow in the order of these numbers or dates, which may skip some.")
          .reading(TableReader::withTime);
  static final Flag<Path> NODES =
      Flag.value(
              Path.class,
              "--nodes",
              "FILE",
              "A table of the variables' attributes, such as party or pathway.")
          .setting((options, file) -> options.withAttributes(KnowledgeReader.attributes(file)));
  static final Flag<String> METHOD =
      Flag.text(
              "--method",
              "M",
              "The estimator (default: the one that suits the data). 'jointnet plugins' lists"
                  + " them.")
          .setting(FitOptions::withMethod);
  static final Flag<String> PENALTY =
      Flag.text(
              "--penalty",
              "P",
              "The penalty (default: the method's own); l1 estimates each group alone.")
          .setting(FitOptions::withPenalty);
  static final Flag<String> TUNER =
      Flag.text(
              "--tuner",
              "T",
              "How parameters that are not set are chosen (default: the method's own).")
          .setting(FitOptions::withTuner);
  static final Flag<String> LAMBDA =
      Flag.text("--lambda", "X", "Short for --set lambda=X. Larger gives fewer edges.")
          .setting((options, value) -> options.with("lambda", value));
  static final Flag<Map<String, String>> SET =
      Flag.pairs(
              "--set",
              "NAME=VALUE",
              "Sets a parameter, which is then not tuned. Where two plugins have the name, write"
                  + " PLUGIN.NAME.")
          .setting((options, values) -> each(values, options, FitOptions::with));
  static final Flag<Map<String, String>> GRID =
      Flag.pairs("--grid", "NAME=V1,V2,...", "Tunes a parameter over exactly these values.")
          .setting((options, grids) -> each(grids, options, FitFlags::withGrid));
  static final Flag<Long> SEED =
      Flag.value(Long.class, "--seed", "N", "The seed of every random choice (default: 1).")
          .setting(FitOptions::withSeed);
  static final Flag<String> FDR =
      Flag.text("--fdr", "Q", "The share of the verdicts that may be wrong (default: 0.05).")
          .setting(
              (options, level) ->
                  options.with(Verdicts.ANALYSIS + "." + Verdicts.FDR.name(), level));
  static final Flag<Boolean> MATRICES =
      Flag.toggle("--matrices", "Also write each network as a full matrix.");
  private static final Flag<String> NEGLIGIBLE =
      Flag.text(
              "--negligible",
              "X",
              "The largest weight, and difference of weights, that counts as none (default: 0.1, or"
                  + " 0.4 for log odds ratios).")
          .setting(
              (options, bound) ->
                  options.with(Verdicts.ANALYSIS + "." + Verdicts.NEGLIGIBLE.name(), bound));
  private static final Flag<Boolean> NO_VERDICTS =
      Flag.toggle("--no-verdicts", "Do not test which edges are shared or specific.")
          .running(Verdicts.ANALYSIS, false);
  private static final Flag<List<String>> ANALYSIS =
      Flag.repeated(
              "--analysis",
              "NAME",
              "Also run this analysis after the fit. 'jointnet plugins' lists them.")
          .setting((options, names) -> withAnalyses(options, names, true));
  private static final Flag<List<String>> NO_ANALYSIS =
      Flag.repeated("--no-analysis", "NAME", "Leave out an analysis that runs unasked.")
          .setting((options, names) -> withAnalyses(options, names, false));

  static final List<HelpSection> SECTIONS =
      List.of(
          HelpSection.of(
                  "Rows that are not independent (see also --subject)",
                  CLUSTER,
                  Flag.text("--strata", "COL", "A survey's strata.")
                      .reading(TableReader::withStrata),
                  Flag.text("--row-weights", "COL", "A survey's sampling weights.")
                      .reading(TableReader::withRowWeights),
                  Flag.toggle(
                          "--series",
                          "Each subject's rows, or else each group's, follow in time, in the file's"
                              + " order.")
                      .reading(TableReader::withSeries),
                  TIME,
                  Flag.text("--day", "COL", "A series is broken wherever this column changes.")
                      .reading(TableReader::withDay),
                  Flag.toggle(
                          "--waves",
                          "Each row is a subject, with waves side by side: mood_1, mood_2.")
                      .reading(TableReader::withWaves))
              .with(Topic.ROWS),
          HelpSection.of(
                  "Preparing the variables",
                  NODES,
                  Flag.text(
                          "--merge",
                          "COL",
                          "Average the variables that share a value of this column of --nodes, such"
                              + " as a gene's probes.")
                      .reading(TableReader::withMerging)
                      .setting(
                          (options, column) ->
                              options.withAttributes(options.attributes().mergedBy(column))))
              .with(Topic.PREPARATION),
          HelpSection.of(
                  "The model",
                  METHOD,
                  PENALTY,
                  TUNER,
                  Flag.text(
                          "--solver",
                          "S",
                          "The linear algebra (default: the fastest that can run).")
                      .setting(FitOptions::withSolver),
                  LAMBDA,
                  SET,
                  GRID,
                  SEED,
                  Flag.value(
                          Path.class,
                          "--prior",
                          "FILE",
                          "A table of source, target and a factor on that pair's penalty: a number,"
                              + " free or forbidden.")
                      .setting((options, file) -> options.withPriors(KnowledgeReader.priors(file))))
              .with(Topic.MODEL),
          HelpSection.of(
                  "More questions and results",
                  FDR,
                  NEGLIGIBLE,
                  NO_VERDICTS,
                  Flag.toggle(
                          "--each-subject",
                          "Also give each subject's own weights; needs --within or a method for"
                              + " series.")
                      .running(Options.EACH_SUBJECT, true),
                  Flag.text(
                          "--moderator",
                          "COL",
                          "Test each edge for a trend along this column, such as age or dose.")
                      .reading(TableReader::withModerator)
                      .running("trends", true),
                  Flag.toggle(
                          "--plain-correlations",
                          "Also test whether plain correlations differ, which is another question.")
                      .running("correlations", true),
                  Flag.toggle(
                          "--weight-covariances",
                          "Also write the covariances of the unpenalised weights, to test any"
                              + " contrast of them.")
                      .running("weight-covariances", true),
                  MATRICES,
                  ANALYSIS,
                  NO_ANALYSIS)
              .with(Topic.RESULTS));

  private FitFlags() {}

  static FitOptions options(ParseResult parsed) {
    refuseContradictions(parsed);
    return HelpSection.applied(SECTIONS, FitOptions.defaults(), parsed);
  }

  private static void refuseContradictions(ParseResult parsed) {
    if (LAMBDA.isIn(parsed) && SET.in(parsed).orElse(Map.of()).containsKey("lambda")) {
      throw new InputException("lambda is given twice, by --lambda and by --set. Keep one.");
    }
    for (Flag<String> flag : List.of(FDR, NEGLIGIBLE)) {
      if (flag.isIn(parsed) && NO_VERDICTS.isIn(parsed)) {
        throw new InputException(
            flag.name() + " is for the verdicts, which --no-verdicts leaves out. Keep one.");
      }
    }
    for (String name : ANALYSIS.in(parsed).orElse(List.of())) {
      if (NO_ANALYSIS.in(parsed).orElse(List.of()).contains(name)) {
        throw new InputException(
            "The analysis " + name + " is both asked for and declined. Keep one.");
      }
    }
    for (List<Flag<?>> alternatives :
        Options.all().stream().map(option -> Flag.of(option)).toList()) {
      List<String> given =
          alternatives.stream().filter(flag -> flag.isIn(parsed)).map(Flag::name).toList();
      if (given.size() > 1) {
        throw new InputException(String.join(" and ", given) + " exclude each other. Keep one.");
      }
    }
  }

  private interface Assignment {
    FitOptions apply(FitOptions options, String name, String value);
  }

  private static FitOptions each(
      Map<String, String> values, FitOptions given, Assignment assignment) {
    FitOptions options = given;
    for (Map.Entry<String, String> value : values.entrySet()) {
      options = assignment.apply(options, value.getKey(), value.getValue());
    }
    return options;
  }

  private static FitOptions withGrid(FitOptions options, String name, String values) {
    Parameter<Double> number = Parameter.real("Each value of --grid " + name, "");
    return options.withGrid(name, Arrays.stream(values.split(",", -1)).map(number::parse).toList());
  }

  private static FitOptions withAnalyses(FitOptions given, List<String> names, boolean run) {
    FitOptions options = given;
    for (String name : names) {
      options = options.withAnalysis(name, run);
    }
    return options;
  }

  /** Turns on the test of sets if any are named, and reads them if they are a file. */
  static FitOptions withSets(FitOptions options, Dataset data) {
    String sets = options.get(Options.SETS);
    if (sets.isEmpty()) {
      return options;
    }
    boolean file = !options.attributes().columns().contains(sets) && new File(sets).isFile();
    return (file
            ? options.withAttributes(
                options
                    .attributes()
                    .plus(sets, KnowledgeReader.sets(Path.of(sets), data.variables())))
            : options)
        .withAnalysis(Options.SETS.name(), true);
  }
}
