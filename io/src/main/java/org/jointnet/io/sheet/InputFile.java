package org.jointnet.io.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Source;
import org.jointnet.api.notice.Notice;

/**
 * The bytes of a file or of standard input, unpacked, with the checksum of the bytes as they came.
 */
public final class InputFile {
  private final String place;
  private final String fileName;
  private final Source source;
  private final byte[] bytes;

  private InputFile(String place, String fileName, byte[] raw) throws IOException {
    this.place = place;
    this.fileName = fileName;
    source = new Source(fileName, sha256(raw));
    bytes = startsWith(raw, 0x1F, 0x8B) ? gunzip(raw) : raw;
  }

  /** Reads a file; "-" is standard input. */
  public static InputFile read(Path file) {
    boolean piped = file.toString().equals("-");
    String place = piped ? "standard input" : file.toString();
    try {
      if (piped) {
        return new InputFile(place, "data", bounded(System.in, place));
      }
      if (Files.isDirectory(file)) {
        throw new InputException(place + " is a folder. Name the table or tables in it.");
      }
      if (Files.size(file) > Limits.UNPACKED_BYTES) {
        throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "bytes");
      }
      try (InputStream in = Files.newInputStream(file)) {
        return new InputFile(place, String.valueOf(file.getFileName()), bounded(in, place));
      }
    } catch (NoSuchFileException e) {
      throw new InputException("There is no file " + place + ". Check its name and folder.", e);
    } catch (AccessDeniedException e) {
      throw new InputException(place + " may not be read. Check its permissions.", e);
    } catch (IOException e) {
      throw new InputException(
          place
              + " cannot be read ("
              + e.getMessage()
              + "). If it is damaged or cut short, copy it again.",
          e);
    }
  }

  private static byte[] bounded(InputStream in, String place) throws IOException {
    byte[] read = in.readNBytes(Limits.UNPACKED_BYTES + 1);
    if (read.length > Limits.UNPACKED_BYTES) {
      throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "bytes");
    }
    return read;
  }

  private byte[] gunzip(byte[] raw) throws IOException {
    // Deflate packs at most about a thousand to one; a file that could pass the limit is measured
    // first, so that refusing it takes no memory.
    if (raw.length > Limits.UNPACKED_BYTES / 1100) {
      try (InputStream in = unpacking(raw)) {
        requireWithinLimit(in, 0, place);
      }
    }
    try (InputStream in = unpacking(raw)) {
      return in.readAllBytes();
    }
  }

  private static InputStream unpacking(byte[] raw) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(raw), 1 << 16);
  }

  /** Reads a stream to its end, and returns its length plus what came before. */
  static long requireWithinLimit(InputStream in, long before, String place) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = before;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      total += read;
      if (total > Limits.UNPACKED_BYTES) {
        throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "bytes when unpacked");
      }
    }
    return total;
  }

  private static String sha256(byte[] raw) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(raw));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }

  public InputStream open() {
    return new ByteArrayInputStream(bytes);
  }

  public Source source() {
    return source;
  }

  /** Returns a file's name without its extensions. */
  public static String stem(String fileName) {
    String stem = fileName.replaceFirst("(?i)(\\.(csv|tsv|txt|tab|dat|xlsx|xlsm))?(\\.gz)?$", "");
    return stem.isBlank() ? "data" : stem;
  }

  /** Returns the file's sheets that are not empty: at least one. */
  public List<Sheet> sheets(Dialect dialect, Consumer<Notice> notes) {
    if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(
          place
              + " is an old or password-protected Excel file. Save it as .xlsx without a password,"
              + " or as CSV.");
    }
    List<Sheet> sheets =
        startsWith(bytes, 'P', 'K', 3, 4)
            ? Workbooks.read(bytes, place, stem(fileName), dialect, notes)
            : List.of(
                DelimitedText.read(
                    new Decoding(bytes, place, dialect.encoding(), notes),
                    place,
                    stem(fileName),
                    dialect));
    if (sheets.stream().allMatch(sheet -> sheet.rows().isEmpty())) {
      throw new InputException(
          place
              + " is empty. It needs a row of column names, and then a row for each observation.");
    }
    return sheets;
  }
}
