package org.jointnet.api.estimator;

import java.util.EnumSet;
import java.util.Set;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.VariableType;

/**
 * What an {@link Estimator} takes and allows for. The framework prepares the data by it, and
 * refuses what the method cannot do. Immutable.
 *
 * <pre>{@code
 * Capabilities.forData(DataKind.CONTINUOUS).withPriors().withDesign(Set.of(RowDesign.Part.WEIGHT))
 * }</pre>
 */
public final class Capabilities {
  private enum Feature {
    PRIORS,
    SERIES,
    UNMATCHED_SUBJECTS,
    COVARIANCE_ONLY,
    UNTUNED
  }

  private final DataKind dataKind;
  private final Set<VariableType> types;
  private final Set<RowDesign.Part> design;
  private final Set<Feature> features;

  private Capabilities(
      DataKind dataKind,
      Set<VariableType> types,
      Set<RowDesign.Part> design,
      Set<Feature> features) {
    this.dataKind = dataKind;
    this.types = Set.copyOf(types);
    this.design = Set.copyOf(design);
    this.features = features;
  }

  /**
   * Returns those of a tuned method for independent rows of a kind, with the types of variable that
   * are usual for it.
   */
  public static Capabilities forData(DataKind kind) {
    Set<VariableType> types =
        switch (kind) {
          case MIXED -> Set.of(VariableType.values());
          case BINARY -> Set.of(VariableType.BINARY);
          case CONTINUOUS, PAIRED ->
              Set.of(VariableType.NUMBER, VariableType.BINARY, VariableType.ORDINAL);
        };
    return new Capabilities(kind, types, Set.of(), Set.of());
  }

  /** Returns a method's, whether it declares them as one value or by the deprecated methods. */
  @SuppressWarnings("deprecation") // Each of those defaults to its part of the one value.
  public static Capabilities of(Estimator method) {
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeIf(
        feature ->
            !switch (feature) {
              case PRIORS -> method.honoursPriors();
              case SERIES -> method.takesSeries();
              case UNMATCHED_SUBJECTS -> method.takesUnmatchedSubjects();
              case COVARIANCE_ONLY -> method.needsOnlyCovariance();
              case UNTUNED -> !method.isTuned();
            });
    return new Capabilities(method.dataKind(), method.types(), method.honours(), features);
  }

  private Capabilities with(Feature feature) {
    Set<Feature> more = EnumSet.of(feature);
    more.addAll(features);
    return new Capabilities(dataKind, types, design, more);
  }

  /** Returns these capabilities with other types of variable. */
  public Capabilities withTypes(Set<VariableType> taken) {
    return new Capabilities(dataKind, taken, design, features);
  }

  /**
   * Returns these capabilities for a method that allows for some parts of a {@link RowDesign}. To
   * allow for subjects, clusters and time, it takes each group's {@link Group#effectiveSize()} for
   * its n, and is otherwise run with a warning. To allow for weights and strata, it weighs each
   * row's loss by {@link RowDesign#weights()}, and is otherwise refused.
   */
  public Capabilities withDesign(Set<RowDesign.Part> parts) {
    return new Capabilities(dataKind, types, parts, features);
  }

  /**
   * Returns these capabilities for a method that applies {@link Setup#priors()}. Any other is
   * refused priors.
   */
  public Capabilities withPriors() {
    return with(Feature.PRIORS);
  }

  /**
   * Returns these capabilities for a method that models each row by the one before. Its prepared
   * rows have times, keep their subjects' means, and are scaled by their spread within subjects. A
   * missing value is replaced by its subject's mean, and shows in {@link Setup#measured()}.
   */
  public Capabilities withSeries() {
    return with(Feature.SERIES);
  }

  /**
   * Returns these capabilities for a method of paired data that takes subjects who lack some
   * groups, who are otherwise left out. It must match the rows by their subjects; a resample
   * repeats a subject, whose n-th rows in each group go together.
   */
  public Capabilities withUnmatchedSubjects() {
    return with(Feature.UNMATCHED_SUBJECTS);
  }

  /**
   * Returns these capabilities for a method that reads nothing of continuous rows but each group's
   * covariance and effective size. A bootstrap may then give it a few rows that have those, in
   * place of each resample's many.
   */
  public Capabilities withCovarianceOnly() {
    return with(Feature.COVARIANCE_ONLY);
  }

  /**
   * Returns these capabilities for a method with nothing to tune. It is never chosen for a user who
   * names a tuner, a grid or a tuner's parameter.
   */
  public Capabilities withoutTuning() {
    return with(Feature.UNTUNED);
  }

  /** Returns the kind of data that the method takes, which decides how they are prepared. */
  public DataKind dataKind() {
    return dataKind;
  }

  /** Returns the types of variable that it takes. */
  public Set<VariableType> types() {
    return types;
  }

  /** Returns the parts given to {@link #withDesign}. */
  public Set<RowDesign.Part> design() {
    return design;
  }

  /** Returns whether they are {@link #withPriors()}. */
  public boolean takesPriors() {
    return features.contains(Feature.PRIORS);
  }

  /** Returns whether they are {@link #withSeries()}. */
  public boolean takesSeries() {
    return features.contains(Feature.SERIES);
  }

  /** Returns whether they are {@link #withUnmatchedSubjects()}. */
  public boolean takesUnmatchedSubjects() {
    return features.contains(Feature.UNMATCHED_SUBJECTS);
  }

  /** Returns whether they are {@link #withCovarianceOnly()}. */
  public boolean needsOnlyCovariance() {
    return features.contains(Feature.COVARIANCE_ONLY);
  }

  /** Returns false if they are {@link #withoutTuning()}. */
  public boolean isTuned() {
    return !features.contains(Feature.UNTUNED);
  }
}
