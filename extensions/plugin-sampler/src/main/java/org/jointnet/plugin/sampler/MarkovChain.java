package org.jointnet.plugin.sampler;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One Markov chain over the groups' graphs. A sweep draws each pair's groups in turn, lets each
 * variable swap a neighbour for one that could stand in for it, and learns the prior again.
 */
final class MarkovChain {
  /** A pair is passed over if even its best fit leaves its log odds under minus this. */
  private static final double HOPELESS = 3;

  /** One that is this much further from being an edge sits out so many sweeps. */
  private static final double COLD = 2;

  private static final byte REST = 2;

  /** A stand-in is tried if its squared scores add up to no more than this under the edge's own. */
  private static final double RIVAL = 10;

  /** The first sweeps of an empty start take so many of the strongest pairs for each variable. */
  private static final int[] OPENING = {2, 6, 12};

  private final CandidatePairs pool;
  private final GraphState graphs;
  private final PairPosterior posterior;
  private final SplittableRandom random;
  private final int groups;
  private final double[] scores;
  private final double[] probabilities;
  private final boolean[] chosen;
  private final int[] rivals;
  private final Hubs hubs;

  /** By pair, the sweeps that it is yet to sit out. */
  private final byte[] rests;

  private EdgePrior prior;
  private EdgePrior.Counts counts;

  /**
   * Where a chain stands.
   *
   * @param edges each group's, by their keys
   */
  record State(List<long[]> edges, EdgePrior prior) implements Serializable {
    static State empty(int groups, EdgePrior prior) {
      return new State(Collections.nCopies(groups, new long[0]), prior);
    }

    boolean isEmpty() {
      return edges.stream().allMatch(own -> own.length == 0);
    }
  }

  MarkovChain(CandidatePairs pool, State state, long seed) {
    this.pool = pool;
    SampleCorrelations data = pool.data();
    groups = data.groups();
    prior = state.prior();
    counts = prior.counts();
    graphs = new GraphState(pool);
    graphs.load(state.edges());
    posterior = new PairPosterior(data.rows(), prior, data.solver());
    random = new SplittableRandom(seed);
    scores = new double[groups];
    probabilities = new double[groups];
    chosen = new boolean[groups];
    rivals = new int[pool.mostMembers()];
    hubs = new Hubs(graphs.degrees());
    rests = new byte[pool.count()];
  }

  State state() {
    return new State(graphs.edges(), prior);
  }

  /**
   * Builds a first graph from the strongest pairs down, so that it never fills with indirect ones.
   */
  void open() {
    int[] order = pool.byStrength();
    for (int each : OPENING) {
      int count = (int) Math.min(order.length, (long) each * pool.data().size());
      for (int a = 0; a < count; a++) {
        visit(order[a], null);
      }
      counts = prior.counts();
    }
    Arrays.fill(rests, (byte) 0);
  }

  /** Makes a sweep, and adds each pair's probability in each group to any sums. */
  void sweep(float @Nullable [] sums) {
    counts = prior.counts();
    for (int pair = 0; pair < pool.count(); pair++) {
      if (rests[pair] > 0 && !graphs.isEdge(pair)) {
        rests[pair]--;
      } else {
        visit(pair, sums);
      }
    }
    double size = pool.data().size();
    prior = counts.learnt(size * (size - 1) / 2);
    posterior.use(prior);
    hubs.learn();
    for (int j = 0; j < size; j++) {
      swap(j);
    }
  }

  private double priorLogOdds(int pair) {
    int own = graphs.isEdge(pair) ? 1 : 0;
    double usual =
        prior.logOdds()
            + hubs.logFactor(pool.end(pair, 0), own)
            + hubs.logFactor(pool.end(pair, 1), own);
    double factor = pool.factor(pair);
    return factor == 1
        ? usual
        : factor == 0
            ? Double.POSITIVE_INFINITY
            : usual + (1 - factor) * Math.max(1, -prior.logOdds());
  }

  private void visit(int pair, float @Nullable [] sums) {
    double squares = graphs.scores(pair, scores);
    double odds = priorLogOdds(pair);
    if (odds == Double.POSITIVE_INFINITY) {
      force(pair, sums);
      return;
    }
    if (squares == 0 || (squares / 2 + odds < -HOPELESS && !graphs.isEdge(pair))) {
      rests[pair] = squares / 2 + odds < -HOPELESS - COLD ? REST : 0;
      clear(pair);
      return;
    }
    double probability = 1 / (1 + Math.exp(-odds - posterior.weigh(scores)));
    if (sums != null && probability > 1e-3) {
      posterior.probabilities(probabilities);
      for (int k = 0; k < groups; k++) {
        sums[pair * groups + k] +=
            Double.isNaN(scores[k]) ? 0 : (float) (probability * probabilities[k]);
      }
    }
    if (random.nextDouble() < probability) {
      give(pair);
    } else {
      clear(pair);
    }
  }

  /** A pair that the user left free is an edge wherever it can be. */
  private void force(int pair, float @Nullable [] sums) {
    for (int k = 0; k < groups; k++) {
      graphs.set(pair, k, !Double.isNaN(scores[k]));
      if (sums != null && !Double.isNaN(scores[k])) {
        sums[pair * groups + k]++;
      }
    }
  }

  /** Draws the groups of the pair that was last weighed. */
  private void give(int pair) {
    posterior.draw(random, chosen, counts);
    for (int k = 0; k < groups; k++) {
      graphs.set(pair, k, chosen[k] && !Double.isNaN(scores[k]));
    }
  }

  private void clear(int pair) {
    for (int k = 0; k < groups && graphs.isEdge(pair); k++) {
      graphs.set(pair, k, false);
    }
  }

  /**
   * Tries to replace one of a variable's edges by another, by slice sampling (Neal 2003): a level
   * is drawn under the edge's odds, and the edge gives way to a random one of the rivals that reach
   * it.
   */
  private void swap(int variable) {
    int degree = graphs.degrees()[variable];
    if (degree == 0) {
      return;
    }
    int[] pairs = pool.pairs(variable);
    int place = -1;
    for (int left = random.nextInt(degree);
        left >= 0;
        left -= graphs.isEdge(pairs[place]) ? 1 : 0) {
      place++;
    }
    int old = pairs[place];
    double squares = graphs.scores(variable, place, -1, scores);
    if (pool.factor(old) == 0 || squares == 0) {
      return;
    }
    // The variable's own degree is the same whichever is chosen.
    double kept = hubs.logFactor(variable, 0) - hubs.logFactor(variable, 1);
    double level =
        priorLogOdds(old) + kept + posterior.weigh(scores) + Math.log(1 - random.nextDouble());
    int count =
        graphs.rivals(
            variable, place, Math.max(squares - RIVAL, -2 * (HOPELESS + prior.logOdds())), rivals);
    while (count > 0) {
      int drawn = random.nextInt(count);
      int other = rivals[drawn];
      rivals[drawn] = rivals[--count];
      int pair = pairs[other];
      double rival = graphs.scores(variable, other, place, scores);
      if (rival > Math.max(squares - RIVAL, 0) && !graphs.isEdge(pair) && pool.factor(pair) != 0) {
        double odds = priorLogOdds(pair);
        // Half of the squares bounds the log Bayes factor.
        if (rival / 2 + odds > Math.max(level, -HOPELESS)
            && odds + posterior.weigh(scores) > level) {
          clear(old);
          give(pair);
          return;
        }
      }
    }
  }
}
