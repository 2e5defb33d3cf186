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
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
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
              + Objects.requireNonNullElse(e.getMessage(), "it ends too early")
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
    // Java's own reader takes a file that is cut within the header of a later part for a whole one.
    return GzipCompressorInputStream.builder()
        .setInputStream(new ByteArrayInputStream(raw))
        .setDecompressConcatenated(true)
        .get();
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
    String stem =
        fileName.replaceFirst(
            "(?i)(\\.(csv|tsv|txt|tab|dat|xlsx|xlsm|sav|dta|h5ad))?(\\.gz)?$", "");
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
                formatted(notes)
                    .orElseGet(
                        () ->
                            DelimitedText.read(
                                new Decoding(bytes, place, dialect.encoding(), notes),
                                place,
                                stem(fileName),
                                dialect)));
    if (sheets.stream().allMatch(sheet -> sheet.rows().isEmpty())) {
      throw new InputException(
          place
              + " is empty. It needs a row of column names, and then a row for each observation.");
    }
    return sheets;
  }

  /** Every such format has a zero byte near its start, so text never waits for the search. */
  private Optional<Sheet> formatted(Consumer<Notice> notes) {
    if (IntStream.range(0, Math.min(bytes.length, 256)).noneMatch(i -> bytes[i] == 0)) {
      return Optional.empty();
    }
    return ServiceLoader.load(FileFormat.class, FileFormat.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .filter(format -> format.recognises(bytes))
        .findFirst()
        .map(
            format -> {
              Sheet.Collector rows = new Sheet.Collector(place);
              try {
                Codebook book = format.read(bytes, rows, notes);
                return new Sheet(place, stem(fileName), Sheet.RECORDS, rows.rows(), book);
              } catch (InputException e) {
                throw e;
              } catch (IOException | RuntimeException | StackOverflowError e) {
                throw new InputException(
                    place
                        + " is a damaged or unusual "
                        + format.name()
                        + " file, or is cut short. Copy it again, or save it as CSV.",
                    e);
              }
            });
  }
}
