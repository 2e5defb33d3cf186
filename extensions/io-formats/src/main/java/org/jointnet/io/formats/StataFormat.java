package org.jointnet.io.formats;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.FileFormat;
import org.jointnet.io.sheet.Sheet;

/** Stata's {@code .dta}, in the formats 110 to 119 of Stata 7 and later. */
public final class StataFormat implements FileFormat {
  @Override
  public String name() {
    return "Stata";
  }

  @Override
  public boolean recognises(byte[] bytes) {
    return bytes.length > 11
        && (new String(bytes, 0, 11, StandardCharsets.US_ASCII).equals("<stata_dta>")
            || (bytes[0] >= 102
                && bytes[0] <= 115
                && (bytes[1] == 1 || bytes[1] == 2)
                && bytes[2] == 1));
  }

  @Override
  public Codebook read(byte[] bytes, Dialect dialect, Sheet.Collector rows, Consumer<Notice> notes)
      throws IOException {
    if (bytes[0] != '<' && bytes[0] < 110) {
      throw new InputException(
          rows.place()
              + " is a file of Stata 6 or older. Save it again with a newer Stata, or as CSV.");
    }
    return new StataFile(bytes, dialect.charset().orElse(Charset.forName("windows-1252")), rows)
        .read(notes);
  }
}
