package org.jointnet.core.fitting;

import java.util.List;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.preparation.Messages;

/**
 * Walks a grid from sparse to dense, a few steps at a time. It stops once the best candidate is
 * well behind, since the dense fits are the dear ones, and continues an axis whose end is best. The
 * steps do not depend on the number of threads, so neither does the choice.
 */
final class GridSearch {
  private static final int WAVE = 4;
  private static final int PATIENCE = 3;

  /** A fit with fewer edges than this, for each variable and group, takes little time. */
  private static final double CHEAP_EDGES = 5;

  private final Tuner tuner;
  private final TuningRequest request;
  private final Lattice lattice;
  private final CandidateTable table;

  GridSearch(Tuner tuner, TuningRequest request, Lattice lattice, CandidateTable table) {
    this.tuner = tuner;
    this.request = request;
    this.lattice = lattice;
    this.table = table;
  }

  Tuning run(Messages messages) {
    int reach = 0;
    boolean advance = true;
    while (true) {
      int length = lattice.first().values().size();
      if (advance) {
        reach = lattice.first().automatic() ? Math.min(length, reach + WAVE) : length;
      }
      List<Tuning.Candidate> tried = table.fill(reach);
      int chosen = tuner.choose(tried, request);
      Tuning.Candidate best = tried.get(chosen);
      advance = reach < length && !isWellPast(best, reach);
      if (advance) {
        continue;
      }
      if (!Double.isFinite(best.score())) {
        throw table.noSolution();
      }
      if (!extendAt(best)) {
        Tuning tuning = new Tuning(tuner.name(), tried, chosen);
        Outcomes.warn(
            tuning,
            lattice.rulers().stream()
                .filter(ruler -> isAtOpenEnd(best, ruler))
                .map(Lattice.Ruler::name)
                .toList(),
            request.data(),
            messages);
        return tuning;
      }
      reach += lattice.first().values().size() - length;
    }
  }

  /**
   * The first few edges can make a score worse before more make it better, hence the edge count.
   */
  private boolean isWellPast(Tuning.Candidate best, int reach) {
    Tuning.Candidate front = neighbour(best, lattice.first(), reach - 1);
    // Each scale of variance has a dip of its own, so those are looked for while fits are cheap.
    boolean cheap =
        front.edges()
            < CHEAP_EDGES * request.data().variables().size() * request.data().groups().size();
    if (reach - 1 - lattice.first().indexOf(best.parameters())
        < PATIENCE + (cheap ? lattice.first().deepened() : 0)) {
      return false;
    }
    return !Double.isFinite(front.score())
        ? Double.isFinite(best.score())
        : front.edges() >= 1.25 * best.edges() + request.data().variables().size();
  }

  private Tuning.Candidate neighbour(Tuning.Candidate of, Lattice.Ruler ruler, int index) {
    return table.get(of.parameters().with(ruler.name(), ruler.values().get(index)));
  }

  private boolean extendAt(Tuning.Candidate best) {
    for (Lattice.Ruler ruler : lattice.rulers()) {
      boolean denseEnd = ruler.indexOf(best.parameters()) > 0;
      if (isAtOpenEnd(best, ruler)
          && !(denseEnd && Outcomes.isSaturated(best, request.data()))
          && ruler.extend(denseEnd)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether the best candidate is at an end of an axis, past which a better one may lie.
   */
  private boolean isAtOpenEnd(Tuning.Candidate best, Lattice.Ruler ruler) {
    int index = ruler.indexOf(best.parameters());
    int last = ruler.values().size() - 1;
    if (last == 0
        || (index > 0 && index < last)
        || ruler.values().get(index) == 0
        || lattice.isLimit(ruler, ruler.values().get(index))
        || best.edges() == 0) {
      return false;
    }
    Tuning.Candidate next = neighbour(best, ruler, index == 0 ? 1 : last - 1);
    return !Outcomes.areLevel(best, next);
  }
}
