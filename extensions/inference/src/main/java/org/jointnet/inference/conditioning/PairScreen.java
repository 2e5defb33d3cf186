package org.jointnet.inference.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.Sample;
import org.jointnet.inference.estimation.SampledPair;

/**
 * Chooses the pairs to measure, without a p × p array. Most pairs are far from any claim, so each
 * is first judged by the correlation of the two variables' residuals given their neighbours. The
 * promising are all kept, and the rest are sampled with weights that stand for those left out
 * (priority sampling: Duffield, Lund and Thorup 2007).
 */
public final class PairScreen {

  /**
   * A pair's priority is its p-value to minus this power, so that each tenfold tail gets about as
   * many.
   */
  private static final double TILT = 0.8;

  /** Most pairs' squared z-scores sum to less than this, and need no closer look. */
  private static final double DULL = 8;

  private final List<Sample> samples;
  private final DummyCoding coding;
  private final ConditioningSets conditioning;
  private final VariableOrder order;
  private final AnalysisRequest request;
  private final int size;
  private final int budget;
  private final SamplingPriority priority;

  private record Entry(int i, int j, double importance, double priority) {}

  /**
   * The pairs of highest priority so far, and one more. Which they are in the end does not depend
   * on the order of the blocks.
   */
  private final PriorityQueue<Entry> best =
      new PriorityQueue<>(Comparator.comparingDouble(Entry::priority));

  public PairScreen(
      List<Sample> samples,
      DummyCoding coding,
      ConditioningSets conditioning,
      VariableOrder order,
      int budget,
      AnalysisRequest request) {
    this.samples = samples;
    this.conditioning = conditioning;
    this.request = request;
    this.budget = budget;
    this.order = order;
    this.coding = coding;
    size = coding.variables();
    priority = new SamplingPriority(samples.size(), TILT);
  }

  /**
   * Returns the neighbours, and the budget's worth of other pairs, in the order of their variables.
   */
  public List<SampledPair> run() {
    double[][][] residuals = residuals();
    List<PairScan> blocks = PairScan.blocks(size, PairScan.Partners.LATER);
    AtomicInteger done = new AtomicInteger();
    request
        .runner()
        .forEach(
            blocks.size(),
            b -> {
              scan(residuals, blocks.get(b));
              request.progress().report("verdicts", 0.5 * done.incrementAndGet() / blocks.size());
            });
    double threshold = best.size() > budget ? best.remove().priority() : 0;
    return Stream.concat(
            IntStream.range(0, size)
                .boxed()
                .flatMap(
                    i ->
                        conditioning.of(i).filter(j -> i < j).mapToObj(j -> new SampledPair(i, j))),
            best.stream()
                .map(
                    entry ->
                        new SampledPair(
                            entry.i(), entry.j(), Math.max(1, threshold / entry.importance()))))
        .sorted(Comparator.comparingInt(SampledPair::i).thenComparingInt(SampledPair::j))
        .toList();
  }

  /** Returns each group's residuals, scaled so that an inner product is about a z-score. */
  public double[][][] residuals() {
    double[][][] residuals = new double[samples.size()][coding.start(size)][];
    request
        .runner()
        .forEach(
            size,
            j -> {
              int[][] given = conditioning.neighboursOf(j, j);
              for (int k = 0; k < given.length; k++) {
                Sample sample = samples.get(k);
                Basis basis = sample.basis(coding.of(given[k]));
                for (int c = coding.start(j); c < coding.start(j + 1); c++) {
                  double[] rest = basis.residual(sample.column(c));
                  Arrays.stream(sample.gaps(c)).forEach(i -> rest[i] = 0);
                  double squares = request.solver().dot(rest, rest, rest.length);
                  UnitColumns.scale(
                      rest,
                      squares > Basis.DETERMINED
                          ? Math.sqrt(
                              Math.sqrt((sample.freeRows() - 1.0) / sample.design().effect())
                                  / squares)
                          : 0);
                  residuals[k][c] = rest;
                }
              }
            });
    return residuals;
  }

  private void scan(double[][][] residuals, PairScan block) {
    int from = block.variable(0);
    int to = from + block.count();
    double[][] sums = squares(residuals[0], block);
    double[][] largest =
        residuals.length == 1
            ? sums
            : Arrays.stream(sums).map(double[]::clone).toArray(double[][]::new);
    for (int k = 1; k < residuals.length; k++) {
      double[][] squares = squares(residuals[k], block);
      for (int a = 0; a < squares.length; a++) {
        tally(squares[a], sums[a], largest[a]);
      }
    }
    for (int i = from; i < to; i++) {
      scanRow(i, from, sums[i - from], largest[i - from]);
    }
  }

  private double[][] squares(double[][] residuals, PairScan block) {
    int from = block.variable(0);
    double[][] z =
        coding.byVariable(
            block.products(residuals, coding::start, request.solver()), from, from + block.count());
    for (double[] row : z) {
      Weighted.times(row, row);
    }
    return z;
  }

  private static void tally(double[] squares, double[] sums, double[] largest) {
    for (int b = 0; b < squares.length; b++) {
      sums[b] += squares[b];
      largest[b] = Math.max(largest[b], squares[b]);
    }
  }

  private void scanRow(int i, int from, double[] sums, double[] largest) {
    double least;
    synchronized (best) {
      least = best.size() > budget ? best.element().priority() : 0;
    }
    List<Entry> entries = new ArrayList<>();
    BitSet joined = new BitSet();
    conditioning.of(i).forEach(joined::set);
    double dull = priority.of(DULL, DULL);
    for (int j = i + 1; j < size; j++) {
      double uniform = order.uniform(i, j);
      if (sums[j - from] < DULL && dull < least * uniform) {
        continue;
      }
      double importance = priority.of(sums[j - from], largest[j - from]);
      if (importance >= least * uniform && !joined.get(j)) {
        entries.add(new Entry(i, j, importance, importance / uniform));
      }
    }
    synchronized (best) {
      for (Entry entry : entries) {
        best.add(entry);
        if (best.size() > budget + 1) {
          best.remove();
        }
      }
    }
  }
}
