package org.jointnet.inference.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.RoughCorrelations;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.Sample;

/**
 * Chooses each variable's neighbours by forward selection, on all groups together.
 *
 * <p>At each step a candidate has, in each group, the z-score of its partial correlation with the
 * variable given those already chosen. It scores the larger of the squared pooled z, with groups
 * weighted by √n; and the best group's own z², less 2 log K + 2 for having been picked. Selection
 * stops when the best score is under 2.5 log p. All candidates are scored in single precision, and
 * those that could be the best again exactly.
 */
final class ForwardSelection {
  /**
   * A group has a say while it has so many rows for each variable that is chosen. A pair is given
   * both variables' neighbours, so that leaves it two thirds of its rows.
   */
  private static final int ROWS_A_NEIGHBOUR = 6;

  /**
   * The best of p unrelated candidates scores about 2 log p (Foster and George 1994). At that bound
   * chance neighbours are common, and inflate the pairs that chose them; at 3, dense networks leave
   * more indirect edges. {@code bench/run verdicts sharing} shows both.
   */
  static final double PENALTY = 2.5;

  private static final int MOST = ConditioningSets.MOST / 2;

  /** So many variables take their steps together, and share each tile of candidates. */
  private static final int BLOCK = 24;

  /** All correlations are kept if they are at most so many. */
  private static final double MOST_KEPT = 1e7;

  private final List<Sample> samples;

  private final VariableOrder order;
  private final BitSet barred;
  private final TaskRunner runner;
  private final GroupCorrelations[] correlations;
  private final int width;
  private final int tiles;

  /** Workspaces that no thread is using. */
  private final Queue<Workspace> spare = new ConcurrentLinkedQueue<>();

  /** By column, its variable. */
  private final int[] owners;

  /** A variable that was chosen for another, and its score. */
  record Choice(int variable, int neighbour, double score) {}

  ForwardSelection(
      List<Sample> samples,
      DummyCoding coding,
      VariableOrder order,
      BitSet barred,
      Solver solver,
      TaskRunner runner) {
    this.samples = samples;

    this.order = order;
    this.barred = barred;
    this.runner = runner;
    owners =
        IntStream.range(0, coding.variables())
            .flatMap(j -> IntStream.range(0, coding.count(j)).map(c -> j))
            .toArray();
    correlations = new GroupCorrelations[samples.size()];
    boolean held = (double) owners.length * owners.length * correlations.length <= MOST_KEPT;
    runner.forEach(
        correlations.length,
        k ->
            correlations[k] =
                GroupCorrelations.of(
                    IntStream.range(0, owners.length)
                        .mapToObj(samples.get(k)::column)
                        .toArray(double[][]::new),
                    held,
                    solver));
    width = correlations[0].width();
    tiles = (owners.length + width - 1) / width;
  }

  /** Returns all variables' choices. */
  List<Choice> run() {
    List<List<Choice>> blocks =
        Stream.<List<Choice>>generate(ArrayList::new)
            .limit((owners.length + BLOCK - 1) / BLOCK)
            .toList();
    runner.forEach(blocks.size(), b -> select(b * BLOCK, blocks.get(b)));
    return blocks.stream().flatMap(List::stream).toList();
  }

  private void select(int first, List<Choice> choices) {
    Workspace space = Objects.requireNonNullElseGet(spare.poll(), Workspace::new);
    List<Search> open =
        IntStream.range(first, Math.min(owners.length, first + BLOCK))
            .mapToObj(c -> new Search(c, space))
            .toList();
    while (!open.isEmpty()) {
      open = open.stream().filter(Search::begin).toList();
      step(open, space);
      open = open.stream().filter(search -> search.choose(choices)).toList();
    }
    spare.add(space);
  }

  /** Shows every candidate to some searches. */
  private void step(List<Search> searches, Workspace space) {
    List<List<StepwiseRegression>> moving = new ArrayList<>();
    List<float[][]> directions = new ArrayList<>();
    for (int k = 0; k < correlations.length; k++) {
      int group = k;
      moving.add(
          searches.stream()
              .filter(search -> search.freedom[group] > 0)
              .map(search -> search.groups.get(group))
              .filter(regression -> regression.pending().length > 0)
              .toList());
      directions.add(
          moving.get(k).stream().map(StepwiseRegression::pending).toArray(float[][]::new));
    }
    for (int tile = 0; tile < tiles; tile++) {
      for (int k = 0; k < correlations.length; k++) {
        correlations[k].correlate(directions.get(k), tile, space.products);
        for (int s = 0; s < moving.get(k).size(); s++) {
          moving.get(k).get(s).take(tile, space.products[s]);
        }
      }
      for (Search search : searches) {
        search.consider(tile, space);
      }
    }
  }

