package org.jointnet.engines.reweighting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ToleranceScheduleTest {
  @Test
  void aStepThatMeetsNoViolationIsFollowedByAWholeRound() {
    ToleranceSchedule schedule = new ToleranceSchedule(3e-3, 1e-4, true);
    List<Double> goals = new ArrayList<>();
    for (double met : new double[] {1, 0.1, 0.1, 0.01, 9e-5, 3e-4}) {
      schedule.record(met);
      goals.add(schedule.goal());
    }
    double step = Double.POSITIVE_INFINITY;
    assertEquals(List.of(3e-3, 3e-3, step, step, 1e-4, step), goals);
  }
}
