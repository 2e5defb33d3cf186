package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jointnet.api.Citation;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Source;
import org.jointnet.api.wording.EnumWords;
import org.jspecify.annotations.Nullable;

/** What made a fit: with the input, enough to repeat it. Immutable. */
public final class Provenance implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String method;
  private final String penalty;
  private final String solver;
  private final Settings parameters;
  private final long seed;
  private final Settings options;
  private final List<Source> sources;
  private final Map<String, String> versions;
  private final Map<String, Citation> citations;
  private final List<PluginRecord> plugins;
  private final @Nullable Procedure procedure;

  /** Creates the record, with the options by name; the accessors say what each part is. */
  public Provenance(
      String method,
      String penalty,
      String solver,
      Settings parameters,
      long seed,
      Settings options,
      List<Source> sources,
      Map<String, String> versions) {
    this.method = method;
    this.penalty = penalty;
    this.solver = solver;
    this.parameters = parameters;
    this.seed = seed;
    this.options = options;
    this.sources = List.copyOf(sources);
    this.versions = Collections.unmodifiableMap(new TreeMap<>(versions));
    citations = Map.of();
    plugins = List.of();
    procedure = null;
  }

  private Provenance(
      Provenance base,
      Settings parameters,
      Settings options,
      Map<String, Citation> citations,
      List<PluginRecord> plugins,
      @Nullable Procedure procedure) {
    method = base.method;
    penalty = base.penalty;
    solver = base.solver;
    seed = base.seed;
    sources = base.sources;
    versions = base.versions;
    this.parameters = parameters;
    this.options = options;
    this.citations = Collections.unmodifiableMap(new TreeMap<>(citations));
    this.plugins = List.copyOf(plugins);
    this.procedure = procedure;
  }

  /** Returns this record with other parameters. */
  public Provenance withParameters(Settings others) {
    return new Provenance(this, others, options, citations, plugins, procedure);
  }

  /** Returns this record with other {@link #citations()}. */
  public Provenance withCitations(Map<String, Citation> others) {
    return new Provenance(this, parameters, options, others, plugins, procedure);
  }

  /** Returns this record with another procedure. */
  public Provenance withProcedure(Procedure other) {
    return new Provenance(this, parameters, other.named(), citations, plugins, other);
  }

  /** Returns this record with other plugins, and their citations. */
  public Provenance withPlugins(List<PluginRecord> used) {
    Map<String, Citation> papers = new HashMap<>();
    for (PluginRecord plugin : used) {
      Citation paper = plugin.citation();
      if (paper != null) {
        papers.put(plugin.label(), paper);
      }
    }
    return new Provenance(this, parameters, options, papers, used, procedure);
  }

  /**
   * Returns what the run was asked to do. A result of format version 1 did not save its priors,
   * grids or reader's options, and has none here.
   */
  public Procedure procedure() {
    return procedure != null ? procedure : Procedure.builder().options(options).build();
  }

  /** Returns the plugins that made the fit; none in a result of format version 1. */
  public List<PluginRecord> plugins() {
    return plugins;
  }

  /** Returns the paper of the method, the penalty or the tuner, if it has one. */
  public Optional<Citation> citation(PluginRecord.Role role) {
    return Optional.ofNullable(citations.get(EnumWords.of(role)));
  }

  /**
   * Returns the papers of those of the plugins that have one, under "method", "penalty", "tuner"
   * and "analysis NAME".
   */
  public Map<String, Citation> citations() {
    return citations;
  }

  /** Returns the estimator's name. */
  public String method() {
    return method;
  }

  /** Returns the penalty's name, which is "none" for a method without one. */
  public String penalty() {
    return penalty;
  }

  /** Returns whether the method had a penalty. */
  public boolean hasPenalty() {
    return plugins.isEmpty()
        || plugins.stream().anyMatch(plugin -> plugin.role() == PluginRecord.Role.PENALTY);
  }

  /** Returns the solver's name. */
  public String solver() {
    return solver;
  }

  /** Returns the plugins' parameters as they were used: set, tuned, derived or left at defaults. */
  public Settings parameters() {
    return parameters;
  }

  /** Returns the seed of every random choice. */
  public long seed() {
    return seed;
  }

  /** Returns the simple parts of {@link #procedure()} by name, for display. */
  public Settings options() {
    return options;
  }

  /** Returns the input files with their checksums. */
  public List<Source> sources() {
    return sources;
  }

  /** Returns the versions of the software, by name. */
  public Map<String, String> versions() {
    return versions;
  }

  private List<Object> parts() {
    return List.of(
        method,
        penalty,
        solver,
        parameters,
        seed,
        options,
        sources,
        versions,
        citations,
        plugins,
        procedure());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Provenance provenance && parts().equals(provenance.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return parts().toString();
  }
}
