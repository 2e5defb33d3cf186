package org.jointnet.api.estimator;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Plugin;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Fit;
import org.jointnet.api.solver.Solver;

/**
 * A method of estimation. It says what data it takes and poses a {@link Problem} for them. The
 * framework does the rest: preparation, tuning, threads and files.
 */
public interface Estimator extends Plugin {
  /** The {@link #defaultPenalty()} of a method that has none. Its setup's penalty does nothing. */
  String NO_PENALTY = "";

  /**
   * Returns the name of the penalty that is used unless the user names another, or {@link
   * #NO_PENALTY}.
   */
  String defaultPenalty();

  /**
   * Declares what the method takes and allows for: by default, independent rows of numbers. To read
   * any method's, call {@link Capabilities#of}.
   */
  default Capabilities capabilities() {
    return Capabilities.forData(DataKind.CONTINUOUS);
  }

  /** Returns the name of the tuner that is used unless the user names another. */
  default String defaultTuner() {
    return "bic";
  }

  /**
   * Returns a part of the {@link #capabilities()}.
   *
   * @deprecated Override that, and read {@link Capabilities#isTuned()}.
   */
  @Deprecated
  default boolean isTuned() {
    return capabilities().isTuned();
  }

  /**
   * Returns values that replace the defaults of the penalty's or the tuner's parameters. A name of
   * the form PLUGIN.NAME applies only when that plugin is used.
   */
  default Settings defaults() {
    return Settings.none();
  }

  /**
   * Returns the parameters that say how strong the penalty is. A run in which the user sets none of
   * them is <em>open</em>: {@link #openDefaults} and {@link #openPenalty} apply, and under a tuner
   * that refits, groups that are too small are set aside. By default no run is open.
   */
  default List<Parameter<?>> strengths() {
    return List.of();
  }

  /**
   * Returns values that replace the defaults of the method's parameters in an open run on some
   * data.
   */
  default Settings openDefaults(Dataset data) {
    return Settings.none();
  }

  /** Returns the name of the penalty of an open run, unless the user names another. */
  default String openPenalty() {
    return defaultPenalty();
  }

  /**
   * Returns a part of the {@link #capabilities()}.
   *
   * @deprecated Override that, and read {@link Capabilities#types()}.
   */
  @Deprecated
  default Set<VariableType> types() {
    return (capabilities().dataKind() == dataKind()
            ? capabilities()
            : Capabilities.forData(dataKind()))
        .types();
  }

  /**
   * Returns a part of the {@link #capabilities()}.
   *
   * @deprecated Override that, and read {@link Capabilities#dataKind()}.
   */
  @Deprecated
  default DataKind dataKind() {
    return capabilities().dataKind();
  }

  /**
   * Returns a part of the {@link #capabilities()}.
   *
   * @deprecated Override that, and read {@link Capabilities#takesUnmatchedSubjects()}.
   */
  @Deprecated
  default boolean takesUnmatchedSubjects() {
    return capabilities().takesUnmatchedSubjects();
  }

  /**
   * Returns a part of the {@link #capabilities()}.
   *
   * @deprecated Override that, and read {@link Capabilities#design()}.
   */
  @Deprecated
  default Set<RowDesign.Part> honours() {
    return capabilities().design();
  }

  /**
   * Returns a part of the {@link #capabilities()}.
   *
   * @deprecated Override that, and read {@link Capabilities#takesSeries()}.
   */
  @Deprecated
  default boolean takesSeries() {
    return capabilities().takesSeries();
  }

  /**
   * Returns a part of the {@link #capabilities()}.
   *
   * @deprecated Override that, and read {@link Capabilities#takesPriors()}.
   */
  @Deprecated
  default boolean honoursPriors() {
    return capabilities().takesPriors();
  }

  /**
   * Returns about how many bytes one fit needs at its peak, so that a hopeless one can be refused
   * at once. By default 0: unknown.
   */
  default double memory(int variables, int groups) {
    return 0;
  }

  /**
   * Returns why the method cannot use a penalty, or nothing. By default it takes reweighting ones.
   */
  default Optional<String> refusal(Penalty penalty) {
    return penalty instanceof ReweightingPenalty
        ? Optional.empty()
        : Optional.of("it needs a penalty with a reweighting slope");
  }

  /**
   * Returns how well the method suits some data, as they were read. The best suited is used when
   * the user names none. By default a method is used only when named.
   */
  default Suitability suitability(Dataset data) {
    return Suitability.ON_REQUEST;
  }

  /**
   * Returns whether the method is far quicker on some data than a tuned fit, which would be long. A
   * user who names no method is then told of it before the fit starts.
   */
  default boolean isQuickerFor(Dataset data) {
    return false;
  }

  /**
   * Returns a part of the {@link #capabilities()}.
   *
   * @deprecated Override that, and read {@link Capabilities#needsOnlyCovariance()}.
   */
  @Deprecated
  default boolean needsOnlyCovariance() {
    return capabilities().needsOnlyCovariance();
  }

  /**
   * Returns a group's model in a fit that this method made, for prediction. By default there is
   * none, and then a fit of one Gaussian layer predicts from its precision matrix.
   */
  default Optional<Conditional> conditional(Fit fit, int group, Solver solver) {
    return Optional.empty();
  }

  /**
   * Returns, as {@code [variable][row]}, a seeded draw of the hidden variables of a group's
   * prepared rows, under a fit that this method made. Analyses see the rows adjusted for them. By
   * default there are none.
   */
  default double[][] hiddenVariables(Fit fit, int group, Group prepared, Solver solver) {
    return new double[0][];
  }

  /**
   * Poses the problem for prepared data, and works out what all fits to those data share.
   *
   * @throws InputException if the method cannot take these data
   */
  Problem pose(Setup setup);
}
