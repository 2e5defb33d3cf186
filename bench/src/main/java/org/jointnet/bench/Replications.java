package org.jointnet.bench;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jointnet.core.JointNet;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Study;

/**
 * Runs a trial once for each seed, side by side, for what is no {@link Measure} of a {@link Study}.
 */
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
    return Markdown.fixed(average(results, value), 3);
  }

  /** Returns the mean of those shares that are numbers, in percent, as a cell. */
  static <T> String percent(List<T> results, ToDoubleFunction<T> share) {
    return Markdown.fixed(100 * average(results, share), 1);
  }

  private static <T> double average(List<T> results, ToDoubleFunction<T> value) {
    return results.stream()
        .mapToDouble(value)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
