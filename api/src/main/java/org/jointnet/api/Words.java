package org.jointnet.api;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The names by which users and files know the constants of an enum: NORMAL_SCORES is normal-scores.
 *
 * @deprecated No plugin needs it. Use {@link Parameter#choice} for a word that users type.
 */
@Deprecated
public final class Words {
  private Words() {}

  /** Returns a constant's name. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns the constant of a name, in any letter case.
   *
   * @throws InputException if there is none, saying what {@code what} may be
   */
  public static <E extends Enum<E>> E parse(Class<E> type, String what, String word) {
    List<String> words = Stream.of(type.getEnumConstants()).map(Words::of).toList();
    return type.getEnumConstants()[
        words.indexOf(Parameter.choice(what, "", words.toArray(String[]::new)).parse(word))];
  }
}
