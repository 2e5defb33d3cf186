package org.jointnet.launcher;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Standard output, opened afresh because {@code System.out} hides a failed write. A reader that has
 * had enough, as {@code head} has, is no failure.
 */
final class StandardOutput extends OutputStream {
  private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      out.write(bytes, from, length);
    } catch (IOException e) {
      if (!isPipe(e)) {
        throw e;
      }
    }
  }

  /**
   * Every system and language has its own words for it. But a file has a position, and on Unix a
   * pipe has none.
   */
  private boolean isPipe(IOException failure) {
    try {
      out.getChannel().position();
      return String.valueOf(failure.getMessage()).matches("(?is).*(pipe|canal|canalizaci).*");
    } catch (IOException e) {
      return true;
    }
  }
}
