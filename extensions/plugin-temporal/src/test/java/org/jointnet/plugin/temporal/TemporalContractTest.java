package org.jointnet.plugin.temporal;

import java.nio.file.Path;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.io.ResultFolder;
import org.jointnet.testkit.EstimatorContract;

class TemporalContractTest extends EstimatorContract {
  @Override
  protected Estimator plugin() {
    return new TemporalEstimator();
  }

  @Override
  protected Fit saveAndLoad(Fit fit, Path folder) {
    ResultFolder.write(fit, folder);
    return ResultFolder.read(folder);
  }
}
