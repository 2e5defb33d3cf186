package org.jointnet.api.result;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jointnet.api.Settings;

/**
 * How parameters were chosen.
 *
 * @param tuner the tuner's name
 * @param candidates those that were tried, sparsest first
 * @param chosen the index of the one that was chosen
 */
public record Tuning(String tuner, List<Tuning.Candidate> candidates, int chosen)
    implements Serializable {
  /** Copies the candidates, and checks that the chosen one is among them. */
  public Tuning {
    candidates = List.copyOf(candidates);
    Objects.checkIndex(chosen, candidates.size());
  }

  /** Returns the chosen values of the tuned parameters. */
  public Settings best() {
    return candidates.get(chosen).parameters();
  }

  /**
   * One row of the tuning table.
   *
   * @param parameters the values of the tuned parameters
   * @param score the tuner's score; infinite if there was no solution
   * @param edges the number of edges in all networks, averaged over the tuner's fits
   */
  public record Candidate(Settings parameters, double score, double edges)
      implements Serializable {}
}
