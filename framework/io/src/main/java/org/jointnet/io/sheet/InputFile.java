package org.jointnet.io.sheet;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Source;
import org.jointnet.api.notice.Notice;

/**
 * The bytes of a file or of standard input, unpacked, with the checksum of the bytes as they came.
 * A file on disk is read as a stream, once for each pass, and is not held.
 */
public final class InputFile {
  private static final int HEAD = 4096;
  private static final int BUFFER = 1 << 16;

  private final String place;
  private final String fileName;
  private final Source source;
  private final Opener raw;
  private final boolean packed;
  private final boolean ascii;
  private final byte[] head;

  private interface Opener {
    InputStream open() throws IOException;
  }

  /** The first pass takes the checksum, and finds any damage or excess before memory is spent. */
  private InputFile(String place, String fileName, Opener raw) throws IOException {
    this.place = place;
    this.fileName = fileName;
    this.raw = raw;
    try (InputStream in = raw.open()) {
      packed = startsWith(in.readNBytes(2), 0x1F, 0x8B);
    }
    MessageDigest digest = sha256();
    try (InputStream counted = new DigestInputStream(raw.open(), digest);
        InputStream in = packed ? unpacking(counted) : counted) {
      head = in.readNBytes(HEAD);
      ascii = scan(in);
    }
    source = new Source(fileName, HexFormat.of().formatHex(digest.digest()));
  }

  /** Reads the rest within the limit, and returns whether all was ASCII. */
  private boolean scan(InputStream in) throws IOException {
    int bits = union(head, head.length);
    byte[] buffer = new byte[BUFFER];
    long total = head.length;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      bits |= union(buffer, read);
      total = withinLimit(total + read, place);
    }
    return bits >= 0;
  }

  private static int union(byte[] bytes, int length) {
    int bits = 0;
    for (int i = 0; i < length; i++) {
      bits |= bytes[i];
    }
    return bits;
  }

  private static InputFile held(String place, String fileName, InputStream in) throws IOException {
    byte[] bytes = bounded(in, place);
    return new InputFile(place, fileName, () -> new ByteArrayInputStream(bytes));
  }

  /** Reads a file; "-" is standard input. */
  public static InputFile read(Path file) {
    boolean piped = file.toString().equals("-");
    String place = piped ? "standard input" : file.toString();
    try {
      if (piped) {
        return held(place, "data", System.in);
      }
      if (Files.isDirectory(file)) {
        throw new InputException(place + " is a folder. Name the table or tables in it.");
      }
      if (Files.size(file) > Limits.UNPACKED_BYTES) {
        throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "bytes");
      }
      String name = String.valueOf(file.getFileName());
      if (Files.isRegularFile(file)) {
        return new InputFile(place, name, () -> Files.newInputStream(file));
      }
      try (InputStream in = Files.newInputStream(file)) {
        return held(place, name, in);
      }
    } catch (NoSuchFileException e) {
      throw new InputException("There is no file " + place + ". Check its name and folder.", e);
    } catch (AccessDeniedException e) {
      throw new InputException(place + " may not be read. Check its permissions.", e);
    } catch (IOException e) {
      throw unreadable(place, e);
    }
  }

  InputException unreadable(IOException cause) {
    return unreadable(place, cause);
  }

  private static InputException unreadable(String place, IOException cause) {
    return new InputException(
        place
            + " cannot be read ("
            + Objects.requireNonNullElse(cause.getMessage(), "it ends too early")
            + "). If it is damaged or cut short, copy it again.",
        cause);
  }

  private static byte[] bounded(InputStream in, String place) throws IOException {
    byte[] read = in.readNBytes(Limits.UNPACKED_BYTES + 1);
    if (read.length > Limits.UNPACKED_BYTES) {
      throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "bytes");
    }
    return read;
  }

  private static InputStream unpacking(InputStream raw) throws IOException {
    // Java's own reader takes a file that is cut within the header of a later part for a whole one.
    return GzipCompressorInputStream.builder()
        .setInputStream(new BufferedInputStream(raw, BUFFER))
        .setDecompressConcatenated(true)
        .get();
  }

  /** Reads a stream to its end, and returns its length plus what came before. */
  static long requireWithinLimit(InputStream in, long before, String place) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = before;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      total = withinLimit(total + read, place);
    }
    return total;
  }

  private static long withinLimit(long total, String place) {
    if (total > Limits.UNPACKED_BYTES) {
      throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "bytes when unpacked");
    }
    return total;
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }

  public InputStream open() throws IOException {
    return packed ? unpacking(raw.open()) : new BufferedInputStream(raw.open(), BUFFER);
  }

  byte[] head() {
    return head;
  }

  boolean isAscii() {
    return ascii;
  }

  /** Returns the whole, for the formats that are not read in order. */
  private byte[] bytes() {
    try (InputStream in = open()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  public Source source() {
    return source;
  }

  /** Returns a file's name without its extensions. */
  public static String stem(String fileName) {
    String stem =
        fileName.replaceFirst(
            "(?i)(\\.(csv|tsv|txt|tab|dat|1d|xlsx|xlsm|z?sav|dta|h5ad|h5|biom|soft))?(\\.gz)?$",
            "");
    return stem.isBlank() ? "data" : stem;
  }

  /** Returns the file's sheets that are not empty: at least one. */
  public List<Sheet> sheets(Dialect dialect, Consumer<Notice> notes) {
    if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(
          place
              + " is an old or password-protected Excel file. Save it as .xlsx without a password,"
              + " or as CSV.");
    }
    List<Sheet> sheets =
        startsWith(head, 'P', 'K', 3, 4)
            ? Workbooks.read(bytes(), place, stem(fileName), dialect, notes)
            : List.of(
                formatted(dialect, notes)
                    .orElseGet(
                        () ->
                            DelimitedText.read(
                                new Decoding(this, place, dialect.encoding(), notes),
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

  /** Every binary format has a zero byte near its start, so text never waits for the search. */
  private Optional<Sheet> formatted(Dialect dialect, Consumer<Notice> notes) {
    boolean json =
        new String(head, 0, Math.min(head.length, 64), StandardCharsets.ISO_8859_1)
            .stripLeading()
            .startsWith("{");
    if (!json && IntStream.range(0, Math.min(head.length, 256)).noneMatch(i -> head[i] == 0)) {
      return Optional.empty();
    }
    byte[] bytes = bytes();
    return (json
            ? Stream.<FileFormat>of(new BiomJson())
            : ServiceLoader.load(FileFormat.class, FileFormat.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get))
        .filter(format -> format.recognises(bytes))
        .findFirst()
        .map(
            format -> {
              Sheet.Collector rows = new Sheet.Collector(place);
              try {
                Codebook book = format.read(bytes, dialect, rows, notes);
                return new Sheet(place, stem(fileName), Sheet.RECORDS, rows.rows(dialect), book);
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
