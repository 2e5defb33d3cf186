package org.jointnet.io.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jointnet.api.InputException;

/** Splits text into cells, at the delimiter that makes its rows most alike. */
final class DelimitedText {
  /** In order of preference: a file with semicolons and commas alike has decimal commas. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private static final int SAMPLE_LINES = 40;
  private static final int SAMPLE_CHARACTERS = 1 << 22;

  private DelimitedText() {}

  static Sheet read(Decoding text, String place, String name, Dialect dialect) {
    Sheet.Collector collector = new Sheet.Collector(place);
    int line = 1;
    try {
      char delimiter =
          dialect.delimiter() != null
              ? dialect.delimiter()
              : detect(text, Objects.requireNonNullElse(dialect.skipRows(), 0));
      try (CsvReader<CsvRecord> records = parser(text.open(), delimiter)) {
        for (CsvRecord record : records) {
          line = (int) record.getStartingLineNumber();
          List<String> cells = record.getFields();
          collector.add(
              line++,
              delimiter == ' ' ? cells.stream().filter(cell -> !cell.isEmpty()).toList() : cells);
        }
      }
      return new Sheet(place, name, delimiter, collector.rows());
    } catch (CsvParseException | IOException | UncheckedIOException e) {
      throw new InputException(
          place
              + ", at or after line "
              + line
              + ": the row cannot be split into cells. Look for a quotation mark that is not"
              + " closed. (A row may have "
              + Limits.COLUMNS
              + " cells of "
              + Limits.CELL_LENGTH
              + " characters.)",
          e);
    }
  }

  private static CsvReader<CsvRecord> parser(Reader reader, char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(delimiter != ' ' && delimiter != '\t')
        .build(
            CsvRecordHandler.of(
                limits ->
                    limits.maxFields(Limits.COLUMNS + 1).maxFieldSize(Limits.CELL_LENGTH + 1)),
            reader);
  }

  private static char detect(Decoding text, int skip) throws IOException {
    List<String> lines = sample(text, skip);
    if (!lines.isEmpty() && lines.get(0).matches("sep=[,;|\t]")) {
      return lines.get(0).charAt(lines.get(0).indexOf('=') + 1);
    }
    char best = ',';
    long most = 0;
    for (char candidate : DELIMITERS) {
      long alike = alike(lines, candidate);
      if (alike > most) {
        best = candidate;
        most = alike;
      }
    }
    return 2 * most < lines.size() && alike(lines, ' ') > most ? ' ' : best;
  }

  /** Returns the first lines that are not blank, without what they hold between quotation marks. */
  private static List<String> sample(Decoding text, int skip) throws IOException {
    List<String> lines = new ArrayList<>();
    try (BufferedReader reader = text.open()) {
      StringBuilder line = new StringBuilder();
      boolean quoted = false;
      for (int read = 0, c = 0;
          c >= 0 && read < SAMPLE_CHARACTERS && lines.size() < skip + SAMPLE_LINES;
          read++) {
        c = reader.read();
        // A mark inside a cell, as in 5", opens no quotation.
        quoted ^=
            c == '"'
                && (quoted
                    || line.isEmpty()
                    || !Character.isLetterOrDigit(line.charAt(line.length() - 1)));
        if (c < 0 || read + 1 == SAMPLE_CHARACTERS || (!quoted && (c == '\n' || c == '\r'))) {
          if (!line.toString().isBlank()) {
            lines.add(line.toString());
          }
          line.setLength(0);
        } else if (!quoted) {
          line.append((char) c);
        }
      }
    }
    return lines.subList(Math.min(skip, Math.max(0, lines.size() - 2)), lines.size());
  }

  /** Returns how many lines have the commonest positive number of a delimiter. */
  private static long alike(List<String> lines, char delimiter) {
    Map<Integer, Long> linesByCount = new HashMap<>();
    for (String line : lines) {
      int count = 0;
      for (int at = line.indexOf(delimiter); at >= 0; at = line.indexOf(delimiter, at + 1)) {
        count++;
      }
      if (count > 0) {
        linesByCount.merge(count, 1L, Long::sum);
      }
    }
    return linesByCount.values().stream().max(Long::compare).orElse(0L);
  }
}
