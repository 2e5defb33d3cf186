package org.jointnet.lab;

import java.util.EnumSet;
import java.util.List;
import org.jointnet.api.wording.EnumWords;

/**
 * A measure of accuracy: the mean over the networks, unless it says otherwise. Rates are shares of
 * 1.
 */
public enum Measure {
  /** The Kullback-Leibler loss tr(Σ Ω̂) − log det(Σ Ω̂) − p. */
  ENTROPY_LOSS,
  /** The relative squared error ‖Ω̂ − Ω‖²_F / ‖Ω‖²_F. */
  FROBENIUS_LOSS,
  /** The error ‖Ω̂ − Ω‖_F. */
  FROBENIUS_NORM,
  /** The largest error of any entry in any network. */
  MAX_NORM,
  /** The share of the true zeros that are estimated as edges. */
  FALSE_POSITIVE_RATE,
  /** The share of the true edges that are missed. */
  FALSE_NEGATIVE_RATE,
  /**
   * The share of the pairs that are zero in all true networks, but an edge in some estimated one.
   */
  COMMON_ZEROS_ERROR,
  /** The share of all pairs that are wrong. */
  HAMMING_DISTANCE,
  /** The share of the true edges that are found. */
  SENSITIVITY,
  /** The share of the true zeros that are estimated as zeros. */
  SPECIFICITY,
  /** Matthews' correlation coefficient. */
  MCC,
  /** The area under the ROC curve of one fit, whose edges are ranked by probability or strength. */
  AUC,
  /** The area under the ROC curve of a path of fits, from sparse to dense. Only a study has it. */
  PATH_AUC,
  /**
   * The share of the estimated edges, of all networks together, that are false; 0 if there are
   * none.
   */
  FALSE_SHARE,
  /** The best {@link #MCC} along the path of fits through the tuned one. Only a study has it. */
  PATH_MCC,
  /** The share of the pairs called shared that are wrong; 0 if there are none. */
  SHARED_WRONG,
  /** The share of the pairs that are an edge in all groups that the verdicts find. */
  SHARED_FOUND,
  /** The share of the pairs called specific that are wrong; 0 if there are none. */
  SPECIFIC_WRONG,
  /** The share of the pairs that are an edge in some groups but not all that the verdicts find. */
  SPECIFIC_FOUND,
  /** The share of the groups' supported edges that are wrong; 0 if there are none. */
  SUPPORTED_WRONG,
  /** The share of the groups' true edges that the verdicts find. */
  SUPPORTED_FOUND,
  /** The share of the pairs said to differ that are wrong; 0 if there are none. */
  DIFFERENT_WRONG,
  /** The share of the pairs whose true weights differ that the verdicts find. */
  DIFFERENT_FOUND,
  /**
   * The share of the confidence intervals that hold the true weight, over the listed pairs that are
   * a true edge in some group. Pairs are listed for being large, unless the verdicts list all.
   */
  COVERAGE,
  /** Matthews' correlation of the lagged edges between different variables. */
  LAGGED_MCC,
  /** As {@link #SHARED_WRONG}, for those edges. */
  LAGGED_SHARED_WRONG,
  /** As {@link #SPECIFIC_WRONG}, for those edges. */
  LAGGED_SPECIFIC_WRONG,
  /** As {@link #SUPPORTED_WRONG}, for those edges. */
  LAGGED_SUPPORTED_WRONG,
  /** As {@link #SUPPORTED_FOUND}, for those edges. */
  LAGGED_SUPPORTED_FOUND,
  /** As {@link #DIFFERENT_WRONG}, for those edges. */
  LAGGED_DIFFERENT_WRONG,
  /** The mean error of the unpenalised effects of the variables on themselves. */
  INERTIA_BIAS;

  /** Returns the measures of a study that names none: those of the edges, from one fit. */
  static List<Measure> ofOneFit() {
    return List.of(EnumSet.range(ENTROPY_LOSS, AUC).toArray(Measure[]::new));
  }

  /** Returns whether the measure needs a path of fits. */
  boolean needsPath() {
    return this == PATH_AUC || this == PATH_MCC;
  }

  /** Returns the name in files and tables, such as "entropy-loss". */
  public String label() {
    return EnumWords.of(this);
  }
}
