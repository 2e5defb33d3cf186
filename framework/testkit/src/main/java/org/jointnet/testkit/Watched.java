package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Estimate;

/** An estimator that fails if a fit changes what another's problem knows of the data. */
record Watched(Estimator inner) implements Estimator {
  @Override
  public String name() {
    return "testkit-watched";
  }

  @Override
  public String description() {
    return inner.description();
  }

  @Override
  public List<Parameter<?>> parameters() {
    return inner.parameters();
  }

  @Override
  public String defaultPenalty() {
    return inner.defaultPenalty();
  }

  @Override
  public Optional<String> refusal(Penalty penalty) {
    return inner.refusal(penalty);
  }

  @Override
  public Settings defaults() {
    return inner.defaults();
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.of(inner);
  }

  @Override
  public Problem pose(Setup setup) {
    Problem used = inner.pose(setup);
    return new Problem() {
      @Override
      public Grid grid() {
        return used.grid();
      }

      @Override
      public Estimate fit(FitRequest request) {
        Estimate estimate = used.fit(request);
        assertEquals(
            inner.pose(setup).evidence(estimate),
            used.evidence(estimate),
            "the fit changed its problem's data");
        return estimate;
      }

      @Override
      public double heldOutLoss(Estimate estimate, Dataset rows) {
        return used.heldOutLoss(estimate, rows);
      }

      @Override
      public Evidence evidence(Estimate estimate) {
        return used.evidence(estimate);
      }
    };
  }
}
