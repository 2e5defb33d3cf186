package org.jointnet.io.folder;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a table of names and numbers, the same in every locale. */
public final class CsvOut implements Closeable {
  /** A spreadsheet takes a cell that starts with one of these for a formula, or drops the quote. */
  private static final String UNSAFE = "=+-@\t\r'";

  private final CsvWriter writer;
  private final List<String> cells = new ArrayList<>();

  public CsvOut(Path file, List<String> header) throws IOException {
    this(Files.newBufferedWriter(file, StandardCharsets.UTF_8), header);
  }

  public CsvOut(Writer out, List<String> header) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    header.forEach(this::text);
    endRow();
  }

  /** Adds a name, behind an apostrophe if a spreadsheet would otherwise not keep it as text. */
  public CsvOut text(String name) {
    return raw(!name.isEmpty() && UNSAFE.indexOf(name.charAt(0)) >= 0 ? "'" + name : name);
  }

  /** Undoes {@link #text}. */
  static String name(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }

  /** Adds the shortest number that reads back to the value; NaN is an empty cell. */
  public CsvOut number(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e9) {
      return raw(Integer.toString((int) value));
    }
    return raw(Double.isNaN(value) ? "" : NumberOutput.toString(value, true));
  }

  /** Adds a number, or anything else as a name. */
  public CsvOut cell(Object value) {
    return value instanceof Number number ? number(number.doubleValue()) : text(value.toString());
  }

  public CsvOut flag(boolean value) {
    return raw(Boolean.toString(value));
  }

  private CsvOut raw(String cell) {
    cells.add(cell);
    return this;
  }

  public void endRow() {
    writer.writeRecord(cells);
    cells.clear();
  }

  /** Writes out what is buffered, and leaves the stream open. */
  public void flush() throws IOException {
    writer.flush();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
