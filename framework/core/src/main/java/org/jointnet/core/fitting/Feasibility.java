package org.jointnet.core.fitting;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Preprocessor;

/** Refuses, before any fitting, a plan that cannot work. */
final class Feasibility {
  private Feasibility() {}

  static void check(Plan plan, Dataset data) {
    checkPlugins(plan);
    plan.options().analyses().entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .forEach(plan.plugins().analyses()::get);
    plan.parameters().check();
    checkTypes(plan, data);
    checkDesign(plan, data);
    checkMemory(
        plan,
        Math.min(plan.options().top(), data.variables().size()),
        plan.options().layout() == Layout.JOINT ? data.groups().size() : 1);

    Procedure run =
        Procedure.builder().options(plan.options().named()).reading(data.reading()).build();
    for (Analysis analysis : plan.analyses()) {
      Optional<String> refusal =
          analysis.runsUnasked() && !plan.options().analyses().containsKey(analysis.name())
              ? Optional.empty()
              : analysis.refusal(data, plan.estimator(), run);
      if (refusal.isPresent()) {
        throw new InputException(refusal.get());
      }
    }
  }

  static Optional<String> refusal(Estimator estimator, Penalty penalty) {
    return estimator.defaultPenalty().equals(Estimator.NO_PENALTY)
        ? Optional.of("it has no penalty")
        : estimator.refusal(penalty);
  }

  private static void checkPlugins(Plan plan) {
    Estimator estimator = plan.estimator();
    FitOptions options = plan.options();
    String method = "Method " + estimator.name();
    if (options.layout() != Layout.JOINT && plan.preprocessor().joinsGroups()) {
      throw new InputException(
          method
              + " needs the groups side by side, so it cannot fit them "
              + (options.layout() == Layout.POOLED ? "pooled" : "separately")
              + ". Name another --method.");
    }
    if (!options.priors().isEmpty() && !Capabilities.of(estimator).takesPriors()) {
      throw new InputException(
          method + " cannot use prior knowledge. Leave out --prior, or choose another method.");
    }
    Optional<String> unavailable = plan.solver().unavailable();
    if (unavailable.isPresent()) {
      throw new InputException(
          "Solver "
              + plan.solver().name()
              + " cannot run: "
              + unavailable.get()
              + ". Choose another, or leave the choice to jointnet.");
    }
    Optional<String> refusal =
        plan.hasPenalty() ? refusal(estimator, plan.penalty()) : Optional.empty();
    if (refusal.isPresent()) {
      String usable =
          plan.plugins().penalties().all().stream()
              .filter(other -> refusal(estimator, other).isEmpty())
              .map(plan.plugins().penalties()::nameOf)
              .collect(Collectors.joining(", "));
      throw new InputException(
          method
              + " cannot use penalty "
              + plan.penalty().name()
              + ": "
              + refusal.get()
              + (usable.isEmpty() ? ". Leave it out." : ". It takes: " + usable + "."));
    }
  }

  /**
   * Returns the test of whether a method takes a variable, as it is or recoded. Any two levels are
   * as good as 0 and 1.
   */
  static Predicate<Domain> takenBy(Estimator estimator) {
    Set<VariableType> types = Capabilities.of(estimator).types();
    Preprocessor preprocessor = Preprocessor.of(estimator);
    return domain ->
        types.contains(domain.type())
            || preprocessor.recodes(domain.type())
            || (domain.levels().size() == 2 && types.contains(VariableType.BINARY))
            || (domain.type() == VariableType.ORDINAL && types.contains(VariableType.NUMBER));
  }

