package org.jointnet.inference;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * The pairs of one kind of network, each with its statistics and their standard errors in some
 * groups. Several threads may call it at once.
 */
public interface PairInference {
  /** Chooses the pairs that claims are learnt from, in the order of their variables. */
  List<SampledPair> pairs();

  /** Returns every pair, in the order of their variables. */
  Stream<SampledPair> allPairs();

  /** Returns their number. */
  double pairCount();

  /** Returns a pair's statistic in each group. A category is represented by its first indicator. */
  List<Statistic> statistics(int i, int j);

  /** Returns a pair's values, standard errors and test of a difference, given its statistics. */
  PairEvidence evidence(SampledPair pair, List<Statistic> statistics);

  default PairEvidence evidence(SampledPair pair) {
    return evidence(pair, statistics(pair.i(), pair.j()));
  }

  int groupCount();

  VarianceEstimator variance();

  Scale scale();

  DummyCoding coding();

  /**
   * Returns the largest partial correlation that a group's pairs may have with a variable that they
   * are not conditioned on.
   */
  double leftOut(int group);

  /**
   * Returns whether every pair is conditioned on all other variables, so that its weight is the
   * network's own.
   */
  default boolean conditionsOnAll() {
    return IntStream.range(0, groupCount()).allMatch(k -> leftOut(k) == 0);
  }

  /** Returns a group's standard error of a pair's value. */
  default double standardError(PairEvidence pair, int group) {
    return pair.margins()[group] / variance().critical(group);
  }

  /**
   * Returns each sampled unit's part in a group's weight of a pair. Their squares add up to the
   * variance that is reported for it.
   */
  default double[] weightParts(PairEvidence pair, Statistic statistic, int group) {
    double[] parts = variance().byUnit(group, statistic);
    double squares = 0;
    for (double part : parts) {
      squares += part * part;
    }
    return UnitColumns.scale(
        parts,
        squares == 0
            ? 0
            : scale().slope(statistic.value()) * standardError(pair, group) / Math.sqrt(squares));
  }

  /**
   * Returns whether edges are as a rule few and weak, as cross-lagged effects are. A mixture learns
   * little from those and is too cautious, so each group's own tests support edges too.
   */
  default boolean hasWeakEdges() {
    return false;
  }
}
