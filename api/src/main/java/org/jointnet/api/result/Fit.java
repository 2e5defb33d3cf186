package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.BinaryLevels;
import org.jointnet.api.data.Domain;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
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
  private final List<Notice> notices;
  private final List<Domain> domains;
  private final List<Table> tables;
  private final List<Section> sections;
  private final Attributes attributes;
  private final @Nullable Comparison comparison;
  private final @Nullable Verdicts verdicts;
  private final @Nullable Verdicts laggedVerdicts;

  private Fit(Builder builder) {
    laggedVerdicts = builder.laggedVerdicts;
    verdicts = builder.verdicts;
    comparison = builder.comparison;
    attributes = builder.attributes;
    variables = List.copyOf(builder.variables);
    scalings = List.copyOf(builder.scalings);
    estimate = builder.estimate;
    provenance = builder.provenance;
    converged = builder.converged;
    tunings = List.copyOf(builder.tunings);
    notices = List.copyOf(builder.notices);
    domains = builder.domains.isEmpty() ? impliedDomains() : List.copyOf(builder.domains);
    tables = List.copyOf(builder.tables);
    sections = List.copyOf(builder.sections);
  }

  /** An Ising model's scaling holds each variable's two values. */
  private List<Domain> impliedDomains() {
    if (scalings.isEmpty() || estimate.networks().get(0).model() != Model.ISING) {
      return Collections.nCopies(variables.size(), Domain.NUMBER);
    }
    Scaling coding = scalings.get(0);
    return IntStream.range(0, variables.size())
        .mapToObj(
            j -> new BinaryLevels((int) coding.mean(j), (int) (coding.mean(j) + coding.scale(j))))
        .map(levels -> levels.zero() == levels.one() ? Domain.NUMBER : Domain.of(levels))
        .toList();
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
    builder.verdicts = verdicts;
    builder.laggedVerdicts = laggedVerdicts;
    return builder
        .converged(converged)
        .tunings(tunings)
        .notices(notices)
        .domains(domains)
        .tables(tables)
        .sections(sections)
        .attributes(attributes);
  }

  /** Returns the tests of whether the groups differ, if they were asked for. */
  public Optional<Comparison> comparison() {
    return Optional.ofNullable(comparison);
  }

  /**
   * Returns what the groups share, at a known error rate, unless that was declined or does not
   * apply.
   */
  public Optional<Verdicts> verdicts() {
    return Optional.ofNullable(verdicts);
  }

  /**
   * Returns the verdicts on the {@link Estimate#lagged()} effects, if there are any. Their pairs
   * are ordered, and are found by {@link Verdicts#from}.
   */
  public Optional<Verdicts> laggedVerdicts() {
    return Optional.ofNullable(laggedVerdicts);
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

  /** Returns each variable's type and levels. */
  public List<Domain> domains() {
    return domains;
  }

  /** Returns the table of a name, if there is one. */
  public Optional<Table> table(String name) {
    return tables.stream().filter(table -> table.name().equals(name)).findFirst();
  }

  /** Returns the first table of a kind, if there is one. */
  public Optional<Table> tableOf(Table.Kind kind) {
    return tables.stream().filter(table -> table.kind().equals(kind)).findFirst();
  }

  /** Returns the tables that the method and the analyses added. */
  public List<Table> tables() {
    return tables;
  }

  /** Returns the report sections that analyses added. */
  public List<Section> sections() {
    return sections;
  }

  /** Returns the notes and warnings, with their codes and facts. */
  public List<Notice> notices() {
    return notices;
  }

  /** Returns, in words, what was decided or done on the user's behalf. */
  public List<String> notes() {
    return Notice.words(notices, Notice.Level.NOTE);
  }

  /** Returns, in words, what the user should know before trusting the result. */
  public List<String> warnings() {
    return Notice.words(notices, Notice.Level.WARNING);
  }

  /** Collects the parts of a fit. */
  public static final class Builder {
    private final List<String> variables;
    private List<Scaling> scalings;
    private Estimate estimate;
    private Provenance provenance;
    private Attributes attributes = Attributes.NONE;
    private @Nullable Comparison comparison;
    private @Nullable Verdicts verdicts;
    private @Nullable Verdicts laggedVerdicts;
    private boolean converged;
    private List<Tuning> tunings = List.of();
    private List<Notice> notices = List.of();
    private List<Domain> domains = List.of();
    private List<Table> tables = List.of();
    private List<Section> sections = List.of();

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

    /** Sets {@link Fit#verdicts()}. */
    public Builder verdicts(Verdicts value) {
      verdicts = value;
      return this;
    }

    /** Sets {@link Fit#laggedVerdicts()}. */
    public Builder laggedVerdicts(Verdicts value) {
      laggedVerdicts = value;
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
      return worded(Notice.Level.NOTE, value);
    }

    /** Sets {@link Fit#warnings()}. */
    public Builder warnings(List<String> value) {
      return worded(Notice.Level.WARNING, value);
    }

    /** Words that are those of a notice already here keep its code and facts. */
    private Builder worded(Notice.Level level, List<String> words) {
      List<Notice> known = notices;
      Stream<Notice> given =
          words.stream()
              .map(
                  text ->
                      known.stream()
                          .filter(
                              notice ->
                                  notice.level() == level
                                      && notice.words(Audience.JAVA).equals(text))
                          .findFirst()
                          .orElseGet(() -> Notice.ofText(level, text)));
      return notices(
          Stream.concat(
                  known.stream()
                      .filter(
                          notice ->
                              notice.level() != level || notice.template(Audience.JAVA).isEmpty()),
                  given)
              .toList());
    }

    /** Sets {@link Fit#notices()}. */
    public Builder notices(List<Notice> value) {
      notices = value;
      return this;
    }

    /** Sets {@link Fit#domains()}. */
    public Builder domains(List<Domain> value) {
      domains = value;
      return this;
    }

    /** Sets {@link Fit#tables()}. */
    public Builder tables(List<Table> value) {
      tables = value;
      return this;
    }

    /** Sets {@link Fit#sections()}. */
    public Builder sections(List<Section> value) {
      sections = value;
      return this;
    }

    /** Returns the fit. */
    public Fit build() {
      if (scalings.size() != estimate.networks().size()) {
        throw new IllegalArgumentException("An estimate needs one network for each group.");
      }
      if (!domains.isEmpty() && domains.size() != variables.size()) {
        throw new IllegalArgumentException("A fit needs one domain for each variable.");
      }
      List<String> names = tables.stream().map(Table::name).toList();
      if (Set.copyOf(names).size() < names.size()
          || !sections.stream().allMatch(section -> names.containsAll(section.tables()))) {
        throw new IllegalArgumentException(
            "Tables need different names, and a section only those: " + names);
      }
      return new Fit(this);
    }
  }
}
