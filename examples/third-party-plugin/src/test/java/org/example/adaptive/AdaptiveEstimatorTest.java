package org.example.adaptive;

import org.jointnet.api.estimator.Estimator;
import org.jointnet.testkit.EstimatorContract;

class AdaptiveEstimatorTest extends EstimatorContract {
  @Override
  protected Estimator plugin() {
    return new AdaptiveEstimator();
  }
}
