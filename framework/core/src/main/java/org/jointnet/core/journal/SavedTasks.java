package org.jointnet.core.journal;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jointnet.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A journal's file: a header with the run's fingerprints, and then for each task its key's digest,
 * its result's length and checksum, and the serialised result. A torn last entry is dropped.
 */
public final class SavedTasks implements AutoCloseable {
  private static final long MAGIC =
      ByteBuffer.wrap("jointnet".getBytes(StandardCharsets.US_ASCII)).getLong();
  private static final int HEADER = 3 * Long.BYTES;
  private static final int ENTRY = Long.BYTES + 2 * Integer.BYTES;

  /** Work that took less than this is quicker to repeat than worth a file. */
  private static final long QUIET_NANOS = 1_000_000_000;

  private static final String READABLE = "org.jointnet.**;java.lang.*;java.util.*;!*";

  private final Path path;
  private final long data;
  private final long options;
  private final Consumer<String> warnings;
  private final long start = System.nanoTime();

  /** Where each result that may be reused starts. */
  private final Map<Long, Long> offsets = new HashMap<>();

  private @Nullable RandomAccessFile file;

  /** The end of what is worth keeping in the file. */
  private long end;

  private boolean broken;

  public SavedTasks(Path path, long data, long options, boolean resume, Consumer<String> warnings) {
    this.path = path;
    this.data = data;
    this.options = options;
    this.warnings = warnings;
    if (!Files.exists(path)) {
      if (resume) {
        warnings.accept(
            "There is nothing to resume in " + path + ", so the run starts from the beginning.");
      }
      return;
    }
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      takeUp(in, Files.size(path), resume);
    } catch (IOException e) {
      throw new InputException(
          path
              + " cannot be read ("
              + e.getMessage()
              + "). Remove it, or name another folder with --out.",
          e);
    }
  }

  private void takeUp(DataInputStream in, long size, boolean resume) throws IOException {
    if (size == 0) {
      return;
    }
    if (size < HEADER || in.readLong() != MAGIC) {
      throw new InputException(
          path
              + " is not jointnet's, and is where a long run saves its progress. Move it, or name"
              + " another folder with --out.");
    }
    String changed = in.readLong() != data ? "data" : in.readLong() != options ? "options" : "";
    if (resume && !changed.isEmpty()) {
      throw new InputException(
          "The run in "
              + path
              + " cannot be resumed, because the "
              + changed
              + " have changed. Repeat the first command with --resume, or leave out --resume to"
              + " start again.");
    }
    if (changed.isEmpty()) {
      index(in, size);
    }
    if (!resume) {
      offsets.clear();
      warnings.accept(
          path
              + (changed.isEmpty()
                  ? " holds an unfinished run like this one, which --resume would continue."
                  : " holds an unfinished run with other "
                      + changed
                      + ", which this one replaces."));
    }
  }

  private void index(DataInputStream in, long size) throws IOException {
    for (end = HEADER; end + ENTRY <= size; ) {
      long key = in.readLong();
      int length = in.readInt();
      int checksum = in.readInt();
      if (length <= 0
          || end + ENTRY + length > size
          || checksum(in.readNBytes(length)) != checksum) {
        return;
      }
      offsets.put(key, end);
      end += ENTRY + length;
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }

  private RandomAccessFile file() throws IOException {
    if (file == null) {
      Files.createDirectories(Objects.requireNonNull(path.toAbsolutePath().getParent()));
      file = new RandomAccessFile(path.toFile(), "rw");
      file.setLength(end);
      if (end == 0) {
        file.write(
            ByteBuffer.allocate(HEADER).putLong(MAGIC).putLong(data).putLong(options).array());
        end = HEADER;
      }
    }
    return file;
  }

  boolean has(String key) {
    return offsets.containsKey(Digests.of(key));
  }

  synchronized Object get(String key) {
    try {
      file().seek(Objects.requireNonNull(offsets.get(Digests.of(key))) + Long.BYTES);
      byte[] bytes = new byte[file().readInt()];
      file().skipBytes(Integer.BYTES);
      file().readFully(bytes);
      ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes));
      in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(READABLE));
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new InputException(
          path + " cannot be read (" + e.getMessage() + "). Leave out --resume to start again.", e);
    }
  }

  /** Saves a result. If that fails the run goes on, since only the chance to resume is lost. */
  synchronized void put(String key, Serializable result) {
    if (broken || (end == 0 && System.nanoTime() - start < QUIET_NANOS)) {
      return;
    }
    try {
      ByteArrayOutputStream buffer = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
        out.writeObject(result);
      }
      byte[] bytes = buffer.toByteArray();
      RandomAccessFile out = file();
      out.seek(end);
      out.write(
          ByteBuffer.allocate(ENTRY + bytes.length)
              .putLong(Digests.of(key))
              .putInt(bytes.length)
              .putInt(checksum(bytes))
              .put(bytes)
              .array());
      end += ENTRY + bytes.length;
    } catch (IOException e) {
      giveUp(e);
    }
  }

  private void giveUp(IOException cause) {
    broken = true;
    warnings.accept(
        path
            + " could not be written ("
            + cause.getMessage()
            + "). The run goes on, but what it does from here cannot be resumed.");
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }
}
