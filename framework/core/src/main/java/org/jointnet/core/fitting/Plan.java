package org.jointnet.core.fitting;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Settings;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.data.Transform;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Options;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Components;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.core.preparation.Preprocessor;
import org.jointnet.core.preparation.RareVariables;
import org.jointnet.core.tuning.RefitTuner;

/**
 * Options in which every plugin is named, and every parameter has found its owner. A plain value,
 * so that tasks can carry it.
 *
 * @param open whether the user left all of the method's {@link Estimator#strengths()} to be tuned
 * @param tunerNamed whether the user named the tuner
 * @param preferred the method's values for an open run on the data at hand
 * @param aside the groups that are too small to be fitted. They are named once, so that no draw
 *     sets others aside.
 */
public record Plan(
    Plugins plugins,
    FitOptions options,
    boolean open,
    boolean tunerNamed,
    Settings preferred,
    List<String> aside)
    implements Serializable {
  Plan(Plugins plugins, FitOptions options, boolean open, boolean tunerNamed) {
    this(plugins, options, open, tunerNamed, Settings.none(), List.of());
  }

  /** Learns the preparation of some admitted rows. */
  public Preparation prepare(Dataset training) {
    return preprocessor().learn(training, options, solver());
  }

  /**
   * Returns whether the fit to a draw from some rows reads nothing of it but each group's
   * covariance and effective size, with any gaps filled by the likelihood.
   */
  public boolean readsOnlyCovariance(Dataset data) {
    return Capabilities.of(estimator()).needsOnlyCovariance()
        && preprocessor().keepsCovariance(data, options)
        && options.layout() != Layout.POOLED
        && !data.has(RowDesign.Part.STRATUM)
        && (!options.retune()
            || (tuner() instanceof RefitTuner
                && data.variables().size() < HeavyTails.LEAST_VARIABLES));
  }

  /** Makes the choices that the user left open, and refuses what cannot work. */
  public static Plan resolve(Plugins plugins, FitOptions asked, Dataset data, Messages messages) {
    plugins
        .problems()
        .forEach(
            problem ->
                messages.add(
                    Notice.warning("plugin-unusable", "{problem}").with("problem", problem)));
    Dataset kept = RareVariables.without(data, asked);
    Plan plan = PluginChoice.of(plugins, asked, kept, messages);
    Feasibility.check(plan, kept);
    Priors.check(asked.priors(), data.variables());
    return plan;
  }

  /** Returns this plan with the defaults that depend on the admitted rows. */
  public Plan settledFor(Dataset data) {
    int leastRows =
        options
            .leastRows()
            .orElse(
                isGuarded() && open && options.layout() == Layout.JOINT
                    ? SmallGroups.leastRows(data)
                    : 0);
    Correlation correlation =
        options
            .correlation()
            .orElseGet(
                () ->
                    open && preprocessor().favoursPolychoric(data, options)
                        ? Correlation.POLYCHORIC
                        : Correlation.PEARSON);
    Plan plain =
        new Plan(
            plugins,
            options.withLeastRows(leastRows).withCorrelation(correlation),
            open,
            tunerNamed,
            Settings.none(),
            SmallGroups.under(leastRows, data, options.layout()));
    Dataset fitted = new SmallGroups(plain, data).others();
    int factors =
        options.factors() == FitOptions.AUTO_FACTORS
            ? Components.count(
                preprocessor().learn(fitted, options.withFactors(0), solver()).fitted(),
                options.seed(),
                solver())
            : options.factors();
    return new Plan(
        plugins,
        plain.options().withFactors(factors),
        open,
        tunerNamed,
        open ? estimator().openDefaults(fitted) : Settings.none(),
        plain.aside());
  }

  /**
   * Returns this plan for rows that are already transformed, and centred on their subjects if they
   * are to be.
   */
  public Plan untransformed() {
    return new Plan(
        plugins,
        options
            .withTransform(Transform.NONE)
            .with(Options.FIXED_SUBJECTS, false)
            .with(Options.SCALE_SUBJECTS, false)
            .with(
                Options.LEVEL,
                estimand().level() == SubjectLevel.BETWEEN
                    ? SubjectLevel.BETWEEN
                    : SubjectLevel.POOLED),
        open,
        tunerNamed,
        preferred,
        aside);
  }

  /** Returns word of a method that would spare the user a long search for the parameters. */
  public Optional<Notice> quickerMethod(Dataset data) {
    return plugins.estimators().all().stream()
        .filter(
            other ->
                open
                    && !tunerNamed
                    && Capabilities.of(estimator()).isTuned()
                    && Capabilities.of(other).dataKind() == Capabilities.of(estimator()).dataKind()
                    && other.isQuickerFor(data))
        .findFirst()
        .map(
            other ->
                Notice.note(
                        "method-quicker",
                        "Tuning a fit of {variables} variables takes a while. Method {method} is"
                            + " several times quicker.")
                    .with("variables", data.variables().size())
                    .with("method", plugins.estimators().nameOf(other))
                    .withRemedy(
                        "To use it, give --method {method}.",
                        "To use it, give it to FitOptions.withMethod."));
  }

  Plan withTuner(String name) {
    return new Plan(plugins, options.withTuner(name), open, tunerNamed, preferred, aside);
  }

  /** Returns whether rows that can say nothing are left without edges, and not only warned of. */
  boolean isGuarded() {
    return tuner().needsRefit() || (open && !tunerNamed);
  }

  public Parameters parameters() {
    return new Parameters(this);
  }

  public Estimand estimand() {
    return preprocessor().estimand(options);
  }

  public Preprocessor preprocessor() {
    return Preprocessor.of(estimator());
  }

  public Estimator estimator() {
    return plugins.estimators().get(options.method().orElseThrow());
  }

  boolean hasPenalty() {
    return !options.penalty().orElseThrow().equals(Estimator.NO_PENALTY);
  }

  public Penalty penalty() {
    return hasPenalty()
        ? plugins.penalties().get(options.penalty().orElseThrow())
        : new NoPenalty();
  }

  public Tuner tuner() {
    return plugins.tuners().get(options.tuner().orElseThrow());
  }

  public Solver solver() {
    return plugins.solvers().get(options.solver().orElseThrow());
  }

  /** Returns the analyses that follow the fit, in the order of their names. */
  public List<Analysis> analyses() {
    return plugins.analyses().all().stream()
        .filter(
            analysis ->
                options
                    .analyses()
                    .getOrDefault(plugins.analyses().nameOf(analysis), analysis.runsUnasked()))
        .toList();
  }

  /** What a method without a penalty finds in its setup. */
  private static final class NoPenalty implements Penalty {
    @Override
    public String name() {
      return "none";
    }

    @Override
    public String description() {
      return "No penalty";
    }

    @Override
    public boolean couplesGroups() {
      return false;
    }
  }
}
