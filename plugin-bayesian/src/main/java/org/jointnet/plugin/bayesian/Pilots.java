package org.jointnet.plugin.bayesian;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;

/**
 * Solves the groups' pilot lassos. They are dense, and much of a large fit's time, so the threads
 * take them in turn a sweep at a time: three groups then keep two threads busy to the end.
 */
final class Pilots {
  /** No violation on correlations is as large as this, so one sweep meets it. */
  private static final double ONE_SWEEP = 10;

  /** A pilot that needs more sweeps than this is finished in one go. */
  private static final int MOST_TURNS = 30;

  private Pilots() {}

  /** A lasso, with the sweeps that it has had. */
  record Pilot(GraphicalLasso lasso, PairWeights weights, int turns) {}

  static void solve(List<Pilot> pilots, double tolerance, TaskRunner runner) {
    Queue<Pilot> waiting = new ConcurrentLinkedQueue<>(pilots);
    runner.forEach(
        pilots.size(),
        worker -> {
          for (Pilot next = waiting.poll(); next != null; next = waiting.poll()) {
            GraphicalLasso lasso = next.lasso();
            if (next.turns() < MOST_TURNS && lasso.improve(next.weights(), ONE_SWEEP) > tolerance) {
              waiting.add(new Pilot(lasso, next.weights(), next.turns() + 1));
            } else if (!(lasso.residual(next.weights()) <= tolerance)) {
              lasso.solve(next.weights(), tolerance);
            }
          }
        });
  }
}
