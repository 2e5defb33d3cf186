package org.jointnet.io.sheet;

import java.io.IOException;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;

/**
 * A binary format that is found as a service, so that its libraries are needed only by those who
 * read it.
 */
public interface FileFormat {
  /** Returns whether a file starts as this format's do. */
  boolean recognises(byte[] bytes);

  /** Returns what the format is called. */
  String name();

  /**
   * Adds the row of names and then the others. Any exception but an {@link InputException} is taken
   * for damage.
   */
  Codebook read(byte[] bytes, Dialect dialect, Sheet.Collector rows, Consumer<Notice> notes)
      throws IOException;
}
