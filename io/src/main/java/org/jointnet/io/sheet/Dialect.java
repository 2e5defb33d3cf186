package org.jointnet.io.sheet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of how files are saved; whatever is null is detected.
 *
 * @param decimal the decimal mark, a point or a comma
 * @param skipRows the number of lines before the header
 * @param worksheet the one worksheet to read
 * @param missingCodes what else means a missing value: CODE in every variable, or COLUMN=CODE in
 *     one
 * @param duplicates how columns of one name are merged: "mean" or "sum"
 */
public record Dialect(
    @Nullable String encoding,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable Integer skipRows,
    @Nullable String worksheet,
    List<String> missingCodes,
    @Nullable String duplicates) {
  public static final Dialect DETECT = new Dialect(null, null, null, null, null, List.of(), null);

  public Dialect withEncoding(String name) {
    return new Dialect(name, delimiter, decimal, skipRows, worksheet, missingCodes, duplicates);
  }

  public Dialect withDelimiter(char mark) {
    return new Dialect(encoding, mark, decimal, skipRows, worksheet, missingCodes, duplicates);
  }

  public Dialect withDecimal(char mark) {
    return new Dialect(encoding, delimiter, mark, skipRows, worksheet, missingCodes, duplicates);
  }

  public Dialect withSkipRows(int count) {
    return new Dialect(encoding, delimiter, decimal, count, worksheet, missingCodes, duplicates);
  }

  public Dialect withWorksheet(String name) {
    return new Dialect(encoding, delimiter, decimal, skipRows, name, missingCodes, duplicates);
  }

  public Dialect withMissingCodes(List<String> codes) {
    return new Dialect(
        encoding, delimiter, decimal, skipRows, worksheet, List.copyOf(codes), duplicates);
  }

  public Dialect withDuplicates(String how) {
    return new Dialect(encoding, delimiter, decimal, skipRows, worksheet, missingCodes, how);
  }
}
