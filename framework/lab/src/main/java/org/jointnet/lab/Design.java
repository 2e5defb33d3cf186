package org.jointnet.lab;

import static org.jointnet.lab.DesignParameters.CHAIN;
import static org.jointnet.lab.DesignParameters.CHANGE_AFTER;
import static org.jointnet.lab.DesignParameters.DENSITY;
import static org.jointnet.lab.DesignParameters.FACTORS;
import static org.jointnet.lab.DesignParameters.FALLOFF;
import static org.jointnet.lab.DesignParameters.GRAPH;
import static org.jointnet.lab.DesignParameters.GROUPS;
import static org.jointnet.lab.DesignParameters.LAGGED;
import static org.jointnet.lab.DesignParameters.LEVELS;
import static org.jointnet.lab.DesignParameters.NEAREST_NEIGHBOUR;
import static org.jointnet.lab.DesignParameters.NEIGHBOURS;
import static org.jointnet.lab.DesignParameters.PAIRING;
import static org.jointnet.lab.DesignParameters.PARAMETERS;
import static org.jointnet.lab.DesignParameters.RECIPE;
import static org.jointnet.lab.DesignParameters.RHO;
import static org.jointnet.lab.DesignParameters.ROWS;
import static org.jointnet.lab.DesignParameters.SHARING;
import static org.jointnet.lab.DesignParameters.STRENGTH;
import static org.jointnet.lab.DesignParameters.TAILS;
import static org.jointnet.lab.DesignParameters.VARIABLES;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.lab.simulation.Family;
import org.jointnet.lab.simulation.Graphs;
import org.jointnet.lab.simulation.Graphs.Edge;
import org.jointnet.lab.simulation.MixedSampler;
import org.jointnet.lab.simulation.Recipe;
import org.jointnet.lab.simulation.Samplers;

/**
 * How to simulate: a common graph, a share of individual edges, and a paper's recipe for the
 * values. What is not set is as in that paper. Immutable.
 */
public final class Design implements Simulator {
  private static final long serialVersionUID = 1L;

  private final Settings settings;
  private final Recipe recipe;
  private final List<Integer> sizes;

