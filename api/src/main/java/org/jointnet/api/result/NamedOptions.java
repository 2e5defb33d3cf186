package org.jointnet.api.result;

import java.util.Optional;
import java.util.stream.Stream;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Transform;
import org.jointnet.api.wording.EnumWords;

/** A procedure as the options by name that the first release gave, and back. */
final class NamedOptions {
  private static final Parameter<Double> TOLERANCE =
      Parameter.real("tolerance", "").withDefault(1e-4);
  private static final Parameter<Boolean> STANDARDIZE =
      Parameter.flag("standardize", "").withDefault(true);
  private static final Parameter<Integer> COVARIATES =
      Parameter.integer("covariates", "").withDefault(0);
  private static final Parameter<Integer> TOP =
      Parameter.integer("top", "").withDefault(Integer.MAX_VALUE);
  private static final Parameter<Double> UNANIMITY =
      Parameter.real("drop-unanimous", "").withDefault(1.0);
  private static final Parameter<Integer> BOOTSTRAP =
      Parameter.integer("bootstrap", "").withDefault(0);
  private static final Parameter<Double> CUTOFF =
      Parameter.real("stability-cutoff", "").withDefault(0.0);
  private static final Parameter<Boolean> RETUNE = Parameter.flag("retune", "");
  private static final Parameter<Integer> LEAST_ROWS =
      Parameter.integer("min-rows", "").withDefault(0);
  private static final Parameter<Boolean> CENTRALITIES = Parameter.flag("centralities", "");
  private static final Parameter<Double> LEAST_PRESENT =
      Parameter.real("min-present", "").withDefault(0.0);
  private static final Parameter<Boolean> ROBUST = Parameter.flag("robust", "");
  private static final Parameter<String> CORRELATION =
      Parameter.choice(
          "correlation",
          "",
          Stream.of(Correlation.values()).map(EnumWords::of).toArray(String[]::new));
  private static final Parameter<Integer> FACTORS = Parameter.integer("factors", "").withDefault(0);
  private static final Parameter<Integer> CASE_DROP =
      Parameter.integer("case-drop", "").withDefault(0);
  private static final String LAYOUT = "layout";
  private static final String TRANSFORM = "transform";
  private static final String MISSING = "missing";
  private static final String BLOCK = "block";
  private static final String COMMUNITIES = "communities";

  private NamedOptions() {}

  static Settings of(Procedure run) {
    Settings named =
        Settings.none()
            .with(TOLERANCE.name(), run.tolerance())
            .with(STANDARDIZE.name(), run.standardize())
            .with(LAYOUT, EnumWords.of(run.grouping()))
            .with(TRANSFORM, EnumWords.of(run.transform()))
            .with(MISSING, run.missing())
            .with(COVARIATES.name(), run.covariates());
    named = unlessUsual(named, TOP, run.top());
    named = unlessUsual(named, LEAST_PRESENT, run.leastPresent());
    named = unlessUsual(named, ROBUST, run.robust());
    named = unlessUsual(named, CORRELATION, EnumWords.of(run.correlation()));
    named = unlessUsual(named, FACTORS, run.factors());
    named = unlessUsual(named, CASE_DROP, run.caseDrop());
    named = unlessUsual(named, UNANIMITY, run.unanimityLimit());
    named = run.block().isEmpty() ? named : named.with(BLOCK, run.block());
    named = run.communities().isEmpty() ? named : named.with(COMMUNITIES, run.communities());
    named = run.priors().isEmpty() ? named : named.with("priors", run.priors().size());
    named = unlessUsual(named, BOOTSTRAP, run.bootstrap());
    named = unlessUsual(named, CUTOFF, run.stabilityCutoff());
    named = unlessUsual(named, RETUNE, run.retune());
    named = unlessUsual(named, LEAST_ROWS, run.leastRows());
    return unlessUsual(named, CENTRALITIES, run.centralities());
  }

  private static <T> Settings unlessUsual(Settings named, Parameter<T> option, T value) {
    return option.defaultValue().equals(Optional.of(value))
        ? named
        : named.with(option.name(), value);
  }

  static Procedure.Builder read(Settings named) {
    return Procedure.builder()
        .tolerance(named.get(TOLERANCE))
        .standardize(named.get(STANDARDIZE))
        .grouping(EnumWords.parse(Procedure.Grouping.class, LAYOUT, word(named, LAYOUT, "joint")))
        .transform(EnumWords.parse(Transform.class, TRANSFORM, word(named, TRANSFORM, "none")))
        .missing(word(named, MISSING, "auto"))
        .covariates(named.get(COVARIATES))
        .top(named.get(TOP))
        .leastPresent(named.get(LEAST_PRESENT))
        .robust(named.get(ROBUST))
        .correlation(EnumWords.parse(Correlation.class, CORRELATION.name(), named.get(CORRELATION)))
        .factors(named.get(FACTORS))
        .caseDrop(named.get(CASE_DROP))
        .unanimityLimit(named.get(UNANIMITY))
        .block(word(named, BLOCK, ""))
        .communities(word(named, COMMUNITIES, ""))
        .bootstrap(named.get(BOOTSTRAP))
        .stabilityCutoff(named.get(CUTOFF))
        .retune(named.get(RETUNE))
        .leastRows(named.get(LEAST_ROWS))
        .centralities(named.get(CENTRALITIES));
  }

  private static String word(Settings named, String name, String usual) {
    return named.asMap().getOrDefault(name, usual).toString();
  }
}
