package org.jointnet.core.fitting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Plugin;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.PluginRecord.Role;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.engines.sharing.Sharing;

/**
 * Finds the owner of each name that the user gave, and gives each plugin its own values.
 *
 * <p>Inside a run a parameter goes by its <em>key</em>: its bare name, unless an earlier plugin has
 * another parameter of that name. A method and a penalty that declare a parameter in the same words
 * share it.
 */
public final class Parameters {
  /** These came after the first release, and so leave the bare name to a third party's. */
  private static final Set<Parameter<?>> YIELDING =
      Set.of(Sharing.COUPLING, Sharing.BY_SIZE, Sharing.EQUALLY);

  private final Plan plan;
  private final List<Slot> slots = new ArrayList<>();

  /** One plugin's parameter. */
  private record Slot(Role role, Plugin owner, Parameter<?> parameter, String key) {
    boolean isFitted() {
      return role == Role.METHOD || role == Role.PENALTY;
    }

    boolean hasFullName(String name) {
      return name.equals(fullName()) || name.equals(roleName());
    }

    String fullName() {
      return owner.name() + "." + parameter.name();
    }

    /** A method and its penalty may have one name. */
    String roleName() {
      return EnumWords.of(role) + "." + parameter.name();
    }
  }

  Parameters(Plan plan) {
    this.plan = plan;
    add(Role.METHOD, plan.estimator());
    add(Role.PENALTY, plan.penalty());
    add(Role.TUNER, plan.tuner());
    plan.analyses().forEach(analysis -> add(Role.ANALYSIS, analysis));
  }

  private void add(Role role, Plugin owner) {
    for (Parameter<?> parameter : owner.parameters()) {
      List<Slot> namesakes =
          slots.stream().filter(slot -> slot.parameter().name().equals(parameter.name())).toList();
      Slot slot = new Slot(role, owner, parameter, parameter.name());
      boolean shared =
          role == Role.PENALTY
              && namesakes.stream()
                  .allMatch(other -> other.parameter().meaning().equals(parameter.meaning()));
      boolean clashes =
          namesakes.stream().anyMatch(other -> other.owner().name().equals(owner.name()));
      slots.add(
          namesakes.isEmpty() || shared
              ? slot
              : new Slot(role, owner, parameter, clashes ? slot.roleName() : slot.fullName()));
    }
  }

  /** Returns the names that a plugin's parameters go by. */
  static Set<String> namesOf(Plugin plugin) {
    return plugin.parameters().stream()
        .flatMap(parameter -> Stream.of(parameter.name(), plugin.name() + "." + parameter.name()))
        .collect(Collectors.toSet());
  }

  static boolean isSet(Parameter<?> parameter, Estimator owner, Settings given) {
    Slot slot = new Slot(Role.METHOD, owner, parameter, parameter.name());
    return Stream.of(slot.key(), slot.fullName(), slot.roleName()).anyMatch(given::has);
  }

  private List<Slot> matching(String name) {
    List<Slot> bare = slots.stream().filter(slot -> slot.parameter().name().equals(name)).toList();
    return bare.isEmpty() ? slots.stream().filter(slot -> slot.hasFullName(name)).toList() : bare;
  }

  /**
   * A parameter of a plugin that the user did not ask for gives way to one of a plugin that they
   * did.
   */
  private List<Slot> meant(String name) {
    List<Slot> all = matching(name);
    List<Slot> asked =
        all.stream()
            .filter(
                slot ->
                    switch (slot.role()) {
                      case TUNER -> plan.tunerNamed();
                      case ANALYSIS -> plan.options().analyses().containsKey(slot.owner().name());
                      default -> !YIELDING.contains(slot.parameter());
                    })
            .toList();
    return asked.isEmpty() ? all : asked;
  }

  private static boolean areOne(List<Slot> found) {
    return found.stream().map(Slot::key).distinct().count() == 1;
  }

  private List<Slot> owners(String name) {
    List<Slot> found = meant(name);
    if (found.isEmpty()) {
      throw new InputException(
          "There is no parameter '"
              + name
              + "' here (method "
              + plan.estimator().name()
              + ", penalty "
              + plan.penalty().name()
              + ", tuner "
              + plan.tuner().name()
              + "). Choose from: "
              + slots.stream().map(this::spelling).distinct().collect(Collectors.joining(", "))
              + ".");
    }
    if (!areOne(found)) {
      throw new InputException(
          "'"
              + name
              + "' is a parameter of "
              + found.stream()
                  .map(slot -> EnumWords.of(slot.role()) + " " + slot.owner().name())
                  .collect(Collectors.joining(" and of "))
              + ". Say which: "
              + found.stream().map(this::spelling).collect(Collectors.joining(" or "))
              + ".");
    }
    return found;
  }

  /** Returns the shortest name that means only this parameter, whatever plugins were asked for. */
  private String spelling(Slot slot) {
    return Stream.of(slot.parameter().name(), slot.fullName())
        .filter(name -> areOne(matching(name)))
        .findFirst()
        .orElse(slot.roleName());
  }

