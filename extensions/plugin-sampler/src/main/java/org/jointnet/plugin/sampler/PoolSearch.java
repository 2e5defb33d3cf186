package org.jointnet.plugin.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jointnet.api.estimator.Setup;
import org.jointnet.engines.rows.Noise;

/**
 * Chooses the pool. Among few variables it has every pair. Otherwise a short chain alternates with
 * scans of what its graphs leave unexplained, and each scan adds every variable's best partners.
 */
final class PoolSearch {
  /** Up to so many variables, all pairs cost less than scans would. */
  private static final int FEW = 60;

  private static final int FIRST_PARTNERS = 10;
  private static final int MORE_PARTNERS = 4;
  private static final int SCANS = 3;

  /** Scans go on while they raise the number of edges by this factor, as in a dense network. */
  private static final double GROWING = 1.08;

  private static final int MOST_SCANS = 12;
  private static final int SWEEPS = 3;

  private final SampleCorrelations data;
  private final Setup setup;
  private final List<Noise> noises;
  private long[] keys = {};
  private MarkovChain.State state;

  PoolSearch(SampleCorrelations data, List<Noise> noises, Setup setup, MarkovChain.State start) {
    this.data = data;
    this.noises = noises;
    this.setup = setup;
    state = start;
  }

  /** Returns what the pilot has learnt of the prior. */
  EdgePrior prior() {
    return state.prior();
  }

  /** Returns the pool, which does not depend on the run's seed. */
  CandidatePairs pool() {
    int size = data.size();
    if (size <= FEW) {
      return grown(
          IntStream.range(0, size)
              .boxed()
              .flatMapToLong(i -> IntStream.range(0, i).mapToLong(j -> CandidatePairs.key(i, j))));
    }
    LongStream favoured =
        IntStream.range(0, size)
            .boxed()
            .flatMapToLong(
                i ->
                    setup.priors().of(i).keySet().stream()
                        .mapToLong(j -> CandidatePairs.key(i, j)));
    boolean warm = !state.isEmpty();
    LongStream first =
        LongStream.concat(
            favoured, scan(MarkovChain.State.empty(data.groups(), prior()), FIRST_PARTNERS));
    if (warm) {
      return grown(
          LongStream.concat(
              LongStream.concat(first, state.edges().stream().flatMapToLong(Arrays::stream)),
              scan(state, 2 * MORE_PARTNERS)));
    }
    CandidatePairs pool = grown(first);
    boolean growing = true;
    for (int scans = 1; scans < SCANS || (growing && scans < MOST_SCANS); scans++) {
      setup.progress().report("choosing pairs", Math.min(1, scans / (SCANS + 1.0)));
      double before = edges();
      state = new ChainSegment(state, SWEEPS, 0, scans).run(pool, setup.runner()).state();
      growing = edges() > GROWING * before;
      pool = grown(scan(state, MORE_PARTNERS));
    }
    return pool;
  }

  private int edges() {
    return state.edges().stream().mapToInt(own -> own.length).sum();
  }

  private CandidatePairs grown(LongStream more) {
    long[] all = LongStream.concat(Arrays.stream(keys), more).toArray();
    Arrays.sort(all);
    keys =
        IntStream.range(0, all.length)
            .filter(a -> a == 0 || all[a] != all[a - 1])
            .mapToLong(a -> all[a])
            .filter(
                key ->
                    setup.priors().get(CandidatePairs.first(key), CandidatePairs.second(key))
                        < Double.POSITIVE_INFINITY)
            .toArray();
    return new CandidatePairs(data, keys, noises, setup.priors(), setup.runner());
  }

  private LongStream scan(MarkovChain.State given, int kept) {
    return Scan.given(data, given.edges(), setup.runner()).partners(kept).keys();
  }
}
