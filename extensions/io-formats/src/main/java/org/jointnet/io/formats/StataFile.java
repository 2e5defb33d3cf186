package org.jointnet.io.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Sheet;

/**
 * One reading of a Stata file. From format 117 on its parts stand between tags, which older formats
 * lack.
 */
final class StataFile {
  /** The types, by their codes in format 117; any lesser one is a text of that many bytes. */
  private static final int LONG_TEXT = 32768;

  private static final int DOUBLE = 65526;
  private static final int FLOAT = 65527;
  private static final int LONG = 65528;
  private static final int INT = 65529;
  private static final int BYTE = 65530;

  private final ByteBuffer in;
  private final Sheet.Collector rows;
  private final Records records = new Records();
  private final boolean tagged;
  private final int format;

  /** That of old texts that are not UTF-8. */
  private final Charset charset;

  StataFile(byte[] bytes, Charset charset, Sheet.Collector rows) throws IOException {
    this.charset = charset;
    this.rows = rows;
    in = ByteBuffer.wrap(bytes);
    tagged = bytes[0] == '<';
    format =
        tagged ? Integer.parseInt(new String(bytes, 28, 3, StandardCharsets.US_ASCII)) : bytes[0];

    if (format > 119) {
      throw new IOException("format " + format);
    }
    in.order(
            (tagged ? bytes[52] == 'L' : bytes[1] == 2)
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN)
        .position(tagged ? 55 : 4);
  }

  private void tags(String expected) throws IOException {
    if (tagged && !text(expected.length()).equals(expected)) {
      throw new IOException("no " + expected);
    }
  }

  private boolean isNext(String tag) {
    return in.remaining() >= tag.length()
        && new String(in.array(), in.position(), tag.length(), StandardCharsets.US_ASCII)
            .equals(tag);
  }

  private void skip(long bytes) {
    in.position(Math.toIntExact(in.position() + bytes));
  }

  private long unsigned(int bytes) {
    return switch (bytes) {
      case 1 -> Byte.toUnsignedLong(in.get());
      case 2 -> in.getChar();
      case 4 -> Integer.toUnsignedLong(in.getInt());
      default -> in.getLong();
    };
  }

  /** Reads so many bytes, of which a zero ends the text. */
  private String text(long length) {
    int start = in.position();
    skip(length);
    return textAt(start, in.position());
  }

  private String textAt(int start, int limit) {
    int end = start;
    while (end < limit && in.get(end) != 0) {
      end++;
    }
    // Formats before 118 name no encoding: Stata wrote the system's, and haven writes UTF-8.
    String text = new String(in.array(), start, end - start, StandardCharsets.UTF_8);
    return format >= 118 || text.indexOf(0xFFFD) < 0
        ? text
        : new String(in.array(), start, end - start, charset);
  }

  private List<String> texts(String before, int count, int length) throws IOException {
    tags(before);
    return Stream.generate(() -> text(length)).limit(count).toList();
  }

  Codebook read(Consumer<Notice> notes) throws IOException {
    tags("</byteorder><K>");
    long width = unsigned(format == 119 ? 4 : 2);
    tags("</K><N>");
    long height = unsigned(format >= 118 ? 8 : 4);
    if (height < 0 || height > in.limit() || height * width > in.limit()) {
      throw new IOException("more values than bytes");
    }
    rows.expect(height, width);
    tags("</N><label>");
    skip(tagged ? unsigned(format >= 118 ? 2 : 1) : 81);
    tags("</label><timestamp>");
    skip(tagged ? unsigned(1) : 18);
    tags("</timestamp></header><map>");
    skip(tagged ? 14 * 8 : 0);
    tags("</map><variable_types>");
    int count = (int) width;
    int[] types =
        IntStream.generate(() -> (int) unsigned(tagged ? 2 : 1))
            .limit(count)
            .map(this::modern)
            .toArray();
    int nameLength = format >= 118 ? 129 : 33;
    List<String> names = texts("</variable_types><varnames>", count, nameLength);
    texts("</varnames><sortlist>", count + 1, format == 119 ? 4 : 2);
    List<String> formats =
        texts("</sortlist><formats>", count, format >= 118 ? 57 : format <= 113 ? 12 : 49);
    List<String> labelSets = texts("</formats><value_label_names>", count, nameLength);
    List<String> labels =
        texts("</value_label_names><variable_labels>", count, format >= 118 ? 321 : 81);
    List<Records.Column> columns =
        IntStream.range(0, count).mapToObj(j -> records.add(names.get(j), labels.get(j))).toList();
    IntStream.range(0, count)
        .forEach(j -> columns.get(j).date = formats.get(j).matches("%-?[td].*"));
    skipCharacteristics();
    for (long cell = 0; cell < height * width; cell++) {
      readCell(types[(int) (cell % width)], columns.get((int) (cell % width)));
    }
    Map<String, String> longTexts = longTexts();
    IntStream.range(0, count)
        .filter(j -> types[j] == LONG_TEXT)
        .forEach(j -> columns.get(j).texts.replaceAll(key -> longTexts.getOrDefault(key, "")));
    Map<String, Map<String, String>> sets = labelSets(nameLength);
    IntStream.range(0, count)
        .forEach(
            j -> columns.get(j).valueLabels.putAll(sets.getOrDefault(labelSets.get(j), Map.of())));
    return records.writeTo((int) height, rows, notes);
  }

