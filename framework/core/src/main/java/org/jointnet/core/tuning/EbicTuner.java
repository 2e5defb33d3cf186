package org.jointnet.core.tuning;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;

/**
 * The extended BIC of Chen and Chen (2008): BIC plus 2γ times the logarithm of the number of models
 * of the same size. For most methods that is 4γ log p an edge.
 */
public final class EbicTuner implements Tuner {
  private static final Parameter<Double> GAMMA =
      Parameter.real("gamma", "the extra charge for an edge; 0 gives BIC")
          .atLeast(0)
          .atMost(1)
          .withDefault(0.5);

  @Override
  public String name() {
    return "ebic";
  }

  @Override
  public String description() {
    return "The extended BIC: sparser, for many variables (Chen and Chen 2008)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the extended Bayesian information criterion (Chen and Chen 2008)",
            "Chen, J. and Chen, Z. (2008). Extended Bayesian information criteria for model"
                + " selection with large model spaces. Biometrika 95, 759-771."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(GAMMA);
  }

  @Override
  public double score(List<Trial> trials, TuningRequest request) {
    Evidence evidence = trials.get(0).evidence();
    return BicTuner.bic(evidence) + 2 * request.settings().get(GAMMA) * evidence.logModelCount();
  }
}
