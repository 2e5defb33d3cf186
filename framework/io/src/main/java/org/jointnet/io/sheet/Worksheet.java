package org.jointnet.io.sheet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jointnet.api.notice.Notice;

/** Collects one worksheet's cells as text: for a formula, the value that was saved with it. */
final class Worksheet implements XmlParts.Visitor {
  private final String place;
  private final List<String> strings;
  private final DateStyles styles;
  private final LocalDate epoch;
  private final Sheet.Collector collector;
  private final List<String> cells = new ArrayList<>();
  private final BitSet hiddenRows = new BitSet();
  private final BitSet hiddenColumns = new BitSet();

  /** The cells that are merged downwards: their column, and first and last rows. */
  private final List<int[]> merged = new ArrayList<>();

  private int row;

  /** The column of a cell that has no address: the one after the last, even if that was empty. */
  private int next;

  Worksheet(String place, List<String> strings, DateStyles styles, boolean from1904) {
    this.place = place;
    this.strings = strings;
    this.styles = styles;
    epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    collector = new Sheet.Collector(place);
  }

  @Override
  public void visit(XMLStreamReader xml) throws XMLStreamException {
    // Buttons and drawings have rows and columns too, in a namespace of their own.
    if (!Objects.requireNonNullElse(xml.getNamespaceURI(), "main").endsWith("main")) {
      return;
    }
    switch (xml.getLocalName()) {
      case "c" -> {
        String reference = XmlParts.attribute(xml, "r");
        int column = reference.isEmpty() ? next : column(reference);
        next = column + 1;
        boolean number = List.of("", "n").contains(XmlParts.attribute(xml, "t"));
        String text = cell(xml);
        if (!text.isEmpty()) {
          collector.expect(0, next);
          cells.addAll(Collections.nCopies(Math.max(0, next - cells.size()), ""));
          cells.set(column, text);
        }
        if (!number) {
          collector.markText(row, column, text);
        }
      }
      case "row" -> {
        endRow();
        String number = XmlParts.attribute(xml, "r");
        row = number.isEmpty() ? row + 1 : Integer.parseInt(number);
        collector.expect(row, 0);
        hiddenRows.set(row, XmlParts.flag(xml, "hidden"));
      }
      case "col" ->
          hiddenColumns.set(
              Integer.parseInt(XmlParts.attribute(xml, "min")) - 1,
              Math.min(Limits.COLUMNS, Integer.parseInt(XmlParts.attribute(xml, "max"))),
              XmlParts.flag(xml, "hidden"));
      case "mergeCell" -> {
        String[] ends = XmlParts.attribute(xml, "ref").split(":", -1);
        merged.add(
            new int[] {
              column(ends[0]),
              Integer.parseInt(ends[0].replaceAll("\\D", "")),
              Integer.parseInt(ends[ends.length - 1].replaceAll("\\D", ""))
            });
      }
      default -> {}
    }
  }

  private int column(String reference) {
    int column = 0;
    for (int at = 0; at < reference.length() && Character.isLetter(reference.charAt(at)); at++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
      collector.expect(0, column);
    }
    return column - 1;
  }

  private void endRow() {
    collector.add(row, cells);
    cells.clear();
    next = 0;
  }

  private String cell(XMLStreamReader xml) throws XMLStreamException {
    String type = XmlParts.attribute(xml, "t");
    boolean date = styles.isDate(XmlParts.attribute(xml, "s"));
    boolean formula = false;
    String value = "";
    while (xml.nextTag() == XMLStreamReader.START_ELEMENT) {
      switch (xml.getLocalName()) {
        case "v" -> value = xml.getElementText();
        case "is" -> value = XmlParts.richText(xml);
        default -> {
          formula |= xml.getLocalName().equals("f");
          XmlParts.richText(xml);
        }
      }
    }
    if (value.isEmpty()) {
      return formula && !type.equals("str") && !type.equals("inlineStr")
          ? Sheet.UNSAVED_FORMULA
          : "";
    }
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(value.strip()));
      case "b" -> value.equals("0") || value.equals("false") ? "FALSE" : "TRUE";
      case "str" -> XmlParts.unescaped(value);
      case "", "n" ->
          date
              ? epoch
                  .atStartOfDay()
                  .plusSeconds(Math.round(86_400 * Double.parseDouble(value)))
                  .toString()
              : value;
      default -> value;
    };
  }

  /** Returns the rows. A label that is merged down over several rows stands in each. */
  List<Row> rows(Dialect dialect, Consumer<Notice> notes) {
    endRow();
    NavigableMap<Integer, Row> rows = new TreeMap<>();
    collector.rows(dialect).forEach(own -> rows.put(own.number(), own));
    for (int[] range : merged) {
      Row top = rows.get(range[1]);
      if (top != null && range[2] > range[1] && !top.cell(range[0]).isEmpty()) {
        rows.subMap(range[1], false, range[2], true)
            .replaceAll(
                (number, own) ->
                    new Row(
                        number,
                        IntStream.range(0, Math.max(own.width(), range[0] + 1))
                            .mapToObj(j -> (j == range[0] ? top : own).cell(j))
                            .toList()));
      }
    }
    long hidden = hiddenRows.stream().filter(rows::containsKey).count();
    long columns =
        hiddenColumns
            .get(0, rows.values().stream().mapToInt(Row::width).max().orElse(0))
            .cardinality();
    if (hidden + columns > 0) {
      notes.accept(
          Notice.warning(
                  "cells-hidden",
                  "{file} has {rows:hidden row} and {columns:hidden column}, which were read like"
                      + " the others. Delete them if they are not to count.")
              .with("file", place)
              .with("rows", hidden)
              .with("columns", columns));
    }
    return List.copyOf(rows.values());
  }
}
