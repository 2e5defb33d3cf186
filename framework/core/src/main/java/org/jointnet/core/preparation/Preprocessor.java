package org.jointnet.core.preparation;

import java.util.List;
import java.util.function.IntPredicate;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;

/** All that differs between the kinds of data, from the first check to the saved scale. */
public interface Preprocessor {
  static Preprocessor of(Estimator estimator) {
    if (Capabilities.of(estimator).takesSeries()) {
      return new SeriesPreprocessor();
    }
    return Capabilities.of(estimator).dataKind() == DataKind.PAIRED
        ? new PairedPreprocessor(Capabilities.of(estimator).takesUnmatchedSubjects())
        : of(Capabilities.of(estimator).dataKind());
  }

  static Preprocessor of(DataKind kind) {
    return switch (kind) {
      case CONTINUOUS -> new ContinuousPreprocessor();
      case MIXED -> new MixedPreprocessor();
      case BINARY -> new BinaryPreprocessor();
      case PAIRED -> new PairedPreprocessor(false);
    };
  }

  DataKind kind();

  /** Returns what is estimated under some options. */
  default Estimand estimand(FitOptions options) {
    return Estimand.of(kind(), options.named());
  }

  /**
   * Returns whether the preparation of a resample changes nothing but each variable's mean and
   * scale, and treats missing values by the likelihood. Its covariance can then be estimated first.
   */
  default boolean keepsCovariance(Dataset data, FitOptions options) {
    return false;
  }

  /** Returns whether the method models each row by the one before. */
  default boolean takesSeries() {
    return false;
  }

  /** Returns whether the groups can be fitted only side by side. */
  default boolean joinsGroups() {
    return false;
  }

  /**
   * Returns whether the method sees the rows only through their covariance, so that others can
   * stand in for them.
   */
  default boolean isGaussian() {
    return false;
  }

  /** Returns whether an open run on some admitted rows starts from polychoric correlations. */
  default boolean favoursPolychoric(Dataset data, FitOptions options) {
    return isGaussian() && !joinsGroups() && CorrelationChoice.favoursPolychoric(data, options);
  }

  /**
   * Returns whether a variable of a domain is fitted as its levels, neither transformed nor scaled.
   */
  default boolean keepsLevels(Domain domain) {
    return false;
  }

  /** Returns whether {@link #recode} gives variables of a type another, or says why it cannot. */
  default boolean recodes(VariableType type) {
    return false;
  }

  /** Refuses the options that do not suit such data. */
  void check(Dataset data, FitOptions options);

  /** Returns how gaps are treated. */
  default Missing missing(FitOptions options) {
    return options.missing() == Missing.AUTO ? Missing.EM : options.missing();
  }

  /** Returns the values in the coding that is fitted, with each variable's domain settled. */
  Dataset recode(Dataset data, Messages messages);

  /** Returns the rows that are fitted, in their order. */
  Dataset selectRows(Dataset data, FitOptions options, Messages messages);

  /** Learns the preparation from admitted training rows. */
  Preparation learn(Dataset training, FitOptions options, Solver solver);

  /** Returns which variables are fitted as levels, and not as numbers. */
  default IntPredicate categories(Dataset data) {
    return j -> false;
  }

  /** Returns prepared rows as columns of numbers whose correlations mean something. */
  default Dataset asNumbers(Dataset prepared) {
    return prepared;
  }

  /** Warns of what in the prepared rows would mislead. */
  void inspect(Dataset prepared, Solver solver, Messages messages);

  /** Returns whether a group has no evidence on a variable. */
  boolean lacks(Group group, int variable);

  /** Returns the rows without the differences between groups that are none between networks. */
  Dataset comparable(Dataset data, FitOptions options, Solver solver);

  /**
   * Returns a scaling that starts from the data as they were read, and not as they were recoded.
   */
  Scaling fromInput(Scaling learnt, List<Domain> domains);
}
