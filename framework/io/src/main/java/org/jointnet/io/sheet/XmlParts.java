package org.jointnet.io.sheet;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The XML files of a workbook, read by their elements' local names, so that the strict and the
 * transitional standard are alike.
 */
final class XmlParts implements Closeable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final ZipFile zip;
  private final String place;
  private long unpacked;

  /** Hears the start of each element, and may read to its end. */
  interface Visitor {
    void visit(XMLStreamReader element) throws XMLStreamException;
  }

  /** A part that another refers to, with the last word of its type. */
  record Link(String kind, String path) {}

  XmlParts(byte[] bytes, String place) throws IOException {
    zip = ZipFile.builder().setByteArray(bytes).get();
    this.place = place;
  }

  private Optional<ZipArchiveEntry> find(String path) {
    return Collections.list(zip.getEntries()).stream()
        .filter(own -> own.getName().equalsIgnoreCase(path))
        .findFirst();
  }

  boolean has(String path) {
    return find(path).isPresent();
  }

  void read(String path, Visitor visitor) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = find(path).orElseThrow(() -> new IOException("no " + path));
    try (InputStream in = zip.getInputStream(entry)) {
      unpacked = InputFile.requireWithinLimit(in, unpacked, place);
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // Without a DTD no entity can grow, but newer Javas count each &lt; of a formula against these.
    Stream.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit", "entityExpansionLimit")
        .forEach(limit -> factory.setProperty("jdk.xml." + limit, 0));
    // Given bytes, the parser would print its own complaint about a bad one.
    try (BufferedReader text =
        new BufferedReader(
            new InputStreamReader(zip.getInputStream(entry), StandardCharsets.UTF_8))) {
      text.mark(1);
      if (text.read() != 0xFEFF) {
        text.reset();
      }
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          visitor.visit(xml);
        }
      }
    }
  }

  /** Returns a part's links by their identifiers; the empty path is the whole package. */
  Map<String, Link> links(String path) throws IOException, XMLStreamException {
    int name = path.lastIndexOf('/') + 1;
    Map<String, Link> links = new LinkedHashMap<>();
    read(
        path.substring(0, name) + "_rels/" + path.substring(name) + ".rels",
        xml -> {
          if (xml.getLocalName().equals("Relationship")
              && !attribute(xml, "TargetMode").equals("External")) {
            links.put(
                attribute(xml, "Id"),
                new Link(
                    attribute(xml, "Type").replaceFirst(".*/", ""),
                    URI.create("/" + path)
                        .resolve(attribute(xml, "Target").replace(" ", "%20"))
                        .getPath()
                        .substring(1)));
          }
        });
    return links;
  }

  static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  static boolean flag(XMLStreamReader xml, String name) {
    return attribute(xml, name).equals("1") || attribute(xml, name).equals("true");
  }

  /** Reads a string to the end of its element, joining its runs, without any phonetic guide. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean guide = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals("t")) {
        String run = xml.getElementText();
        text.append(guide ? "" : run);
      } else if (event == XMLStreamReader.START_ELEMENT || event == XMLStreamReader.END_ELEMENT) {
        depth += event == XMLStreamReader.START_ELEMENT ? 1 : -1;
        guide ^= xml.getLocalName().equals("rPh");
      }
    }
    return unescaped(text.toString());
  }

  static String unescaped(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(code.group(1), 16))))
        : text;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
