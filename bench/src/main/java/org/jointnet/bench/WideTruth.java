package org.jointnet.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Two groups' dense networks of many variables, from a real table. The first has the table's
 * correlations, shrunk a little so that they can be inverted. The second lacks a fifth of its
 * partial correlations above 0.05.
 *
 * @param factors each group's Cholesky factor of its covariance
 */
record WideTruth(String name, List<double[][]> precisions, List<double[][]> factors) {
  private static final double CLEAR = 0.05;
  private static final double RIDGE = 0.1;

  /** Takes a table's most variable columns, with or without their leading principal component. */
  static WideTruth of(String name, Dataset table, int size, boolean factor) {
    Solver solver = Inputs.SOLVER;
    double[][] columns =
        UnitColumns.of(Inputs.mostVariable(Group.pooled("all", table.groups()), size), solver);
    double[][] covariance = solver.gram(factor ? columns : withoutFactor(columns));
    IntStream.range(0, size).forEach(j -> covariance[j][j] += RIDGE);
    double[][] inverse = solver.cholesky(covariance).inverse();
    double[][] first = new double[size][size];
    double[][] second = new double[size][size];
    Random random = new Random(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        first[i][j] = inverse[i][j] / Math.sqrt(inverse[i][i] * inverse[j][j]);
        second[i][j] = Math.abs(first[i][j]) > CLEAR && random.nextDouble() < 0.2 ? 0 : first[i][j];
        first[j][i] = first[i][j];
        second[j][i] = second[i][j];
      }
    }
    // The second group's diagonal is raised no further than it must be. The first keeps its own,
    // and so its factor.
    for (double diagonal = 1; ; diagonal += 0.02) {
      for (int j = 0; j < size; j++) {
        first[j][j] = 1;
        second[j][j] = diagonal;
      }
      try {
        return new WideTruth(
            name + (factor ? "" : ", without its factor"),
            List.of(first, second),
            Stream.of(first, second)
                .map(precision -> solver.cholesky(solver.cholesky(precision).inverse()).lower())
                .toList());
      } catch (NotPositiveDefiniteException e) {
        // The next diagonal is larger.
      }
    }
  }

  private static double[][] withoutFactor(double[][] columns) {
    Solver solver = Inputs.SOLVER;
    int[] all = IntStream.range(0, columns.length).toArray();
    double[] score = columns[0].clone();
    for (int step = 0; step < 50; step++) {
      solver.combine(
          columns,
          all,
          Arrays.stream(columns)
              .mapToDouble(column -> solver.dot(column, score, score.length))
              .toArray(),
          all.length,
          score,
          score.length);
      UnitColumns.unit(score, new double[0], solver);
    }
    double[] loadings =
        Arrays.stream(columns)
            .mapToDouble(column -> solver.dot(column, score, score.length))
            .toArray();
    // It keeps a variance of 1, or the variables would determine each other.
    double removed = 1 - 1 / Math.sqrt(solver.dot(loadings, loadings, loadings.length));
    Arrays.stream(all)
        .forEach(j -> solver.addScaled(-removed * loadings[j], score, columns[j], score.length));
    return Arrays.stream(columns)
        .map(column -> UnitColumns.unit(column, new double[0], solver))
        .toArray(double[][]::new);
  }

  int size() {
    return factors.get(0).length;
  }

  Dataset draw(List<Integer> rows, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return Inputs.named(
        IntStream.range(0, 2)
            .mapToObj(
                k ->
                    Group.ofColumns(
                        "g" + k,
                        Inputs.SOLVER.multiply(
                            factors.get(k),
                            Stream.generate(
                                    () ->
                                        DoubleStream.generate(random::nextGaussian)
                                            .limit(rows.get(k))
                                            .toArray())
                                .limit(size())
                                .toArray(double[][]::new))))
            .toList());
  }

  /** Returns the share of the supported edges whose sign is not the true one. */
  double wrongShare(Verdicts verdicts) {
    return IntStream.range(0, 2)
        .boxed()
        .flatMapToDouble(
            k ->
                verdicts.supportedIn(k).stream()
                    .mapToDouble(
                        pair ->
                            pair.associations().get(k).weight()
                                        * precisions.get(k)[pair.source()][pair.target()]
                                    < 0
                                ? 0
                                : 1))
        .average()
        .orElse(0);
  }

  /** Returns the share of the edges above 0.05 that both groups have. */
  double sharing() {
    double[] counts =
        precisions.stream()
            .mapToDouble(
                precision ->
                    (double)
                            Arrays.stream(precision)
                                .flatMapToDouble(Arrays::stream)
                                .filter(entry -> Math.abs(entry) > CLEAR)
                                .count()
                        - size())
            .toArray();
    return 2 * counts[1] / (counts[0] + counts[1]);
  }
}
