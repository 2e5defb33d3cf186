package org.jointnet.engines.reweighting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.rows.Density;

/**
 * Minimises Σ_k loss_k(Θ_k) + Σ P(θ_ij) for a concave P, by local linear approximation (Zou and Li
 * 2008): replace P by its tangent, improve the K weighted problems, and repeat.
 *
 * <p>The first rounds are solved closely, and later ones loosely and with {@link Momentum}.
 */
public final class Reweighting {

  private static final int MAX_ROUNDS = 5000;

  private static final int MAX_PROVISIONAL_ROUNDS = 25;
  private static final double ROUNDING = 1e-12;

  private final List<? extends WeightedProblem> problems;
  private final Function<List<SymmetricMatrix>, List<PairWeights>> tangent;
  private final Setup setup;
  private final GroupLoop groups;

  /**
   * Creates the loop.
   *
   * @param problems one for each group
   * @param tangent gives each group's weights at the groups' estimates, usually through {@link
   *     Tangent}
   * @param setup supplies the runner, and hears of progress
   */
  public Reweighting(
      List<? extends WeightedProblem> problems,
      Function<List<SymmetricMatrix>, List<PairWeights>> tangent,
      Setup setup) {
    this.problems = List.copyOf(problems);
    this.tangent = tangent;
    this.setup = setup;
    groups = new GroupLoop(this.problems.size(), setup.runner());
  }

  /**
   * Where the loop ended.
   *
   * @param estimates each group's estimate
   * @param residual the largest residual of any group, under the tangent at these estimates
   * @param rounds the number of times that the weights were set
   */
  public record Result(List<SymmetricMatrix> estimates, double residual, int rounds) {}

  /** Runs from the given first weights until the residual is within the request's tolerance. */
  public Result run(List<PairWeights> first, FitRequest request) {
    return run(first, request, Mode.LED, estimates -> true);
  }

  /**
   * Runs as {@link #run} does for a candidate of which only the graphs are read, so that one that
   * is cut short need not be solved in full, and a large one is only sketched: its first rounds are
   * loose, and it ends once its edges have settled.
   */
  public Result runForGraphs(List<PairWeights> first, FitRequest request) {
    return run(first, request, Mode.GRAPHS, estimates -> true);
  }

  /**
   * Runs as {@link #run} does, but a round stands only if a guard accepts its estimates. Otherwise
   * it is done again from the tangent at the last that stood, ever more closely.
   */
  public Result runGuarded(
      List<PairWeights> first, FitRequest request, Predicate<List<SymmetricMatrix>> guard) {
    return run(first, request, Mode.LED, guard);
  }

  /**
   * Runs with every round solved to the tolerance and none led, so that the objective never rises.
   */
  public Result runMonotone(List<PairWeights> first, FitRequest request) {
    return run(first, request, Mode.MONOTONE, estimates -> true);
  }

  /**
   * Runs as {@link #run} does, but after the first rounds sets the weights anew after every step of
   * the problems, however little that step settled, and leads none. That suits large problems under
   * a penalty whose slope is finite, where a step is dear and no loose round can lose a pair for
   * good. A run that stalls goes on as {@link #run} does.
   */
  public Result runStepwise(List<PairWeights> first, FitRequest request) {
    return run(first, request, Mode.STEPWISE, estimates -> true);
  }

  private enum Mode {
    LED,
    STEPWISE,
    GRAPHS,
    MONOTONE
  }

