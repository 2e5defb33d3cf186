package org.jointnet.core.fitting;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Plugin;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Suitability;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Messages;

/**
 * Options in which every plugin is named, and which have been checked against those plugins. A
 * plain value, so that tasks can carry it.
 */
public record Plan(Plugins plugins, FitOptions options) implements Serializable {
  /** Makes the choices that the user left open, and refuses what cannot work. */
  public static Plan resolve(Plugins plugins, FitOptions asked, Dataset data, Messages messages) {
    plugins.problems().forEach(messages::warn);
    Estimator estimator =
        asked
            .method()
            .map(plugins.estimators()::get)
            .orElseGet(() -> bestSuited(plugins, asked, narrowed(data, asked.top()), messages));
    Plan plan =
        new Plan(
            plugins,
            asked
                .withMethod(estimator.name())
                .withPenalty(asked.penalty().orElse(estimator.defaultPenalty()))
                .withTuner(asked.tuner().orElse(estimator.defaultTuner()))
                .withSolver(asked.solver().orElseGet(() -> plugins.defaultSolver().name())));
    plan.checkPlugins();
    plan.checkParameters();
    plan.checkMemory(
        Math.min(asked.top(), data.variables().size()),
        asked.layout() == Layout.JOINT ? data.groups().size() : 1);
    plan.checkPriors(data.variables());
    return plan;
  }

  /**
   * Returns the best suited method, among those that take the user's penalty and parameters if any
   * do.
   */
  private static Estimator bestSuited(
      Plugins plugins, FitOptions asked, Dataset data, Messages messages) {
    record Offer(Estimator estimator, Suitability suitability, boolean takesOptions) {}
    Comparator<Offer> better =
        Comparator.<Offer, Boolean>comparing(
                offer ->
                    offer.suitability().score() >= 2
                        && (asked.layout() == Layout.JOINT
                            || offer.estimator().dataKind() != DataKind.PAIRED))
            .thenComparing(
                offer ->
                    asked.layout() == Layout.JOINT
                        || offer.estimator().dataKind() != DataKind.PAIRED)
            .thenComparing(offer -> offer.takesOptions() && offer.suitability().score() > 0)
            .thenComparingDouble(offer -> offer.suitability().score());
    Offer best =
        plugins.estimators().all().stream()
            .map(
                estimator ->
                    new Offer(
                        estimator,
                        estimator.suitability(data),
                        takesOptions(estimator, plugins, asked)))
            .max(better)
            .orElseThrow(
                () ->
                    new InputException(
                        "No method is installed. Add a plugin such as"
                            + " jointnet-plugin-hierarchical."));
    messages.note(
        "Method "
            + best.estimator().name()
            + " was chosen because "
            + best.suitability().reason()
            + ".");
    return best.estimator();
  }

  /**
   * Returns data as wide as those that will be fitted. Which variables are kept does not matter
   * yet.
   */
  private static Dataset narrowed(Dataset data, int top) {
    return top >= data.variables().size()
        ? data
        : Dataset.of(
                data.variables().subList(0, top),
                data.groups().stream()
                    .map(
                        group ->
                            group.withColumns(
                                IntStream.range(0, top)
                                    .mapToObj(group::column)
                                    .toArray(double[][]::new)))
                    .toList())
            .withOrigin(data.origin());
  }

  private static boolean takesOptions(Estimator estimator, Plugins plugins, FitOptions asked) {
    Set<String> own =
        estimator.parameters().stream().map(Parameter::name).collect(Collectors.toSet());
    Set<String> ofAnyMethod =
        plugins.estimators().all().stream()
            .flatMap(other -> other.parameters().stream())
            .map(Parameter::name)
            .collect(Collectors.toSet());
    Optional<Penalty> penalty = asked.penalty().map(plugins.penalties()::get);
    penalty.ifPresent(
        named -> named.parameters().forEach(parameter -> ofAnyMethod.remove(parameter.name())));
    return penalty.flatMap(estimator::refusal).isEmpty()
        && Stream.concat(
                asked.settings().asMap().keySet().stream(), asked.grids().keySet().stream())
            .filter(ofAnyMethod::contains)
            .allMatch(own::contains);
  }

  private void checkMemory(int variables, int groups) {
    double available = (double) Runtime.getRuntime().maxMemory();
    double needed = estimator().memory(variables, groups);
    if (needed > available) {
      String leaner =
          plugins.estimators().all().stream()
              .filter(
                  other ->
                      other.dataKind() == DataKind.CONTINUOUS
                          && other.memory(variables, groups) > 0
                          && other.memory(variables, groups) < Math.min(available, needed / 10))
              .map(other -> "use --method " + other.name() + ", which is made for this size; or ")
              .collect(Collectors.joining());
      throw new InputException(
          "Method "
              + estimator().name()
              + " would need about "
              + Messages.number(needed / 1e9)
              + " GB for "
              + variables
              + " variables in "
              + Messages.count(groups, "group")
              + ", and Java has "
              + Messages.number(available / 1e9)
              + " GB. Either "
              + leaner
              + "keep fewer variables with --top N; or allow more with JAVA_OPTS=-Xmx"
              + (long) Math.ceil(1.2 * needed / 1e9)
              + "g.");
    }
  }

