package org.jointnet.core.analysis;

import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.preparation.Messages;

/** Tells the user of the options that they gave, and that had no effect. */
final class IdleOptions {
  private IdleOptions() {}

  static void tell(FitOptions asked, Fit fit, Messages messages) {
    boolean tuned = !fit.tunings().isEmpty();
    String untuned = "method " + fit.provenance().method() + " had no parameter left to tune";
    if (asked.tuner().isPresent() && !tuned) {
      messages.add(note("--tuner", untuned));
    }
    boolean resampled =
        asked.bootstrap() > 0 || asked.caseDrop() > 0 || fit.comparison().isPresent();
    if (asked.retune() && !(tuned && resampled)) {
      messages.add(note("--retune", resampled ? untuned : "nothing was resampled"));
    }
    if (!asked.get(Options.BLOCK).isEmpty()
        && asked.missing() != Missing.BLOCK
        && asked.missing() != Missing.OPPOSITE_BLOCK) {
      messages.add(note("--block", "missing values were not filled by block"));
    }
  }

  private static Notice note(String flag, String reason) {
    return Notice.note("option-idle", "{option} had no effect, because {reason}.")
        .with("option", flag)
        .with("reason", reason);
  }
}
