package org.jointnet.inference.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.Sample;

/**
 * Chooses each variable's neighbours by forward selection, on all groups together.
 *
 * <p>At each step a candidate has, in each group, the z-score of its partial correlation with the
 * variable given those already chosen. It scores the larger of the squared pooled z, with groups
 * weighted by √n; and the best group's own z², less 2 log K + 2 for having been picked. Selection
 * stops when the best score is under 2.5 log p. A step is one column of a Cholesky factor.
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

  /**
   * So many variables take their steps together, which makes their correlations one matrix product.
   */
  private static final int BLOCK = 48;

  /** All correlations are kept if they are at most so many. */
  private static final double MOST_KEPT = 1e7;

  /**
   * A candidate with less than this share of its variance left is determined by the chosen ones.
   */
  private static final double DETERMINED = 1e-8;

  private final List<Sample> samples;

  private final VariableOrder order;
  private final BitSet barred;
  private final Solver solver;
  private final TaskRunner runner;

  /** By group and column. */
  private final double[][][] columns;

  private final double[][][] kept;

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
    this.solver = solver;
    this.runner = runner;
    owners =
        IntStream.range(0, coding.variables())
            .flatMap(j -> IntStream.range(0, coding.count(j)).map(c -> j))
            .toArray();
    columns =
        samples.stream()
            .map(
                sample ->
                    IntStream.range(0, owners.length)
                        .mapToObj(sample::column)
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    kept =
        new double
            [(double) owners.length * owners.length * columns.length <= MOST_KEPT
                ? columns.length
                : 0]
            [][];
    runner.forEach(kept.length, k -> kept[k] = solver.gram(columns[k]));
  }

  /** Returns all variables' choices. */
  List<Choice> run() {
    List<List<Choice>> blocks =
        Stream.<List<Choice>>generate(ArrayList::new)
            .limit((owners.length + BLOCK - 1) / BLOCK)
            .toList();
    runner.forEach(
        blocks.size(),
        b -> {
          List<Search> open =
              IntStream.range(b * BLOCK, Math.min(owners.length, (b + 1) * BLOCK))
                  .mapToObj(Search::new)
                  .toList();
          Scores scores = new Scores();
          while (!open.isEmpty()) {
            for (int k = 0; k < columns.length; k++) {
              double[][] correlations =
                  correlations(k, open.stream().mapToInt(search -> search.latest).toArray());
              for (int s = 0; s < correlations.length; s++) {
                open.get(s).take(k, correlations[s]);
              }
            }
            open = open.stream().filter(search -> search.choose(scores, blocks.get(b))).toList();
          }
        });
    return blocks.stream().flatMap(List::stream).toList();
  }

  /** Returns new arrays of some columns' correlations with all. */
  private double[][] correlations(int group, int[] some) {
    return kept.length > 0
        ? Arrays.stream(some).mapToObj(c -> kept[group][c].clone()).toArray(double[][]::new)
        : solver.multiplyTransposed(
            Arrays.stream(some).mapToObj(c -> columns[group][c]).toArray(double[][]::new),
            columns[group]);
  }

  /** One group's regression of a column on those chosen so far. */
  private final class Fitted {
    final int response;
    final List<double[]> factor = new ArrayList<>();

    /**
     * By candidate, its covariance with the response and its variance, given the chosen columns.
     */
    final double[] covariances;

    final double[] variances;

    Fitted(int response, double[] correlations) {
      this.response = response;
      covariances = correlations;
      variances = new double[owners.length];
      Arrays.fill(variances, 1);
    }

    void add(int chosen, double[] correlations) {
      if (!(correlations[chosen] > 0 && variances[chosen] > DETERMINED)) {
        return;
      }
      factor.forEach(
          earlier ->
              solver.addScaled(-earlier[chosen], earlier, correlations, correlations.length));
      double[] column = UnitColumns.scale(correlations, 1 / Math.sqrt(variances[chosen]));
      solver.addScaled(-column[response], column, covariances, column.length);
      for (int c = 0; c < column.length; c++) {
        variances[c] -= column[c] * column[c];
      }
      factor.add(column);
    }

    boolean isDetermined() {
      return covariances[response] <= DETERMINED;
    }

    double partialCorrelation(int candidate) {
      return variances[candidate] > DETERMINED
          ? covariances[candidate] / Math.sqrt(variances[candidate] * covariances[response])
          : 0;
    }

    /**
     * Adds every candidate's r √n to a pooled sum, and keeps each one's largest square. The loop
     * has no branch, so that it is vectorised.
     */
    void addScores(double freedom, double[] pooled, double[] largest) {
      double scale = Math.sqrt(freedom / covariances[response]);
      double weight = Math.sqrt(freedom);
      for (int c = 0; c < pooled.length; c++) {
        double z = scale * covariances[c] / Math.sqrt(Math.abs(variances[c]) + DETERMINED);
        pooled[c] += weight * z;
        largest[c] = Math.max(largest[c], z * z);
      }
    }
  }

  /**
   * By candidate, the sums that {@link Fitted#addScores} adds to. One block's searches use it in
   * turn.
   */
  private final class Scores {
    final double[] pooled = new double[owners.length];
    final double[] largest = new double[owners.length];
  }

  /** The selection for one column. */
  private final class Search {
    final int response;
    final List<Fitted> groups = new ArrayList<>();
    final BitSet closed = (BitSet) barred.clone();
    int latest;
    int steps;

    Search(int response) {
      this.response = response;
      latest = response;
      closed.set(owners[response]);
    }

    /** Takes a group's correlations with the latest column. */
    void take(int group, double[] correlations) {
      if (steps == 0) {
        groups.add(new Fitted(response, correlations));
      } else {
        groups.get(group).add(latest, correlations);
      }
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
    boolean choose(Scores scores, List<Choice> choices) {
      double[] freedom = IntStream.range(0, groups.size()).mapToDouble(this::freedom).toArray();
      double total = Arrays.stream(freedom).sum();
      int best = total > 0 ? best(scores, freedom, total) : -1;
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
      latest = best;
      return ++steps < MOST;
    }

    private double picking() {
      return 2 * Math.log(groups.size()) + 2;
    }

    private int best(Scores scores, double[] freedom, double total) {
      double[] pooled = scores.pooled;
      double[] largest = scores.largest;
      Arrays.fill(pooled, 0);
      Arrays.fill(largest, 0);
      IntStream.range(0, freedom.length)
          .filter(k -> freedom[k] > 0)
          .forEach(k -> groups.get(k).addScores(freedom[k], pooled, largest));
      double picking = picking();
      for (int c = 0; c < pooled.length; c++) {
        pooled[c] = Math.max(pooled[c] * pooled[c] / total, largest[c] - picking);
      }
      int best = -1;
      float most = 0;
      for (int c = 0; c < pooled.length; c++) {
        // In single precision, scores that are equal but for rounding tie.
        float score = (float) pooled[c];
        if (score >= most
            && !closed.get(owners[c])
            && (score > most || (best >= 0 && order.rank(owners[c]) < order.rank(owners[best])))) {
          best = c;
          most = score;
        }
      }
      return best;
    }
  }
}
