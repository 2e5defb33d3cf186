package org.jointnet.io.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;

/** Splits text into cells, at the delimiter that makes its rows most alike. */
final class DelimitedText {
  /** In order of preference: a file with semicolons and commas alike has decimal commas. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private static final int SAMPLE_LINES = 40;
  private static final int SAMPLE_CHARACTERS = 1 << 22;

  private DelimitedText() {}

  static Sheet read(Decoding text, String place, String name, Dialect dialect) {
    return read(
        text,
        dialect.more().has(Reading.Switch.FRAME) ? "The data frame" : place,
        name,
        dialect,
        true);
  }

  /**
   * Many programs write tabs without quoting, so a quotation mark that opens nothing is then a
   * letter like any other.
   */
  private static Sheet read(
      Decoding text, String place, String name, Dialect dialect, boolean quoting) {
    char delimiter = ',';
    boolean frame = dialect.more().has(Reading.Switch.FRAME);
    Sheet.Collector collector = new Sheet.Collector(place);
    int line = 1;
    try {
      delimiter =
          dialect.delimiter() != null
              ? dialect.delimiter()
              : detect(text, Objects.requireNonNullElse(dialect.skipRows(), 0));
      try (CsvReader<Integer> lines =
          parser(
              open(text),
              delimiter,
              quoting,
              new RowHandler(collector, delimiter, quoting, frame))) {
        for (int read : lines) {
          line = read + 1;
        }
      }
      return new Sheet(place, name, frame ? Sheet.RECORDS : delimiter, collector.rows());
    } catch (CsvParseException | IOException | UncheckedIOException e) {
      if (quoting && delimiter == '\t') {
        return read(text, place, name, dialect, false);
      }
      if (e.getCause() instanceof InputException limit) {
        throw limit;
      }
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

  private static CsvReader<Integer> parser(
      Reader reader, char delimiter, boolean quoting, RowHandler handler) {
    return CsvReader.builder()
        .quoteCharacter(quoting ? '"' : '\0')
        .fieldSeparator(delimiter)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(delimiter != ' ' && delimiter != '\t')
        .build(handler, reader);
  }

  /**
   * Opens the text with apostrophes for the quotation marks of its leading comments, which need not
   * pair up.
   */
  private static Reader open(Decoding text) throws IOException {
    BufferedReader reader = text.open();
    StringBuilder comments = new StringBuilder();
    while (comments.length() < SAMPLE_CHARACTERS) {
      reader.mark(2);
      boolean comment = reader.read() == '#' && reader.read() == ' ';
      reader.reset();
      if (!comment) {
        break;
      }
      comments.append(reader.readLine().replace('"', '\'')).append('\n');
    }
    PushbackReader whole = new PushbackReader(reader, comments.length() + 1);
    whole.unread(comments.toString().toCharArray());
    return whole;
  }

  private static char detect(Decoding text, int skip) throws IOException {
    List<String> lines = sample(text, skip);
    if (!lines.isEmpty() && lines.get(0).matches("sep=[,;|\t]")) {
      return lines.get(0).charAt(lines.get(0).indexOf('=') + 1);
    }
    // GEO's SOFT files start with many lines that have no cells.
    if (!lines.isEmpty() && lines.get(0).matches("\\^[A-Z]+ = .*")) {
      return '\t';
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
    try (Reader reader = open(text)) {
      StringBuilder line = new StringBuilder();
      boolean quoted = false;
      CharBuffer buffer = CharBuffer.allocate(1 << 14).flip();
      for (int read = 0, c = 0;
          c >= 0 && read < SAMPLE_CHARACTERS && lines.size() < skip + SAMPLE_LINES;
          read++) {
        if (!buffer.hasRemaining()) {
          buffer.limit(Math.max(0, reader.read(buffer.array()))).position(0);
        }
        c = buffer.hasRemaining() ? buffer.get() : -1;
        // A mark inside a cell, as in 5", opens no quotation.
        quoted ^=
            c == '"'
                && (quoted
                    || line.isEmpty()
                    || !Character.isLetterOrDigit(line.charAt(line.length() - 1)));
        if (c < 0 || read + 1 == SAMPLE_CHARACTERS || (!quoted && (c == '\n' || c == '\r'))) {
          if (!line.toString().isBlank() && !(line.charAt(0) == '!' && lines.isEmpty())) {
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
