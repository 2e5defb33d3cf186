package org.jointnet.core.analysis;

import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jointnet.core.preparation.Messages;

/** Counts the draws that went wrong, and says what was done with them. */
final class BadDraws {
  private int draws;
  private int failed;
  private int degenerate;
  private int unconverged;
  private String firstFailure = "";

  /** Counts a draw, and returns whether it has values. */
  boolean count(Draws.Outcome outcome) {
    draws++;
    degenerate += outcome.degenerate() ? 1 : 0;
    unconverged += outcome.converged() ? 0 : 1;
    if (outcome.failure() != null && failed++ == 0) {
      firstFailure = outcome.failure();
    }
    return outcome.failure() == null;
  }

  void report(String noun, String ifDegenerate, String ifFailed, Messages messages) {
    if (failed == draws) {
      throw new InputException("No " + noun + " had a fit. The first said: " + firstFailure);
    }
    if (degenerate > 0) {
      messages.add(
          warning(
              "draws-degenerate",
              degenerate,
              noun,
              "a variable was constant within a group. " + ifDegenerate));
    }
    if (unconverged > 0) {
      messages.add(
          warning(
              "draws-unconverged",
              unconverged,
              noun,
              "the fit did not converge, and was used as it stood."));
    }
    if (failed > 0) {
      messages.add(
          warning(
                  "draws-failed",
                  failed,
                  noun,
                  "there was no fit. " + ifFailed + " The first said: {reason}")
              .with("reason", firstFailure));
    }
  }

  private Notice warning(String code, int count, String noun, String what) {
    return Notice.warning(code, "In {count} of {draws:" + noun + "}, " + what)
        .with("count", count)
        .with("draws", draws)
        .with("kind", noun);
  }
}
