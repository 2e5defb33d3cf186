package org.jointnet.io.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jspecify.annotations.Nullable;

/** Reads the worksheets of an xlsx file as text. */
final class Workbooks {
  private Workbooks() {}

  static List<Sheet> read(
      byte[] bytes, String place, String stem, Dialect dialect, Consumer<Notice> notes) {
    try {
      requireWithinLimit(bytes, place);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        List<Sheet> sheets = new ArrayList<>();
        for (org.dhatim.fastexcel.reader.Sheet sheet :
            chosen(workbook, place, dialect.worksheet(), notes)) {
          String where = place + ", sheet '" + sheet.getName() + "'";
          List<Row> rows = rows(sheet, where);
          if (!rows.isEmpty()) {
            sheets.add(new Sheet(where, sheet.getName().strip(), (char) 0, rows));
          }
        }
        boolean alone = sheets.size() == 1 && dialect.worksheet() == null;
        return alone ? List.of(new Sheet(place, stem, (char) 0, sheets.get(0).rows())) : sheets;
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          place
              + " is not an xlsx workbook, or is damaged. Unpack it if it is a zip archive, or save"
              + " it again as xlsx or CSV.",
          e);
    }
  }

  private static void requireWithinLimit(byte[] bytes, String place) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (long total = 0; zip.getNextEntry() != null; ) {
        total = InputFile.requireWithinLimit(zip, total, place);
      }
    } catch (ZipException e) {
      // Some writers' entries cannot be read in sequence. The limits on cells still hold for them.
    }
  }

  private static List<org.dhatim.fastexcel.reader.Sheet> chosen(
      ReadableWorkbook workbook, String place, @Nullable String name, Consumer<Notice> notes) {
    List<org.dhatim.fastexcel.reader.Sheet> chosen = new ArrayList<>();
    workbook
        .getSheets()
        .forEach(
            sheet -> {
              if (name != null
                  ? sheet.getName().strip().equalsIgnoreCase(name)
                  : sheet.getVisibility() == SheetVisibility.VISIBLE) {
                chosen.add(sheet);
              } else if (name == null) {
                notes.accept(
                    Notice.note("sheet-hidden", "{file}: the hidden sheet '{sheet}' was left out.")
                        .with("file", place)
                        .with("sheet", sheet.getName()));
              }
            });
    if (name != null && chosen.isEmpty()) {
      throw new InputException(
          place
              + " has no sheet '"
              + name
              + "'. It has: "
              + workbook.getSheets().map(sheet -> sheet.getName()).collect(Collectors.joining(", "))
              + ".");
    }
    return chosen;
  }

  private static List<Row> rows(org.dhatim.fastexcel.reader.Sheet sheet, String where)
      throws IOException {
    Sheet.Collector collector = new Sheet.Collector(where);
    Map<String, Boolean> isDate = new HashMap<>();
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      rows.forEach(
          row ->
              collector.add(
                  row.getRowNum(), row.stream().map(cell -> text(cell, isDate)).toList()));
    }
    return collector.rows();
  }

  private static String text(@Nullable Cell cell, Map<String, Boolean> isDate) {
    if (cell == null) {
      return "";
    }
    if (cell.getType() == CellType.NUMBER
        && cell.getDataFormatString() != null
        && isDate.computeIfAbsent(cell.getDataFormatString(), Workbooks::isDateFormat)) {
      return cell.asDate().toString();
    }
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      return "=" + cell.getFormula();
    }
    return cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText();
  }

  /** A date is stored as a number, and known by the letters of its format. */
  private static boolean isDateFormat(String format) {
    return format
        .replaceAll("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.", "")
        .matches("(?is).*(yy|dd|mm|d.m|m.d).*");
  }
}
