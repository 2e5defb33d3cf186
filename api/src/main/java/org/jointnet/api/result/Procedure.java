package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Prior;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Transform;
import org.jspecify.annotations.Nullable;

/** What a run was asked to do, beside its method, penalty, solver and seed. Immutable. */
public final class Procedure implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Parameter<Integer> COVARIATES =
      Parameter.integer("covariates", "").withDefault(0);

  private final Settings options;
  private final int covariates;
  private final List<Prior> priors;
  private final String tuner;
  private final Settings given;
  private final Map<String, List<Double>> grids;
  private final Settings settled;
  private final Map<String, Boolean> analyses;
  private final Reading reading;

  /** How the groups were put to the estimator. */
  public enum Grouping {
    /** All in one problem. */
    JOINT,
    /** Each alone. */
    SEPARATE,
    /** All rows as one group. */
    POOLED
  }

  private Procedure(Builder builder) {
    options = Options.recorded(builder.options);
    covariates = builder.covariates;
    priors = List.copyOf(builder.priors);
    tuner = builder.tuner;
    given = builder.given;
    grids = Collections.unmodifiableMap(new LinkedHashMap<>(builder.grids));
    settled = builder.settled;
    analyses = Collections.unmodifiableMap(new TreeMap<>(builder.analyses));
    reading = builder.reading;
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the value of one of the {@link Options}. */
  public <T> T get(Option<T> option) {
    return option.in(options);
  }

  /** Returns the simple parts by name. */
  Settings named() {
    Settings named = options.with(COVARIATES.name(), covariates);
    return priors.isEmpty() ? named : named.with("priors", priors.size());
  }

  /** Returns the residual at which the fit had converged. */
  public double tolerance() {
    return get(Options.TOLERANCE);
  }

  /** Returns whether variables were scaled to unit variance. */
  public boolean standardize() {
    return get(Options.STANDARDIZE);
  }

  /** Returns how the groups were put to the estimator. */
  public Grouping grouping() {
    return get(Options.LAYOUT);
  }

  /** Returns the transform. */
  public Transform transform() {
    return get(Options.TRANSFORM);
  }

  /** Returns the name of the way in which gaps were treated. */
  public String missing() {
    return get(Options.MISSING);
  }

  /** Returns the number of columns that were adjusted for, with one for each level of a factor. */
  public int covariates() {
    return covariates;
  }

  /** Returns the most variables that were kept. */
  public int top() {
    return get(Options.TOP);
  }

  /** Returns the greatest share of a binary row's values that might agree. */
  public double unanimityLimit() {
    return get(Options.UNANIMITY_LIMIT);
  }

  /** Returns the least share of the rows in which a kept variable is not 0. */
  public double leastPresent() {
    return get(Options.LEAST_PRESENT);
  }

  /** Returns what a Gaussian method started from. */
  public Correlation correlation() {
    return get(Options.CORRELATION);
  }

  /** Returns the number of leading components that were removed. */
  public int factors() {
    return get(Options.FACTORS);
  }

  /** Returns the number of fits to a part of the rows. */
  public int caseDrop() {
    return get(Options.CASE_DROP);
  }

  /** Returns whether wild values count as missing. */
  public boolean robust() {
    return get(Options.ROBUST);
  }

  /** Returns the rows that a group needed to be fitted. */
  public int leastRows() {
    return get(Options.LEAST_ROWS);
  }

  /** Returns the attribute that named each variable's block, or an empty text. */
  public String block() {
    return get(Options.BLOCK);
  }

  /** Returns the attribute that named the communities, or an empty text. */
  public String communities() {
    return get(Options.COMMUNITIES);
  }

  /** Returns the prior knowledge. */
  public List<Prior> priors() {
    return priors;
  }

  /** Returns the number of bootstrap fits. */
  public int bootstrap() {
    return get(Options.BOOTSTRAP);
  }

  /** Returns the least stability of an edge that was kept. */
  public double stabilityCutoff() {
    return get(Options.STABILITY_CUTOFF);
  }

  /** Returns whether each draw was tuned anew. */
  public boolean retune() {
    return get(Options.RETUNE);
  }

  /** Returns whether every centrality was asked for. */
  public boolean centralities() {
    return get(Options.CENTRALITIES);
  }

  /**
   * Returns the tuner's name, whether or not anything was left to tune; empty if it is not known.
   */
  public String tuner() {
    return tuner;
  }

  /** Returns the parameters that the user set. */
  public Settings given() {
    return given;
  }

  /** Returns the values that the user gave to try, by parameter. */
  public Map<String, List<Double>> grids() {
    return grids;
  }

  /**
   * Returns the parameters to set for the same fit with no tuning; none if no one set of values
   * gives it.
   */
  public Settings settled() {
    return settled;
  }

  /** Returns whether each analysis that was named or that runs unasked was run. */
  public Map<String, Boolean> analyses() {
    return analyses;
  }

  /** Returns what the reader was told. */
  public Reading reading() {
    return reading;
  }

  /** Returns a builder that holds all of this procedure. */
  public Builder toBuilder() {
    return builder()
        .options(options)
        .covariates(covariates)
        .priors(priors)
        .tuner(tuner)
        .given(given)
        .grids(grids)
        .settled(settled)
        .analyses(analyses)
        .reading(reading);
  }

  private List<Object> parts() {
    return List.of(options, covariates, priors, tuner, given, grids, settled, analyses, reading);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Procedure procedure && parts().equals(procedure.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return parts().toString();
  }

  /** Collects the parts of a procedure. */
  public static final class Builder {
    private Settings options = Settings.none();
    private int covariates;
    private List<Prior> priors = List.of();
    private String tuner = "";
    private Settings given = Settings.none();
    private Map<String, List<Double>> grids = Map.of();
    private Settings settled = Settings.none();
    private Map<String, Boolean> analyses = Map.of();
    private Reading reading = Reading.DEFAULT;

    private Builder() {}

    /** Sets one of the {@link Options}. */
    public <T> Builder with(Option<T> option, T value) {
      options = option.set(options, value);
      return this;
    }

    /**
     * Sets the simple parts from their values by name, as {@link Provenance#options()} has them.
     */
    public Builder options(Settings named) {
      options = named;
      return covariates(named.get(COVARIATES));
    }

    /** Sets {@link Procedure#tolerance()}. */
    public Builder tolerance(double value) {
      return with(Options.TOLERANCE, value);
    }

    /** Sets {@link Procedure#standardize()}. */
    public Builder standardize(boolean value) {
      return with(Options.STANDARDIZE, value);
    }

    /** Sets {@link Procedure#grouping()}. */
    public Builder grouping(Grouping value) {
      return with(Options.LAYOUT, value);
    }

    /** Sets {@link Procedure#transform()}. */
    public Builder transform(Transform value) {
      return with(Options.TRANSFORM, value);
    }

    /** Sets {@link Procedure#missing()}. */
    public Builder missing(String value) {
      return with(Options.MISSING, value);
    }

    /** Sets {@link Procedure#covariates()}. */
    public Builder covariates(int value) {
      covariates = value;
      return this;
    }

    /** Sets {@link Procedure#top()}. */
    public Builder top(int value) {
      return with(Options.TOP, value);
    }

    /** Sets {@link Procedure#leastPresent()}. */
    public Builder leastPresent(double value) {
      return with(Options.LEAST_PRESENT, value);
    }

    /** Sets {@link Procedure#correlation()}. */
    public Builder correlation(Correlation value) {
      return with(Options.CORRELATION, value);
    }

    /** Sets {@link Procedure#factors()}. */
    public Builder factors(int value) {
      return with(Options.FACTORS, value);
    }

    /** Sets {@link Procedure#caseDrop()}. */
    public Builder caseDrop(int value) {
      return with(Options.CASE_DROP, value);
    }

    /** Sets {@link Procedure#robust()}. */
    public Builder robust(boolean value) {
      return with(Options.ROBUST, value);
    }

    /** Sets {@link Procedure#unanimityLimit()}. */
    public Builder unanimityLimit(double value) {
      return with(Options.UNANIMITY_LIMIT, value);
    }

    /** Sets {@link Procedure#leastRows()}. */
    public Builder leastRows(int value) {
      return with(Options.LEAST_ROWS, value);
    }

    /** Sets {@link Procedure#block()}. */
    public Builder block(String value) {
      return with(Options.BLOCK, value);
    }

    /** Sets {@link Procedure#communities()}. */
    public Builder communities(String value) {
      return with(Options.COMMUNITIES, value);
    }

    /** Sets {@link Procedure#priors()}. */
    public Builder priors(List<Prior> value) {
      priors = value;
      return this;
    }

    /** Sets {@link Procedure#bootstrap()}. */
    public Builder bootstrap(int value) {
      return with(Options.BOOTSTRAP, value);
    }

    /** Sets {@link Procedure#stabilityCutoff()}. */
    public Builder stabilityCutoff(double value) {
      return with(Options.STABILITY_CUTOFF, value);
    }

    /** Sets {@link Procedure#retune()}. */
    public Builder retune(boolean value) {
      return with(Options.RETUNE, value);
    }

    /** Sets {@link Procedure#centralities()}. */
    public Builder centralities(boolean value) {
      return with(Options.CENTRALITIES, value);
    }

    /** Sets {@link Procedure#tuner()}. */
    public Builder tuner(String value) {
      tuner = value;
      return this;
    }

    /** Sets {@link Procedure#given()}. */
    public Builder given(Settings value) {
      given = value;
      return this;
    }

    /** Sets {@link Procedure#grids()}. */
    public Builder grids(Map<String, List<Double>> value) {
      grids = value;
      return this;
    }

    /** Sets {@link Procedure#settled()}. */
    public Builder settled(Settings value) {
      settled = value;
      return this;
    }

    /** Sets {@link Procedure#analyses()}. */
    public Builder analyses(Map<String, Boolean> value) {
      analyses = value;
      return this;
    }

    /** Sets {@link Procedure#reading()}. */
    public Builder reading(Reading value) {
      reading = value;
      return this;
    }

    /** Returns the procedure. */
    public Procedure build() {
      return new Procedure(this);
    }
  }
}
