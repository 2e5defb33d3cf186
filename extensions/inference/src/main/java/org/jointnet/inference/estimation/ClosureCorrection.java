package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.numeric.Median;
import org.jointnet.engines.rows.Levelling;
import org.jointnet.engines.rows.Moments;

/**
 * Takes from one group's evidence what dividing by the row's whole puts there.
 *
 * <p>Taking λ times their mean from some parts changes the parts' covariance Σ by − λ aᵀ − a λᵀ,
 * for a vector a that the data cannot give. It is taken as the one that leaves most pairs
 * unrelated, by a median polish, in the spirit of Friedman and Alm (2012). A pair is then moved by
 * as much as putting that back changes its partial correlation.
 */
final class ClosureCorrection implements PairEstimator {
  /**
   * Given all other parts of a whole, any two determine each other. So a pair is given at most this
   * share of them.
   */
  private static final double MOST_GIVEN = 0.5;

  private static final int ROUNDS = 20;

  /** A variable's median is over about so many others. */
  private static final int PARTNERS = 200;

  private final PairEstimator ratios;
  private final Sample sample;
  private final Solver solver;
  private final int[] blocks;
  private final double[] weights;

  /** λ and a, on the scale of correlations. */
  private final double[] loadings;

  private final double[] lost;

  ClosureCorrection(
      PairEstimator ratios, Sample sample, Group counts, List<Integer> wholes, Solver solver) {
    this.ratios = ratios;
    this.sample = sample;
    this.solver = solver;
    blocks = wholes.stream().mapToInt(block -> block).toArray();
    Levelling whole = new Levelling(counts, blocks, solver);
    weights = IntStream.range(0, blocks.length).mapToDouble(whole::weight).toArray();
    loadings =
        IntStream.range(0, blocks.length)
            .mapToDouble(j -> whole.loading(j) / Moments.of(whole.rows(), j).deviation())
            .map(loading -> Double.isFinite(loading) ? loading : 0)
            .toArray();
    lost = new double[blocks.length];
    Arrays.stream(blocks)
        .distinct()
        .forEach(
            block ->
                polish(
                    IntStream.range(0, blocks.length)
                        .filter(j -> blocks[j] == block && loadings[j] > 0)
                        .toArray()));
  }

  private double correlation(int i, int j) {
    return solver.dot(sample.column(i), sample.column(j), sample.rows());
  }

  /** Returns what the mean took from a pair's correlation. */
  private double lost(int i, int j) {
    return blocks[i] == blocks[j] ? loadings[i] * lost[j] + lost[i] * loadings[j] : 0;
  }

  private void polish(int[] parts) {
    int step = Math.max(1, parts.length / PARTNERS);
    int[] partners = IntStream.range(0, parts.length / step).map(a -> parts[a * step]).toArray();
    double[][] seen =
        solver.multiplyTransposed(
            Arrays.stream(parts).mapToObj(sample::column).toArray(double[][]::new),
            Arrays.stream(partners).mapToObj(sample::column).toArray(double[][]::new));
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

  @Override
  public Statistic given(int i, int j, int[] others) {
    Map<Integer, Double> taken = new HashMap<>();
    // A dense fit of log ratios says little of which neighbours matter.
    int[] kept =
        Arrays.stream(others).mapToDouble(l -> weights[l]).sum() <= MOST_GIVEN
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
    Statistic plain = ratios.given(i, j, kept);
    if (!plain.exists()) {
      return plain;
    }
    int[] set =
        IntStream.concat(IntStream.of(i, j), Arrays.stream(kept).filter(l -> correlation(l, l) > 0))
            .toArray();
    double[][] r =
        solver.gram(Arrays.stream(set).mapToObj(sample::column).toArray(double[][]::new));
    try {
      double closed = fisher(r);
      for (int a = 0; a < set.length; a++) {
        for (int b = 0; b < set.length; b++) {
          r[a][b] += lost(set[a], set[b]);
        }
      }
      return new Statistic(
          plain.value() + fisher(r) - closed,
          plain.modelVariance(),
          plain.rowVariance(),
          plain.influences(),
          plain.inflation());
    } catch (NotPositiveDefiniteException e) {
      return Statistic.NONE;
    }
  }

  /**
   * Returns Fisher's transform of the partial correlation of a covariance's first two variables.
   */
  private double fisher(double[][] covariance) {
    double[][] precision = solver.cholesky(covariance).inverse();
    double partial = -precision[0][1] / Math.sqrt(precision[0][0] * precision[1][1]);
    return FisherZ.of(partial);
  }

  @Override
  public Statistic givenAll(int i, int j) {
    return given(i, j, IntStream.range(0, blocks.length).filter(l -> l != i && l != j).toArray());
  }
}
