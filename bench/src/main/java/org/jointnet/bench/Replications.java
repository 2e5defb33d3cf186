package org.jointnet.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jointnet.core.JointNet;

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
}
