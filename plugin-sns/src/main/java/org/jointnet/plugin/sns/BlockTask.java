package org.jointnet.plugin.sns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.task.Portable;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.reweighting.Subsets;
import org.jointnet.engines.sharing.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * Fits the regressions of a block of variables in all groups, by some steps of reweighting.
 *
 * @param first the block's first variable
 * @param anchors by variable and group, where the first tangent is taken
 * @param starts by variable and group, where the search begins
 */
record BlockTask(
    int first, List<List<Regression>> anchors, List<List<Regression>> starts, BlockTask.Rule rule)
    implements Task<Regressors, BlockTask.Result> {
  /** The penalty, or none for a plain lasso, at its strength and shape; and how far to go. */
  record Rule(
      @Nullable Portable<Penalty> penalty,
      double lambda,
      Settings shape,
      int steps,
      double tolerance)
      implements Serializable {
    Subsets<ReweightingPenalty.Concave> concave(Sharing sharing) {
      ReweightingPenalty.Concave concave =
          penalty == null
              ? sharing.separately(lasso())
              : sharing.penalty((ReweightingPenalty) penalty.get(), lambda, shape);
      return new Subsets<>(sharing.groups(), concave::among);
    }

    private ReweightingPenalty.Concave lasso() {
      return new ReweightingPenalty.Concave() {
        @Override
        public double value(double[] theta) {
          return lambda * Arrays.stream(theta).map(Math::abs).sum();
        }

        @Override
        public void slopes(double[] theta, double[] slopes) {
          Arrays.fill(slopes, lambda);
        }
      };
    }
  }

  /**
   * The regressions by variable and group, their part of the objective, and the last step's
   * residual.
   */
  record Result(List<List<Regression>> regressions, double objective, double residual)
      implements Serializable {}

  @Override
  public Result run(Regressors data, TaskRunner local) {
    Subsets<ReweightingPenalty.Concave> penalty = rule.concave(data.sharing());
    List<BlockLasso> lassos =
        IntStream.range(0, data.groups()).mapToObj(k -> new BlockLasso(data, k)).toList();
    List<List<Regression>> current = anchors;
    for (int step = 0; step < rule.steps(); step++) {
      current = step(data, lassos, penalty, current, step == 0 ? starts : current);
    }
    double objective = 0;
    for (int b = 0; b < current.size(); b++) {
      objective += NodeWeights.penalty(penalty, current.get(b), first + b, data);
      for (int k = 0; k < data.groups(); k++) {
        double[] residuals =
            current.get(b).get(k).residuals(data.columns(k), first + b, data.solver());
        objective += data.solver().dot(residuals, residuals, residuals.length) / 2;
      }
    }
    return new Result(
        current, objective, lassos.stream().mapToDouble(BlockLasso::residual).max().orElseThrow());
  }

  private List<List<Regression>> step(
      Regressors data,
      List<BlockLasso> lassos,
      Subsets<ReweightingPenalty.Concave> penalty,
      List<List<Regression>> at,
      List<List<Regression>> from) {
    List<List<NodeWeights>> weights =
        IntStream.range(0, at.size())
            .mapToObj(b -> NodeWeights.tangent(penalty, at.get(b), first + b, data))
            .toList();
    List<Regression[]> solved = new ArrayList<>();
    for (int k = 0; k < data.groups(); k++) {
      int group = k;
      solved.add(from.stream().map(own -> own.get(group)).toArray(Regression[]::new));
      lassos
          .get(k)
          .solve(
              first,
              weights.stream().map(own -> own.get(group)).toList(),
              solved.get(k),
              rule.tolerance());
    }
    return IntStream.range(0, at.size())
        .mapToObj(b -> solved.stream().map(block -> block[b]).toList())
        .toList();
  }
}
