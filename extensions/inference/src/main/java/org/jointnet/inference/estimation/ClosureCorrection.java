package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.numeric.Median;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.Levelling;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.series.Matrices;

/**
 * Takes from a pair's statistics what dividing by the row's whole puts there.
 *
 * <p>Taking λ times their mean from some parts changes the parts' covariance Σ by − λ aᵀ − a λᵀ,
 * for a vector a that the data cannot give. It is taken as the one that leaves most pairs
 * unrelated, by a median polish, in the spirit of Friedman and Alm (2012). A pair is then moved by
 * the change that putting that back makes to its partial correlation.
 *
 * <p>The correction is learnt from all groups together and is the same in each, so its own noise
 * cannot make them differ.
 */
final class ClosureCorrection {
  /**
   * Given all other parts of a whole, any two determine each other. So a pair is given at most this
   * share of them.
   */
  private static final double MOST_GIVEN = 0.5;

  private static final int ROUNDS = 20;

  /**
   * A pair is given up where so many times the correction would leave no covariance, since near
   * there a little noise in it moves the pair towards ±1.
   */
  private static final double MARGIN = 1.25;

  /** A variable's median is over about so many others. */
  private static final int PARTNERS = 200;

  private final Solver solver;
  private final int[] blocks;

  /** All groups' rows, one after another, in columns of length 1 or 0. */
  private final double[][] columns;

  /** Each variable's share in its block's mean. */
  private final double[] weights;

  /** λ and a, on the scale of correlations. */
  private final double[] loadings;

  private final double[] lost;

  /** Takes each group's prepared rows and its counts. */
  ClosureCorrection(List<Sample> samples, List<Group> counts, List<Integer> wholes, Solver solver) {
    this.solver = solver;
    blocks = wholes.stream().mapToInt(block -> block).toArray();
    double rows = samples.stream().mapToInt(Sample::rows).sum();
    columns =
        IntStream.range(0, blocks.length)
            .mapToObj(
                j ->
                    UnitColumns.unit(
                        samples.stream()
                            .flatMapToDouble(
                                sample ->
                                    Arrays.stream(sample.column(j))
                                        .map(value -> value * Math.sqrt(sample.rows())))
                            .toArray(),
                        new double[0],
                        solver))
            .toArray(double[][]::new);
    weights = new double[blocks.length];
    loadings = new double[blocks.length];
    for (Group group : counts) {
      Levelling whole = new Levelling(group, blocks, solver);
      for (int j = 0; j < blocks.length; j++) {
        double loading = whole.loading(j) / Moments.of(whole.rows(), j).deviation();
        weights[j] += whole.weight(j) * group.size() / rows;
        loadings[j] += Double.isFinite(loading) ? loading * group.size() / rows : 0;
      }
    }
    lost = new double[blocks.length];
    Arrays.stream(blocks)
        .distinct()
        .forEach(
            block ->
                polish(
                    IntStream.range(0, blocks.length)
                        .filter(j -> blocks[j] == block && loadings[j] > 0)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> loadings[j]))
                        .mapToInt(j -> j)
                        .toArray()));
  }

  private double correlation(int i, int j) {
    return solver.dot(columns[i], columns[j], columns[i].length);
  }

  /** Returns what the mean took from a pair's correlation. */
  private double lost(int i, int j) {
    return blocks[i] == blocks[j] ? loadings[i] * lost[j] + lost[i] * loadings[j] : 0;
  }

  private double[][] columns(int[] variables) {
    return Arrays.stream(variables).mapToObj(j -> columns[j]).toArray(double[][]::new);
  }

  private void polish(int[] parts) {
    int step = Math.max(1, parts.length / PARTNERS);
    int[] partners = IntStream.range(0, parts.length / step).map(a -> parts[a * step]).toArray();
    double[][] seen = solver.multiplyTransposed(columns(parts), columns(partners));
    for (int round = 0; round < ROUNDS && partners.length > 2; round++) {
      double[] before = lost.clone();
      for (int a = 0; a < parts.length; a++) {
        int i = parts[a];
        double[] row = seen[a];
        double asked =
            Median.of(
                IntStream.range(0, partners.length)
                    .filter(b -> partners[b] != i)
                    .mapToDouble(
                        b ->
                            -(row[b] + loadings[i] * before[partners[b]]) / loadings[partners[b]]));
        // Half a step, since its partners move too.
        lost[i] = (before[i] + asked) / 2;
      }
    }
  }

  /** Returns the estimator that corrects another's statistics. */
  PairEstimator of(PairEstimator ratios) {
    return new PairEstimator() {
      @Override
      public Statistic given(int i, int j, int[] others) {
        int[] kept = kept(i, j, others);
        Statistic plain = ratios.given(i, j, kept);
        double shift = plain.exists() ? shift(i, j, kept) : Double.NaN;
        return Double.isNaN(shift)
            ? Statistic.NONE
            : new Statistic(
                plain.value() + shift,
                plain.modelVariance(),
                plain.rowVariance(),
                plain.influences(),
                plain.inflation());
      }

      @Override
      public Statistic givenAll(int i, int j) {
        return given(
            i, j, IntStream.range(0, blocks.length).filter(l -> l != i && l != j).toArray());
      }
    };
  }

  /** Returns as many of some variables as a pair may be given, those most related to it first. */
  private int[] kept(int i, int j, int[] others) {
    Map<Integer, Double> taken = new HashMap<>();
    return Arrays.stream(others).mapToDouble(l -> weights[l]).sum() <= MOST_GIVEN
        ? others
        : Arrays.stream(others)
            .mapToObj(
                l ->
                    Map.entry(
                        l,
                        -Math.abs(correlation(i, l) + lost(i, l))
                            - Math.abs(correlation(j, l) + lost(j, l))))
            .sorted(Map.Entry.comparingByValue())
            .mapToInt(Map.Entry::getKey)
            .filter(l -> taken.merge(blocks[l], weights[l], Double::sum) <= MOST_GIVEN)
            .toArray();
  }

  /**
   * Returns the change in Fisher's z of a pair's partial correlation; NaN if what is put back
   * leaves no covariance.
   */
  private double shift(int i, int j, int[] others) {
    Basis basis = new Basis(columns[i].length, solver);
    int[] set =
        IntStream.concat(IntStream.of(i, j), Arrays.stream(others))
            .filter(l -> basis.add(columns[l]))
            .toArray();
    if (set.length < 2 || set[1] != j) {
      return 0;
    }
    double[][] closed = solver.gram(columns(set));
    double[][] change =
        Arrays.stream(set)
            .mapToObj(a -> Arrays.stream(set).mapToDouble(b -> lost(a, b)).toArray())
            .toArray(double[][]::new);
    try {
      solver.cholesky(Matrices.add(MARGIN, change, Matrices.times(1, closed), solver));
      return -fisher(closed) + fisher(Matrices.add(1, change, closed, solver));
    } catch (NotPositiveDefiniteException e) {
      return Double.NaN;
    }
  }

  /** Returns Fisher's z of the partial correlation of a covariance's first two variables. */
  private double fisher(double[][] covariance) {
    return FisherZ.of(
        new PartialGradient(solver.cholesky(covariance).inverse(), 0, 1).correlation());
  }
}
