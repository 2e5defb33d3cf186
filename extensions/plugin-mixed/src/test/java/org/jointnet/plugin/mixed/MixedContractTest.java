package org.jointnet.plugin.mixed;

import java.nio.file.Path;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.io.ResultFolder;
import org.jointnet.testkit.EstimatorContract;

class MixedContractTest extends EstimatorContract {
  @Override
  protected Estimator plugin() {
    return new MixedEstimator();
  }

  @Override
  protected Fit saveAndLoad(Fit fit, Path folder) {
    ResultFolder.write(fit, folder.resolve("fit"));
    return ResultFolder.read(folder.resolve("fit"));
  }
}
