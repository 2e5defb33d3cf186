package org.jointnet.core.fitting;

import java.util.List;
import java.util.function.Consumer;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.NoSolutionException;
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

  /** A score that changes by less than this share in a step has levelled off. */
  private static final double LEVEL = 3e-5;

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
        throw new NoSolutionException(
            table
                .failure()
                .orElse(
                    "No candidate on the grid has a finite score. Set the parameters by hand."));
      }
      if (!extendAt(best)) {
        warn(tried, best, messages);
        return new Tuning(tuner.name(), tried, chosen);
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
      if (isAtOpenEnd(best, ruler) && !(denseEnd && isSaturated(best)) && ruler.extend(denseEnd)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Past half as many neighbours as rows, a likelihood improves only by fitting the rows exactly.
   */
  private boolean isSaturated(Tuning.Candidate candidate) {
    return candidate.edges()
        > request.data().groups().stream().mapToDouble(Group::size).sum()
            * request.data().variables().size()
            / 4;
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
        || best.edges() == 0) {
      return false;
    }
    Tuning.Candidate next = neighbour(best, ruler, index == 0 ? 1 : last - 1);
    return !(Math.abs(next.score() - best.score()) <= LEVEL * Math.abs(best.score()));
  }

  private void warn(List<Tuning.Candidate> tried, Tuning.Candidate best, Messages messages) {
    if (isSaturated(best)) {
      messages.warn(
          "The chosen graph has more edges than these rows can support, and most may be noise. Try"
              + " --tuner ebic or --tuner cv.");
    }
    for (Lattice.Ruler ruler : lattice.rulers()) {
      if (isAtOpenEnd(best, ruler)) {
        messages.warn(
            "The best "
                + ruler.name()
                + ", "
                + Messages.number(ruler.values().get(ruler.indexOf(best.parameters())))
                + ", is at an end of the grid, and a better one may lie beyond. Try others with"
                + " --grid "
                + ruler.name()
                + "=V1,V2,...");
      }
    }
    long failed = tried.stream().filter(candidate -> !Double.isFinite(candidate.score())).count();
    if (failed > 0) {
      // A few are usual where a grid reaches its dense end, or a corner that makes no sense.
      Consumer<String> tell = 4 * failed > tried.size() ? messages::warn : messages::note;
      tell.accept(
          "Tuning passed over "
              + failed
              + " of "
              + tried.size()
              + " candidates, which have no solution.");
    }
  }
}
