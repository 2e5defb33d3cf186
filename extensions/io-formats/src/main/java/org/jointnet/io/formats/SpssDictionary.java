package org.jointnet.io.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the records that describe an SPSS file's variables, and stops where its values begin. */
final class SpssDictionary {
  private static final int HEADER = 176;
  private static final int END = 999;
  private static final int ORDINAL = 2;

  /** Any other code page is named by its number. */
  private static final Map<Integer, String> PAGES =
      Map.of(
          65001,
          "UTF-8",
          28591,
          "ISO-8859-1",
          28592,
          "ISO-8859-2",
          28605,
          "ISO-8859-15",
          20866,
          "KOI8-R",
          932,
          "windows-31j",
          936,
          "GBK",
          949,
          "x-windows-949",
          950,
          "Big5",
          874,
          "x-windows-874");

  private final ByteBuffer in;

  /** A record for each cell of a row, and among those the ones that begin a variable. */
  private final List<SpssVariable> cells = new ArrayList<>();

  private final List<SpssVariable> variables = new ArrayList<>();
  private final Map<String, String> longNames = new HashMap<>();
  private final Map<String, String> longWidths = new HashMap<>();

  /**
   * The records of long texts' labels and missing values, which name variables by their long names.
   */
  private final Map<Integer, ByteBuffer> longTexts = new TreeMap<>();

  private Charset charset = Charset.forName("windows-1252");

  SpssDictionary(ByteBuffer in) throws IOException {
    this.in = in.position(HEADER);
    for (int type = in.getInt(); type != END; type = in.getInt()) {
      switch (type) {
        case 2 -> variable();
        case 3 -> valueLabels();
        case 6 -> take(in, 80L * in.getInt());
        case 7 -> extension();
        default -> throw new IOException("record " + type);
      }
    }
    in.getInt();
    if (variables.isEmpty()) {
      throw new IOException("no variables");
    }
    joinAndName();
    for (Map.Entry<Integer, ByteBuffer> own : longTexts.entrySet()) {
      while (own.getValue().hasRemaining()) {
        readLongText(own.getValue(), own.getKey() == 21);
      }
    }
  }

  private void readLongText(ByteBuffer record, boolean labels) throws IOException {
    String name = SpssVariable.text(take(record, record.getInt()), StandardCharsets.ISO_8859_1);
    SpssVariable variable =
        variables.stream()
            .filter(
                own ->
                    SpssVariable.text(own.name, StandardCharsets.ISO_8859_1).equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(() -> new IOException("no " + name));
    if (labels) {
      record.getInt();
      for (int left = record.getInt(); left > 0; left--) {
        variable.longLabels.add(
            Map.entry(take(record, record.getInt()), take(record, record.getInt())));
      }
      return;
    }
    int count = record.get();
    int length = record.getInt();
    for (int c = 0; c < count; c++) {
      // Some writers give the length once, and others before each value.
      if (c > 0 && record.getInt(record.position()) == length) {
        record.getInt();
      }
      variable.missingTexts.add(take(record, length));
    }
  }

  private void encodeAs(String name) {
    charset =
        name.matches("\\w[\\w.-]*") && Charset.isSupported(name) ? Charset.forName(name) : charset;
  }

  static byte[] take(ByteBuffer in, long count) throws IOException {
    if (count < 0 || count > in.remaining()) {
      throw new IOException("cut short");
    }
    byte[] bytes = new byte[(int) count];
    in.get(bytes);
    return bytes;
  }

  private void variable() throws IOException {
    SpssVariable variable = new SpssVariable(in);
    cells.add(variable);
    if (variable.widths.get(0) >= 0) {
      variables.add(variable);
    }
  }

  private void valueLabels() throws IOException {
    Map<Long, byte[]> labels = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      long value = in.getLong();
      int length = Byte.toUnsignedInt(in.get());
      labels.put(value, Arrays.copyOf(take(in, (length + 8) / 8 * 8L - 1), length));
    }
    in.getInt();
    for (int left = in.getInt(); left > 0; left--) {
      cells.get(in.getInt() - 1).valueLabels.putAll(labels);
    }
  }

  private void extension() throws IOException {
    int kind = in.getInt();
    byte[] bytes = take(in, (long) in.getInt() * in.getInt());
    ByteBuffer numbers = ByteBuffer.wrap(bytes).order(in.order());
    switch (kind) {
      case 3 -> encodeAs(PAGES.getOrDefault(numbers.getInt(28), "windows-" + numbers.getInt(28)));
      case 11 -> {
        for (int v = 0; v < variables.size(); v++) {
          variables.get(v).ordered =
              numbers.getInt(v * (bytes.length / variables.size())) == ORDINAL;
        }
      }
      case 13 -> addPairs(bytes, longNames);
      case 14 -> addPairs(bytes, longWidths);
      case 20 -> encodeAs(SpssVariable.text(bytes, StandardCharsets.US_ASCII));
      case 21, 22 -> longTexts.put(kind, numbers);
      default -> {}
    }
  }

  /** Latin-1 keeps each byte as it is. */
  private static void addPairs(byte[] bytes, Map<String, String> pairs) {
    Arrays.stream(new String(bytes, StandardCharsets.ISO_8859_1).split("\t", -1))
        .map(pair -> pair.split("=", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> pairs.put(pair[0].trim(), pair[1].trim()));
  }

  /** A text of over 255 bytes is stored as several variables, one for each 252. */
  private void joinAndName() {
    for (int v = 0; v < variables.size(); v++) {
      SpssVariable variable = variables.get(v);
      String name = SpssVariable.text(variable.name, StandardCharsets.ISO_8859_1);
      variable.name = longNames.getOrDefault(name, name).getBytes(StandardCharsets.ISO_8859_1);
      for (int more = (Integer.parseInt(longWidths.getOrDefault(name, "1")) - 1) / 252;
          more > 0;
          more--) {
        variable.widths.addAll(variables.remove(v + 1).widths);
      }
    }
  }

  List<SpssVariable> variables() {
    return variables;
  }

  Charset charset() {
    return charset;
  }

  /** Returns the index of the variable that begins at a cell of the row. */
  int variableAt(int cell) {
    return variables.indexOf(cells.get(cell));
  }
}
