package org.jointnet.io.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The values of an SPSS file, in cells of eight bytes. In a compressed file a byte stands for each.
 */
final class SpssCells {
  private static final int PADDING = 0;
  private static final int END = 252;
  private static final int STORED = 253;
  private static final int SPACES = 254;
  private static final int MISSING = 255;

  private final ByteBuffer in;
  private final boolean compressed;
  private final double bias;
  private final byte[] codes = new byte[8];
  private int at = codes.length;

  SpssCells(ByteBuffer in) {
    this.in = in;
    compressed = in.getInt(72) != 0;
    bias = in.getDouble(84);
  }

  boolean hasNext() {
    if (!compressed) {
      return in.hasRemaining();
    }
    for (; ; at++) {
      if (at == codes.length) {
        if (!in.hasRemaining()) {
          return false;
        }
        in.get(codes);
        at = 0;
      }
      if (codes[at] != PADDING) {
        return Byte.toUnsignedInt(codes[at]) != END;
      }
    }
  }

  private int code() throws IOException {
    if (!hasNext()) {
      throw new IOException("cut short");
    }
    return compressed ? Byte.toUnsignedInt(codes[at++]) : STORED;
  }

  double number() throws IOException {
    int code = code();
    double value =
        code == STORED
            ? in.getDouble()
            : code == MISSING || code == SPACES ? Double.NaN : code - bias;
    return value == -Double.MAX_VALUE ? Double.NaN : value;
  }

  /** Reads the cells that hold a text of so many bytes. */
  byte[] text(int width) throws IOException {
    byte[] text = new byte[(width + 7) / 8 * 8];
    Arrays.fill(text, (byte) ' ');
    for (int from = 0; from < text.length; from += 8) {
      if (code() == STORED) {
        in.get(text, from, 8);
      }
    }
    return Arrays.copyOf(text, width);
  }
}
