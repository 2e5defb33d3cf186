package org.jointnet.core.analysis;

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
    String of = " of " + Messages.count(draws, noun);
    if (degenerate > 0) {
      messages.warn(
          "In " + degenerate + of + ", a variable was constant within a group. " + ifDegenerate);
    }
    if (unconverged > 0) {
      messages.warn(
          "In " + unconverged + of + ", the fit did not converge, and was used as it stood.");
    }
    if (failed > 0) {
      messages.warn(
          "In "
              + failed
              + of
              + ", there was no fit. "
              + ifFailed
              + " The first said: "
              + firstFailure);
    }
  }
}
