package org.jointnet.lab;

import java.util.List;
import java.util.stream.Stream;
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
  PATH_MCC;

  /** Returns the measures that need no path. */
  static List<Measure> ofOneFit() {
    return Stream.of(values()).filter(measure -> !measure.needsPath()).toList();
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
