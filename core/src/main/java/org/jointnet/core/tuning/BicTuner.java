package org.jointnet.core.tuning;

import java.util.List;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;

/** The Bayesian information criterion: the deviance plus Σ_k df_k log n_k. */
public final class BicTuner implements Tuner {
  @Override
  public String name() {
    return "bic";
  }

  @Override
  public String description() {
    return "The Bayesian information criterion: quick, and good with more rows than variables";
  }

  @Override
  public double score(List<Trial> trials, TuningRequest request) {
    return bic(trials.get(0).evidence());
  }

  static double bic(Evidence evidence) {
    return evidence.deviance()
        + evidence.terms().stream()
            .mapToDouble(term -> term.degreesOfFreedom() * Math.log(term.rows()))
            .sum();
  }
}
