package org.jointnet.io.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.FileFormat;
import org.jointnet.io.sheet.Sheet;

/** Stata's {@code .dta}, in the formats 113 to 119 of Stata 8 and later. */
public final class StataFormat implements FileFormat {
  @Override
  public String name() {
    return "Stata";
  }

  @Override
  public boolean recognises(byte[] bytes) {
    return bytes.length > 11
        && (new String(bytes, 0, 11, StandardCharsets.US_ASCII).equals("<stata_dta>")
            || (bytes[0] >= 113
                && bytes[0] <= 115
                && (bytes[1] == 1 || bytes[1] == 2)
                && bytes[2] == 1));
  }

  @Override
  public Codebook read(byte[] bytes, Sheet.Collector rows, Consumer<Notice> notes)
      throws IOException {
    return new StataFile(bytes, rows).read(notes);
  }
}
