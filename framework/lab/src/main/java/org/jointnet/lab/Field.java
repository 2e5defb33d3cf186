package org.jointnet.lab;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jspecify.annotations.Nullable;

/** A value in a study file, which knows its place and so can name itself in an error. */
record Field(String file, String path, @Nullable Object value) {
  InputException fault(String problem) {
    return new InputException(file + ": " + (path.isEmpty() ? "the study" : path) + " " + problem);
  }

  /**
   * Runs a step that reads this field, and adds the field's place to any error of the step's own.
   */
  <T> T guard(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(file + ": ")
          ? e
          : new InputException(file + ": " + path + ": " + message, e);
    }
  }

  boolean isPresent() {
    return value != null;
  }

  List<String> names() {
    if (!(value instanceof Map<?, ?> map)) {
      throw fault("must be an object, in { }.");
    }
    return map.keySet().stream().map(String::valueOf).toList();
  }

  /** Refuses any field but these. */
  void allow(String... known) {
    for (String name : names()) {
      if (!List.of(known).contains(name)) {
        throw get(name)
            .fault("is not a field. The fields here are: " + String.join(", ", known) + ".");
      }
    }
  }

  Field get(String name) {
    return new Field(
        file,
        path.isEmpty() ? name : path + "." + name,
        value instanceof Map<?, ?> map ? map.get(name) : null);
  }

  /** Returns the elements of a list that is not empty; one value stands for the list of it. */
  List<Field> elements() {
    if (value == null || List.of().equals(value)) {
      throw fault("is missing or empty. Give at least one.");
    }
    return value instanceof List<?> list
        ? IntStream.range(0, list.size())
            .mapToObj(i -> new Field(file, path + "[" + i + "]", list.get(i)))
            .toList()
        : List.of(this);
  }

  Object scalar() {
    if (value == null || value instanceof Map || value instanceof List) {
      throw fault("must be one number, word, true or false.");
    }
    return value;
  }

  Optional<String> text() {
    return isPresent() ? Optional.of(scalar().toString()) : Optional.empty();
  }

  /** Returns the value as a parameter reads it, or the parameter's default. */
  <T> T as(Parameter<T> parameter) {
    return guard(
        () -> isPresent() ? parameter.parse(scalar().toString()) : Settings.none().get(parameter));
  }
}
