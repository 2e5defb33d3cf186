package org.jointnet.core.fitting;

import java.util.List;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Tuning;
import org.jointnet.core.preparation.Messages;

/** Judges where a search ended. */
final class Outcomes {
  /** A score that changes by less than this share in a step has levelled off. */
  private static final double LEVEL = 3e-5;

  private Outcomes() {}

  static boolean areLevel(Tuning.Candidate best, Tuning.Candidate next) {
    return Math.abs(next.score() - best.score()) <= LEVEL * Math.abs(best.score());
  }

  /**
   * Past half as many neighbours as rows, a likelihood improves only by fitting the rows exactly.
   */
  static boolean isSaturated(Tuning.Candidate candidate, Dataset data) {
    return candidate.edges()
        > data.groups().stream().mapToDouble(Group::size).sum() * data.variables().size() / 4;
  }

  /** Takes the axes past whose ends a better candidate may lie. */
  static void warn(Tuning tuning, List<String> openEnds, Dataset data, Messages messages) {
    if (isSaturated(tuning.candidates().get(tuning.chosen()), data)) {
      messages.add(
          Notice.warning(
                  "graph-saturated",
                  "The chosen graph has more edges than these rows can support, and most may be"
                      + " noise.")
              .withRemedy(
                  "Try another --tuner, or fewer variables.",
                  "Try another tuner, or fewer variables."));
    }
    for (String name : openEnds) {
      messages.add(
          Notice.warning(
                  "grid-end",
                  "The best {parameter}, {value}, is at an end of the grid, and a better one may"
                      + " lie beyond.")
              .with("parameter", name)
              .with("value", tuning.best().get(Parameter.real(name, "")))
              .withRemedy(
                  "Try others with --grid {parameter}=V1,V2,...",
                  "Try others with FitOptions.withGrid."));
    }
    int tried = tuning.candidates().size();
    long failed =
        tuning.candidates().stream()
            .filter(candidate -> !Double.isFinite(candidate.score()))
            .count();
    if (failed > 0) {
      // A few are usual where a grid reaches its dense end, or a corner that makes no sense.
      messages.add(
          Notice.of(
                  4 * failed > tried ? Notice.Level.WARNING : Notice.Level.NOTE,
                  "candidates-unsolved",
                  "Tuning passed over {unsolved} of {candidates} candidates, which have no"
                      + " solution.")
              .with("unsolved", failed)
              .with("candidates", tried));
    }
  }
}
