package org.jointnet.testkit;

import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.core.penalty.HierarchicalPenalty;
import org.jointnet.core.penalty.L1Penalty;
import org.jointnet.core.penalty.McpPenalty;
import org.jointnet.core.penalty.ScadPenalty;
import org.jointnet.core.penalty.TruncatedL1Penalty;
import org.jointnet.core.tuning.BicTuner;
import org.jointnet.core.tuning.CrossValidationTuner;
import org.jointnet.core.tuning.EbicTuner;
import org.jointnet.core.tuning.RefitTuner;
import org.jointnet.core.tuning.StarsTuner;
import org.junit.jupiter.api.Nested;

class CorePluginsTest {
  @Nested
  class L1 extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new L1Penalty();
    }
  }

  @Nested
  class Hierarchical extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new HierarchicalPenalty();
    }
  }

  @Nested
  class Scad extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new ScadPenalty();
    }
  }

  @Nested
  class Mcp extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new McpPenalty();
    }
  }

  @Nested
  class TruncatedL1 extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new TruncatedL1Penalty();
    }
  }

  @Nested
  class Bic extends TunerContract {
    @Override
    protected Tuner plugin() {
      return new BicTuner();
    }
  }

  @Nested
  class Ebic extends TunerContract {
    @Override
    protected Tuner plugin() {
      return new EbicTuner();
    }
  }

  @Nested
  class CrossValidation extends TunerContract {
    @Override
    protected Tuner plugin() {
      return new CrossValidationTuner();
    }
  }

  @Nested
  class Refitting extends TunerContract {
    @Override
    protected Tuner plugin() {
      return new RefitTuner();
    }
  }

  @Nested
  class Stars extends TunerContract {
    @Override
    protected Tuner plugin() {
      return new StarsTuner();
    }
  }
}
