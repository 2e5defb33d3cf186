package org.jointnet.inference.variance;

import java.util.List;
import java.util.function.Supplier;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;
import org.jointnet.inference.estimation.Sample;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Statistic;

/**
 * Turns influences into standard errors, and into a test that the groups are equal. A new kind of
 * design is one more implementation, and one more case in {@link #of}.
 */
public interface VarianceEstimator {

  /**
   * Returns the one for some groups' designs. The pilot gives some random pairs' statistics, by
   * group.
   */
  static VarianceEstimator of(
      List<Sample> samples, Supplier<List<List<Statistic>>> pilot, Solver solver) {
    List<RowDesign> designs = samples.stream().map(Sample::design).toList();
    return samples.stream().anyMatch(Sample::isComplex)
        ? DesignJackknife.of(designs, solver)
        : new RowJackknife(designs, pilot.get(), solver);
  }

  /** Takes one statistic for each group. */
  PairEvidence evidence(SampledPair pair, List<Statistic> statistics);

  /** Returns only the test that the groups' values are equal. */
  default FTest difference(List<Statistic> statistics) {
    return evidence(new SampledPair(0, 0), statistics).difference();
  }

  /**
   * Returns each sampled unit's part in a group's statistic, such that their squares add up to its
   * jackknife variance.
   */
  double[] byUnit(int group, Statistic statistic);

  /** Returns the degrees of freedom of a group's standard errors. */
  double freedom(int group);

  /** Returns the multiple of a group's standard error that is half its 95% interval. */
  double critical(int group);

  /**
   * Returns whether some unit is in several groups, so that their statistics are correlated. Units
   * then have one numbering in all groups.
   */
  boolean sharesUnits();

  /** Returns what the user should hear of the designs of some groups. */
  default List<Notice> notices(List<Group> rows) {
    return List.of();
  }

  /**
   * Returns, for the methods, where the standard errors are from, given the method behind the
   * influences.
   */
  String inWords(String method);
}
