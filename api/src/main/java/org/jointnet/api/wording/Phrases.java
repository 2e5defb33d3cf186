package org.jointnet.api.wording;

import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names, counts and numbers as a message gives them. */
public final class Phrases {
  private static final int LISTED = 8;

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_@%+=:,./-]+");

  private Phrases() {}

  /** Returns some names for a message, cut short if there are many. */
  public static String list(List<String> names) {
    String shown =
        names.stream()
            .limit(LISTED)
            .map(name -> "'" + name + "'")
            .collect(Collectors.joining(", "));
    return names.size() <= LISTED ? shown : shown + " and " + (names.size() - LISTED) + " more";
  }

  /** Returns some words as "a, b and c". */
  public static String series(Collection<String> words) {
    List<String> all = List.copyOf(words);
    return all.size() < 2
        ? String.join("", all)
        : String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.get(all.size() - 1);
  }

  /** Returns a count with its noun: "1 row", "2 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns a number to three significant digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return value != 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9)
        ? String.format(Locale.ROOT, "%.1e", value)
        : BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** Returns a parameter's value: a {@link #number}, or any other value as it is. */
  public static String value(Object value) {
    return value instanceof Double number ? number(number) : value.toString();
  }

  /** Returns a word as it must be typed in a shell, so that advice can be pasted. */
  public static String typed(String word) {
    if (PLAIN.matcher(word).matches()) {
      return word;
    }
    if (CONTROL.matcher(word).find()) {
      // The terminal shows no control character, and bash and zsh read these escapes.
      return "$'"
          + CONTROL
              .matcher(word.replace("\\", "\\\\").replace("'", "\\'"))
              .replaceAll(found -> Matcher.quoteReplacement(escape(found.group().charAt(0))))
          + "'";
    }
    return File.separatorChar == '\\' ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String escape(char control) {
    return control == '\n'
        ? "\\n"
        : String.format(Locale.ROOT, control < 0x80 ? "\\x%02x" : "\\u%04x", (int) control);
  }
}
