package org.example.adaptive;

import org.jointnet.api.penalty.Penalty;
import org.jointnet.testkit.PenaltyContract;

class LogShiftPenaltyTest extends PenaltyContract {
  @Override
  protected Penalty plugin() {
    return new LogShiftPenalty();
  }
}
