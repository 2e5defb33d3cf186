package org.jointnet.core.tuning;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.tuner.Split;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;

/** Cross-validation with folds drawn within each group, or by subject for paired data. */
public final class CrossValidationTuner implements Tuner {
  private static final Parameter<Integer> FOLDS =
      Parameter.integer("folds", "the number of folds").atLeast(2).withDefault(5);

  @Override
  public String name() {
    return "cv";
  }

  @Override
  public String description() {
    return "Cross-validation: the best prediction, with more weak edges";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "cross-validation (Stone 1974)",
            "Stone, M. (1974). Cross-validatory choice and assessment of statistical predictions."
                + " Journal of the Royal Statistical Society B 36, 111-147."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FOLDS);
  }

  @Override
  public List<Split> splits(TuningRequest request) {
    return request.folds(request.settings().get(FOLDS));
  }

  @Override
  public double score(List<Trial> trials, TuningRequest request) {
    return trials.stream().mapToDouble(Trial::heldOutLoss).average().orElseThrow();
  }
}