  boolean knowsAll() {
    return plan.options().settings().asMap().keySet().stream()
        .noneMatch(name -> matching(name).isEmpty());
  }

  void check() {
    Settings given = given();
    plan.options()
        .grids()
        .forEach(
            (name, values) -> {
              for (Slot slot : owners(name)) {
                if (given.has(slot.key())) {
                  throw new InputException(
                      name + " is both set and given a grid. Keep one of the two.");
                }
                if (!slot.isFitted()) {
                  throw new InputException(
                      name
                          + " belongs to the "
                          + EnumWords.of(slot.role())
                          + ", and cannot itself be tuned. Give it with --set.");
                }
                values.forEach(value -> slot.parameter().parse(value.toString()));
              }
            });
  }

  /** Returns the user's values, by key. */
  Settings given() {
    Settings given = Settings.none();
    for (Map.Entry<String, Object> setting : plan.options().settings().asMap().entrySet()) {
      List<Slot> owners = owners(setting.getKey());
      owners.forEach(slot -> slot.parameter().parse(setting.getValue().toString()));
      if (given.has(owners.get(0).key())) {
        throw new InputException(owners.get(0).key() + " is set twice, under two names. Keep one.");
      }
      given = given.with(owners.get(0).key(), setting.getValue());
    }
    return given;
  }

  /** Returns whether the parameter of a key can take a value. */
  boolean allows(String key, double value) {
    try {
      slots.stream()
          .filter(slot -> slot.key().equals(key))
          .forEach(
              slot ->
                  slot.parameter()
                      .parse(
                          value == Math.rint(value)
                              ? Long.toString((long) value)
                              : Double.toString(value)));
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** Returns the user's grids, by key. */
  Map<String, List<Double>> grids() {
    Map<String, List<Double>> grids = new LinkedHashMap<>();
    plan.options().grids().forEach((name, values) -> grids.put(owners(name).get(0).key(), values));
    return grids;
  }

  /** Returns the tuned values over the user's, over the method's preferences, by key. */
  private Settings byKey(Settings tuned) {
    Settings values = Settings.none();
    for (Map.Entry<String, Object> preference : plan.estimator().defaults().asMap().entrySet()) {
      List<Slot> owners = matching(preference.getKey());
      values = owners.isEmpty() ? values.with(preference.getKey(), preference.getValue()) : values;
      for (Slot slot : owners) {
        values = values.with(slot.key(), preference.getValue());
      }
    }
    return values.with(plan.preferred()).with(given()).with(tuned);
  }

  /** Returns what the method and its penalty read, at some tuned values. */
  Settings forFit(Settings tuned) {
    Settings values = byKey(tuned);
    for (Slot slot : slots) {
      Optional<Object> own = Optional.ofNullable(values.asMap().get(slot.key()));
      if (slot.role() == Role.PENALTY && !slot.key().equals(slot.parameter().name())) {
        values = values.apart(slot.parameter(), own);
      }
    }
    return values;
  }

  /** Returns what a tuner or an analysis reads. */
  public Settings forPlugin(Plugin plugin) {
    Settings values = byKey(Settings.none());
    Settings own = Settings.none();
    Set<String> names = namesOf(plugin);
    for (Map.Entry<String, Object> other : values.asMap().entrySet()) {
      own = names.contains(other.getKey()) ? own : own.with(other.getKey(), other.getValue());
    }
    for (Slot slot : slots) {
      Object value = values.asMap().get(slot.key());
      own =
          value != null && slot.owner().equals(plugin)
              ? own.with(slot.parameter().name(), value)
              : own;
    }
    return own;
  }

  private static Optional<?> value(Slot slot, Settings byKey) {
    Object value = byKey.asMap().get(slot.key());
    return value == null
        ? slot.parameter().defaultValue()
        : Optional.of(slot.parameter().parse(value.toString()));
  }

  /** Returns the value of every parameter of the fit that has one, by key. */
  Settings used(Settings tuned, boolean withTuner) {
    Settings values = byKey(tuned);
    Settings used = Settings.none();
    for (Slot slot : slots) {
      Optional<?> value = value(slot, values);
      if (value.isPresent()
          && !used.has(slot.key())
          && (slot.isFitted() || (withTuner && slot.role() == Role.TUNER))) {
        used = used.with(slot.key(), value.get());
      }
    }
    return used;
  }

  /** Returns what a user must set to get a tuned fit again with no tuning. */
  Settings settled(Settings tuned) {
    Settings chosen = tuned.with(plan.preferred()).with(given()).with(tuned);
    Settings settled = Settings.none();
    for (Map.Entry<String, Object> setting : chosen.asMap().entrySet()) {
      Optional<Slot> owner =
          slots.stream()
              .filter(slot -> slot.key().equals(setting.getKey()) && slot.role() != Role.TUNER)
              .findFirst();
      settled =
          owner.isPresent() ? settled.with(spelling(owner.get()), setting.getValue()) : settled;
    }
    return settled;
  }
}
