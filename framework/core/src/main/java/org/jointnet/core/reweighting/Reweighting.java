package org.jointnet.core.reweighting;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.reweighting.Reweighting}, which does the work.
 */
@Deprecated
public final class Reweighting {
  private final org.jointnet.engines.reweighting.Reweighting delegate;

  public Reweighting(
      List<? extends WeightedProblem> problems,
      Function<List<SymmetricMatrix>, List<PairWeights>> tangent,
      Setup setup) {
    delegate =
        new org.jointnet.engines.reweighting.Reweighting(
            problems.stream().map(Adapted::new).toList(),
            tangent.andThen(Reweighting::engines),
            setup);
  }

  /**
   * Where the loop ended.
   *
   * @param estimates each group's estimate
   * @param residual the largest residual of any group, under the tangent at these estimates
   * @param rounds the number of times that the weights were set
   */
  public record Result(List<SymmetricMatrix> estimates, double residual, int rounds) {}

  private static List<org.jointnet.engines.reweighting.PairWeights> engines(
      List<PairWeights> weights) {
    return weights.stream().map(PairWeights::engine).toList();
  }

  private static Result result(org.jointnet.engines.reweighting.Reweighting.Result end) {
    return new Result(end.estimates(), end.residual(), end.rounds());
  }

  public Result run(List<PairWeights> first, FitRequest request) {
    return result(delegate.run(engines(first), request));
  }

  public Result runForGraphs(List<PairWeights> first, FitRequest request) {
    return result(delegate.runForGraphs(engines(first), request));
  }

  public Result runGuarded(
      List<PairWeights> first, FitRequest request, Predicate<List<SymmetricMatrix>> guard) {
    return result(delegate.runGuarded(engines(first), request, guard));
  }

  public Result runMonotone(List<PairWeights> first, FitRequest request) {
    return result(delegate.runMonotone(engines(first), request));
  }
}
