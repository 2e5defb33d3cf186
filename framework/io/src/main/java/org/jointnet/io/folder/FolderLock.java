package org.jointnet.io.folder;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jointnet.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second run from a folder that a first is about to write. It is the system's lock on a
 * hidden file beside the folder, so a run that is killed holds none. Where no such file can be made
 * or locked, runs are not kept apart.
 */
public final class FolderLock implements AutoCloseable {
  /** Closing any channel to a file gives up the whole process's lock, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final Thread onShutdown = new Thread(this::release);
  private @Nullable FileChannel channel;

  private FolderLock(Path file) {
    this.file = file;
  }

  /**
   * Locks a folder, which need not exist.
   *
   * @throws InputException if another run has done so
   */
  public static FolderLock on(Path folder) {
    FolderLock lock = new FolderLock(fileFor(folder));
    if (!HELD.add(lock.file) || !lock.acquire()) {
      throw new InputException(
          "Another run is writing "
              + folder
              + ". Wait for it to end, or name another folder with --out.");
    }
    Runtime.getRuntime().addShutdownHook(lock.onShutdown);
    return lock;
  }

  /** The file lies in the nearest folder above that exists. */
  private static Path fileFor(Path folder) {
    Path target = folder.toAbsolutePath().normalize();
    try {
      target = Files.exists(target) ? target.toRealPath() : target;
    } catch (IOException e) { // The name as it was given will do.
    }
    Path above = Objects.requireNonNullElse(target.getParent(), target);
    while (!Files.isDirectory(above) && above.getParent() != null) {
      above = above.getParent();
    }
    return above.resolve(
        "." + above.relativize(target).toString().replace(File.separatorChar, '.') + ".lock");
  }

  private synchronized boolean acquire() {
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() != null) {
        return true;
      }
      HELD.remove(file);
      channel.close();
      return false;
    } catch (OverlappingFileLockException e) {
      HELD.remove(file);
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  private synchronized void release() {
    try (FileChannel open = channel) {
      if (open != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) { // An empty hidden file is all that is left, and it locks nothing.
    }
    channel = null;
    HELD.remove(file);
  }

  @Override
  public void close() {
    release();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException e) { // The JVM is already stopping.
    }
  }
}
