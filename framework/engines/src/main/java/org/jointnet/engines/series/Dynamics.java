package org.jointnet.engines.series;

import java.util.List;
import java.util.function.Function;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;

/**
 * One group's lagged, concurrent and between-subject regressions (Epskamp et al. 2018), free of the
 * bias that centring each subject causes, each with its jackknife. Short panels get them from the
 * {@link PanelLikelihood}, and other series from the corrected {@link Covariances}. Immutable.
 */
public final class Dynamics {
  private static final int MOST_ROUNDS = 400;
  private static final int MOST_REPLICATE_ROUNDS = 150;
  private static final double SETTLED = 1e-7;

  /**
   * A replicate needs only its shift. It stops at a step of this share of that, or far less where
   * series are short and steps shrink slowly.
   */
  private static final double REPLICATE_SETTLED = 0.03;

  /**
   * Where centring takes less than this share of a variance, the correction hardly moves with the
   * rows.
   */
  private static final double SLIGHT = 0.04;

  private final SeriesSums sums;
  private final Solver solver;
  private final TaskRunner runner;
  private final Covariances whole;
  private final List<Covariances> without;
  private final double residual;

  /**
   * Corrects some sums under the model of some lagged parents. Without {@code exact}, the
   * replicates keep the whole group's correction.
   */
  public Dynamics(
      SeriesSums sums, Parents parents, boolean exact, Solver solver, TaskRunner runner) {
    this.sums = sums;
    this.solver = solver;
    this.runner = runner;
    if (sums.isShortPanel()) {
      PanelLikelihood fitted = sums.likelihood(runner);
      residual = fitted.residual();
      whole = fitted.whole();
      without = fitted.without();
      return;
    }
    Covariances plain = Covariances.plain(sums.total(), solver);
    Covariances now = plain;
    double length =
        Math.sqrt(
                Matrices.squaredDistance(
                    plain.blocks()[Sums.BEFORE], new double[sums.size()][sums.size()]))
            + Double.MIN_NORMAL;
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
      Covariances next = now.correct(plain, sums.total(), sums.raised(), parents, solver);
      change = next.distance(now) / length;
      // Rounds that have not settled by then may be circling.
      now = round < MOST_ROUNDS / 2 ? next : next.moved(0.5, next, now, solver);
    }
    residual = Double.isNaN(change) ? Double.POSITIVE_INFINITY : change;
    whole = now;
    Covariances[] replicates = new Covariances[sums.units().size()];
    runner.forEach(
        replicates.length,
        u ->
            replicates[u] =
                replicate(sums.without(u), plain, parents, exact && sums.lostShare() > SLIGHT));
    without = List.of(replicates);
  }

  private Covariances replicate(Sums own, Covariances ofAll, Parents parents, boolean exact) {
    Covariances plain = Covariances.plain(own, solver);
    if (!exact || own.transitions == 0) {
      return whole.moved(1 / (1 - Math.min(0.6, 1.3 * sums.lostShare())), ofAll, plain, solver);
    }
    Covariances now = whole;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      Covariances next = now.correct(plain, own, sums.raised(), parents, solver);
      double change = next.distance(now);
      if (round == MOST_REPLICATE_ROUNDS
          || !(change
              > REPLICATE_SETTLED * Math.exp(-8 * sums.lostShare()) * next.distance(whole))) {
        double rate = change > 0 ? Math.min(0.9, change / before) : 0;
        return next.moved(rate / (1 - rate), now, next, solver);
      }
      before = change;
      now = next;
    }
  }

  /** Returns how far the correction was from settling, relative to the covariances. */
  public double residual() {
    return residual;
  }

  private Replicates replicates(Function<Covariances, Equations> kind, double rows) {
    Equations[] others = new Equations[without.size()];
    runner.forEach(others.length, u -> others[u] = kind.apply(without.get(u)));
    return new Replicates(kind.apply(whole), List.of(others), rows, solver, runner);
  }

  /** Returns the regressions of each row on the one before. */
  public Replicates lagged() {
    return replicates(own -> own.lagged(solver), sums.rows());
  }

  /** Returns those of the variables on each other, in what some lagged parents leave of a row. */
  public Replicates concurrent(Parents lagged) {
    return replicates(own -> own.concurrent(lagged, solver), sums.rows());
  }

  /**
   * Returns those of the subjects' true means on each other. It takes {@link
   * SeriesSums#hasBetween()}.
   */
  public Replicates between() {
    return replicates(Covariances::between, sums.total().subjects);
  }
}
