package org.jointnet.core.imputation;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.notice.Notice;

/** The gaps of some training rows, filled; and the way to fill other rows. */
public interface Imputation {
  /** Returns the training rows as an estimator takes them. */
  Dataset fitted();

  /** Returns those rows, and more like them if they are one random draw of many. */
  default List<Dataset> fittedDraws() {
    return List.of(fitted());
  }

  /** Returns the training rows once or more, with the values that were seen left as they are. */
  List<Dataset> completions();

  /** Returns other rows of the same groups, filled from what the training rows taught. */
  Dataset others(Dataset rows);

  /** Returns what the user should hear of it. */
  default List<Notice> notices() {
    return List.of();
  }

  /** Returns the filling that gives each gap one value, and takes it for a measured one. */
  static Imputation once(Dataset filled, UnaryOperator<Dataset> others) {
    return new Imputation() {
      @Override
      public Dataset fitted() {
        return filled;
      }

      @Override
      public List<Dataset> completions() {
        return List.of(filled);
      }

      @Override
      public Dataset others(Dataset rows) {
        return others.apply(rows);
      }
    };
  }
}
