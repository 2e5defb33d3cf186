package org.jointnet.io.sheet;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.stream.IntStream;

/**
 * Hands a text's cells to a collector straight from the parser's buffer. Each record that it builds
 * is only its line's number.
 */
final class RowHandler extends CsvCallbackHandler<Integer> {
  private final Sheet.Collector collector;
  private final boolean skipsEmpty;
  private final boolean quoting;
  private final boolean byRecord;
  private int records;
  private int line;
  private int fields;

  /** Rows are numbered by their lines, or else by their records, with the names as the 0th. */
  RowHandler(Sheet.Collector collector, char delimiter, boolean quoting, boolean byRecord) {
    this.byRecord = byRecord;
    this.collector = collector;
    this.quoting = quoting;
    skipsEmpty = delimiter == ' ';
  }

  @Override
  protected void beginRecord(long startingLineNumber) {
    line = byRecord ? records : (int) startingLineNumber;
    fields = 0;
  }

  @Override
  protected void addField(char[] text, int from, int length, boolean quoted) {
    fields++;
    int marks = !quoting && isEnclosed(text, from, from + length) ? 1 : 0;
    if (length > 0 || !skipsEmpty) {
      collector.addCell(line, text, from + marks, length - 2 * marks);
    }
  }

  private static boolean isEnclosed(char[] text, int from, int to) {
    return to - from >= 2
        && text[from] == '"'
        && text[to - 1] == '"'
        && IntStream.range(from + 1, to - 1).noneMatch(at -> text[at] == '"');
  }

  @Override
  protected void setComment(char[] text, int from, int length) {
    addField(text, from, length, false);
  }

  @Override
  protected void setEmpty() {
    fields = 1;
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return fields;
  }

  @Override
  protected Integer buildRecord() {
    collector.endRow(line);
    records++;
    return line;
  }
}
