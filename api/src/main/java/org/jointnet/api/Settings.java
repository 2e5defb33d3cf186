package org.jointnet.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Values by parameter name, in the order in which they were set. Immutable. A value is checked when
 * it is read through its {@link Parameter}.
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Settings NONE = new Settings(Map.of());

  private final Map<String, Object> values;

  private Settings(Map<String, Object> values) {
    this.values = Collections.unmodifiableMap(values);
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
    return with(new Settings(Map.of(name, value)));
  }

  /** Returns these settings, overridden by others. */
  public Settings with(Settings others) {
    Map<String, Object> merged = new LinkedHashMap<>(values);
    merged.putAll(others.values);
    return new Settings(merged);
  }

  /** Returns the parameter's value if it is set, else its default if it has one. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    Object value = values.get(parameter.name());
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
    return other instanceof Settings settings && values.equals(settings.values);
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
