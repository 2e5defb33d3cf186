package org.jointnet.core.tuning;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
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
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the Bayesian information criterion (Schwarz 1978)",
            "Schwarz, G. (1978). Estimating the dimension of a model. Annals of Statistics 6,"
                + " 461-464."));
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
