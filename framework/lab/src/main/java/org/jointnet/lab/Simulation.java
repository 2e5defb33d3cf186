package org.jointnet.lab;

import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.scoring.Confusion;

/**
 * Simulated data, and the networks that they were drawn from.
 *
 * @param data the rows
 * @param truth the true networks, in the form of a fit so that they are saved and loaded as one
 */
public record Simulation(Dataset data, Fit truth) {

  /**
   * Returns the best Matthews correlation along a {@link JointNet#path}, which only the truth can
   * tell. With E edges for T true ones it is at most about (T / E)^½, so the path stops when that
   * is too low.
   */
  public double bestMccOnPath(JointNet jointNet, FitOptions options) {
    double[] best = {0};
    double edges = truth.estimate().edgeCount();
    jointNet.pathWhile(
        data,
        options,
        estimate -> {
          best[0] =
              Math.max(
                  best[0],
                  Confusion.ofEach(estimate, truth.estimate()).stream()
                      .mapToDouble(Confusion::mcc)
                      .average()
                      .orElseThrow());
          return estimate.edgeCount() * Math.max(0.25, best[0] * best[0]) <= edges;
        });
    return best[0];
  }
}
