package org.jointnet.io.sheet;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.data.Reading;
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
 * @param more what only some files need, such as a layer or the labels of codes
 */
public record Dialect(
    @Nullable String encoding,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable Integer skipRows,
    @Nullable String worksheet,
    List<String> missingCodes,
    @Nullable String duplicates,
    Reading more) {
  public static final Dialect DETECT =
      new Dialect(null, null, null, null, null, List.of(), null, Reading.DEFAULT);

  public Dialect withEncoding(String name) {
    return new Dialect(
        name, delimiter, decimal, skipRows, worksheet, missingCodes, duplicates, more);
  }

  public Dialect withDelimiter(char mark) {
    return new Dialect(
        encoding, mark, decimal, skipRows, worksheet, missingCodes, duplicates, more);
  }

  public Dialect withDecimal(char mark) {
    return new Dialect(
        encoding, delimiter, mark, skipRows, worksheet, missingCodes, duplicates, more);
  }

  public Dialect withSkipRows(int count) {
    return new Dialect(
        encoding, delimiter, decimal, count, worksheet, missingCodes, duplicates, more);
  }

  public Dialect withWorksheet(String name) {
    return new Dialect(
        encoding, delimiter, decimal, skipRows, name, missingCodes, duplicates, more);
  }

  public Dialect withMissingCodes(List<String> codes) {
    return new Dialect(
        encoding, delimiter, decimal, skipRows, worksheet, List.copyOf(codes), duplicates, more);
  }

  public Dialect withDuplicates(String how) {
    return new Dialect(encoding, delimiter, decimal, skipRows, worksheet, missingCodes, how, more);
  }

  public Dialect withMore(Reading other) {
    return new Dialect(
        encoding, delimiter, decimal, skipRows, worksheet, missingCodes, duplicates, other);
  }

  /** Returns the encoding that the user named, if any. */
  public Optional<Charset> charset() {
    return Optional.ofNullable(encoding).map(Decoding::forName);
  }
}
