package org.jointnet.bench;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;

/** Runs a trial once for each seed, side by side, each on one thread. */
final class Replications {
  private Replications() {}

  static <T> List<T> of(int count, BiFunction<JointNet, Integer, T> trial) {
    JointNet jointNet = JointNet.create();
    Map<Integer, T> results = new ConcurrentHashMap<>();
    jointNet
        .runner()
        .forEach(
            count, index -> results.put(index, trial.apply(jointNet.withThreads(1), index + 1)));
    return List.copyOf(new TreeMap<>(results).values());
  }

  /** Returns the mean of those values that are numbers, as a cell. */
  static <T> String mean(List<T> results, ToDoubleFunction<T> value) {
    return results.stream().mapToDouble(value).filter(Double::isFinite).average().stream()
        .mapToObj(mean -> String.format(Locale.ROOT, "%.3f", mean))
        .findFirst()
        .orElse("-");
  }

  /** Returns the mean of those shares that are numbers, in percent, as a cell. */
  static <T> String percent(List<T> results, ToDoubleFunction<T> share) {
    return results.stream().mapToDouble(share).filter(Double::isFinite).average().stream()
        .mapToObj(mean -> String.format(Locale.ROOT, "%.1f", 100 * mean))
        .findFirst()
        .orElse("-");
  }

  /**
   * Returns a cell for each kind of claim: the share that is wrong / the share of the true ones
   * that is found.
   */
  static Stream<String> claims(List<Score> scores) {
    List<Measure> claims =
        List.copyOf(EnumSet.range(Measure.SHARED_WRONG, Measure.DIFFERENT_FOUND));
    return IntStream.range(0, claims.size() / 2)
        .mapToObj(
            c ->
                percent(scores, score -> score.get(claims.get(2 * c)))
                    + " / "
                    + percent(scores, score -> score.get(claims.get(2 * c + 1))));
  }

  /** The measures of the edges, and then how often each kind of claim is wrong. */
  static final List<Measure> CLAIMS =
      List.of(
          Measure.MCC,
          Measure.FALSE_SHARE,
          Measure.SUPPORTED_WRONG,
          Measure.SHARED_WRONG,
          Measure.SPECIFIC_WRONG,
          Measure.DIFFERENT_WRONG,
          Measure.COVERAGE);

  static List<Score> scores(int count, Design design, FitOptions options) {
    return of(
        count,
        (jointNet, seed) -> {
          Simulation simulation = design.simulate(seed, Inputs.SOLVER);
          return Score.of(
              jointNet.fit(simulation.data(), options), simulation.truth(), Inputs.SOLVER);
        });
  }

  static void header(String title, String... leading) {
    Markdown.header(
        title,
        Stream.concat(Stream.of(leading), CLAIMS.stream().map(Measure::label))
            .toArray(String[]::new));
  }

  /** Prints some cells, and the means of the {@link #CLAIMS}. */
  static void row(List<Score> scores, Object... leading) {
    Markdown.row(
        Stream.concat(
                Stream.of(leading),
                CLAIMS.stream().map(measure -> mean(scores, score -> score.get(measure))))
            .toArray());
  }
}
