package org.jointnet.core.preparation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a run has to tell the user, collected as it goes. A repeat is kept once. */
public final class Messages {
  private static final int LISTED = 8;

  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Records something that was decided or done on the user's behalf. */
  public void note(String message) {
    notes.add(message);
  }

  /** Records something that bears on whether the result can be trusted. */
  public void warn(String message) {
    warnings.add(message);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns some names for a message, cut short if there are many. */
  public static String list(List<String> names) {
    return list(names, LISTED);
  }

  static String list(List<String> names, int most) {
    String shown =
        names.stream().limit(most).map(name -> "'" + name + "'").collect(Collectors.joining(", "));
    return names.size() <= most ? shown : shown + " and " + (names.size() - most) + " more";
  }

  /** Returns a count with its noun: "1 row", "2 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns a number to three significant digits. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
