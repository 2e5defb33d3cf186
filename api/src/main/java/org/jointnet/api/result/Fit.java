package org.jointnet.api.result;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jspecify.annotations.Nullable;

/** A finished analysis: the networks, the scale that they are on, and what made them. Immutable. */
public final class Fit implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<String> variables;
  private final List<Scaling> scalings;
  private final Estimate estimate;
  private final Provenance provenance;
  private final boolean converged;
  private final List<Tuning> tunings;
  private final List<String> notes;
  private final List<String> warnings;
  private final Attributes attributes;
  private final @Nullable Comparison comparison;

  private Fit(Builder builder) {
    comparison = builder.comparison;
    attributes = builder.attributes;
    variables = List.copyOf(builder.variables);
    scalings = List.copyOf(builder.scalings);
    estimate = builder.estimate;
    provenance = builder.provenance;
    converged = builder.converged;
    tunings = List.copyOf(builder.tunings);
    notes = List.copyOf(builder.notes);
    warnings = List.copyOf(builder.warnings);
  }

  /** Returns a builder that holds what every fit has. */
  public static Builder builder(
      List<String> variables, List<Scaling> scalings, Estimate estimate, Provenance provenance) {
    return new Builder(variables, scalings, estimate, provenance);
  }

  /** Returns a builder that holds all of this fit. */
  public Builder toBuilder() {
    Builder builder = builder(variables, scalings, estimate, provenance);
    builder.comparison = comparison;
    return builder
        .converged(converged)
        .tunings(tunings)
        .notes(notes)
        .warnings(warnings)
        .attributes(attributes);
  }

  /** Returns the tests of whether the groups differ, if they were asked for. */
  public Optional<Comparison> comparison() {
    return Optional.ofNullable(comparison);
  }

  /** Returns what is known of the variables themselves. */
  public Attributes attributes() {
    return attributes;
  }

  /** Returns the variables' names; networks refer to variables by their index here. */
  public List<String> variables() {
    return variables;
  }

  /** Returns each group's size and scaling, in the order of the networks. */
  public List<Scaling> scalings() {
    return scalings;
  }

  /** Returns the networks and how their optimisation ended. */
  public Estimate estimate() {
    return estimate;
  }

  /**
   * Returns the network of a group or layer.
   *
   * @throws InputException if there is none of that name
   */
  public Network network(String name) {
    List<Network> all = estimate.networksAndLayers();
    return all.stream()
        .filter(network -> network.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The fit has no group '"
                        + name
                        + "'. It has: "
                        + all.stream().map(Network::name).collect(Collectors.joining(", "))
                        + "."));
  }

  /** Returns what made the fit. */
  public Provenance provenance() {
    return provenance;
  }

  /** Returns whether the residual is within the tolerance that was asked for. */
  public boolean converged() {
    return converged;
  }

  /** Returns the tuning table: none if nothing was tuned, one a group if each was tuned alone. */
  public List<Tuning> tunings() {
    return tunings;
  }

  /** Returns what was decided or done on the user's behalf. */
  public List<String> notes() {
    return notes;
  }

  /** Returns what the user should know before trusting the result. */
  public List<String> warnings() {
    return warnings;
  }

  /** Collects the parts of a fit. */
  public static final class Builder {
    private final List<String> variables;
    private List<Scaling> scalings;
    private Estimate estimate;
    private Provenance provenance;
    private Attributes attributes = Attributes.NONE;
    private @Nullable Comparison comparison;
    private boolean converged;
    private List<Tuning> tunings = List.of();
    private List<String> notes = List.of();
    private List<String> warnings = List.of();

    private Builder(
        List<String> variables, List<Scaling> scalings, Estimate estimate, Provenance provenance) {

      this.variables = variables;
      this.scalings = scalings;
      this.estimate = estimate;
      this.provenance = provenance;
    }

    /** Sets {@link Fit#scalings()}. */
    public Builder scalings(List<Scaling> value) {
      scalings = value;
      return this;
    }

    /** Sets {@link Fit#estimate()}. */
    public Builder estimate(Estimate value) {
      estimate = value;
      return this;
    }

    /** Sets {@link Fit#provenance()}. */
    public Builder provenance(Provenance value) {
      provenance = value;
      return this;
    }

    /** Sets {@link Fit#attributes()}. */
    public Builder attributes(Attributes value) {
      attributes = value;
      return this;
    }

    /** Sets {@link Fit#comparison()}. */
    public Builder comparison(Comparison value) {
      comparison = value;
      return this;
    }

    /** Sets {@link Fit#converged()}. */
    public Builder converged(boolean value) {
      converged = value;
      return this;
    }

    /** Sets {@link Fit#tunings()}. */
    public Builder tunings(List<Tuning> value) {
      tunings = value;
      return this;
    }

    /** Sets {@link Fit#notes()}. */
    public Builder notes(List<String> value) {
      notes = value;
      return this;
    }

    /** Sets {@link Fit#warnings()}. */
    public Builder warnings(List<String> value) {
      warnings = value;
      return this;
    }

    /** Returns the fit. */
    public Fit build() {
      if (scalings.size() != estimate.networks().size()) {
        throw new IllegalArgumentException("An estimate needs one network for each group.");
      }
      return new Fit(this);
    }
  }
}
