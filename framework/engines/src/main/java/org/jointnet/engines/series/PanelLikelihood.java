package org.jointnet.engines.series;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.numeric.Lbfgs;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.UnitColumns;

/**
 * The {@link PanelModel} of a short panel, fitted by the likelihood of all cells that were seen.
 * That is right if missing values depend only on seen ones, as when people drop out.
 *
 * <p>Leaving out a unit moves the parameters by about H⁻¹g, for the observed information H and the
 * unit's score g. The jackknife of those moves is the sandwich variance. As in the HC3 of least
 * squares, they are raised by n / (n − p) for the subjects' leverage. Immutable.
 */
final class PanelLikelihood {
  /** Beyond so many waves, the correction of {@link Covariances} is slight and settles. */
  private static final int MOST_WAVES = 12;

  /**
   * H takes a pass over the rows for each of some 2.5 p² parameters, which is about a minute at
   * this size.
   */
  private static final int MOST_VARIABLES = 30;

  /**
   * The prior counts as so many subjects. {@code bench/run panels} measures the bias that follows.
   */
  private static final double PRIOR = 1;

  private static final double TOLERANCE = 1e-7;
  private static final int LEAST_STEPS = 200;
  private static final int MOST_ROUNDS = 20;
  private static final double DIFFERENCE = 1e-6;

  private final int size;
  private final int waves;
  private final Solver solver;
  private final WideRows all;
  private final double[][] prior;
  private final double residual;
  private final Covariances whole;
  private final List<Covariances> without;

  /** Takes the subjects of each unit. */
  PanelLikelihood(Panel panel, List<List<Integer>> units, Solver solver, TaskRunner runner) {
    this.solver = solver;
    size = panel.rows().variableCount();
    waves = panel.waves();
    List<List<WideRows.Row>> byUnit =
        units.stream().map(own -> own.stream().map(panel::wide).toList()).toList();
    List<WideRows.Row> rows = byUnit.stream().flatMap(List::stream).toList();
    all = new WideRows(rows, size * waves, solver);
    double[] parameters = start(rows);
    prior = model(parameters).covariance();
    int steps = Math.max(LEAST_STEPS, parameters.length);
    double gradient =
        Lbfgs.minimise(
            this::meanLoss, UnaryOperator.identity(), parameters, TOLERANCE, steps, solver);
    Cholesky latest = information(parameters, runner);
    // Few subjects leave a long flat ridge, which H straightens.
    for (int round = 0; round < MOST_ROUNDS && gradient > TOLERANCE; round++) {
      gradient =
          Lbfgs.minimise(this::meanLoss, latest::solve, parameters, TOLERANCE, steps, solver);
      latest = information(parameters, runner);
    }
    whole = model(parameters).covariances();
    Cholesky information = latest;
    Covariances[] replicates = new Covariances[units.size()];
    runner.forEach(
        replicates.length,
        u -> {
          WideRows own = new WideRows(byUnit.get(u), size * waves, solver);
          double[] score = new double[parameters.length];
          model(parameters).loss(own, PRIOR * own.count() / all.count(), prior, score);
          double[] moved = parameters.clone();
          solver.addScaled(
              1 / Math.max(all.count() / 2, all.count() - own.count() - size),
              information.solve(score),
              moved,
              moved.length);
          replicates[u] = model(moved).covariances();
        });
    without = List.of(replicates);
    residual = gradient;
  }

  /** Two complete waves need no likelihood, since least squares is its maximum. */
  static boolean suits(Panel panel) {
    int size = panel.rows().variableCount();
    return panel.subjects().count() > 1
        && !panel.rows().design().units().isEmpty()
        && !panel.rows().design().hasOwnTrends()
        && size <= MOST_VARIABLES
        && panel.waves() <= MOST_WAVES
        && (panel.waves() > 2 || (panel.waves() == 2 && panel.hasMissing()));
  }

  private PanelModel model(double[] parameters) {
    return new PanelModel(parameters, size, waves, solver);
  }

  private double meanLoss(double[] parameters, double[] gradient) {
    double loss = model(parameters).loss(all, PRIOR, prior, gradient);
    UnitColumns.scale(gradient, 1 / all.count());
    return loss / all.count();
  }

  /** The rows have a variance of about 1 within subjects, so the rest lies between them. */
  private double[] start(List<WideRows.Row> rows) {
    List<Moments> variables =
        IntStream.range(0, size)
            .mapToObj(
                j ->
                    Moments.of(
                        rows.stream()
                            .flatMapToDouble(
                                row ->
                                    IntStream.range(0, waves)
                                        .mapToDouble(t -> row.cells()[t * size + j]))
                            .toArray()))
            .toList();
    return PanelModel.start(
        IntStream.range(0, size * waves)
            .mapToDouble(
                a -> variables.get(a % size).count() == 0 ? 0 : variables.get(a % size).mean())
            .toArray(),
        variables.stream()
            .mapToDouble(own -> own.deviation() > 1 ? own.deviation() * own.deviation() - 1 : 0)
            .toArray(),
        waves);
  }

  /**
   * Returns H for one subject, by differences of the gradient. A parameter that no cell bears on
   * has none, so the diagonal is raised until there is a factor.
   */
  private Cholesky information(double[] parameters, TaskRunner runner) {
    double[] centre = new double[parameters.length];
    meanLoss(parameters, centre);
    double[][] rows = new double[centre.length][centre.length];
    runner.forEach(
        rows.length,
        a -> {
          double[] moved = parameters.clone();
          moved[a] += DIFFERENCE;
          meanLoss(moved, rows[a]);
          solver.addScaled(-1, centre, rows[a], centre.length);
        });
    double[][] matrix =
        Matrices.add(
            0.5 / DIFFERENCE,
            Matrices.transposed(rows),
            Matrices.times(0.5 / DIFFERENCE, rows),
            solver);
    for (double ridge = 1e-8; ; ridge *= 10) {
      for (int a = 0; a < matrix.length; a++) {
        matrix[a][a] += ridge;
      }
      try {
        return solver.cholesky(matrix);
      } catch (NotPositiveDefiniteException e) {
        if (ridge > 1e8) {
          throw e;
        }
      }
    }
  }

  /** Returns the largest entry of the mean gradient. */
  double residual() {
    return residual;
  }

  Covariances whole() {
    return whole;
  }

  List<Covariances> without() {
    return without;
  }
}
