package org.jointnet.io.sheet;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said of how files are saved; whatever is null is detected.
 *
 * @param decimal the decimal mark, a point or a comma
 * @param skipRows the number of lines before the header
 * @param worksheet the one worksheet to read
 */
public record Dialect(
    @Nullable String encoding,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable Integer skipRows,
    @Nullable String worksheet) {
  public static final Dialect DETECT = new Dialect(null, null, null, null, null);
}
