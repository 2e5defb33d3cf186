package org.jointnet.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.data.Reading;
import org.jointnet.io.sheet.Dialect;

/**
 * The columns that the user named as the only variables, with * for any text, in any letter case.
 * With no names, it has all.
 */
public final class ColumnChoice {
  private final Set<String> names;
  private final List<Pattern> patterns;

  public ColumnChoice(List<String> given) {
    names = given.stream().map(ColumnChoice::key).collect(Collectors.toSet());
    patterns =
        names.stream()
            .filter(name -> name.contains("*"))
            .map(
                name ->
                    Pattern.compile(
                        Stream.of(name.split("\\*+", -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining(".*")),
                        Pattern.DOTALL))
            .toList();
  }

  public static ColumnChoice of(Dialect dialect) {
    return new ColumnChoice(dialect.more().get(Reading.Role.COLUMNS));
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns whether a column was named in full, so that it is a variable whatever it looks like.
   */
  boolean names(String column) {
    return !names.isEmpty() && names.contains(key(column));
  }

  public boolean includes(String column) {
    return names.isEmpty()
        || names(column)
        || patterns.stream().anyMatch(pattern -> pattern.matcher(key(column)).matches());
  }
}
