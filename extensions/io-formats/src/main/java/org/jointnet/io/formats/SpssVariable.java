package org.jointnet.io.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jointnet.io.sheet.NumberStyle;

/**
 * What an SPSS file says of one variable. Its texts stay bytes until the file has named its
 * encoding.
 */
final class SpssVariable {
  /** The codes of the formats that show a date. */
  private static final Set<Integer> DATES = Set.of(20, 22, 23, 24, 28, 29, 30, 38, 39, 41);

  /** The widths of a text's parts, of at most 255 bytes each; a number has one of 0. */
  final List<Integer> widths = new ArrayList<>();

  /** By the eight bytes of their values. */
  final Map<Long, byte[]> valueLabels = new HashMap<>();

  /** The values of a text of over eight bytes that have labels, and those labels. */
  final List<Map.Entry<byte[], byte[]>> longLabels = new ArrayList<>();

  final List<byte[]> missingTexts = new ArrayList<>();

  byte[] name;
  private final ByteOrder order;
  boolean ordered;

  private final byte[] label;
  private final int format;
  private final boolean range;
  private final double[] missing;

  /** Reads a variable's record, from after its type. */
  SpssVariable(ByteBuffer in) throws IOException {
    order = in.order();
    widths.add(in.getInt());
    boolean labelled = in.getInt() != 0;
    int codes = in.getInt();
    if (widths.get(0) > 255 || codes < -3 || codes > 3) {
      throw new IOException("variable");
    }
    format = (in.getInt() >> 16) & 0xFF;
    in.getInt();
    name = SpssDictionary.take(in, 8);
    int length = labelled ? in.getInt() : 0;
    label = Arrays.copyOf(SpssDictionary.take(in, (length + 3L) / 4 * 4), length);
    range = codes < 0;
    missing = new double[Math.abs(codes)];
    for (int c = 0; c < missing.length; c++) {
      missing[c] = in.getDouble(in.position());
      missingTexts.add(SpssDictionary.take(in, 8));
    }
  }

  private boolean isNumber() {
    return widths.get(0) == 0;
  }

  static String text(byte[] bytes, Charset charset) {
    // SPSS cuts a text at its width, even within a letter.
    String text = new String(bytes, charset).trim();
    return text.endsWith("\uFFFD") ? text.substring(0, text.length() - 1) : text;
  }

  Records.Column addTo(Records records, Charset charset) {
    Records.Column column = records.add(text(name, charset), text(label, charset));
    valueLabels.forEach(
        (bits, words) ->
            column.valueLabels.put(
                isNumber()
                    ? NumberStyle.text(Double.longBitsToDouble(bits))
                    : text(ByteBuffer.allocate(8).order(order).putLong(bits).array(), charset),
                text(words, charset)));
    longLabels.forEach(
        own -> column.valueLabels.put(text(own.getKey(), charset), text(own.getValue(), charset)));
    column.ordered = ordered;
    column.date = DATES.contains(format);
    return column;
  }

  void read(SpssCells cells, Charset charset, Records.Column column, Records records)
      throws IOException {
    if (isNumber()) {
      double value = cells.number();
      boolean declared = range && value >= missing[0] && value <= missing[1];
      for (double code : missing) {
        declared |= code == value;
      }
      column.numbers.add(declared ? records.declaredGap() : value);
    } else {
      ByteArrayOutputStream parts = new ByteArrayOutputStream();
      for (int width : widths) {
        parts.writeBytes(cells.text(width));
      }
      String text = text(parts.toByteArray(), charset);
      column.texts.add(
          missingTexts.stream().anyMatch(code -> text(code, charset).equals(text))
              ? NumberStyle.text(records.declaredGap())
              : text);
    }
  }
}
