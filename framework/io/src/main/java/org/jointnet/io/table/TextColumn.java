package org.jointnet.io.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jointnet.api.data.VariableType;
import org.jointnet.io.sheet.NumberStyle;

/** Says what a column is that holds more than numbers. */
final class TextColumn {
  /** Text with more different values than this is no category, unless the user says so. */
  private static final int FEW_LEVELS = 12;

  private static final Pattern REMARKS = Pattern.compile("(?i)(notes?|comments?|remarks?)");

  enum Kind {
    LEVELS,
    FREE_TEXT,
    FAULTY_NUMBERS
  }

  private TextColumn() {}

  /** Takes the cells that are no gaps. */
  static Kind kindOf(String name, List<String> cells, int rows, Types types) {
    Set<String> keys = cells.stream().distinct().map(Spellings::key).collect(Collectors.toSet());
    Optional<VariableType> declared = types.of(name);
    if (declared.isPresent() || types.levelsOf(name, keys).isPresent()) {
      return declared.equals(Optional.of(VariableType.NUMBER)) ? Kind.FAULTY_NUMBERS : Kind.LEVELS;
    }
    if (REMARKS.matcher(name).matches()
        && cells.stream().filter(NumberStyle::isNumber).count() * 2 < cells.size()) {
      return Kind.FREE_TEXT;
    }
    if (Coding.areNumbered(keys)) {
      return Kind.LEVELS;
    }
    long numbers =
        cells.stream()
            .filter(cell -> NumberStyle.isNumber(cell) || Identifiers.isQuantity(cell))
            .count();
    if (5 * numbers >= cells.size()) {
      return Kind.FAULTY_NUMBERS;
    }
    // Genotypes such as AA and Aa have one key.
    boolean few =
        Set.copyOf(cells).size() > 1
            && keys.size() <= FEW_LEVELS
            && 2 * keys.size() <= cells.size()
            && 5 * cells.size() > rows;
    return few || Scales.nearest(keys).isPresent() ? Kind.LEVELS : Kind.FREE_TEXT;
  }
}
