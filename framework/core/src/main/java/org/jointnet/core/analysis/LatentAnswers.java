package org.jointnet.core.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jointnet.api.correlation.Correlator;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.core.task.Seeds;
import org.jointnet.engines.rows.Moments;

/**
 * Draws the normal values behind ordered answers, given the answers and one correlation matrix for
 * all groups. Those can be exchanged between groups whose thresholds differ, and then cut as each
 * group's were.
 */
final class LatentAnswers {
  private static final int SWEEPS = 40;

  private LatentAnswers() {}

  /** Returns the rows with the ordered variables replaced, and their gaps as they were. */
  static Dataset drawn(Dataset rows, IntPredicate ordered, long seed, Solver solver) {
    int size = rows.variables().size();
    int[] all = IntStream.range(0, size).toArray();
    double total = rows.groups().stream().mapToDouble(Group::size).sum();
    double[][] common = new double[size][size];
    for (Group group : rows.groups()) {
      double[][] own =
          Correlator.load()
              .of(Correlation.POLYCHORIC, group.columns(), ordered, solver)
              .matrix(all)
              .matrix();
      Arrays.stream(all)
          .forEach(j -> solver.addScaled(group.size() / total, own[j], common[j], size));
    }
    double[][] precision = solver.cholesky(common).inverse();
    return Preparation.eachGroup(
        rows,
        (group, k) ->
            drawn(
                group,
                ordered,
                precision,
                new Random(Seeds.derive(seed, group.name().hashCode())),
                solver));
  }

  private static double[] sorted(double[] column) {
    return Arrays.stream(column).filter(value -> !Double.isNaN(value)).sorted().toArray();
  }

  private static double quantile(double share) {
    return -Math.sqrt(2) * InverseErfc.value(2 * share);
  }

  private static double below(double z) {
    return Erfc.value(-z / Math.sqrt(2)) / 2;
  }

  /** Gibbs sampling of each row within the box that its answers mark out. A gap has no bounds. */
  private static Group drawn(
      Group group, IntPredicate ordered, double[][] precision, Random random, Solver solver) {
    double[][] columns = group.columns();
    int size = columns.length;
    List<Map<Double, double[]>> bounds =
        IntStream.range(0, size)
            .mapToObj(
                j -> ordered.test(j) ? bounds(sorted(columns[j])) : Map.<Double, double[]>of())
            .toList();
    List<Moments> moments = Arrays.stream(columns).map(Moments::of).toList();
    double[] free = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int i = 0; i < group.size(); i++) {
      int row = i;
      int[] open =
          IntStream.range(0, size)
              .filter(j -> ordered.test(j) || Double.isNaN(columns[j][row]))
              .toArray();
      double[] z =
          IntStream.range(0, size)
              .mapToDouble(
                  j -> (columns[j][row] - moments.get(j).mean()) / moments.get(j).deviation())
              .map(score -> Double.isFinite(score) ? score : 0)
              .toArray();
      for (int step = 0; step < SWEEPS * open.length; step++) {
        int j = open[step % open.length];
        double[] box = bounds.get(j).getOrDefault(columns[j][i], free);
        double deviation = 1 / Math.sqrt(precision[j][j]);
        double mean = z[j] - solver.dot(precision[j], z, size) / precision[j][j];
        double low = below((box[0] - mean) / deviation);
        double share = low + random.nextDouble() * (below((box[1] - mean) / deviation) - low);
        z[j] =
            Math.max(
                box[0],
                Math.min(
                    box[1],
                    mean + deviation * quantile(Math.max(1e-12, Math.min(1 - 1e-12, share)))));
      }
      Arrays.stream(open)
          .filter(j -> !Double.isNaN(columns[j][row]) && moments.get(j).deviation() > 0)
          .forEach(j -> columns[j][row] = z[j]);
    }
    return group.withColumns(columns);
  }

  private static Map<Double, double[]> bounds(double[] sorted) {
    Map<Double, double[]> bounds = new HashMap<>();
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      bounds.put(
          sorted[from],
          new double[] {
            quantile((double) from / sorted.length), quantile((double) to / sorted.length)
          });
    }
    return bounds;
  }

  /**
   * Returns latent rows cut into answers, each of which gets the share that it has in a real group.
   */
  static Group cut(Group latent, Group real, IntPredicate ordered) {
    double[][] columns = latent.columns();
    IntStream.range(0, columns.length)
        .filter(ordered)
        .forEach(
            j -> {
              double[] answers = sorted(real.column(j));
              double[] ranked = sorted(columns[j]);
              Arrays.setAll(
                  columns[j],
                  i ->
                      Double.isNaN(columns[j][i]) || answers.length == 0
                          ? Double.NaN
                          : answers[
                              (int)
                                  ((Arrays.binarySearch(ranked, columns[j][i]) + 0.5)
                                      * answers.length
                                      / ranked.length)]);
            });
    return latent.withColumns(columns);
  }
}
