package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Moments;
import org.jspecify.annotations.Nullable;

/**
 * Fills the gaps of one continuous group with their means, or their conditional means. The
 * covariance for these is that of the filled rows, shrunk towards the identity as in Ledoit and
 * Wolf (2004), and is learnt again a few times. A row is never used to fill itself: with many
 * variables it would only repeat its own first guess.
 */
final class MeanImputer {
  private static final int ROUNDS = 4;

  private final List<Moments> moments;
  private final Solver solver;
  private final @Nullable Group training;
  private @Nullable RowModel model;

  MeanImputer(Group training, boolean conditional, Solver solver) {
    moments =
        IntStream.range(0, training.variableCount())
            .mapToObj(j -> Moments.of(training.column(j)))
            .toList();
    this.solver = solver;
    this.training = conditional ? training : null;
  }

  /**
   * Returns rows filled; {@code areTraining} says that they are the very rows that were learnt
   * from.
   */
  Group fill(Group rows, boolean areTraining) {
    if (IntStream.range(0, moments.size()).allMatch(j -> rows.missingCount(j) == 0)) {
      return rows;
    }
    int[][] gaps = gaps(rows);
    double[][] z = scores(rows);
    if (training != null && Arrays.stream(gaps).anyMatch(row -> row.length > 0)) {
      z = filled(model(training), z, gaps, areTraining);
    }
    double[][] columns = rows.columns();
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.size(); i++) {
        columns[j][i] =
            Double.isNaN(columns[j][i])
                ? moments.get(j).mean() + moments.get(j).deviation() * z[i][j]
                : columns[j][i];
      }
    }
    return rows.withColumns(columns);
  }

  /** Learns on first use, since most data have no gaps. */
  private synchronized RowModel model(Group rows) {
    if (model == null) {
      int[][] gaps = gaps(rows);
      RowModel learnt = RowModel.of(scores(rows), solver);
      for (int round = 1;
          round < ROUNDS && Arrays.stream(gaps).anyMatch(row -> row.length > 0);
          round++) {
        learnt = RowModel.of(filled(learnt, scores(rows), gaps, true), solver);
      }
      model = learnt;
    }
    return model;
  }

  private static double[][] filled(
      RowModel model, double[][] z, int[][] gaps, boolean areTraining) {
    for (int i = 0; i < z.length; i++) {
      if (gaps[i].length > 0) {
        double[] values = model.conditionalMean(z[i], gaps[i], areTraining ? i : -1);
        for (int m = 0; m < values.length; m++) {
          z[i][gaps[i][m]] = values[m];
        }
      }
    }
    return z;
  }

  /** Returns each row's missing variables, among those that vary. */
  private int[][] gaps(Group rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                IntStream.range(0, moments.size())
                    .filter(j -> Double.isNaN(rows.value(i, j)) && moments.get(j).deviation() > 0)
                    .toArray())
        .toArray(int[][]::new);
  }

  /** Returns z-scores, row by row, with 0 in the gaps. */
  private double[][] scores(Group rows) {
    double[][] z = new double[rows.size()][moments.size()];
    for (int j = 0; j < moments.size(); j++) {
      for (int i = 0; i < z.length; i++) {
        double score = (rows.value(i, j) - moments.get(j).mean()) / moments.get(j).deviation();
        z[i][j] = Double.isFinite(score) ? score : 0;
      }
    }
    return z;
  }
}
