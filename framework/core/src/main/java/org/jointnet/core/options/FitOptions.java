package org.jointnet.core.options;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Prior;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Option;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.wording.EnumWords;
import org.jspecify.annotations.Nullable;

/**
 * What to fit and how: the options of {@code jointnet fit}. Immutable. Whatever is left unset is
 * chosen from the data, and parameters that are not set are tuned.
 */
public final class FitOptions implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;

  /** Lets parallel analysis choose the number of {@link #withFactors}. */
  public static final int AUTO_FACTORS = Options.AUTO_FACTORS;

  // Assigned only on a fresh copy, before it is returned.
  private @Nullable String method;
  private @Nullable String penalty;
  private @Nullable String tuner;
  private @Nullable String solver;
  private Settings named = Settings.none();
  private Settings settings = Settings.none();
  private Map<String, List<Double>> grids = Map.of();
  private List<Prior> priors = List.of();
  private Attributes attributes = Attributes.NONE;
  private long seed = 1;
  private Map<String, Boolean> analyses = Map.of();

  private FitOptions() {}

  /** Returns the options in which nothing is set. */
  public static FitOptions defaults() {
    return new FitOptions();
  }

  /**
   * Returns the options that made a fit, so that the same data give it again. Those of a result of
   * format version 1 lack its priors and grids, and the parameters that were set.
   */
  public static FitOptions of(Fit fit) {
    Provenance provenance = fit.provenance();
    Procedure run = provenance.procedure();

    FitOptions saved =
        defaults()
            .changed(
                o -> {
                  o.method = provenance.method();
                  o.penalty = provenance.hasPenalty() ? provenance.penalty() : null;
                  o.tuner = run.tuner().isEmpty() ? null : run.tuner();
                  o.solver = provenance.solver();
                  o.seed = provenance.seed();
                  o.named = Options.recorded(provenance.options());
                  o.settings = run.given();
                  o.grids = run.grids();
                  o.priors = run.priors();
                  o.attributes = fit.attributes();
                  o.analyses = run.analyses();
                });
    // What the data decided is set, even where that was the usual value.
    return saved
        .withMissing(missingOf(fit))
        .withCorrelation(run.correlation())
        .withLeastRows(run.leastRows());
  }

  /** Only results of format version 1 name no plugins, and "auto" meant other ways in them. */
  private static Missing missingOf(Fit fit) {
    Missing saved =
        EnumWords.parse(Missing.class, "missing", fit.provenance().procedure().missing());
    return saved != Missing.AUTO || !fit.provenance().plugins().isEmpty()
        ? saved
        : fit.estimate().networks().get(0).model() == Model.ISING
            ? Missing.SIMILAR
            : Missing.CONDITIONAL;
  }

  private FitOptions changed(Consumer<FitOptions> change) {
    try {
      FitOptions copy = (FitOptions) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Returns these options with one of the {@link Options} set.
   *
   * @throws InputException if the value is out of range
   */
  public <T> FitOptions with(Option<T> option, T value) {
    return changed(o -> o.named = option.set(named, option.checked(value)));
  }

  /** Returns the value of one of the {@link Options}, or its usual one. */
  public <T> T get(Option<T> option) {
    return option.in(named);
  }

  private <T> Optional<T> find(Option<T> option) {
    return named.has(option.name()) ? Optional.of(get(option)) : Optional.empty();
  }

  /** Returns those of the {@link Options} that are set, by name. */
  public Settings named() {
    return named;
  }

  /** Returns these options with the named estimator. */
  public FitOptions withMethod(String name) {
    return changed(o -> o.method = name);
  }

  /** Returns these options with the named penalty. */
  public FitOptions withPenalty(String name) {
    return changed(o -> o.penalty = name);
  }

  /** Returns these options with the named tuner. */
  public FitOptions withTuner(String name) {
    return changed(o -> o.tuner = name);
  }

  /** Returns these options with the named solver. */
  public FitOptions withSolver(String name) {
    return changed(o -> o.solver = name);
  }

  /**
   * Returns these options with a parameter of the method, penalty, tuner or an analysis set, and so
   * not tuned. Where two of them have its name, write PLUGIN.NAME.
   */
  public FitOptions with(String parameter, Object value) {
    return with(Settings.none().with(parameter, value));
  }

  /** Returns these options with several parameters set. */
  public FitOptions with(Settings parameters) {
    return changed(o -> o.settings = settings.with(parameters));
  }

  /** Returns these options with a parameter tuned over exactly the given values. */
  public FitOptions withGrid(String parameter, List<Double> values) {
    if (values.isEmpty()) {
      throw new InputException("The grid of " + parameter + " is empty. Give it some values.");
    }
    Map<String, List<Double>> more = new LinkedHashMap<>(grids);
    more.put(parameter, values.stream().distinct().toList());
    return changed(o -> o.grids = Collections.unmodifiableMap(more));
  }

  /** Returns these options with prior knowledge of some pairs. */
  public FitOptions withPriors(List<Prior> known) {
    return changed(o -> o.priors = List.copyOf(known));
  }

  /** Returns these options with the groups fitted jointly (the default), separately or pooled. */
  public FitOptions withLayout(Layout how) {
    return with(Options.LAYOUT, Procedure.Grouping.valueOf(how.name()));
  }

  /**
   * Returns these options with variables scaled to unit variance (the default), or only centred.
   */
  public FitOptions withStandardize(boolean scale) {
    return with(Options.STANDARDIZE, scale);
  }

  /** Returns these options with each variable transformed first. */
  public FitOptions withTransform(Transform how) {
    return with(Options.TRANSFORM, how);
  }

  /**
   * Returns these options with what a Gaussian method starts from. By default it is Pearson's
   * correlation, or in an open run on enough rows of ordered answers, the polychoric one.
   */
  public FitOptions withCorrelation(Correlation kind) {
    return with(Options.CORRELATION, kind);
  }

  /**
   * Returns these options with so many leading components removed from each group, or {@link
   * #AUTO_FACTORS}.
   */
  public FitOptions withFactors(int count) {
    return with(Options.FACTORS, count);
  }

  /** Returns these options with a way to treat missing values. */
  public FitOptions withMissing(Missing how) {
    return with(Options.MISSING, EnumWords.of(how));
  }

  /** Returns these options with attributes of the variables, which are saved with the fit. */
  public FitOptions withAttributes(Attributes known) {
    return changed(o -> o.attributes = known);
  }

  /**
   * Returns these options with the attribute that names each variable's block; by default, the
   * first.
   */
  public FitOptions withBlock(String attribute) {
    return with(Options.BLOCK, attribute);
  }

  /**
   * Returns these options with only so many variables kept: the most variable, or under log-entropy
   * the most widespread.
   */
  public FitOptions withTop(int count) {
    return with(Options.TOP, count);
  }

  /**
   * Returns these options without the binary rows in which more than a share of the values agree.
   */
  public FitOptions withUnanimityLimit(double share) {
    return with(Options.UNANIMITY_LIMIT, share);
  }

  /**
   * Returns these options with only the variables that are not 0 in at least a share of the rows.
   */
  public FitOptions withLeastPresent(double share) {
    return with(Options.LEAST_PRESENT, share);
  }

  /** Returns these options with wild values of continuous data treated as missing, or not. */
  public FitOptions withRobust(boolean filter) {
    return with(Options.ROBUST, filter);
  }

  /** Returns these options with the residual at which a fit has converged; 1e-4 by default. */
  public FitOptions withTolerance(double residual) {
    return with(Options.TOLERANCE, residual);
  }

  /** Returns these options with the seed of every random choice; 1 by default. */
  public FitOptions withSeed(long value) {
    return changed(o -> o.seed = value);
  }

  /**
   * Returns these options with so many bootstrap fits, which give each edge a stability and an
   * interval.
   */
  public FitOptions withBootstrap(int draws) {
    return with(Options.BOOTSTRAP, draws);
  }

  /**
   * Returns these options with so many fits to a part of the rows, which give the tables stability
   * and case-drop.
   */
  public FitOptions withCaseDrop(int draws) {
    return with(Options.CASE_DROP, draws);
  }

  /**
   * Returns these options with the attribute that names each variable's community. By default they
   * are found.
   */
  public FitOptions withCommunities(String attribute) {
    return with(Options.COMMUNITIES, attribute);
  }

  /**
   * Returns these options with only the edges kept that at least this share of the bootstrap fits
   * have.
   */
  public FitOptions withStabilityCutoff(double share) {
    return with(Options.STABILITY_CUTOFF, share);
  }

  /**
   * Returns these options with each bootstrap or permutation draw tuned anew, rather than all
   * alike.
   */
  public FitOptions withRetune(boolean each) {
    return with(Options.RETUNE, each);
  }

  /** Returns these options with every centrality computed, however large the graph. */
  public FitOptions withCentralities(boolean all) {
    return with(Options.CENTRALITIES, all);
  }

  /**
   * Returns these options with each group of fewer rows set aside: it gets no edges, and the others
   * are fitted as if it were not there. By default an open run sets aside the groups that are too
   * small to say anything; 0 fits all.
   */
  public FitOptions withLeastRows(int count) {
    return with(Options.LEAST_ROWS, count);
  }

  /** Returns these options with the named analysis run after the fit, or else left out. */
  public FitOptions withAnalysis(String name, boolean run) {
    Map<String, Boolean> more = new TreeMap<>(analyses);
    more.put(name, run);
    return changed(o -> o.analyses = Collections.unmodifiableMap(more));
  }

  /** Returns the rows that a group needs to be fitted, if that is set. */
  public Optional<Integer> leastRows() {
    return find(Options.LEAST_ROWS);
  }

  /** Returns whether each analysis that was named is run. */
  public Map<String, Boolean> analyses() {
    return analyses;
  }

  /** Returns the estimator's name, if one is set. */
  public Optional<String> method() {
    return Optional.ofNullable(method);
  }

  /** Returns the penalty's name, if one is set. */
  public Optional<String> penalty() {
    return Optional.ofNullable(penalty);
  }

  /** Returns the tuner's name, if one is set. */
  public Optional<String> tuner() {
    return Optional.ofNullable(tuner);
  }

  /** Returns the solver's name, if one is set. */
  public Optional<String> solver() {
    return Optional.ofNullable(solver);
  }

  /** Returns the parameters that are set. */
  public Settings settings() {
    return settings;
  }

  /** Returns the values to try, by parameter. */
  public Map<String, List<Double>> grids() {
    return grids;
  }

  /** Returns the prior knowledge. */
  public List<Prior> priors() {
    return priors;
  }

  /** Returns how the groups are put to the estimator. */
  public Layout layout() {
    return Layout.valueOf(get(Options.LAYOUT).name());
  }

  /** Returns whether variables are scaled to unit variance. */
  public boolean standardize() {
    return get(Options.STANDARDIZE);
  }

  /** Returns the correlation, if one is set. */
  public Optional<Correlation> correlation() {
    return find(Options.CORRELATION);
  }

  /** Returns the number of components that are removed. */
  public int factors() {
    return get(Options.FACTORS);
  }

  /** Returns the transform. */
  public Transform transform() {
    return get(Options.TRANSFORM);
  }

  /** Returns what is done with missing values. */
  public Missing missing() {
    return EnumWords.parse(Missing.class, "--missing", get(Options.MISSING));
  }

  /** Returns the variables' attributes. */
  public Attributes attributes() {
    return attributes;
  }

  /** Returns the attribute that names each variable's block, if there is one. */
  public Optional<String> block() {
    return find(Options.BLOCK).or(() -> attributes.columns().stream().findFirst());
  }

  /** Returns the most variables that are kept. */
  public int top() {
    return get(Options.TOP);
  }

  /** Returns the greatest share of a binary row's values that may agree. */
  public double unanimityLimit() {
    return get(Options.UNANIMITY_LIMIT);
  }

  /** Returns the least share of the rows in which a kept variable is not 0. */
  public double leastPresent() {
    return get(Options.LEAST_PRESENT);
  }

  /** Returns whether wild values count as missing. */
  public boolean robust() {
    return get(Options.ROBUST);
  }

  /** Returns the residual at which a fit has converged. */
  public double tolerance() {
    return get(Options.TOLERANCE);
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the number of bootstrap fits. */
  public int bootstrap() {
    return get(Options.BOOTSTRAP);
  }

  /** Returns the least stability of an edge that is kept. */
  public double stabilityCutoff() {
    return get(Options.STABILITY_CUTOFF);
  }

  /** Returns whether each draw is tuned anew. */
  public boolean retune() {
    return get(Options.RETUNE);
  }

  /** Returns whether every centrality is computed, however large the graph. */
  public boolean centralities() {
    return get(Options.CENTRALITIES);
  }

  /** Returns the number of fits to a part of the rows. */
  public int caseDrop() {
    return get(Options.CASE_DROP);
  }

  /** Returns the attribute that names the communities, if one is set. */
  public Optional<String> communities() {
    return find(Options.COMMUNITIES);
  }
}
