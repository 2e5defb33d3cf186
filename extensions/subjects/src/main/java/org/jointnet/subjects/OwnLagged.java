package org.jointnet.subjects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.series.Dynamics;
import org.jointnet.engines.series.Matrices;
import org.jointnet.engines.series.Panel;
import org.jointnet.engines.series.Parents;
import org.jointnet.engines.series.Replicates;
import org.jointnet.engines.series.SeriesSums;

/**
 * Each subject's lagged effects: for each target, the posterior mean of a regression whose prior is
 * the group's coefficients, with the {@link Variation} of each. What centring does to all subjects
 * alike is taken from their scores.
 */
final class OwnLagged {
  /** A subject's residual variance is drawn towards the group's as if by so many rows. */
  private static final double POOLING = 5;

  /**
   * The variances are scaled by the first of these that predicts held-out rows within two standard
   * errors of the best.
   */
  private static final double[] TRUSTS = {1, 0.5, 0.25, 0.1, 0.03};

  /** About so many regressions, each of one subject and target, choose among them. */
  private static final int TRIALS = 600;

  private final Panel panel;
  private final Solver solver;
  private final int size;
  private final DirectedNetwork unpenalised;
  private final OwnWeights weights;

  OwnLagged(SeriesSums sums, DirectedNetwork fitted, Solver solver, TaskRunner runner) {
    this.solver = solver;
    panel = sums.panel();
    size = fitted.size();
    int subjects = panel.subjects().count();
    Parents own = Parents.of(size, (i, j) -> i.equals(j) || fitted.indexOf(i, j) >= 0);
    Parents parents = sums.isRoomy() ? own.orAll() : own;
    Replicates group = new Dynamics(sums, parents, false, solver, runner).lagged();
    unpenalised = DirectedNetwork.of(fitted.name(), group.coefficients(parents));
    double[][] covariance = group.covariance();
    IntStream.range(0, size)
        .forEach(j -> covariance[j][j] = covariance[j][j] > 0 ? covariance[j][j] : 1);
    double[][] inverse = Matrices.steadyInverse(covariance, size / sums.rows(), solver);
    Variation.Halves[] halves = new Variation.Halves[subjects];
    double[][] scores = new double[subjects][];
    double[][] squares = new double[subjects][];
    runner.forEach(
        subjects,
        s -> {
          double[][] before = before(s);
          double[][] left = innovations(s);
          int count = left[0].length;
          scores[s] =
              count == 0 ? new double[size * size] : flat(solver.multiplyTransposed(before, left));
          squares[s] =
              Arrays.stream(left)
                  .mapToDouble(column -> solver.dot(column, column, count))
                  .toArray();
          halves[s] =
              count < Variation.LEAST_ROWS
                  ? new Variation.Halves(scores[s], scores[s], count)
                  : new Variation.Halves(
                      moves(before, left, true, covariance, inverse),
                      moves(before, left, false, covariance, inverse),
                      count);
        });
    Variation variation =
        new Variation(
            List.of(halves),
            size * size,
            e -> e / size == e % size ? 0 : fitted.indexOf(e / size, e % size) < 0 ? 1 : 2);
    double[] whole = flat(unpenalised.toDense());
    double[] centres = flat(fitted.toDense());
    double[] beyond =
        IntStream.range(0, whole.length).mapToDouble(e -> whole[e] - centres[e]).toArray();
    solver.addScaled(variation.signal(beyond), beyond, centres, centres.length);
    weights =
        new OwnWeights(
            centres,
            variation.variances,
            new double[subjects][whole.length],
            new double[subjects][whole.length]);
    double[] offset = mean(scores);
    double[] usual = UnitColumns.scale(mean(squares), (double) subjects / sums.transitions());
    // Residuals that follow each other say less than their number, which shows in how the halves
    // differ.
    double[] inflation =
        IntStream.range(0, size)
            .mapToDouble(
                j ->
                    Math.max(
                        1,
                        IntStream.range(0, size)
                            .mapToDouble(
                                i ->
                                    variation.noises[i * size + j]
                                        / (usual[j] * inverse[i][i] + Double.MIN_NORMAL))
                            .average()
                            .orElseThrow()))
            .toArray();
    ToDoubleBiFunction<Integer, Integer> noise =
        (s, j) ->
            inflation[j] * (squares[s][j] + POOLING * usual[j]) / (halves[s].rows() + POOLING)
                + Double.MIN_NORMAL;
    double trust = trust(whole, offset, noise, runner);
    runner.forEach(
        subjects,
        s -> {
          int count = halves[s].rows();
          double[][] gram = count == 0 ? new double[size][size] : solver.gram(before(s));
          solver.addScaled(count == 0 ? 0 : -1, offset, scores[s], offset.length);
          for (int j = 0; j < size; j++) {
            Posterior found = regress(j, gram, scores[s], whole, noise.applyAsDouble(s, j) / trust);
            double[][] doubts = found.factor().inverse();
            for (int i = 0; i < size; i++) {
              int edge = i * size + j;
              weights.means()[s][edge] = found.means()[i];
              weights.doubts()[s][edge] =
                  doubts[i][i] * (variation.variances[edge] + variation.ofMean(edge));
            }
          }
        });
  }

