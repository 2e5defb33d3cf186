package org.jointnet.io.sheet;

import java.util.Locale;
import org.jointnet.api.InputException;

/** The largest input that is read. Past these, reading stops at once. */
public final class Limits {
  public static final int UNPACKED_BYTES = 1 << 30;
  public static final int ROWS = 10_000_000;
  public static final int COLUMNS = 500_000;
  public static final int CELLS = 250_000_000;
  public static final int CELL_LENGTH = 32_767;
  public static final int GROUPS = 1_000;

  private Limits() {}

  /** Returns the error for an input that passes a limit. */
  public static InputException exceeded(String place, long limit, String what) {
    return new InputException(
        place
            + ": more than "
            + String.format(Locale.ROOT, "%,d", limit)
            + " "
            + what
            + ", which is jointnet's limit. Check that this is the right file, or make it"
            + " smaller.");
  }
}