  private void checkPlugins() {
    if (options.layout() != Layout.JOINT && estimator().dataKind() == DataKind.PAIRED) {
      throw new InputException(
          "Method "
              + estimator().name()
              + " needs the groups side by side, so it cannot fit them "
              + (options.layout() == Layout.POOLED ? "pooled" : "separately")
              + ". Name another --method.");
    }
    if (!options.priors().isEmpty() && !estimator().honoursPriors()) {
      throw new InputException(
          "Method "
              + estimator().name()
              + " cannot use prior knowledge. Leave out --prior, or choose another method.");
    }
    solver()
        .unavailable()
        .ifPresent(
            reason -> {
              throw new InputException(
                  "Solver "
                      + solver().name()
                      + " cannot run: "
                      + reason
                      + ". Choose another, or leave the choice to jointnet.");
            });
    estimator()
        .refusal(penalty())
        .ifPresent(
            reason -> {
              String usable =
                  plugins.penalties().all().stream()
                      .filter(other -> estimator().refusal(other).isEmpty())
                      .map(Penalty::name)
                      .collect(Collectors.joining(", "));
              throw new InputException(
                  "Method "
                      + estimator().name()
                      + " cannot use penalty "
                      + penalty().name()
                      + ": "
                      + reason
                      + ". It takes: "
                      + usable
                      + ".");
            });
  }

  private void checkPriors(List<String> variables) {
    Set<String> known = options.priors().isEmpty() ? Set.of() : Set.copyOf(variables);
    List<String> unknown =
        options.priors().stream()
            .flatMap(prior -> Stream.of(prior.source(), prior.target()))
            .distinct()
            .filter(name -> !known.contains(name))
            .toList();
    if (!unknown.isEmpty()) {
      throw new InputException(
          "The prior knowledge names "
              + Messages.list(unknown)
              + ", which the data do not have. Correct the names, or remove those pairs.");
    }
  }

  /** Returns the priors on the variables that are fitted, which may be fewer than were read. */
  PairFactors priors(List<String> variables) {
    if (options.priors().isEmpty()) {
      return PairFactors.NONE;
    }
    Map<String, Integer> index =
        IntStream.range(0, variables.size())
            .boxed()
            .collect(Collectors.toMap(variables::get, j -> j));
    return new PairFactors(
        options.priors().stream()
            .filter(prior -> index.containsKey(prior.source()) && index.containsKey(prior.target()))
            .map(
                prior ->
                    new PairFactors.Entry(
                        index.getOrDefault(prior.source(), -1),
                        index.getOrDefault(prior.target(), -1),
                        prior.factor()))
            .toList());
  }

  private void checkParameters() {
    List<Parameter<?>> known = parameters(true);
    options
        .settings()
        .asMap()
        .forEach(
            (name, value) ->
                named(name, known).forEach(parameter -> parameter.parse(value.toString())));
    options
        .grids()
        .forEach(
            (name, values) -> {
              if (options.settings().has(name)) {
                throw new InputException(
                    name + " is both set and given a grid. Keep one of the two.");
              }
              if (tuner().parameters().stream().anyMatch(own -> own.name().equals(name))
                  && parameters(false).stream().noneMatch(own -> own.name().equals(name))) {
                throw new InputException(
                    name
                        + " belongs to the tuner, and cannot itself be tuned. Give it with --set.");
              }
              named(name, parameters(false))
                  .forEach(parameter -> values.forEach(value -> parameter.parse(value.toString())));
            });
  }

  private List<Parameter<?>> named(String name, List<Parameter<?>> known) {
    List<Parameter<?>> found =
        known.stream().filter(parameter -> parameter.name().equals(name)).toList();
    if (found.isEmpty()) {
      throw new InputException(
          "There is no parameter '"
              + name
              + "' here (method "
              + estimator().name()
              + ", penalty "
              + penalty().name()
              + ", tuner "
              + tuner().name()
              + "). Choose from: "
              + known.stream().map(Parameter::name).distinct().collect(Collectors.joining(", "))
              + ".");
    }
    return found;
  }

  /** Returns the parameters of the estimator and the penalty, and perhaps the tuner. */
  List<Parameter<?>> parameters(boolean withTuner) {
    Stream<Plugin> owners =
        withTuner ? Stream.of(estimator(), penalty(), tuner()) : Stream.of(estimator(), penalty());
    return owners.flatMap(plugin -> plugin.parameters().stream()).toList();
  }

  /** Returns the user's values over the estimator's preferences. */
  public Settings settings() {
    return estimator().defaults().with(options.settings());
  }

  public Estimator estimator() {
    return plugins.estimators().get(options.method().orElseThrow());
  }

  public Penalty penalty() {
    return plugins.penalties().get(options.penalty().orElseThrow());
  }

  public Tuner tuner() {
    return plugins.tuners().get(options.tuner().orElseThrow());
  }

  public Solver solver() {
    return plugins.solvers().get(options.solver().orElseThrow());
  }
}