  private Result run(
      List<PairWeights> first,
      FitRequest request,
      Mode mode,
      Predicate<List<SymmetricMatrix>> guard) {
    boolean monotone = mode == Mode.MONOTONE;
    List<SymmetricMatrix> accepted = List.of();
    double tolerance = request.tolerance();
    int limit = request.provisional() ? MAX_PROVISIONAL_ROUNDS : MAX_ROUNDS;
    Checkpoints checkpoints = new Checkpoints(tolerance, setup.progress());
    Momentum momentum = new Momentum();
    EarlyStopping earlyStopping = new EarlyStopping(setup.data());
    boolean sketched = mode == Mode.GRAPHS && earlyStopping.paysFor(request);
    ToleranceSchedule schedule =
        new ToleranceSchedule(
            Math.max(
                ToleranceSchedule.DECISIVE_TOLERANCE, sketched ? earlyStopping.tolerance() : 0),
            tolerance,
            mode == Mode.STEPWISE);
    List<PairWeights> weights = first;
    int stuck = 0;
    for (int round = 1; ; round++) {
      List<PairWeights> current = weights;
      double goal = monotone ? Math.min(schedule.goal(), tolerance) : schedule.goal();
      SymmetricMatrix[] improved = new SymmetricMatrix[problems.size()];
      double violation =
          largest(
              k -> {
                double met = problems.get(k).improve(current.get(k), goal);
                improved[k] = problems.get(k).estimate();
                return met;
              });
      List<SymmetricMatrix> estimates = List.of(improved);
      for (double again = goal / 4; !guard.test(estimates) && again > ROUNDING; again /= 4) {
        List<PairWeights> safe = accepted.isEmpty() ? first : tangent.apply(accepted);
        double closer = again;
        largest(k -> problems.get(k).improve(safe.get(k), closer));
        estimates = estimates();
        momentum.reject();
      }
      accepted = estimates;
      if (round == limit
          || (sketched && earlyStopping.isSettled(estimates))
          || (request.provisional()
              && round >= ToleranceSchedule.DECISIVE_ROUNDS
              && isSaturated(estimates))) {
        return mode == Mode.GRAPHS && canBeRefitted(estimates)
            ? new Result(estimates, violation, round)
            : finish(tangent.apply(estimates), tolerance, round);
      }
      if (checkpoints.isDue(violation) && goal < Double.POSITIVE_INFINITY) {
        List<PairWeights> touching = tangent.apply(estimates);
        double residual = residual(touching);
        // A pair that rounding let in meets its steep slope only in the next round.
        stuck = checkpoints.isDone(violation, residual) ? stuck + 1 : 0;
        if (residual <= tolerance || stuck > 1) {
          return residual < Double.POSITIVE_INFINITY
              ? new Result(estimates, residual, round)
              : finish(touching, tolerance, round);
        }
      }
      schedule.record(violation);
      weights =
          tangent.apply(
              monotone || schedule.lead() == 0
                  ? estimates
                  : momentum.lead(estimates, schedule.lead()));
    }
  }

  /**
   * With half as many neighbours as rows a candidate is slow to settle, and no tuner will want it.
   */
  private boolean isSaturated(List<SymmetricMatrix> estimates) {
    double rows =
        setup.data().groups().stream().mapToInt(Group::effectiveSize).average().orElseThrow();
    return estimates.stream()
        .allMatch(estimate -> estimate.pairCount() > rows * estimate.size() / 4);
  }

  /** A graph that is too dense is judged by its estimate. */
  private boolean canBeRefitted(List<SymmetricMatrix> estimates) {
    int[] rows = setup.data().groups().stream().mapToInt(Group::effectiveSize).toArray();
    int most = Arrays.stream(rows).max().orElseThrow();
    return IntStream.range(0, rows.length)
        .noneMatch(k -> rows[k] < most && Density.isTooDense(estimates.get(k), rows[k]));
  }

  /** Solves one last round in full, so that an unconverged estimate is at least a valid one. */
  private Result finish(List<PairWeights> weights, double tolerance, int rounds) {
    setup.runner().forEach(problems.size(), k -> problems.get(k).solve(weights.get(k), tolerance));
    List<SymmetricMatrix> estimates = estimates();
    return new Result(estimates, residual(tangent.apply(estimates)), rounds + 1);
  }

  private List<SymmetricMatrix> estimates() {
    SymmetricMatrix[] estimates = new SymmetricMatrix[problems.size()];
    setup.runner().forEach(estimates.length, k -> estimates[k] = problems.get(k).estimate());
    return List.of(estimates);
  }

  private double residual(List<PairWeights> weights) {
    return largest(k -> problems.get(k).residual(weights.get(k)));
  }

  private double largest(IntToDoubleFunction ofGroup) {
    double[] values = new double[problems.size()];
    groups.forEach(k -> values[k] = ofGroup.applyAsDouble(k));
    return Arrays.stream(values).max().orElseThrow();
  }
}