  private Design(Settings settings, List<Integer> rows) {
    this.settings = settings;

    settings
        .asMap()
        .forEach(
            (name, value) ->
                PARAMETERS.stream()
                    .filter(parameter -> parameter.name().equals(name))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "A design has no '"
                                    + name
                                    + "'. It has: rows, "
                                    + PARAMETERS.stream()
                                        .map(Parameter::name)
                                        .collect(Collectors.joining(", "))
                                    + "."))
                    .parse(value.toString()));
    rows.forEach(size -> ROWS.parse(size.toString()));
    recipe =
        Stream.of(Recipe.values())
            .filter(other -> other.label().equals(settings.get(RECIPE)))
            .findFirst()
            .orElseThrow();
    int groups = settings.find(GROUPS).orElse(rows.size() > 1 ? rows.size() : recipe.groups());
    if (rows.size() > 1 && rows.size() != groups) {
      throw new InputException(
          "rows gives "
              + rows.size()
              + " sizes for "
              + groups
              + " groups. Give one for each group, or one for all.");
    }
    sizes =
        rows.size() > 1
            ? List.copyOf(rows)
            : Collections.nCopies(groups, rows.isEmpty() ? recipe.rows() : rows.get(0));
    if (recipe == Recipe.XIE2016 && (groups < 2 || Set.copyOf(sizes).size() > 1)) {
      throw new InputException(
          "The recipe xie2016 measures the same subjects in two or more groups, so rows must be one"
              + " number.");
    }
    refuse(RHO, recipe.isFamily(), "Give sharing instead.");
    refuse(SHARING, !recipe.isFamily(), "Give rho instead, or the recipe family.");
    refuse(STRENGTH, !recipe.isFamily(), "Leave it out, or give the recipe family.");
    refuse(PAIRING, recipe != Recipe.FAMILY, "Leave it out, or give the recipe family.");
    Stream.of(TAILS, LEVELS, FACTORS)
        .forEach(
            parameter ->
                refuse(
                    parameter,
                    recipe.isBinary() || recipe == Recipe.MIXED_FAMILY,
                    "Leave it out: it is for a recipe of numbers."));
    DependentRows.PARAMETERS.forEach(
        parameter ->
            refuse(
                parameter,
                recipe.isBinary() || recipe == Recipe.MIXED_FAMILY || recipe == Recipe.XIE2016,
                "Leave it out, or give the recipe family."));
    DependentRows.check(settings, sizes);
    refuse(LAGGED, recipe != Recipe.FAMILY, "Leave it out, or give the recipe family.");
    LaggedRows.check(settings);
    refuse(CHANGE_AFTER, !recipe.isFamily(), "Leave it out, or give the recipe family.");
  }

  private void refuse(Parameter<?> parameter, boolean unused, String remedy) {
    if (unused && settings.has(parameter.name())) {
      throw new InputException(
          "The recipe " + recipe.label() + " has no " + parameter.name() + ". " + remedy);
    }
  }

  /**
   * Returns a design.
   *
   * @param settings those of {@link DesignBuilder}, by the names of its methods
   * @param rows each group's size, one size for all, or none for the paper's
   * @throws InputException naming the setting at fault
   */
  public static Design of(Settings settings, List<Integer> rows) {
    return new Design(settings, rows);
  }

  /** Returns a builder in which nothing is set. */
  public static DesignBuilder builder() {
    return new DesignBuilder();
  }

  /** Returns a short description, such as "chain, ρ = 0.5". */
  public String label() {
    return settings.get(GRAPH)
        + (recipe.isFamily() ? ", sharing = " : ", \u03c1 = ")
        + BigDecimal.valueOf(settings.get(recipe.isFamily() ? SHARING : RHO))
            .stripTrailingZeros()
            .toPlainString();
  }

  /** Draws the networks and the data. The same seed gives the same draw. */
  @Override
  public Simulation simulate(long seed, Solver solver) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<Network> networks =
        networks(
            settings.get(GRAPH),
            IntStream.rangeClosed(1, sizes.size()).mapToObj(k -> "group" + k).toList(),
            random,
            solver);
    List<Network> layers =
        recipe == Recipe.XIE2016
            ? networks(NEAREST_NEIGHBOUR, List.of("systemic"), random, solver)
            : List.of();
    List<double[][]> systemic =
        layers.stream()
            .map(layer -> Samplers.gaussian(layer.matrix(), sizes.get(0), random, solver))
            .toList();
    Optional<Double> pairing = settings.find(PAIRING);
    double[][] subjects =
        Samplers.normal(
            pairing.isPresent() ? settings.get(VARIABLES) : 0, Collections.max(sizes), random);
    // Each factor has about a third of the variance of a variable's own noise.
    double[][] loadings = Samplers.normal(settings.get(FACTORS), settings.get(VARIABLES), random);
    Arrays.stream(loadings).forEach(factor -> Arrays.setAll(factor, j -> 0.6 * factor[j]));
    DependentRows dependent = new DependentRows(settings, random, solver);
    List<Group> groups = new ArrayList<>();
    Optional<LaggedRows> lagged =
        settings
            .find(LAGGED)
            .map(
                edges ->
                    new LaggedRows(
                        settings, networks.stream().map(Network::name).toList(), random, solver));
    for (Network network : networks) {
      int rows = sizes.get(groups.size());
      DependentRows.Drawn drawn =
          lagged
              .map(series -> series.draw(groups.size(), network, rows))
              .orElseGet(
                  () ->
                      DependentRows.areAsked(settings)
                          ? dependent.draw(network.name(), rows)
                          : new DependentRows.Drawn(new double[0][], UnaryOperator.identity()));
      double[][] columns =
          lagged.isPresent()
              ? drawn.columns()
              : recipe.isBinary()
                  ? Samplers.ising(network.matrix(), rows, random)
                  : recipe == Recipe.MIXED_FAMILY
                      ? MixedSampler.draw(network.matrix(), rows, random)
                      : Samplers.correlated(
                          network.matrix(),
                          drawn.columns().length > 0
                              ? drawn.columns()
                              : Samplers.sharing(
                                  subjects,
                                  pairing.orElse(0.0),
                                  Samplers.normal(network.matrix().size(), rows, random)),
                          solver);
      settings.find(TAILS).ifPresent(degrees -> Samplers.fattenTails(columns, degrees, random));
      systemic.forEach(
          z ->
              IntStream.range(0, z.length)
                  .forEach(j -> solver.addScaled(1, z[j], columns[j], rows)));
      Samplers.addFactors(columns, loadings, random, solver);
      settings
          .find(LEVELS)
          .ifPresent(levels -> Samplers.cut(columns, levels, settings.get(FALLOFF)));
      Group group =
          Group.ofColumns(network.name(), columns)
              .withSubjects(
                  IntStream.rangeClosed(1, layers.isEmpty() && pairing.isEmpty() ? 0 : rows)
                      .mapToObj(i -> "s" + i)
                      .toList());
      groups.add(group.withDesign(drawn.design().apply(group.design())));
    }
    Dataset data =
        Dataset.of(
            IntStream.rangeClosed(1, settings.get(VARIABLES)).mapToObj(j -> "v" + j).toList(),
            groups);
    return new Simulation(
        recipe == Recipe.MIXED_FAMILY
            ? data.withDomains(
                IntStream.range(0, data.variables().size()).mapToObj(MixedSampler::domain).toList())
            : data,
        truth(
            data,
            Estimate.of(networks, new Convergence(0, 0, 0))
                .withLayers(layers)
                .withLagged(lagged.map(LaggedRows::networks).orElse(List.of())),
            seed,
            solver));
  }

  private List<Network> networks(String graph, List<String> names, Random random, Solver solver) {
    List<SymmetricMatrix> matrices =
        recipe.isFamily()
            ? family(graph, random, solver)
            : ofPaper(graph, names.size(), random, solver);
    return IntStream.range(0, names.size())
        .mapToObj(
            k ->
                recipe.isBinary()
                    ? Network.of(names.get(k), Model.ISING, matrices.get(k), matrices.get(k)::value)
                    : recipe == Recipe.MIXED_FAMILY
                        ? Network.of(
                            names.get(k),
                            Model.OTHER,
                            matrices.get(k).map(j -> 1, e -> -matrices.get(k).value(e)),
                            e -> -matrices.get(k).value(e))
                        : Network.ofPrecision(names.get(k), matrices.get(k)))
        .toList();
  }

  private List<Edge> edges(String graph, Random random) {
    int size = settings.get(VARIABLES);
    double density = recipe.isFamily() ? Math.min(0.5, 3.0 / (size - 1)) : 0.5 / size;
    return switch (graph) {
      case CHAIN -> Graphs.chain(size);
      case NEAREST_NEIGHBOUR ->
          Graphs.nearestNeighbour(
              size, settings.find(NEIGHBOURS).orElse(recipe.neighbours()), random);
      case "scale-free" -> Graphs.scaleFree(size, random);
      case "hub" -> Graphs.hubs(size);
      default ->
          Graphs.random(
              size,
              Math.max(
                  1, Math.round(settings.find(DENSITY).orElse(density) * size * (size - 1) / 2)),
              new HashSet<>(),
              random);
    };
  }

  private List<SymmetricMatrix> family(String graph, Random random, Solver solver) {
    Family family = new Family(settings.get(SHARING), settings.get(STRENGTH), graph.equals(CHAIN));
    int size = settings.get(VARIABLES);
    Optional<Integer> change = settings.find(CHANGE_AFTER);
    int count = change.isPresent() ? 2 : sizes.size();
    List<SymmetricMatrix> drawn =
        recipe.isBinary()
            ? family.logOddsRatios(size, count, () -> edges(graph, random), random)
            : family.precisions(size, count, () -> edges(graph, random), random, solver);
    return IntStream.range(0, sizes.size())
        .mapToObj(k -> drawn.get(change.map(last -> k < last ? 0 : 1).orElse(k)))
        .toList();
  }

  private List<SymmetricMatrix> ofPaper(String graph, int count, Random random, Solver solver) {
    int size = settings.get(VARIABLES);
    List<Edge> common = edges(graph, random);
    Set<Edge> taken = new HashSet<>(common);
    List<SymmetricMatrix> matrices = new ArrayList<>();
    while (matrices.size() < count) {
      List<Edge> own =
          Graphs.random(
              size,
              Math.round(settings.get(RHO) * common.size()),
              recipe.keepsIndividualEdgesApart() ? taken : new HashSet<>(common),
              random);
      matrices.add(recipe.fill(size, graph.equals(CHAIN), common, own, random, solver));
    }
    return matrices;
  }

  private Fit truth(Dataset data, Estimate networks, long seed, Solver solver) {
    int size = data.variables().size();
    double[] ones = DoubleStream.generate(() -> 1).limit(size).toArray();
    Provenance provenance =
        new Provenance(
            "truth",
            "none",
            solver.name(),
            settings,
            seed,
            Settings.none(),
            List.of(),
            Map.of("jointnet", JointNet.version()));
    return Fit.builder(
            data.variables(),
            data.groups().stream()
                .map(group -> new Scaling(group.size(), new double[size], ones))
                .toList(),
            networks,
            provenance)
        .converged(true)
        .build();
  }
}
