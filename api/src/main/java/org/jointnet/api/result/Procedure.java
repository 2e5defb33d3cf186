package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Prior;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Transform;
import org.jspecify.annotations.Nullable;

/** What a run was asked to do, beside its method, penalty, solver and seed. Immutable. */
public final class Procedure implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double tolerance;
  private final boolean standardize;
  private final Grouping grouping;
  private final Transform transform;
  private final String missing;
  private final int covariates;
  private final int top;
  private final double unanimityLimit;
  private final double leastPresent;
  private final boolean robust;
  private final int caseDrop;
  private final int factors;
  private final Correlation correlation;
  private final int leastRows;
  private final String block;
  private final String communities;
  private final List<Prior> priors;
  private final int bootstrap;
  private final double stabilityCutoff;
  private final boolean retune;
  private final boolean centralities;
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
    tolerance = builder.tolerance;
    standardize = builder.standardize;
    grouping = builder.grouping;
    transform = builder.transform;
    missing = builder.missing;
    covariates = builder.covariates;
    top = builder.top;
    unanimityLimit = builder.unanimityLimit;
    leastPresent = builder.leastPresent;
    robust = builder.robust;
    caseDrop = builder.caseDrop;
    factors = builder.factors;
    correlation = builder.correlation;
    leastRows = builder.leastRows;
    block = builder.block;
    communities = builder.communities;
    priors = List.copyOf(builder.priors);
    bootstrap = builder.bootstrap;
    stabilityCutoff = builder.stabilityCutoff;
    retune = builder.retune;
    centralities = builder.centralities;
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

  /** Returns the residual at which the fit had converged. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns whether variables were scaled to unit variance. */
  public boolean standardize() {
    return standardize;
  }

  /** Returns how the groups were put to the estimator. */
  public Grouping grouping() {
    return grouping;
  }

  /** Returns the transform. */
  public Transform transform() {
    return transform;
  }

  /** Returns the name of the way in which gaps were treated. */
  public String missing() {
    return missing;
  }

  /** Returns the number of columns that were adjusted for, with one for each level of a factor. */
  public int covariates() {
    return covariates;
  }

  /** Returns the most variables that were kept. */
  public int top() {
    return top;
  }

  /** Returns the greatest share of a binary row's values that might agree. */
  public double unanimityLimit() {
    return unanimityLimit;
  }

  /** Returns the least share of the rows in which a kept variable is not 0. */
  public double leastPresent() {
    return leastPresent;
  }

  /** Returns what a Gaussian method started from. */
  public Correlation correlation() {
    return correlation;
  }

  /** Returns the number of leading components that were removed. */
  public int factors() {
    return factors;
  }

  /** Returns the number of fits to a part of the rows. */
  public int caseDrop() {
    return caseDrop;
  }

  /** Returns whether wild values count as missing. */
  public boolean robust() {
    return robust;
  }

  /** Returns the rows that a group needed to be fitted. */
  public int leastRows() {
    return leastRows;
  }

  /** Returns the attribute that named each variable's block, or an empty text. */
  public String block() {
    return block;
  }

  /** Returns the attribute that named the communities, or an empty text. */
  public String communities() {
    return communities;
  }

  /** Returns the prior knowledge. */
  public List<Prior> priors() {
    return priors;
  }

  /** Returns the number of bootstrap fits. */
  public int bootstrap() {
    return bootstrap;
  }

  /** Returns the least stability of an edge that was kept. */
  public double stabilityCutoff() {
    return stabilityCutoff;
  }

  /** Returns whether each draw was tuned anew. */
  public boolean retune() {
    return retune;
  }

  /** Returns whether every centrality was asked for. */
  public boolean centralities() {
    return centralities;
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
        .tolerance(tolerance)
        .standardize(standardize)
        .grouping(grouping)
        .transform(transform)
        .missing(missing)
        .covariates(covariates)
        .top(top)
        .unanimityLimit(unanimityLimit)
        .leastPresent(leastPresent)
        .robust(robust)
        .caseDrop(caseDrop)
        .factors(factors)
        .correlation(correlation)
        .leastRows(leastRows)
        .block(block)
        .communities(communities)
        .priors(priors)
        .bootstrap(bootstrap)
        .stabilityCutoff(stabilityCutoff)
        .retune(retune)
        .centralities(centralities)
        .tuner(tuner)
        .given(given)
        .grids(grids)
        .settled(settled)
        .analyses(analyses)
        .reading(reading);
  }

  private List<Object> parts() {
    return List.of(
        tolerance,
        standardize,
        grouping,
        transform,
        missing,
        covariates,
        top,
        unanimityLimit,
        leastPresent,
        robust,
        caseDrop,
        factors,
        correlation,
        leastRows,
        block,
        communities,
        priors,
        bootstrap,
        stabilityCutoff,
        retune,
        centralities,
        tuner,
        given,
        grids,
        settled,
        analyses,
        reading);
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
    private double tolerance = 1e-4;
    private boolean standardize = true;
    private Grouping grouping = Grouping.JOINT;
    private Transform transform = Transform.NONE;
    private String missing = "auto";
    private int covariates;
    private int top = Integer.MAX_VALUE;
    private double unanimityLimit = 1;
    private double leastPresent;
    private boolean robust;
    private int caseDrop;
    private int factors;
    private Correlation correlation = Correlation.PEARSON;
    private int leastRows;
    private String block = "";
    private String communities = "";
    private List<Prior> priors = List.of();
    private int bootstrap;
    private double stabilityCutoff;
    private boolean retune;
    private boolean centralities;
    private String tuner = "";
    private Settings given = Settings.none();
    private Map<String, List<Double>> grids = Map.of();
    private Settings settled = Settings.none();
    private Map<String, Boolean> analyses = Map.of();
    private Reading reading = Reading.DEFAULT;

    private Builder() {}

    /** Sets {@link Procedure#tolerance()}. */
    public Builder tolerance(double value) {
      tolerance = value;
      return this;
    }

    /** Sets {@link Procedure#standardize()}. */
    public Builder standardize(boolean value) {
      standardize = value;
      return this;
    }

    /** Sets {@link Procedure#grouping()}. */
    public Builder grouping(Grouping value) {
      grouping = value;
      return this;
    }

    /** Sets {@link Procedure#transform()}. */
    public Builder transform(Transform value) {
      transform = value;
      return this;
    }

    /** Sets {@link Procedure#missing()}. */
    public Builder missing(String value) {
      missing = value;
      return this;
    }

    /** Sets {@link Procedure#covariates()}. */
    public Builder covariates(int value) {
      covariates = value;
      return this;
    }

    /** Sets {@link Procedure#top()}. */
    public Builder top(int value) {
      top = value;
      return this;
    }

    /** Sets {@link Procedure#leastPresent()}. */
    public Builder leastPresent(double value) {
      leastPresent = value;
      return this;
    }

    /** Sets {@link Procedure#correlation()}. */
    public Builder correlation(Correlation value) {
      correlation = value;
      return this;
    }

    /** Sets {@link Procedure#factors()}. */
    public Builder factors(int value) {
      factors = value;
      return this;
    }

    /** Sets {@link Procedure#caseDrop()}. */
    public Builder caseDrop(int value) {
      caseDrop = value;
      return this;
    }

    /** Sets {@link Procedure#robust()}. */
    public Builder robust(boolean value) {
      robust = value;
      return this;
    }

    /** Sets {@link Procedure#unanimityLimit()}. */
    public Builder unanimityLimit(double value) {
      unanimityLimit = value;
      return this;
    }

    /** Sets {@link Procedure#leastRows()}. */
    public Builder leastRows(int value) {
      leastRows = value;
      return this;
    }

    /** Sets {@link Procedure#block()}. */
    public Builder block(String value) {
      block = value;
      return this;
    }

    /** Sets {@link Procedure#communities()}. */
    public Builder communities(String value) {
      communities = value;
      return this;
    }

    /** Sets {@link Procedure#priors()}. */
    public Builder priors(List<Prior> value) {
      priors = value;
      return this;
    }

    /** Sets {@link Procedure#bootstrap()}. */
    public Builder bootstrap(int value) {
      bootstrap = value;
      return this;
    }

    /** Sets {@link Procedure#stabilityCutoff()}. */
    public Builder stabilityCutoff(double value) {
      stabilityCutoff = value;
      return this;
    }

    /** Sets {@link Procedure#retune()}. */
    public Builder retune(boolean value) {
      retune = value;
      return this;
    }

    /** Sets {@link Procedure#centralities()}. */
    public Builder centralities(boolean value) {
      centralities = value;
      return this;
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
