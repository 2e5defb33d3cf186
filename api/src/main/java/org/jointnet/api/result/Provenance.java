package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jointnet.api.Citation;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Source;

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

  /** Creates the record; the accessors say what each part is. */
  public Provenance(
      String method,
      String penalty,
      String solver,
      Settings parameters,
      long seed,
      Settings options,
      List<Source> sources,
      Map<String, String> versions) {
    this(method, penalty, solver, parameters, seed, options, sources, versions, Map.of());
  }

  private Provenance(
      String method,
      String penalty,
      String solver,
      Settings parameters,
      long seed,
      Settings options,
      List<Source> sources,
      Map<String, String> versions,
      Map<String, Citation> citations) {
    this.citations = Collections.unmodifiableMap(new TreeMap<>(citations));
    this.method = method;
    this.penalty = penalty;
    this.solver = solver;
    this.parameters = parameters;
    this.seed = seed;
    this.options = options;
    this.sources = List.copyOf(sources);
    this.versions = Collections.unmodifiableMap(new TreeMap<>(versions));
  }

  /** Returns this record with other parameters. */
  public Provenance withParameters(Settings others) {
    return new Provenance(
        method, penalty, solver, others, seed, options, sources, versions, citations);
  }

  /** Returns this record with other {@link #citations()}. */
  public Provenance withCitations(Map<String, Citation> others) {
    return new Provenance(
        method, penalty, solver, parameters, seed, options, sources, versions, others);
  }

  /**
   * Returns the papers of those of the plugins that have one, under "method", "penalty" and
   * "tuner".
   */
  public Map<String, Citation> citations() {
    return citations;
  }

  /** Returns the estimator's name. */
  public String method() {
    return method;
  }

  /** Returns the penalty's name. */
  public String penalty() {
    return penalty;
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

  /** Returns the options that belong to no plugin, such as {@code tolerance}. */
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
}
