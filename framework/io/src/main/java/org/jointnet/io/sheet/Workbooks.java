package org.jointnet.io.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;

/** Reads the worksheets of an xlsx file as text. */
final class Workbooks {
  private final XmlParts parts;
  private final String place;
  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final DateStyles styles = new DateStyles();
  private boolean from1904;

  private record Tab(String name, boolean visible, String path) {}

  private Workbooks(XmlParts parts, String place) throws IOException, XMLStreamException {
    this.parts = parts;
    this.place = place;
    String book =
        parts.links("").values().stream()
            .filter(link -> link.kind().equals("officeDocument"))
            .findFirst()
            .orElseThrow()
            .path();
    Map<String, XmlParts.Link> links = parts.links(book);
    parts.read(
        book,
        xml -> {
          XmlParts.Link link = links.get(XmlParts.attribute(xml, "id"));
          from1904 |= XmlParts.flag(xml, "date1904");
          if (xml.getLocalName().equals("sheet")
              && link != null
              && link.kind().equals("worksheet")) {
            tabs.add(
                new Tab(
                    XmlParts.unescaped(XmlParts.attribute(xml, "name")),
                    !XmlParts.attribute(xml, "state").endsWith("idden"),
                    link.path()));
          }
        });
    for (XmlParts.Link link : links.values()) {
      if (link.kind().equals("styles") && parts.has(link.path())) {
        parts.read(link.path(), styles);
      } else if (link.kind().equals("sharedStrings") && parts.has(link.path())) {
        parts.read(
            link.path(),
            xml -> {
              if (xml.getLocalName().equals("si")) {
                strings.add(XmlParts.richText(xml));
              }
            });
      }
    }
  }

  static List<Sheet> read(
      byte[] bytes, String place, String stem, Dialect dialect, Consumer<Notice> notes) {
    try (XmlParts parts = new XmlParts(bytes, place)) {
      List<Sheet> sheets = new Workbooks(parts, place).sheets(dialect, notes);
      return sheets.size() == 1 && dialect.worksheet() == null
          ? List.of(new Sheet(place, stem, (char) 0, sheets.get(0).rows()))
          : sheets;
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw new InputException(
          place
              + " is not an xlsx workbook, or is damaged. Unpack it if it is a zip archive, or save"
              + " it again as xlsx or CSV.",
          e);
    }
  }

  private List<Sheet> sheets(Dialect dialect, Consumer<Notice> notes)
      throws IOException, XMLStreamException {
    String wanted = dialect.worksheet();
    if (wanted != null
        && tabs.stream().noneMatch(tab -> tab.name().strip().equalsIgnoreCase(wanted))) {
      throw new InputException(
          place
              + " has no sheet '"
              + wanted
              + "'. It has: "
              + tabs.stream().map(Tab::name).collect(Collectors.joining(", "))
              + ".");
    }
    List<Sheet> sheets = new ArrayList<>();
    for (Tab tab : tabs) {
      if (wanted != null ? tab.name().strip().equalsIgnoreCase(wanted) : tab.visible()) {
        String where = place + ", sheet '" + tab.name() + "'";
        Worksheet worksheet = new Worksheet(where, strings, styles, from1904);
        parts.read(tab.path(), worksheet);
        List<Row> rows = worksheet.rows(dialect, notes);
        if (!rows.isEmpty()) {
          sheets.add(new Sheet(where, tab.name().strip(), (char) 0, rows));
        }
      } else if (wanted == null) {
        notes.accept(
            Notice.note("sheet-hidden", "{file}: the hidden sheet '{sheet}' was left out.")
                .with("file", place)
                .with("sheet", tab.name()));
      }
    }
    return sheets;
  }
}
