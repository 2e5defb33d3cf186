package org.jointnet.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;

/** How well one fit found the true edges. */
record Recovery(double mcc, double falseShare) {
  static Recovery of(Fit fit, Simulation simulation) {
    Score score = Score.of(fit, simulation.truth(), Inputs.SOLVER);
    return new Recovery(score.get(Measure.MCC), score.get(Measure.FALSE_SHARE));
  }

  static Recovery mean(Stream<Recovery> each) {
    List<Recovery> all = each.toList();
    return new Recovery(
        all.stream().mapToDouble(Recovery::mcc).average().orElseThrow(),
        all.stream().mapToDouble(Recovery::falseShare).average().orElseThrow());
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.2f / %.2f", mcc, falseShare);
  }
}
