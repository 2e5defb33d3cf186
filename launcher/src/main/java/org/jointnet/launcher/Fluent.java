package org.jointnet.launcher;

import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Applies to an immutable value the options that were given, and skips the others. */
record Fluent<T>(T value) {
  static <T> Fluent<T> of(T value) {
    return new Fluent<>(value);
  }

  <V> Fluent<T> with(@Nullable V option, BiFunction<T, V, T> apply) {
    return option == null ? this : of(apply.apply(value, option));
  }

  Fluent<T> when(boolean given, UnaryOperator<T> apply) {
    return given ? of(apply.apply(value)) : this;
  }
}
