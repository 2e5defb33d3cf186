package org.jointnet.api.influence;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Group;

/**
 * Where an analysis of single subjects meets the module that estimates weights. A row's jackknife
 * pseudo-value is what that row alone says of a pair's weight, to first order, so that the mean
 * over any rows estimates the weight among them.
 */
public interface PseudoValues {

  /** One group's pseudo-values. Several threads may call it at once. */
  @FunctionalInterface
  interface OfPairs {
    /**
     * Returns each row's pseudo-value of a partial correlation; NaN where it lacks either variable.
     */
    double[] of(int i, int j);
  }

  /**
   * Returns those of some rows, which are taken as independent.
   *
   * @param rows the rows with their missing values
   * @param imputations those rows as they were prepared, once for each imputation
   */
  OfPairs of(Group rows, List<Group> imputations, AnalysisRequest request);

  static Optional<PseudoValues> find() {
    return ServiceLoader.load(PseudoValues.class, PseudoValues.class.getClassLoader()).findFirst();
  }
}
