package org.jointnet.io.sheet;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jspecify.annotations.Nullable;

/** Bytes as text, in the encoding that they declare, that the user names, or that fits them. */
final class Decoding {

  private final InputFile file;

  /** The file's first bytes. */
  private final byte[] bytes;

  private final Charset charset;

  Decoding(InputFile file, String place, @Nullable String named, Consumer<Notice> notes) {
    this.file = file;
    bytes = file.head();
    Optional<Charset> known = marked().or(() -> Optional.ofNullable(named).map(Decoding::forName));
    if (known.isPresent()) {
      charset = known.get();
      if (!isValid(charset)) {
        throw new InputException(
            place
                + " is not valid "
                + charset
                + " text. Name its encoding with --encoding, or save it as UTF-8.");
      }
      return;
    }
    charset = guess(place, notes);
  }

  static Charset forName(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "There is no encoding '"
              + name
              + "'. Try utf-8, utf-16, windows-1252, windows-1251 or shift_jis.",
          e);
    }
  }

  private Optional<Charset> marked() {
    if (InputFile.startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return Optional.of(StandardCharsets.UTF_8);
    }
    if (InputFile.startsWith(bytes, 0xFF, 0xFE, 0, 0)
        || InputFile.startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(forName("UTF-32"));
    }
    boolean wide =
        InputFile.startsWith(bytes, 0xFF, 0xFE) || InputFile.startsWith(bytes, 0xFE, 0xFF);
    return wide ? Optional.of(StandardCharsets.UTF_16) : Optional.empty();
  }

  private Charset guess(String place, Consumer<Notice> notes) {
    int length = bytes.length;
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    // Digits and separators have a zero byte in UTF-16.
    if (Math.max(zeros[0], zeros[1]) > length / 4 && Math.min(zeros[0], zeros[1]) <= length / 50) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw new InputException(
          place
              + (InputFile.startsWith(bytes, 'P', 'A', 'R', '1')
                  ? " is a Parquet file, which jointnet does not read. Give its data frame to the R"
                      + " or Python package, or save it as CSV."
                  : " is not a table that jointnet can read. Save it as CSV, TSV or xlsx."));
    }
    if (isValid(StandardCharsets.UTF_8)) {
      return StandardCharsets.UTF_8;
    }
    notes.accept(
        Notice.note("encoding-guessed", "{file} is not UTF-8, and was read as Windows-1252.")
            .with("file", place)
            .withRemedy(
                "If names look wrong, give its --encoding.",
                "If names look wrong, use TableReader.withEncoding."));
    return forName("windows-1252");
  }

  private boolean isValid(Charset candidate) {
    if (candidate.equals(StandardCharsets.UTF_8) && file.isAscii()) {
      return true;
    }
    try (Reader text = new InputStreamReader(file.open(), candidate.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  /** Opens the text, past any byte-order mark. */
  BufferedReader open() throws IOException {
    BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                file.open(),
                file.isAscii() && charset.equals(StandardCharsets.UTF_8)
                    ? StandardCharsets.ISO_8859_1
                    : charset));
    reader.mark(1);
    if (reader.read() != 0xFEFF) {
      reader.reset();
    }
    return reader;
  }
}
