package org.jointnet.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Values by parameter name, in the order in which they were set. Immutable. A value is checked when
 * it is read through its {@link Parameter}.
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Settings NONE = new Settings(Map.of(), Map.of());

  private final Map<String, Object> values;

  /** By a parameter's name and meaning, its own value where a namesake has another: none or one. */
  private final Map<List<String>, List<Object>> own;

  private Settings(Map<String, Object> values, Map<List<String>, List<Object>> own) {
    this.values = Collections.unmodifiableMap(values);
    this.own = own;
  }

  /** Returns the settings in which nothing is set. */
  public static Settings none() {
    return NONE;
  }

  /** Returns these settings with one value set: a number, a boolean, or the text of a value. */
  public Settings with(String name, Object value) {
    if (!(value instanceof Number || value instanceof Boolean || value instanceof String)) {
      throw new IllegalArgumentException(name + " must be a number, a boolean or a string");
    }
    return with(new Settings(Map.of(name, value), Map.of()));
  }

  /** Returns these settings, overridden by others. */
  public Settings with(Settings others) {
    Map<String, Object> merged = new LinkedHashMap<>(values);
    merged.putAll(others.values);
    Map<List<String>, List<Object>> owned = new HashMap<>(own);
    owned.putAll(others.own);
    return new Settings(merged, owned);
  }

  /**
   * Returns these settings in which one parameter has a value of its own, or is unset, whatever is
   * set under its name. The framework uses it when a method and a penalty have different parameters
   * of one name.
   */
  public Settings apart(Parameter<?> parameter, Optional<?> value) {
    return with(
        new Settings(
            Map.of(),
            Map.of(identity(parameter), value.<List<Object>>map(List::of).orElse(List.of()))));
  }

  private static List<String> identity(Parameter<?> parameter) {
    return List.of(parameter.name(), parameter.meaning());
  }

  /** Returns the parameter's value if it is set, else its default if it has one. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    List<Object> apart = own.isEmpty() ? null : own.get(identity(parameter));
    Object value =
        apart == null ? values.get(parameter.name()) : apart.isEmpty() ? null : apart.get(0);
    return value == null
        ? parameter.defaultValue()
        : Optional.of(parameter.parse(value.toString()));
  }

  /**
   * Returns the parameter's value or its default.
   *
   * @throws InputException if it has neither, or the value is out of range
   */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(
            () ->
                new InputException(
                    parameter.name() + " needs a value: set it to " + parameter.range() + "."));
  }

  /** Returns whether a value is set under the name. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns the values that are set, for display and storage. */
  public Map<String, Object> asMap() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings
        && values.equals(settings.values)
        && own.equals(settings.own);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