  /** Returns a type's code in format 117. */
  private int modern(int type) {
    if (format == 110) {
      return type > 0x7F ? type - 0x7F : BYTE - "bilfd".indexOf(type);
    }
    return tagged || type < 251 ? type : BYTE - (type - 251);
  }

  private void skipCharacteristics() throws IOException {
    tags("</variable_labels><characteristics>");
    while (tagged ? isNext("<ch>") : in.get() != 0) {
      tags("<ch>");
      skip(unsigned(4));
      tags("</ch>");
    }
    skip(tagged ? 0 : 4);
    tags("</characteristics><data>");
  }

  /**
   * The largest values of each type mean missing: the first is ".", and the others ".a" to ".z".
   */
  private void readCell(int type, Records.Column column) {
    int letters = format < 113 ? 0 : 26;
    switch (type) {
      case BYTE -> add(in.get(), Byte.MAX_VALUE - letters, column);
      case INT -> add(in.getShort(), Short.MAX_VALUE - letters, column);
      case LONG -> add(in.getInt(), Integer.MAX_VALUE - letters, column);
      case FLOAT -> add(in.getFloat(), 0x1p127, column);
      case DOUBLE -> add(in.getDouble(), 0x1p1023, column);
      case LONG_TEXT -> {
        int bits = format == 117 ? 32 : format == 118 ? 16 : 24;
        long key = in.getLong();
        column.texts.add(
            in.order().equals(ByteOrder.LITTLE_ENDIAN)
                ? (key & ((1L << bits) - 1)) + " " + (key >>> bits)
                : (key >>> (64 - bits)) + " " + (key & (-1L >>> bits)));
      }
      default -> column.texts.add(text(type));
    }
  }

  private void add(double value, double missing, Records.Column column) {
    column.numbers.add(
        value < missing ? value : value > missing ? records.declaredGap() : Double.NaN);
  }

  private Map<String, String> longTexts() throws IOException {
    Map<String, String> texts = new HashMap<>();
    tags("</data><strls>");
    while (tagged && isNext("GSO")) {
      skip(3);
      String key = unsigned(4) + " " + unsigned(format == 117 ? 4 : 8);
      skip(1);
      texts.put(key, text(unsigned(4)));
    }
    tags("</strls><value_labels>");
    return texts;
  }

  private Map<String, Map<String, String>> labelSets(int nameLength) throws IOException {
    Map<String, Map<String, String>> sets = new HashMap<>();
    while (tagged ? isNext("<lbl>") : in.hasRemaining()) {
      tags("<lbl>");
      skip(4);
      Map<String, String> labels = new HashMap<>();
      sets.put(text(nameLength), labels);
      skip(3);
      long count = unsigned(4);
      long length = unsigned(4);
      int offsets = in.position();
      skip(8 * count);
      int start = in.position();
      skip(length);
      for (int a = 0; a < count; a++) {
        int from = start + in.getInt(offsets + 4 * a);
        labels.put(
            String.valueOf(in.getInt(offsets + 4 * (int) (count + a))),
            textAt(from, Math.min(in.position(), from + 256)));
      }
      tags("</lbl>");
    }
    tags("</value_labels>");
    return sets;
  }
}