  /** The arrays of one block's searches. */
  private final class Workspace {
    /** By search, group, tile and candidate. */
    final float[][][][] covariances = new float[BLOCK][correlations.length][tiles][width];

    final float[][][][] variances = new float[BLOCK][correlations.length][tiles][width];
    final float[][] products = new float[BLOCK][width];
    final ScoreBounds scores = new ScoreBounds(width);
  }

  /** The selection for one column. */
  private final class Search {
    final int response;
    final List<StepwiseRegression> groups;
    final BitSet closed = (BitSet) barred.clone();
    int steps;

    /** Of the present step: each group's degrees of freedom, their sum, and the best so far. */
    final double[] freedom = new double[correlations.length];

    double total;
    int best;

    /** In single precision, scores that are equal but for rounding tie. */
    float most;

    Search(int response, Workspace space) {
      this.response = response;
      groups =
          IntStream.range(0, correlations.length)
              .mapToObj(
                  k ->
                      new StepwiseRegression(
                          correlations[k],
                          response,
                          MOST,
                          space.covariances[response % BLOCK][k],
                          space.variances[response % BLOCK][k]))
              .toList();
      closed.set(owners[response]);
    }

    /** Begins a step, and returns whether any group has a say in it. */
    boolean begin() {
      Arrays.setAll(freedom, this::freedom);
      total = Arrays.stream(freedom).sum();
      best = -1;
      most = 0;
      return total > 0;
    }

    /** Returns a group's degrees of freedom, or 0 if it has no more say. */
    double freedom(int group) {
      Sample sample = samples.get(group);
      return groups.get(group).isDetermined() || ROWS_A_NEIGHBOUR * (steps + 1) > sample.roomyRows()
          ? 0
          : (sample.freeRows() - steps - 2.0) / sample.design().effect();
    }

    /**
     * Adds the best candidate to some choices if it is good enough, and returns whether to go on.
     */
    boolean choose(List<Choice> choices) {
      if (best < 0) {
        return false;
      }
      double pooled = 0;
      double largest = 0;
      for (int k = 0; k < freedom.length; k++) {
        // The root of the likelihood ratio is far nearer to normal than r √n, and too dear for
        // every candidate.
        double r = freedom[k] > 0 ? FisherZ.bounded(groups.get(k).partialCorrelation(best)) : 0;
        double squared = -freedom[k] * Math.log1p(-r * r);
        pooled += Math.copySign(Math.sqrt(freedom[k] * squared), r);
        largest = Math.max(largest, squared);
      }
      double score = Math.max(pooled * pooled / total, largest - picking());
      if (score < PENALTY * Math.log(owners.length)) {
        return false;
      }
      choices.add(new Choice(owners[response], owners[best], score));
      closed.set(owners[best]);
      groups.forEach(regression -> regression.add(best));
      return ++steps < MOST;
    }

    private double picking() {
      return 2 * Math.log(groups.size()) + 2;
    }

    /** Scores exactly those of a tile's candidates that could be the best. */
    void consider(int tile, Workspace space) {
      space.scores.clear();
      for (int k = 0; k < freedom.length; k++) {
        if (freedom[k] > 0) {
          space.scores.add(groups.get(k), tile, freedom[k], total);
        }
      }
      float[] bounds = space.scores.roots(picking());
      int first = tile * width;
      for (int c = next(bounds, 0);
          c < Math.min(width, owners.length - first);
          c = next(bounds, c + 1)) {
        if (!closed.get(owners[first + c])) {
          offer(first + c);
        }
      }
    }

    private int next(float[] bounds, int from) {
      return RoughCorrelations.next(bounds, from, (float) Math.sqrt(most));
    }

    private void offer(int candidate) {
      double pooled = 0;
      double largest = 0;
      for (int k = 0; k < freedom.length; k++) {
        double r = freedom[k] > 0 ? groups.get(k).partialCorrelation(candidate) : 0;
        pooled += freedom[k] * r;
        largest = Math.max(largest, freedom[k] * r * r);
      }
      float score = (float) Math.max(pooled * pooled / total, largest - picking());
      if (score > most
          || (score == most
              && best >= 0
              && order.rank(owners[candidate]) < order.rank(owners[best]))) {
        best = candidate;
        most = score;
      }
    }
  }
}
