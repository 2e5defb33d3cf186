package org.jointnet.api.tuner;

import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.Plugin;
import org.jointnet.api.result.Tuning;

/**
 * A rule for choosing among candidates, which knows no estimator. It says which rows to fit on and
 * scores each candidate from those fits. The framework walks the grid and runs the fits.
 */
public interface Tuner extends Plugin {
  /**
   * Returns the ways to divide the rows; each candidate is fitted once for each. By default there
   * is one fit, to all rows.
   *
   * @throws InputException if the data are too small for the tuner
   */
  default List<Split> splits(TuningRequest request) {
    return List.of(Split.whole());
  }

  /**
   * Returns whether {@link #score} reads {@link Trial#matrices()}, which are otherwise not kept.
   */
  default boolean needsMatrices() {
    return false;
  }

  /**
   * Returns whether {@link #score} reads {@link Trial#refitDeviance()}. A method that cannot refit
   * is then tuned by another tuner, with a warning. Only the most promising of the default
   * candidates are tried, so the best must be the one with the lowest score.
   */
  default boolean needsRefit() {
    return false;
  }

  /** Returns a candidate's score from its fits, which are in the order of the splits. */
  double score(List<Trial> trials, TuningRequest request);

  /**
   * Returns the index of the best candidate so far; by default, the first with the lowest score.
   * The candidates run from sparse to dense along the grid's first axis.
   */
  default int choose(List<Tuning.Candidate> candidates, TuningRequest request) {
    int best = 0;
    for (int c = 1; c < candidates.size(); c++) {
      if (candidates.get(c).score() < candidates.get(best).score()) {
        best = c;
      }
    }
    return best;
  }
}
