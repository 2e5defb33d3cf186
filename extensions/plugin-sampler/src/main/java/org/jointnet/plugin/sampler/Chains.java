package org.jointnet.plugin.sampler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.jointnet.api.task.TaskRunner;

/** Runs several chains side by side, leg by leg, and says how well they agree. */
final class Chains {
  private final CandidatePairs pool;
  private final TaskRunner runner;
  private final SplittableRandom seeds;
  private final List<MarkovChain.State> states;

  /** By chain, pair and group. */
  private final float[][] sums;

  private int sweeps;
  private int counted;

  Chains(CandidatePairs pool, MarkovChain.State start, int count, long seed, TaskRunner runner) {
    this.pool = pool;
    this.runner = runner;
    seeds = new SplittableRandom(seed).split();
    states = new ArrayList<>(Collections.nCopies(count, start));
    sums = new float[count][pool.count() * pool.data().groups()];
  }

  /** Moves every chain on by some sweeps that are dropped, and then some that count. */
  void run(int dropped, int more) {
    runner.run(
        pool,
        states.stream()
            .map(state -> new ChainSegment(state, dropped, more, seeds.nextLong()))
            .toList(),
        (end, chain) -> {
          states.set(chain, end.state());
          for (int cell = 0; cell < end.sums().length; cell++) {
            sums[chain][cell] += end.sums()[cell];
          }
        });
    sweeps += dropped + more;
    counted += more;
  }

  /** Returns the sweeps that each chain has made. */
  int sweeps() {
    return sweeps;
  }

  private double mean(int cell) {
    double sum = 0;
    for (float[] own : sums) {
      sum += own[cell];
    }
    return sum / counted / sums.length;
  }

  /** Returns the probability that a group has a pair. */
  double probability(int pair, int k) {
    return Math.min(1, mean(pair * pool.data().groups() + k));
  }

  /**
   * Returns the root mean square, over the probabilities above a threshold, of their standard
   * errors between the chains.
   */
  double error(double threshold) {
    double squares = 0;
    int edges = 0;
    for (int cell = 0; cell < sums[0].length; cell++) {
      double mean = mean(cell);
      if (mean > threshold) {
        edges++;
        for (float[] own : sums) {
          squares += Math.pow((double) own[cell] / counted - mean, 2);
        }
      }
    }
    return Math.sqrt(squares / Math.max(1, edges) / sums.length / Math.max(1, sums.length - 1));
  }
}
