package org.jointnet.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.Subjects;

/**
 * Finds a pair whose association within subjects is not that between them, so that the pooled one
 * is neither.
 */
final class SimpsonCheck {
  /** The chance that it speaks where the two are equal. */
  private static final double LEVEL = 0.02;

  /** It matters if the pooled weight is this far from that within subjects. */
  private static final double MATTERS = 0.1;

  private final Dataset rows;
  private final Solver solver;
  private final boolean partial;

  /**
   * Each pair's weights, over all groups together. Those of the means still hold the rows' noise.
   */
  private final double[][] pooled;

  private final double[][] within;
  private final double[][] means;
  private final double[][] between;
  private final double subjects;

  /** Takes prepared rows, and whether they have all of the variables. */
  SimpsonCheck(Dataset rows, boolean whole, Solver solver) {
    this.rows = rows;
    this.solver = solver;
    int size = rows.variables().size();
    double[][][] sums = new double[4][size][size];
    double count = rows.groups().stream().mapToInt(group -> new Subjects(group).count() - 1).sum();
    double total = rows.groups().stream().mapToInt(Group::size).sum();
    for (Group group : rows.groups()) {
      Subjects own = new Subjects(group);
      double share = (own.count() - 1) / Math.max(1, count);
      add(group, UnaryOperator.identity(), 1 / total, sums[0]);
      add(group, own::deviations, 1 / total, sums[1]);
      add(group, own::spread, share, sums[2]);
      add(group, own::spread, share, sums[3]);
      add(group, own::noise, -share, sums[3]);
    }
    partial = whole && count >= 2 * size + 5;
    subjects = count - (partial ? size : 2);
    pooled = weights(sums[0]);
    within = weights(sums[1]);
    means = weights(sums[2]);
    between = weights(sums[3]);
  }

  private void add(Group group, UnaryOperator<double[]> change, double factor, double[][] sum) {
    double[][] gram =
        solver.gram(Arrays.stream(group.columns()).map(change).toArray(double[][]::new));
    IntStream.range(0, sum.length)
        .forEach(j -> solver.addScaled(factor, gram[j], sum[j], sum.length));
  }

  /** Returns partial or plain correlations; NaN where there are none. */
  private double[][] weights(double[][] covariance) {
    int size = covariance.length;
    boolean[] idle = new boolean[size];
    for (int j = 0; j < size; j++) {
      idle[j] = !(covariance[j][j] > 1e-9);
      covariance[j][j] = idle[j] ? 1 : covariance[j][j];
    }
    double[][] matrix = partial ? inverse(covariance) : covariance;
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                IntStream.range(0, size)
                    .mapToDouble(
                        j ->
                            idle[i] || idle[j]
                                ? Double.NaN
                                : (partial ? -1 : 1)
                                    * matrix[i][j]
                                    / Math.sqrt(matrix[i][i] * matrix[j][j]))
                    .toArray())
        .toArray(double[][]::new);
  }

  private double[][] inverse(double[][] covariance) {
    try {
      return solver.cholesky(covariance).inverse();
    } catch (NotPositiveDefiniteException e) {
      return new double[covariance.length][covariance.length];
    }
  }

  private static double rounded(double weight) {
    return Math.round(100 * Math.max(-1, Math.min(1, weight))) / 100.0;
  }

  Optional<Notice> find() {
    int size = pooled.length;
    if (subjects < 3) {
      return Optional.empty();
    }
    double clear = Math.sqrt(2 / subjects) * InverseErfc.value(LEVEL / (size * (size - 1.0) / 2));
    record Pair(int i, int j) {}
    List<Pair> pairs =
        IntStream.range(0, size)
            .boxed()
            .flatMap(i -> IntStream.range(i + 1, size).mapToObj(j -> new Pair(i, j)))
            .filter(
                pair ->
                    Math.abs(pooled[pair.i()][pair.j()] - within[pair.i()][pair.j()]) > MATTERS
                        && Math.abs(
                                FisherZ.of(means[pair.i()][pair.j()])
                                    - FisherZ.of(within[pair.i()][pair.j()]))
                            > clear)
            .toList();
    return pairs.stream()
        .max(
            Comparator.comparingDouble(
                pair -> Math.abs(pooled[pair.i()][pair.j()] - within[pair.i()][pair.j()])))
        .map(
            pair -> {
              double apart = between[pair.i()][pair.j()];
              return Notice.warning(
                      "levels-disagree",
                      "For {pairs:pair} the association within subjects is not that between them,"
                          + " and this network blends the two. The "
                          + (partial ? "partial " : "")
                          + "correlation of {source} and {target} is {pooled}, but {within} within"
                          + " subjects and {between} between them.")
                  .with("pairs", pairs.size())
                  .with("source", rows.variables().get(pair.i()))
                  .with("target", rows.variables().get(pair.j()))
                  .with("pooled", rounded(pooled[pair.i()][pair.j()]))
                  .with("within", rounded(within[pair.i()][pair.j()]))
                  .with("between", rounded(Double.isNaN(apart) ? means[pair.i()][pair.j()] : apart))
                  .withRemedy(
                      "Give --within or --between, whichever you mean.",
                      "Set Options.LEVEL to whichever you mean.");
            });
  }
}
