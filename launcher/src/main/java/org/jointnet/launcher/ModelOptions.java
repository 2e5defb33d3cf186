package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.KnowledgeReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to fit. */
final class ModelOptions {
  static final String METHOD = "--method";
  static final String PENALTY = "--penalty";
  static final String TUNER = "--tuner";
  static final String LAMBDA = "--lambda";
  static final String SET = "--set";
  static final String GRID = "--grid";

  @Option(
      names = METHOD,
      paramLabel = "M",
      description =
          "The estimator (default: the one that suits the data). 'jointnet plugins' lists them.")
  private @Nullable String method;

  @Option(
      names = PENALTY,
      paramLabel = "P",
      description = "The penalty (default: the method's own); l1 estimates each group alone.")
  private @Nullable String penalty;

  @Option(
      names = TUNER,
      paramLabel = "T",
      description = "How parameters that are not set are chosen (default: the method's own).")
  private @Nullable String tuner;

  @Option(
      names = "--solver",
      paramLabel = "S",
      description = "The linear algebra (default: the fastest that can run).")
  private @Nullable String solver;

  @Option(
      names = LAMBDA,
      paramLabel = "X",
      description = "Short for --set lambda=X. Larger gives fewer edges.")
  private @Nullable String lambda;

  @Option(
      names = SET,
      paramLabel = "NAME=VALUE",
      description =
          "Sets a parameter, which is then not tuned. Where two plugins have the name, write"
              + " PLUGIN.NAME.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = GRID,
      paramLabel = "NAME=V1,V2,...",
      description = "Tunes a parameter over exactly these values.")
  private Map<String, String> grids = new LinkedHashMap<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice (default: 1).")
  private @Nullable Long seed;

  @Option(
      names = "--prior",
      paramLabel = "FILE",
      description =
          "A table of source, target and a factor on that pair's penalty: a number, free or"
              + " forbidden.")
  private @Nullable Path prior;

  FitOptions options() {
    if (lambda != null && settings.containsKey("lambda")) {
      throw new InputException("lambda is given twice, by --lambda and by --set. Keep one.");
    }

    FitOptions options =
        Chain.of(FitOptions.defaults())
            .with(prior, (given, file) -> given.withPriors(KnowledgeReader.priors(file)))
            .with(method, FitOptions::withMethod)
            .with(penalty, FitOptions::withPenalty)
            .with(tuner, FitOptions::withTuner)
            .with(solver, FitOptions::withSolver)
            .with(lambda, (given, value) -> given.with("lambda", value))
            .with(seed, FitOptions::withSeed)
            .value();
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      options = options.with(setting.getKey(), setting.getValue());
    }
    for (Map.Entry<String, String> grid : grids.entrySet()) {
      Parameter<Double> number = Parameter.real("Each value of --grid " + grid.getKey(), "");
      options =
          options.withGrid(
              grid.getKey(),
              Arrays.stream(grid.getValue().split(",", -1)).map(number::parse).toList());
    }
    return options;
  }
}
