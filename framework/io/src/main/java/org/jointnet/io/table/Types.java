package org.jointnet.io.table;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.VariableType;

/**
 * What the user has said of the variables' types.
 *
 * @param levels lists of levels in their order, each "A,B,C" for any column that has only those, or
 *     "COLUMN=A,B,C"
 */
public record Types(
    List<String> categorical, List<String> ordinal, List<String> numeric, List<String> levels) {
  public static final Types NONE = new Types(List.of(), List.of(), List.of(), List.of());

  /** Returns these types and some more; a column that has one keeps it. */
  public Types plus(VariableType type, List<String> columns) {
    UnaryOperator<List<String>> more =
        known ->
            Stream.concat(known.stream(), columns.stream().filter(column -> of(column).isEmpty()))
                .toList();
    return new Types(
        type == VariableType.CATEGORICAL ? more.apply(categorical) : categorical,
        type == VariableType.ORDINAL ? more.apply(ordinal) : ordinal,
        type == VariableType.NUMBER ? more.apply(numeric) : numeric,
        levels);
  }

  public Types withLevels(List<String> lists) {
    return new Types(categorical, ordinal, numeric, List.copyOf(lists));
  }

  /** Returns these types and those of an attribute named "type", if all of its values are types. */
  public Types plus(Attributes attributes, Predicate<String> isColumn) {
    String column =
        attributes.columns().stream().filter("type"::equalsIgnoreCase).findFirst().orElse("");
    Types types = this;
    for (String variable : attributes.variables()) {
      List<String> named = isColumn.test(variable) ? List.of(variable) : List.of();
      switch (attributes.get(variable, column).toLowerCase(Locale.ROOT)) {
        case "number", "numeric", "continuous" -> types = types.plus(VariableType.NUMBER, named);
        case "ordinal", "ordered" -> types = types.plus(VariableType.ORDINAL, named);
        case "categorical", "nominal", "factor", "binary" ->
            types = types.plus(VariableType.CATEGORICAL, named);
        case "" -> {}
        default -> {
          return this;
        }
      }
    }
    return types;
  }

  Optional<VariableType> of(String column) {
    Predicate<List<String>> names =
        list -> list.stream().anyMatch(name -> name.strip().equalsIgnoreCase(column));
    return Optional.ofNullable(
        names.test(categorical)
            ? VariableType.CATEGORICAL
            : names.test(ordinal)
                ? VariableType.ORDINAL
                : names.test(numeric) ? VariableType.NUMBER : null);
  }

  public List<String> columns() {
    return Stream.of(categorical, ordinal, numeric).flatMap(List::stream).toList();
  }

  /** Returns the levels that were given for this very column. */
  Optional<List<String>> ownLevels(String column) {
    return levels.stream()
        .filter(list -> list.regionMatches(true, 0, column + "=", 0, column.length() + 1))
        .findFirst()
        .map(list -> Lists.split(list.substring(column.length() + 1)));
  }

  /** Returns the levels that were given for a column, or for any that has only these labels. */
  Optional<List<String>> levelsOf(String column, Collection<String> keys) {
    return ownLevels(column)
        .or(
            () ->
                levels.stream()
                    .map(Lists::split)
                    .filter(list -> list.stream().map(Spellings::key).toList().containsAll(keys))
                    .findFirst());
  }
}
