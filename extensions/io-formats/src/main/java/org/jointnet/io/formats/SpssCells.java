package org.jointnet.io.formats;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.jointnet.io.sheet.Limits;

/**
 * The values of an SPSS file, in cells of eight bytes. In a compressed file a byte stands for each.
 */
final class SpssCells {
  private static final int ZLIB = 2;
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

  /** Takes the file, and a view of it at the end of its dictionary. */
  SpssCells(byte[] bytes, ByteBuffer file, String place) throws IOException {
    in = file.getInt(72) == ZLIB ? inflated(bytes, file, place) : file;
    compressed = file.getInt(72) != 0;
    bias = file.getDouble(84);
  }

  /** In a .zsav the compressed cells lie in blocks of zlib, which a trailer lists. */
  private static ByteBuffer inflated(byte[] bytes, ByteBuffer file, String place)
      throws IOException {
    int trailer = Math.toIntExact(file.getLong(file.position() + 8));
    ByteArrayOutputStream cells = new ByteArrayOutputStream();
    for (int block = 1; block <= file.getInt(trailer + 20); block++) {
      int entry = trailer + 24 * block;
      try (InputStream zlib =
          new InflaterInputStream(
              new ByteArrayInputStream(
                  bytes, Math.toIntExact(file.getLong(entry + 8)), file.getInt(entry + 20)))) {
        cells.writeBytes(zlib.readNBytes(Limits.UNPACKED_BYTES + 1 - cells.size()));
      }
      if (cells.size() > Limits.UNPACKED_BYTES) {
        throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "bytes when unpacked");
      }
    }
    return ByteBuffer.wrap(cells.toByteArray()).order(file.order());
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
