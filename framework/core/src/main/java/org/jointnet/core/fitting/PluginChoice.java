package org.jointnet.core.fitting;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Plugin;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.discovery.Catalogue;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Suitability;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Options;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Levels;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preprocessor;

/** Names the method, penalty, tuner and solver that the user did not. */
final class PluginChoice {
  private PluginChoice() {}

  static Plan of(Plugins plugins, FitOptions asked, Dataset data, Messages messages) {
    Estimator estimator =
        asked
            .method()
            .map(plugins.estimators()::get)
            .orElseGet(() -> bestSuited(plugins, asked, data, messages));
    boolean open =
        !estimator.strengths().isEmpty()
            && estimator.strengths().stream()
                .noneMatch(strength -> Parameters.isSet(strength, estimator, asked.settings()));
    String penalty =
        asked.penalty().orElse(open ? estimator.openPenalty() : estimator.defaultPenalty());
    FitOptions named =
        asked
            .withMethod(plugins.estimators().nameOf(estimator))
            .withPenalty(
                penalty.equals(Estimator.NO_PENALTY)
                    ? penalty
                    : canonical(plugins.penalties(), penalty))
            .withTuner(canonical(plugins.tuners(), asked.tuner().orElse(estimator.defaultTuner())))
            .withSolver(
                plugins
                    .solvers()
                    .nameOf(
                        asked
                            .solver()
                            .map(plugins.solvers()::get)
                            .orElseGet(plugins::defaultSolver)));
    Plan plan = new Plan(plugins, named, open, asked.tuner().isPresent());
    return plan.tunerNamed() || plan.parameters().knowsAll()
        ? plan
        : withImpliedTuner(plan, messages);
  }

  private static <T extends Plugin> String canonical(Catalogue<T> catalogue, String name) {
    return catalogue.nameOf(catalogue.get(name));
  }

  /** A user who sets a parameter of another tuner than the default means that tuner. */
  private static Plan withImpliedTuner(Plan plan, Messages messages) {
    for (Tuner tuner : plan.plugins().tuners().all()) {
      String name = plan.plugins().tuners().nameOf(tuner);
      Plan implied = new Plan(plan.plugins(), plan.options().withTuner(name), plan.open(), true);
      if (implied.parameters().knowsAll()) {
        messages.add(
            Notice.note(
                    "tuner-implied",
                    "Tuner {tuner} was chosen because one of its parameters was set.")
                .with("tuner", name));
        return implied;
      }
    }
    return plan;
  }

  /**
   * Returns the best suited method, among those that take the user's penalty and parameters if any
   * do.
   */
  private static Estimator bestSuited(
      Plugins plugins, FitOptions asked, Dataset read, Messages messages) {
    // Which variables will be kept does not matter yet, but how many does.
    Dataset data =
        asked.top() < read.variables().size()
            ? read.keeping(IntStream.range(0, asked.top()).toArray())
            : read;
    List<Domain> domains = data.domains();
    record Offer(
        Estimator estimator, Suitability suitability, boolean possible, boolean takesOptions) {}
    Comparator<Offer> better =
        Comparator.<Offer, Boolean>comparing(
                offer -> offer.suitability().score() >= 2 && offer.possible())
            .thenComparing(Offer::possible)
            .thenComparing(offer -> offer.takesOptions() && offer.suitability().score() > 0)
            .thenComparingDouble(offer -> offer.suitability().score());
    Offer best =
        plugins.estimators().all().stream()
            .map(
                estimator ->
                    new Offer(
                        estimator,
                        estimator.suitability(data),
                        (asked.layout() == Layout.JOINT
                                || !Preprocessor.of(estimator).joinsGroups())
                            && domains.stream().allMatch(Feasibility.takenBy(estimator))
                            && Feasibility.ignored(estimator, data).isEmpty()
                            && (Levels.isPooled(asked) || !Preprocessor.of(estimator).joinsGroups())
                            && ((asked.get(Options.CORRELATION) == Correlation.PEARSON
                                    && Levels.isPooled(asked))
                                || Preprocessor.of(estimator).isGaussian()),
                        takesOptions(estimator, plugins, asked)))
            .max(better)
            .orElseThrow(
                () ->
                    new InputException(
                        "No method is installed. Add a plugin such as"
                            + " jointnet-plugin-hierarchical."));
    messages.add(
        Notice.note("method-chosen", "Method {method} was chosen because {reason}.")
            .with("method", plugins.estimators().nameOf(best.estimator()))
            .with("reason", best.suitability().reason()));
    return best.estimator();
  }

  private static boolean takesOptions(Estimator estimator, Plugins plugins, FitOptions asked) {
    Set<String> ofAnyMethod = new HashSet<>();
    plugins.estimators().all().forEach(other -> ofAnyMethod.addAll(Parameters.namesOf(other)));
    Optional<Penalty> penalty = asked.penalty().map(plugins.penalties()::get);
    penalty.ifPresent(named -> ofAnyMethod.removeAll(Parameters.namesOf(named)));
    if (!Capabilities.of(estimator).isTuned()) {
      plugins.tuners().all().forEach(tuner -> ofAnyMethod.addAll(Parameters.namesOf(tuner)));
      plugins.penalties().all().forEach(other -> ofAnyMethod.addAll(Parameters.namesOf(other)));
    }
    return (Capabilities.of(estimator).isTuned()
            || (asked.tuner().isEmpty() && asked.grids().isEmpty()))
        && penalty.flatMap(named -> Feasibility.refusal(estimator, named)).isEmpty()
        && Stream.concat(
                asked.settings().asMap().keySet().stream(), asked.grids().keySet().stream())
            .filter(ofAnyMethod::contains)
            .allMatch(Parameters.namesOf(estimator)::contains);
  }
}
