package org.jointnet.lab;

import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.Parameter;
import org.jointnet.lab.simulation.Recipe;

/** What a {@link Design} can be told. */
final class DesignParameters {
  static final String CHAIN = "chain";
  static final String NEAREST_NEIGHBOUR = "nearest-neighbour";

  static final Parameter<String> GRAPH =
      Parameter.choice(
          "graph",
          "the graph that all groups have",
          CHAIN,
          NEAREST_NEIGHBOUR,
          "scale-free",
          "random",
          "hub");
  static final Parameter<String> RECIPE =
      Parameter.choice(
          "recipe",
          "the paper whose model and values are used",
          Stream.of(Recipe.values()).map(Recipe::label).toArray(String[]::new));
  static final Parameter<Integer> VARIABLES =
      Parameter.integer("variables", "the number of variables")
          .atLeast(2)
          .atMost(10_000)
          .withDefault(100);
  static final Parameter<Integer> GROUPS =
      Parameter.integer("groups", "the number of groups").atLeast(1).atMost(1000);
  static final Parameter<Integer> ROWS =
      Parameter.integer("rows", "a group's size").atLeast(2).atMost(1_000_000);
  static final Parameter<Double> RHO =
      Parameter.real("rho", "a group's own edges, as a share of the common ones")
          .atLeast(0)
          .withDefault(0.0);
  static final Parameter<Integer> NEIGHBOURS =
      Parameter.integer("neighbours", "the neighbours in a nearest-neighbour graph").atLeast(1);
  static final Parameter<Double> DENSITY =
      Parameter.real("density", "the share of pairs in a random graph").above(0).atMost(1);

  static final Parameter<Double> SHARING =
      Parameter.real("sharing", "the share of a group's edges that all groups have")
          .atLeast(0)
          .atMost(1)
          .withDefault(0.6);
  static final Parameter<Double> STRENGTH =
      Parameter.real("strength", "a factor on every edge").atLeast(0).atMost(100).withDefault(1.0);
  static final Parameter<Integer> TAILS =
      Parameter.integer("tails", "the degrees of freedom of t-distributed rows")
          .atLeast(3)
          .atMost(1000);
  static final Parameter<Double> PAIRING =
      Parameter.real("pairing", "the correlation between one subject's rows in two groups")
          .atLeast(0)
          .below(1);
  static final Parameter<Integer> LEVELS =
      Parameter.integer("levels", "the number of ordered answers that each variable is cut into")
          .atLeast(2)
          .atMost(10);
  static final Parameter<Double> FALLOFF =
      Parameter.real("falloff", "each answer's share over that of the one before")
          .above(0)
          .atMost(1)
          .withDefault(0.4);
  static final Parameter<Integer> FACTORS =
      Parameter.integer("factors", "the number of hidden factors")
          .atLeast(0)
          .atMost(100)
          .withDefault(0);
  static final Parameter<Integer> CHANGE_AFTER =
      Parameter.integer("change-after", "the last of the groups that have the first network")
          .atLeast(1);
  static final Parameter<Integer> SUBJECTS =
      Parameter.integer(
              "subjects", "the subjects of each group, among whom its rows are shared unequally")
          .atLeast(1);
  static final Parameter<Boolean> CROSSED =
      Parameter.flag("crossed", "whether all groups have the same subjects or clusters");
  static final Parameter<Integer> CLUSTERS =
      Parameter.integer("clusters", "the clusters of each group").atLeast(2);
  static final Parameter<Integer> STRATA =
      Parameter.integer("strata", "the strata among which the clusters are shared").atLeast(1);
  static final Parameter<Double> LIKENESS =
      Parameter.real("likeness", "the share of the variance that lies between subjects or clusters")
          .atLeast(0)
          .below(1)
          .withDefault(0.3);
  static final Parameter<Double> VARIATION =
      Parameter.real(
              "variation",
              "about how far a subject's or cluster's own weights lie from the group's")
          .atLeast(0)
          .atMost(0.3)
          .withDefault(0.1);
  static final Parameter<Double> AUTOCORRELATION =
      Parameter.real("autocorrelation", "the correlation of each row with the one before it")
          .atLeast(0)
          .below(1);
  static final Parameter<Double> BAND =
      Parameter.real("band", "the highest frequency of band-passed series, in cycles a row")
          .atLeast(0.02)
          .atMost(0.5);
  static final Parameter<Double> OVERSAMPLING =
      Parameter.real(
              "oversampling", "how many times as often some rows are sampled, by their values")
          .atLeast(1)
          .atMost(100);
  static final Parameter<Double> LAGGED =
      Parameter.real("lagged", "the lagged effects of a variable on others, on average").atLeast(0);
  static final Parameter<Double> INERTIA =
      Parameter.real("inertia", "a variable's usual effect on its own next value")
          .atLeast(0)
          .atMost(0.9)
          .withDefault(0.3);
  static final Parameter<Double> SKIPPED =
      Parameter.real("skipped", "the share of the prompts that get no row")
          .atLeast(0)
          .atMost(0.9)
          .withDefault(0.0);

  static final List<Parameter<?>> PARAMETERS =
      List.of(
          GRAPH,
          RECIPE,
          VARIABLES,
          GROUPS,
          RHO,
          NEIGHBOURS,
          DENSITY,
          SHARING,
          STRENGTH,
          TAILS,
          PAIRING,
          LEVELS,
          FALLOFF,
          FACTORS,
          CHANGE_AFTER,
          SUBJECTS,
          CROSSED,
          CLUSTERS,
          STRATA,
          LIKENESS,
          VARIATION,
          AUTOCORRELATION,
          BAND,
          OVERSAMPLING,
          LAGGED,
          INERTIA,
          SKIPPED);

  private DesignParameters() {}
}
