package org.jointnet.plugin.sampler;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Which groups have one pair, given their scores and that some group has it. Its cost grows with
 * the number of groups, and not with the number of their sets. One chain uses it for pair after
 * pair.
 */
final class PairPosterior {
  /** The products are scaled back after so many groups, before they can underflow. */
  private static final int RESCALE = 16;

  private final Densities[] densities;
  private final int sizes;
  private final double[] chances;
  private final Solver solver;

  /** The row of a group that has no say. */
  private final double[] silent;

  /** By group, its {@link Densities#at} row; and its density under an edge of any size. */
  private final double[][] rows;

  private final double[] free;

  /**
   * By chance and then size, and last for free sizes: the likelihood, with the empty set; and the
   * posterior mass, without it.
   */
  private final double[][] products;

  private final double[][] masses;

  /** By chance, that of no group having the edge. */
  private final double[] empty;

  private final double[] shares;
  private EdgePrior prior;
  private double none;
  private double alone;
  private double total;

  PairPosterior(int[] effectiveRows, EdgePrior prior, Solver solver) {
    this.prior = prior;
    this.solver = solver;
    Map<Integer, Densities> byRows = new HashMap<>();
    densities =
        Arrays.stream(effectiveRows)
            .mapToObj(
                count -> byRows.computeIfAbsent(count, key -> new Densities(prior.sizes(), key)))
            .toArray(Densities[]::new);
    sizes = prior.sizes().length;
    chances = prior.chances();
    silent = new double[sizes + 2];
    Arrays.fill(silent, 0, sizes + 1, 1);
    rows = new double[densities.length][];
    free = new double[densities.length];
    shares = new double[Math.max(densities.length, sizes)];
    products = new double[chances.length][sizes + 1];
    masses = new double[chances.length][sizes + 1];
    empty = Arrays.stream(chances).map(chance -> Math.pow(1 - chance, densities.length)).toArray();
  }

  void use(EdgePrior learnt) {
    prior = learnt;
  }

  /** Takes each group's score, or NaN, and returns the log Bayes factor of an edge anywhere. */
  double weigh(double[] scores) {
    double[] weights = prior.sizeWeights();
    for (double[] product : products) {
      Arrays.fill(product, 1);
    }
    none = 1;
    alone = 0;
    double log = 0;
    for (int k = 0; k < rows.length; k++) {
      boolean speaks = !Double.isNaN(scores[k]);
      double[] row = speaks ? densities[k].at(scores[k]) : silent;
      rows[k] = row;
      log += speaks ? row[sizes + 1] + scores[k] * scores[k] / 2 : 0;
      free[k] = solver.dot(row, prior.freeWeights(), sizes);
      alone = alone * row[sizes] + none * free[k];
      none *= row[sizes];
      for (int h = 0; h < chances.length; h++) {
        multiply(products[h], chances[h], row, free[k]);
      }
      log += k % RESCALE == RESCALE - 1 ? rescale() : 0;
    }
    double[] kinds = prior.kindWeights();
    alone *= kinds[kinds.length - 1] / rows.length;
    total = alone;
    for (int h = 0; h < chances.length; h++) {
      double scale = 1 / (1 - empty[h]);
      for (int c = 0; c <= sizes; c++) {
        double rest = products[h][c] - empty[h] * none;
        masses[h][c] =
            rest > 0
                ? rest * scale * (c < sizes ? kinds[2 * h] * weights[c] : kinds[2 * h + 1])
                : 0;
        total += masses[h][c];
      }
    }
    return log + Math.log(total);
  }

  private void multiply(double[] product, double chance, double[] row, double any) {
    double without = (1 - chance) * row[sizes];
    for (int c = 0; c < sizes; c++) {
      product[c] *= chance * row[c] + without;
    }
    product[sizes] *= chance * any + without;
  }

