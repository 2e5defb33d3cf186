package org.jointnet.inference.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.RoughCorrelations;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.Sample;
import org.jointnet.inference.estimation.SampledPair;

/**
 * Chooses the pairs to measure, without a p × p array. Most pairs are far from any claim, so each
 * is first judged by the correlation of the two variables' residuals given their neighbours. The
 * promising are all kept, and the rest are sampled with weights that stand for those left out
 * (priority sampling: Duffield, Lund and Thorup 2007). A bound in single precision spares most
 * pairs even that correlation.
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
  private final Solver solver;
  private final TaskRunner runner;
  private final int size;
  private final int budget;
  private final SamplingPriority priority;

  private record Entry(int i, int j, double importance, double priority) {}

  /**
   * One group's residuals by column; each variable's first by its rank; and the factor that makes
   * their correlations z-scores.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Ranked(
      double[][] residuals, double[][] firsts, RoughCorrelations rough, float scale) {}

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
      Solver solver,
      TaskRunner runner) {
    this.samples = samples;
    this.conditioning = conditioning;
    this.solver = solver;
    this.runner = runner;
    this.budget = budget;
    this.order = order;
    this.coding = coding;
    size = coding.variables();
    priority = new SamplingPriority(samples.size(), TILT);
  }

  /**
   * Returns the neighbours, and the budget's worth of other pairs, in the order of their variables.
   */
  public List<SampledPair> run(Progress progress) {
    double[][][] residuals = residuals();
    List<Ranked> groups =
        IntStream.range(0, residuals.length).mapToObj(k -> ranked(k, residuals[k])).toList();
    float[] unscreened = new float[groups.get(0).rough().tiles() * groups.get(0).rough().width()];
    IntStream.range(0, size)
        .filter(j -> coding.count(j) > 1)
        .forEach(j -> unscreened[order.rank(j)] = Float.POSITIVE_INFINITY);
    List<PairScan> blocks = PairScan.blocks(size, PairScan.Partners.LATER);
    AtomicInteger done = new AtomicInteger();
    runner.forEach(
        blocks.size(),
        b -> {
          scan(groups, unscreened, blocks.get(b));
          progress.report("verdicts", 0.5 * done.incrementAndGet() / blocks.size());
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
    runner.forEach(
        size,
        j -> {
          int[][] given = conditioning.neighboursOf(j, j);
          for (int k = 0; k < given.length; k++) {
            Sample sample = samples.get(k);
            Basis basis = sample.basis(coding.of(given[k]));
            for (int c = coding.start(j); c < coding.start(j + 1); c++) {
              double[] rest = basis.residual(sample.column(c));
              Arrays.stream(sample.gaps(c)).forEach(i -> rest[i] = 0);
              double squares = solver.dot(rest, rest, rest.length);
              UnitColumns.scale(
                  rest, squares > Basis.DETERMINED ? Math.sqrt(rootFreedom(k) / squares) : 0);
              residuals[k][c] = rest;
            }
          }
        });
    return residuals;
  }

  private double rootFreedom(int group) {
    Sample sample = samples.get(group);
    return Math.sqrt((sample.freeRows() - 1.0) / sample.design().effect());
  }

  private Ranked ranked(int group, double[][] residuals) {
    double[][] firsts =
        IntStream.range(0, size)
            .mapToObj(rank -> residuals[coding.start(order.variable(rank))])
            .toArray(double[][]::new);
    return new Ranked(residuals, firsts, new RoughCorrelations(firsts), (float) rootFreedom(group));
  }

  /**
   * Bounds the squared z-scores of a block of ranks with all later ones. A variable of several
   * columns has an infinite bound, which {@code unscreened} gives by rank.
   */
  private void scan(List<Ranked> groups, float[] unscreened, PairScan block) {
    List<float[][]> own = groups.stream().map(group -> block.directions(group.firsts())).toList();
    int width = groups.get(0).rough().width();
    float[][] r = new float[block.count()][width];
    float[][] sums = new float[block.count()][width];
    float[][] largest = new float[block.count()][width];
    for (int tile = block.variable(0) / width; tile * width < size; tile++) {
      for (int a = 0; a < sums.length; a++) {
        System.arraycopy(unscreened, tile * width, sums[a], 0, width);
        if (unscreened[block.variable(a)] > 0) {
          Arrays.fill(sums[a], Float.POSITIVE_INFINITY);
        }
        Arrays.fill(largest[a], 0);
      }
      for (int k = 0; k < groups.size(); k++) {
        Ranked group = groups.get(k);
        group.rough().correlate(own.get(k), tile, r);
        for (int a = 0; a < r.length; a++) {
          tally(r[a], (float) group.rough().error(), group.scale(), sums[a], largest[a]);
        }
      }
      for (int a = 0; a < sums.length; a++) {
        offer(groups, block.variable(a), tile * width, sums[a], largest[a]);
      }
    }
  }

  private static void tally(float[] r, float error, float scale, float[] sums, float[] largest) {
    for (int c = 0; c < r.length; c++) {
      float z = scale * (Math.abs(r[c]) + error);
      sums[c] += z * z;
      largest[c] = Math.max(largest[c], z * z);
    }
  }

  /**
   * Returns the first place from some one on whose bounds leave its pair a chance of being kept.
   */
  private int next(int rank, int first, int from, float[] sums, float[] largest, double least) {
    double dull = priority.of(DULL, DULL);
    int end = Math.min(sums.length, size - first);
    for (int c = from; c < end; c++) {
      double needed = least * order.uniform(rank, first + c);
      if ((sums[c] >= DULL || dull >= needed) && priority.of(sums[c], largest[c]) >= needed) {
        return c;
      }
    }
    return sums.length;
  }

  /** Of two variables' columns it takes the largest z-score, less what so many tries explain. */
  private double importance(List<Ranked> groups, int i, int j) {
    double tries = 2 * Math.log((double) coding.count(i) * coding.count(j));
    double sum = 0;
    double largest = 0;
    for (Ranked group : groups) {
      double[][] columns = group.residuals();
      double squared = 0;
      for (int a = coding.start(i); a < coding.start(i + 1); a++) {
        for (int b = coding.start(j); b < coding.start(j + 1); b++) {
          double z = solver.dot(columns[a], columns[b], columns[a].length);
          squared = Math.max(squared, z * z - tries);
        }
      }
      sum += squared;
      largest = Math.max(largest, squared);
    }
    return priority.of(sum, largest);
  }

  /** Offers one rank's pairs with those of a tile, which begins at another. */
  private void offer(List<Ranked> groups, int rank, int first, float[] sums, float[] largest) {
    double least;
    synchronized (best) {
      least = best.size() > budget ? best.element().priority() : 0;
    }
    List<Entry> entries = new ArrayList<>();
    int i = order.variable(rank);
    for (int c = next(rank, first, Math.max(0, rank + 1 - first), sums, largest, least);
        c < sums.length;
        c = next(rank, first, c + 1, sums, largest, least)) {
      int j = order.variable(first + c);
      double importance = importance(groups, i, j);
      double uniform = order.uniform(rank, first + c);
      if (importance >= least * uniform && !conditioning.areNeighbours(i, j)) {
        entries.add(new Entry(Math.min(i, j), Math.max(i, j), importance, importance / uniform));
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
