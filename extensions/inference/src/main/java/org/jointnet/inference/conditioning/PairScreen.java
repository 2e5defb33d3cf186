package org.jointnet.inference.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;
import org.jointnet.inference.SampledPair;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.Sample;

/**
 * Chooses the pairs to measure, without a p × p array. Most pairs are far from any claim, so each
 * is first judged by the correlation of the two variables' residuals given their neighbours. The
 * promising are all kept, and the rest are sampled with weights that stand for those left out
 * (priority sampling: Duffield, Lund and Thorup 2007).
 *
 * <p>A fit that is too sparse would leave indirect associations looking like edges. So a variable
 * whose residuals are clearly correlated with another's gains it as a neighbour, and the pass is
 * made again.
 */
public final class PairScreen {

  private static final int MOST_PASSES = 6;

  /** Another pass is made if one added this share to the neighbours. */
  private static final double GROWTH = 0.1;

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
  private final AnalysisRequest request;
  private final int size;
  private final int budget;
  private final SamplingPriority priority;

  private record Entry(int i, int j, double importance, double priority) {}

  /**
   * What a pass found: the pairs of highest priority, and each variable's most surprising partner.
   */
  private static final class Pass {
    final PriorityQueue<Entry> best =
        new PriorityQueue<>(
            Comparator.comparingDouble(Entry::priority)
                .thenComparingInt(Entry::i)
                .thenComparingInt(Entry::j));
    final List<Entry> clear = new ArrayList<>();
  }

  public PairScreen(
      List<Sample> samples,
      DummyCoding coding,
      ConditioningSets conditioning,
      int budget,
      AnalysisRequest request) {
    this.samples = samples;
    this.conditioning = conditioning;
    this.request = request;
    this.budget = budget;
    this.coding = coding;
    size = coding.variables();
    priority = new SamplingPriority(samples.size(), TILT);
  }

  /** Returns the pairs, in the order of their variables. The neighbourhoods may have grown. */
  public List<SampledPair> run() {
    boolean everyPair = size * (size - 1.0) / 2 <= budget;
    Pass pass = new Pass();
    for (int count = 1; count <= MOST_PASSES && !(everyPair && conditioning.areWhole()); count++) {
      int known = IntStream.range(0, size).map(j -> conditioning.of(j).size()).sum() / 2;
      pass = pass();
      if (grow(pass.clear) <= GROWTH * known || conditioning.areWhole()) {
        break;
      }
    }
    List<SampledPair> picks = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j : everyPair ? IntStream.range(0, size).boxed().toList() : conditioning.of(i)) {
        if (i < j) {
          picks.add(new SampledPair(i, j, 1));
        }
      }
    }
    if (!everyPair) {
      double threshold = pass.best.size() > budget ? pass.best.remove().priority() : 0;
      pass.best.stream()
          .filter(entry -> !conditioning.areJoined(entry.i(), entry.j()))
          .forEach(
              entry ->
                  picks.add(
                      new SampledPair(
                          entry.i(), entry.j(), Math.max(1, threshold / entry.importance()))));
    }
    picks.sort(Comparator.comparingInt(SampledPair::i).thenComparingInt(SampledPair::j));
    return picks;
  }

  /**
   * Joins each variable to at most one more, since its other partners may only follow from that
   * one.
   */
  private int grow(List<Entry> clear) {
    clear.sort(
        Comparator.comparingDouble(Entry::importance)
            .reversed()
            .thenComparingInt(Entry::i)
            .thenComparingInt(Entry::j));
    BitSet grown = new BitSet();
    int added = 0;
    for (Entry entry : clear) {
      if (!grown.get(entry.i()) || !grown.get(entry.j())) {
        IntStream.range(0, samples.size())
            .forEach(k -> conditioning.join(entry.i(), entry.j(), 0, k));
        added++;
      }
      grown.set(entry.i());
      grown.set(entry.j());
    }
    return added;
  }

  /** Returns each group's residuals, scaled so that an inner product is about a z-score. */
  public double[][][] residuals() {
    double[][][] residuals = new double[samples.size()][coding.start(size)][];
    request
        .runner()
        .forEach(
            size,
            j -> {
              int[][] given = conditioning.given(j, j);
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

  private Pass pass() {
    double[][][] residuals = residuals();
    Pass pass = new Pass();
    List<PairScan> blocks = PairScan.blocks(size, PairScan.Partners.LATER);
    AtomicInteger done = new AtomicInteger();
    request
        .runner()
        .forEach(
            blocks.size(),
            b -> {
              scan(residuals, blocks.get(b), pass);
              request.progress().report("verdicts", 0.5 * done.incrementAndGet() / blocks.size());
            });
    return pass;
  }

  /** Which pairs end with the highest priorities does not depend on the order of the blocks. */
  private void scan(double[][][] residuals, PairScan block, Pass pass) {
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
      scanRow(i, from, sums[i - from], largest[i - from], pass);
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

  private void scanRow(int i, int from, double[] sums, double[] largest, Pass pass) {
    // One pair in all is as surprising as this by chance.
    double clear = Math.pow(size * (size - 1.0) / 2 + 20, TILT);
    double least;
    synchronized (pass) {
      least = pass.best.size() > budget ? pass.best.element().priority() : 0;
    }
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(request.seed() + i).nextLong());
    List<Entry> entries = new ArrayList<>();
    List<Entry> partners = new ArrayList<>();
    BitSet joined = new BitSet();
    conditioning.of(i).forEach(joined::set);
    double dull = priority.of(DULL, DULL);
    for (int j = i + 1; j < size; j++) {
      double uniform = 1 - random.nextDouble();
      if (sums[j - from] < DULL && dull < least * uniform && dull <= clear) {
        continue;
      }
      double importance = priority.of(sums[j - from], largest[j - from]);
      if ((importance >= least * uniform || importance > clear) && !joined.get(j)) {
        Entry entry = new Entry(i, j, importance, importance / uniform);
        entries.add(entry);
        if (importance > clear) {
          partners.add(new Entry(i, j, sums[j - from], 0));
        }
      }
    }
    partners.sort(Comparator.comparingDouble(Entry::importance).reversed());
    synchronized (pass) {
      pass.clear.addAll(partners.subList(0, Math.min(partners.size(), MOST_PASSES)));
      for (Entry entry : entries) {
        pass.best.add(entry);
        if (pass.best.size() > budget + 1) {
          pass.best.remove();
        }
      }
    }
  }
}
