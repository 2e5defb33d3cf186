package org.jointnet.io.sheet;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamReader;

/**
 * The cell styles that show a number as a date. A duration or a time of day is a measurement, and a
 * conditional format says nothing of a cell.
 */
final class DateStyles implements XmlParts.Visitor {
  private final Map<String, String> formats = new HashMap<>();
  private final BitSet dates = new BitSet();
  private String section = "";
  private int styles;

  @Override
  public void visit(XMLStreamReader xml) {
    String id = XmlParts.attribute(xml, "numFmtId");
    switch (xml.getLocalName()) {
      case "numFmts", "cellStyleXfs", "cellXfs", "dxfs" -> section = xml.getLocalName();
      case "numFmt" -> {
        if (section.equals("numFmts")) {
          formats.put(id, XmlParts.attribute(xml, "formatCode"));
        }
      }
      case "xf" -> {
        if (section.equals("cellXfs")) {
          dates.set(
              styles++,
              formats.containsKey(id)
                  ? showsDate(formats.getOrDefault(id, ""))
                  : id.matches("1[4-7]|22|2[7-9]|3[01456]|5[0-8]|7[1-4]|77|81"));
        }
      }
      default -> {}
    }
  }

  /** An m is a month unless hours or seconds stand beside it. */
  private static boolean showsDate(String format) {
    String letters =
        format
            .replaceAll(
                "(?i)\"[^\"]*\"|\\[(?![hms]+])[^\\]]*]|[\\\\_*].|general|standard|am/pm", "")
            .toLowerCase(Locale.ROOT);
    return letters.matches("(?s).*[yd].*")
        || (letters.contains("m") && !letters.matches("(?s).*[hs\\[0#].*"));
  }

  boolean isDate(String style) {
    return !style.isEmpty() && dates.get(Integer.parseInt(style));
  }
}
