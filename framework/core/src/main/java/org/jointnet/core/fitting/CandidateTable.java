package org.jointnet.core.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.tuner.Trial;
import org.jspecify.annotations.Nullable;

/** The scores of a grid's candidates, computed in tasks as they are first asked for. */
final class CandidateTable {
  private final SplitData shared;
  private final Lattice lattice;
  private final boolean chained;
  private final ToDoubleFunction<List<Trial>> scorer;
  private final TaskRunner runner;
  private final Progress progress;
  private final Map<Settings, Tuning.Candidate> scored = new HashMap<>();

  /** Each split's estimate at the candidate that ends a line so far. */
  private final Map<Start, Estimate> starts = new HashMap<>();

  private @Nullable String failure;

  private record Start(int split, Settings candidate) {}

  CandidateTable(
      SplitData shared,
      Lattice lattice,
      boolean chained,
      ToDoubleFunction<List<Trial>> scorer,
      TaskRunner runner,
      Progress progress) {
    this.shared = shared;
    this.lattice = lattice;
    this.chained = chained;
    this.scorer = scorer;
    this.runner = runner;
    this.progress = progress;
  }

  /** Returns whether each fit starts from another. */
  boolean isChained() {
    return chained;
  }

  Tuning.Candidate get(Settings candidate) {
    return Objects.requireNonNull(scored.get(candidate));
  }

  /** Returns the error for a search in which no candidate had a solution. */
  NoSolutionException noSolution() {
    return new NoSolutionException(
        failure != null
            ? failure
            : "No candidate on the grid has a finite score. Set the parameters by hand.");
  }

  /**
   * Scores what is not yet scored within so many steps of the first axis, and returns all of that.
   */
  List<Tuning.Candidate> fill(int reach) {
    List<Settings> lines = lattice.lines();
    List<PathTask> tasks = new ArrayList<>();
    lines.forEach(line -> addTasks(line, reach, tasks));
    // The densest first, so that the longest task is not left to run alone at the end.
    tasks.sort(Comparator.comparingInt(task -> -lattice.first().indexOf(task.candidates().get(0))));
    run(tasks, (double) lines.size() * lattice.first().values().size() * shared.splitCount());
    return IntStream.range(0, reach)
        .boxed()
        .flatMap(step -> lines.stream().map(line -> get(lattice.candidate(step, line))))
        .toList();
  }

  /** Scores some candidates side by side, each from the estimate at another if fits are chained. */
  void score(List<Settings> candidates, Optional<Settings> near, double expectedFits) {
    List<PathTask> tasks = new ArrayList<>();
    for (Settings candidate : candidates) {
      for (int split = 0; split < shared.splitCount() && !scored.containsKey(candidate); split++) {
        Estimate start = near.isEmpty() ? null : starts.get(new Start(split, near.get()));
        tasks.add(new PathTask(shared.search(), split, List.of(candidate), chained, start));
      }
    }
    run(tasks, Math.max(expectedFits, scored.size() + tasks.size() + 1.0) * shared.splitCount());
  }

  private void addTasks(Settings line, int reach, List<PathTask> tasks) {
    for (int step = 0; step < reach; ) {
      int from = step;
      while (step < reach
          && !scored.containsKey(lattice.candidate(step, line))
          && (chained || step == from)) {
        step++;
      }
      if (step == from) {
        step++;
        continue;
      }
      List<Settings> run =
          IntStream.range(from, step).mapToObj(s -> lattice.candidate(s, line)).toList();
      for (int split = 0; split < shared.splitCount(); split++) {
        Estimate start =
            from == 0 ? null : starts.remove(new Start(split, lattice.candidate(from - 1, line)));
        tasks.add(new PathTask(shared.search(), split, run, chained, start));
      }
    }
  }

  private void run(List<PathTask> tasks, double totalFits) {
    Map<Settings, List<PathTask.Outcome>> outcomes = new HashMap<>();
    int[] done = {scored.size() * shared.splitCount()};
    runner.run(
        shared,
        tasks,
        (result, index) -> {
          PathTask task = tasks.get(index);
          for (int c = 0; c < task.candidates().size(); c++) {
            Settings candidate = task.candidates().get(c);
            List<PathTask.Outcome> sofar =
                outcomes.computeIfAbsent(candidate, key -> new ArrayList<>());
            if (c < result.outcomes().size()) {
              sofar.add(result.outcomes().get(c));
            }
            if (task.split() == shared.splitCount() - 1) {
              scored.put(candidate, score(candidate, sofar));
              outcomes.remove(candidate);
            }
          }
          if (result.last() != null) {
            starts.put(
                new Start(task.split(), task.candidates().get(task.candidates().size() - 1)),
                result.last());
          }
          failure = failure == null ? result.failure() : failure;
          done[0] += task.candidates().size();
          progress.report("tuning", done[0] / totalFits);
        });
  }

  private Tuning.Candidate score(Settings candidate, List<PathTask.Outcome> outcomes) {
    if (outcomes.size() < shared.splitCount()) {
      return new Tuning.Candidate(candidate, Double.POSITIVE_INFINITY, 0);
    }
    double score = scorer.applyAsDouble(List.copyOf(outcomes));
    double edges = outcomes.stream().mapToInt(PathTask.Outcome::edges).average().orElseThrow();
    return new Tuning.Candidate(
        candidate, Double.isNaN(score) ? Double.POSITIVE_INFINITY : score, edges);
  }
}
