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

/** Reads the records that describe an SPSS file's variables, and stops where its values begin. */
final class SpssDictionary {
  private static final int HEADER = 176;
  private static final int END = 999;
  private static final int ORDINAL = 2;
  private static final int UTF_8_PAGE = 65001;

  private final ByteBuffer in;

  /** A record for each cell of a row, and among those the ones that begin a variable. */
  private final List<SpssVariable> cells = new ArrayList<>();

  private final List<SpssVariable> variables = new ArrayList<>();
  private final Map<String, String> longNames = new HashMap<>();
  private final Map<String, String> longWidths = new HashMap<>();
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
      case 3 -> charset = numbers.getInt(28) == UTF_8_PAGE ? StandardCharsets.UTF_8 : charset;
      case 11 -> {
        for (int v = 0; v < variables.size(); v++) {
          variables.get(v).ordered =
              numbers.getInt(v * (bytes.length / variables.size())) == ORDINAL;
        }
      }
      case 13 -> addPairs(bytes, longNames);
      case 14 -> addPairs(bytes, longWidths);
      case 20 -> charset = Charset.forName(SpssVariable.text(bytes, StandardCharsets.US_ASCII));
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
}