  private static void checkTypes(Plan plan, Dataset data) {
    Estimator estimator = plan.estimator();
    List<Domain> domains = data.domains();
    Predicate<Domain> taken = takenBy(estimator);
    for (VariableType type : VariableType.values()) {
      List<String> names =
          IntStream.range(0, domains.size())
              .filter(j -> domains.get(j).type() == type && !taken.test(domains.get(j)))
              .mapToObj(data.variables()::get)
              .toList();
      if (!names.isEmpty()) {
        String others =
            plan.plugins().estimators().all().stream()
                .filter(
                    other ->
                        domains.stream()
                            .allMatch(
                                domain -> Capabilities.of(other).types().contains(domain.type())))
                .map(Estimator::name)
                .collect(Collectors.joining(" or "));
        throw new InputException(
            "Method "
                + estimator.name()
                + " takes variables of type "
                + EnumSet.copyOf(Capabilities.of(estimator).types()).stream()
                    .map(EnumWords::of)
                    .collect(Collectors.joining(" or "))
                + ", but "
                + Phrases.list(names)
                + (names.size() == 1 ? " is" : " are")
                + " of type "
                + EnumWords.of(type)
                + ". Leave those out, or name another method"
                + (others.isEmpty() ? "." : ": " + others + "."));
      }
    }
  }

  /**
   * Returns the parts of the data's design that change the estimate, and that a method would
   * ignore.
   */
  static List<RowDesign.Part> ignored(Estimator estimator, Dataset data) {
    return Stream.of(RowDesign.Part.values())
        .filter(
            part ->
                part.weighsRows()
                    && data.has(part)
                    && !Capabilities.of(estimator).design().contains(part))
        .toList();
  }

  private static void checkDesign(Plan plan, Dataset data) {
    for (RowDesign.Part part : RowDesign.Part.values()) {
      List<String> lacking =
          data.groups().stream()
              .filter(group -> !group.design().has(part))
              .map(Group::name)
              .toList();
      if (part != RowDesign.Part.SUBJECT
          && !lacking.isEmpty()
          && lacking.size() < data.groups().size()) {
        throw new InputException(
            "The rows of "
                + Phrases.list(lacking)
                + " have no "
                + EnumWords.of(part)
                + ", and the others do. Give one to all rows, or to none.");
      }
    }
    List<RowDesign.Part> ignored = ignored(plan.estimator(), data);
    if (!ignored.isEmpty()) {
      String others =
          plan.plugins().estimators().all().stream()
              .filter(other -> ignored(other, data).isEmpty())
              .map(plan.plugins().estimators()::nameOf)
              .collect(Collectors.joining(", "));
      throw new InputException(
          "Method "
              + plan.estimator().name()
              + " cannot use "
              + (ignored.contains(RowDesign.Part.WEIGHT) ? "the rows' weights" : "strata")
              + ", and would ignore them. "
              + (others.isEmpty() ? "Leave them out." : "Name a method that can: " + others + "."));
    }
  }

  private static void checkMemory(Plan plan, int variables, int groups) {
    double available = (double) Runtime.getRuntime().maxMemory();
    double needed = plan.estimator().memory(variables, groups);
    if (needed > available) {
      String leaner =
          plan.plugins().estimators().all().stream()
              .filter(
                  other ->
                      Capabilities.of(other).types().contains(VariableType.NUMBER)
                          && !Preprocessor.of(other).joinsGroups()
                          && Capabilities.of(other).takesSeries()
                              == Capabilities.of(plan.estimator()).takesSeries())
              .filter(
                  other ->
                      other.memory(variables, groups) > 0
                          && other.memory(variables, groups) < Math.min(available, needed / 10))
              .map(other -> "use --method " + other.name() + ", which is made for this size; or ")
              .collect(Collectors.joining());
      throw new InputException(
          "Method "
              + plan.estimator().name()
              + " would need about "
              + Phrases.number(needed / 1e9)
              + " GB for "
              + variables
              + " variables in "
              + Phrases.count(groups, "group")
              + ", and Java has "
              + Phrases.number(available / 1e9)
              + " GB. Either "
              + leaner
              + "keep fewer variables with --top N; or allow more with JAVA_OPTS=-Xmx"
              + (long) Math.ceil(1.2 * needed / 1e9)
              + "g.");
    }
  }
}