  /** Returns the log of the factor that was taken out. */
  private double rescale() {
    double greatest = Math.max(none, alone);
    for (double[] product : products) {
      for (double value : product) {
        greatest = Math.max(greatest, value);
      }
    }
    for (double[] product : products) {
      UnitColumns.scale(product, 1 / greatest);
    }
    none /= greatest;
    alone /= greatest;
    return Math.log(greatest);
  }

  /**
   * Returns the chance that a group has the edge, under one chance and size, with the empty set.
   */
  private double chanceOf(int k, int h, int c) {
    double with = chances[h] * (c < sizes ? rows[k][c] : free[k]);
    return with / (with + (1 - chances[h]) * rows[k][sizes]);
  }

  /** Overwrites each group's probability of having the pair that was last weighed. */
  void probabilities(double[] out) {
    double sum = loneShares();
    double[] kinds = prior.kindWeights();
    double[] weights = prior.sizeWeights();
    for (int k = 0; k < rows.length; k++) {
      out[k] = alone * shares[k] / sum / total;
    }
    for (int h = 0; h < chances.length; h++) {
      for (int c = 0; c <= sizes; c++) {
        if (masses[h][c] > 1e-4 * total) {
          double mass =
              products[h][c]
                  * (c < sizes ? kinds[2 * h] * weights[c] : kinds[2 * h + 1])
                  / (1 - empty[h])
                  / total;
          for (int k = 0; k < rows.length; k++) {
            out[k] += mass * chanceOf(k, h, c);
          }
        }
      }
    }
  }

  private double loneShares() {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      shares[k] = free[k] / rows[k][sizes];
      sum += shares[k];
    }
    return sum;
  }

  /** Draws the groups that have the pair that was last weighed, and counts its kind and size. */
  void draw(SplittableRandom random, boolean[] chosen, EdgePrior.Counts counts) {
    Arrays.fill(chosen, false);
    double left = random.nextDouble() * total - alone;
    int cell = -1;
    for (int at = 0; left >= 0 && at < chances.length * (sizes + 1); at++) {
      double mass = masses[at / (sizes + 1)][at % (sizes + 1)];
      left -= mass;
      cell = mass > 0 ? at : cell;
    }
    if (cell < 0) {
      int k = pick(rows.length, loneShares(), random);
      chosen[k] = true;
      counts.addKind(2 * chances.length);
      counts.addSize(drawSize(k, random), 1);
      return;
    }
    int h = cell / (sizes + 1);
    int c = cell % (sizes + 1);
    int holders = drawSet(h, c, random, chosen);
    counts.addKind(2 * h + c / sizes);
    if (c < sizes) {
      counts.addSize(c, 1);
      return;
    }
    for (int k = 0; k < rows.length; k++) {
      if (chosen[k]) {
        counts.addSize(drawSize(k, random), 1.0 / holders);
      }
    }
  }

  /** Draws the first holder, so that the set is not empty, and then each later group by itself. */
  private int drawSet(int h, int c, SplittableRandom random, boolean[] chosen) {
    double sum = 0;
    for (int k = 0; k < rows.length; k++) {
      shares[k] = (1 - sum) * chanceOf(k, h, c);
      sum += shares[k];
    }
    int first = pick(rows.length, sum, random);
    chosen[first] = true;
    int holders = 1;
    for (int k = first + 1; k < rows.length; k++) {
      chosen[k] = random.nextDouble() < chanceOf(k, h, c);
      holders += chosen[k] ? 1 : 0;
    }
    return holders;
  }

  private int drawSize(int k, SplittableRandom random) {
    for (int c = 0; c < sizes; c++) {
      shares[c] = rows[k][c] * prior.freeWeights()[c];
    }
    return pick(sizes, free[k], random);
  }

  private int pick(int count, double sum, SplittableRandom random) {
    double left = random.nextDouble() * sum;
    int at = 0;
    while (at < count - 1 && left >= shares[at]) {
      left -= shares[at++];
    }
    return at;
  }
}
