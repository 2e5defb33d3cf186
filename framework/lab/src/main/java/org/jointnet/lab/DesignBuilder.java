package org.jointnet.lab;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.wording.EnumWords;

/** Collects the parts of a {@link Design}. What is not set is as in the recipe's paper. */
public final class DesignBuilder {
  private Settings settings = Settings.none();
  private List<Integer> rows = List.of();

  /** The kinds of graph. */
  public enum Graph {
    /** Each variable is joined to the next. */
    CHAIN,
    /** Random points of a square are joined to their mutual nearest neighbours. */
    NEAREST_NEIGHBOUR,
    /** A tree that grows by preferential attachment. */
    SCALE_FREE,
    /** Pairs drawn at random. */
    RANDOM,
    /** Stars of ten variables. */
    HUB
  }

  /** The ways from a graph to a model. */
  public enum Values {
    /** Gaussian, as in Guo et al. (2011). */
    GUO2011,
    /** Gaussian, as in Gan et al. (2019). */
    GAN2019,
    /** Gaussian, as in Moysidis and Li. */
    MOYSIDIS_LI,
    /** Binary, as in Guo et al. (2015). */
    GUO2015,
    /** Paired, in two layers, as in Xie et al. (2016). */
    XIE2016,
    /** Gaussian, with a chosen {@link DesignBuilder#sharing} and {@link DesignBuilder#strength}. */
    FAMILY,
    /** Binary, with a chosen sharing and strength. */
    BINARY_FAMILY,

    /** Numbers and categories, with a chosen sharing and strength. */
    MIXED_FAMILY
  }

  DesignBuilder() {}

  private DesignBuilder with(String name, Object value) {
    settings = settings.with(name, value);
    return this;
  }

  /** Sets the kind of graph; by default a chain. */
  public DesignBuilder graph(Graph value) {
    return with("graph", EnumWords.of(value));
  }

  /** Sets the model and its values; by default those of Guo et al. (2011). */
  public DesignBuilder recipe(Values value) {
    return with("recipe", EnumWords.of(value));
  }

  /** Sets the number of variables; by default 100. */
  public DesignBuilder variables(int value) {
    return with("variables", value);
  }

  /** Sets the number of groups. */
  public DesignBuilder groups(int value) {
    return with("groups", value);
  }

  /** Sets one size for all groups, or one for each. */
  public DesignBuilder rows(int... sizes) {
    rows = IntStream.of(sizes).boxed().toList();
    return this;
  }

  /** Sets a group's own edges, as a share of the common ones, for a paper's recipe. */
  public DesignBuilder rho(double value) {
    return with("rho", value);
  }

  /** Sets the share of a group's edges that all groups have, for a family; by default 0.6. */
  public DesignBuilder sharing(double value) {
    return with("sharing", value);
  }

  /** Sets a factor on every edge of a family; by default 1. */
  public DesignBuilder strength(double value) {
    return with("strength", value);
  }

  /** Sets the neighbours in a nearest-neighbour graph. */
  public DesignBuilder neighbours(int value) {
    return with("neighbours", value);
  }

  /** Sets the share of pairs in a random graph. */
  public DesignBuilder density(double value) {
    return with("density", value);
  }

  /** Makes the rows t-distributed, with so many degrees of freedom. */
  public DesignBuilder tails(int value) {
    return with("tails", value);
  }

  /** Gives a family's groups the same subjects, whose rows in two groups are so correlated. */
  public DesignBuilder pairing(double value) {
    return with("pairing", value);
  }

  /**
   * Cuts each variable into so many ordered answers, each rarer than the one before by a factor; 1
   * gives even shares.
   */
  public DesignBuilder answers(int levels, double falloff) {
    return with("levels", levels).with("falloff", falloff);
  }

  /** Adds so many hidden factors, which move all variables. */
  public DesignBuilder factors(int value) {
    return with("factors", value);
  }

  /** Puts a family's groups in an order, with one network up to this group and another after it. */
  public DesignBuilder changeAfter(int group) {
    return with("change-after", group);
  }

  /**
   * Shares each group's rows unequally among so many subjects, each with means and a network of
   * their own.
   */
  public DesignBuilder subjects(int count) {
    return with("subjects", count);
  }

  /** Does the same with clusters. */
  public DesignBuilder clusters(int count) {
    return with("clusters", count);
  }

  /** Shares the clusters among so many strata. */
  public DesignBuilder strata(int count) {
    return with("strata", count);
  }

  /** Gives all groups the same subjects or clusters, or not. */
  public DesignBuilder crossed(boolean same) {
    return with("crossed", same);
  }

  /** Sets the share of the variance that lies between subjects or clusters; by default 0.3. */
  public DesignBuilder likeness(double share) {
    return with("likeness", share);
  }

  /** Sets about how far their own weights lie from the group's; by default 0.1. */
  public DesignBuilder variation(double deviation) {
    return with("variation", deviation);
  }

  /** Makes the rows series, each so correlated with the one before it. */
  public DesignBuilder autocorrelation(double value) {
    return with("autocorrelation", value);
  }

  /**
   * Makes the rows series that hold the frequencies from a tenth of this one up to it, in cycles a
   * row.
   */
  public DesignBuilder band(double highest) {
    return with("band", highest);
  }

  /**
   * Samples some rows so many times as often, by their values, and gives the weights that undo it.
   */
  public DesignBuilder oversampling(double factor) {
    return with("oversampling", factor);
  }

  /**
   * Makes a family's rows series in which a variable has so many lagged effects on others, on
   * average. Subjects then share the rows equally.
   */
  public DesignBuilder lagged(double edges) {
    return with("lagged", edges);
  }

  /** Sets a variable's usual effect on its own next value; by default 0.3. */
  public DesignBuilder inertia(double value) {
    return with("inertia", value);
  }

  /** Leaves out this share of the rows of such series, at random. */
  public DesignBuilder skipped(double share) {
    return with("skipped", share);
  }

  /**
   * Returns the design.
   *
   * @throws InputException naming the setting at fault
   */
  public Design build() {
    return Design.of(settings, rows);
  }
}
