package org.jointnet.api.wording;

import org.jointnet.api.Words;

/**
 * The names by which users and files know the constants of an enum: NORMAL_SCORES is normal-scores.
 */
@SuppressWarnings("deprecation") // Only its being exported is deprecated.
public final class EnumWords {
  private EnumWords() {}

  public static String of(Enum<?> constant) {
    return Words.of(constant);
  }

  /** Returns the constant of a name in any letter case, or says what {@code what} may be. */
  public static <E extends Enum<E>> E parse(Class<E> type, String what, String word) {
    return Words.parse(type, what, word);
  }
}