  /**
   * Returns how far to trust subjects' own rows. The variances are those of single edges, and
   * overstate what can be learnt where the sources are nearly combinations of each other.
   */
  private double trust(
      double[] whole,
      double[] offset,
      ToDoubleBiFunction<Integer, Integer> noise,
      TaskRunner runner) {
    int subjects = panel.subjects().count();
    int stride = Math.max(1, (int) ((long) subjects * size * size / TRIALS / Math.max(size, 100)));
    double[][] errors = new double[subjects][TRUSTS.length];
    runner.forEach(
        subjects,
        s -> {
          if (panel.transitions(s).size() < Variation.LEAST_ROWS) {
            return;
          }
          double[][] before = before(s);
          double[][] left = innovations(s);
          int count = left[0].length;
          int known = 2 * count / 3;
          double[][] early = between(before, 0, known);
          double[][] late = between(before, known, count);
          double[][] gram = solver.gram(early);
          double[] scores = flat(solver.multiplyTransposed(early, between(left, 0, known)));
          solver.addScaled(-1.0 * known / count, offset, scores, scores.length);
          for (int j = s % stride; j < size; j += stride) {
            for (int t = 0; t < TRUSTS.length; t++) {
              double[] own =
                  regress(j, gram, scores, whole, noise.applyAsDouble(s, j) / TRUSTS[t]).means();
              double[] missed = Arrays.copyOfRange(left[j], known, count);
              for (int i = 0; i < size; i++) {
                solver.addScaled(whole[i * size + j] - own[i], late[i], missed, missed.length);
              }
              errors[s][t] += solver.dot(missed, missed, missed.length);
            }
          }
        });
    double[] total = mean(errors);
    int best =
        IntStream.range(0, TRUSTS.length)
            .boxed()
            .min(Comparator.comparingDouble(t -> total[t]))
            .orElseThrow();
    return TRUSTS[
        IntStream.range(0, best)
            .filter(
                t -> {
                  Moments excess =
                      Moments.of(
                          Arrays.stream(errors).mapToDouble(own -> own[t] - own[best]).toArray());
                  return excess.mean() < 2 * excess.deviation() / Math.sqrt(subjects);
                })
            .findFirst()
            .orElse(best)];
  }

  private static double[][] between(double[][] columns, int from, int to) {
    return Arrays.stream(columns)
        .map(column -> Arrays.copyOfRange(column, from, to))
        .toArray(double[][]::new);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Posterior(double[] means, Cholesky factor) {}

  private double[] mean(double[][] ofSubjects) {
    double[] mean = new double[ofSubjects[0].length];
    Arrays.stream(ofSubjects)
        .forEach(own -> solver.addScaled(1.0 / ofSubjects.length, own, mean, mean.length));
    return mean;
  }

  private static double[] flat(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }

  private double[][] before(int subject) {
    return panel.at(panel.transitions(subject), Panel.Transition::before);
  }

  /** Returns what the group's effects leave of a subject's rows. */
  double[][] innovations(int subject) {
    return panel.innovations(panel.transitions(subject), unpenalised, solver);
  }

  /**
   * Returns about how far one half of a subject's rows would move the coefficients. One who ranges
   * widely has large scores, which is no larger move.
   */
  private double[] moves(
      double[][] before,
      double[][] left,
      boolean first,
      double[][] covariance,
      double[][] inverse) {
    double[][] half = Variation.half(before, first);
    int count = before[0].length;
    double range =
        (IntStream.range(0, size)
                    .mapToDouble(j -> solver.dot(before[j], before[j], count) / covariance[j][j])
                    .average()
                    .orElseThrow()
                + POOLING)
            / (count + POOLING);
    return UnitColumns.scale(
        flat(
            solver.multiply(inverse, solver.multiplyTransposed(half, Variation.half(left, first)))),
        1 / (range * half[0].length));
  }

  /**
   * With T the prior's variances, it solves (I + T^½ XᵀX T^½ / σ²) z = T^½ Xᵀr / σ², and moves by
   * T^½ z.
   */
  private Posterior regress(int j, double[][] gram, double[] scores, double[] whole, double noise) {
    double[] roots =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.sqrt(weights.variances()[i * size + j]))
            .toArray();
    double[] beyond =
        IntStream.range(0, size)
            .mapToDouble(i -> whole[i * size + j] - weights.centres()[i * size + j])
            .toArray();
    double[][] matrix = new double[size][size];
    double[] target = new double[size];
    for (int i = 0; i < size; i++) {
      for (int l = 0; l < size; l++) {
        matrix[i][l] = roots[i] * roots[l] * gram[i][l] / noise;
      }
      matrix[i][i]++;
      target[i] = roots[i] * (scores[i * size + j] + solver.dot(gram[i], beyond, size)) / noise;
    }
    Cholesky factor = solver.cholesky(matrix);
    double[] moves = factor.solve(target);
    return new Posterior(
        IntStream.range(0, size)
            .mapToDouble(i -> weights.centres()[i * size + j] + roots[i] * moves[i])
            .toArray(),
        factor);
  }

  OwnWeights weights() {
    return weights;
  }
}
