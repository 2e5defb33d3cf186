package org.jointnet.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A hidden folder that either takes a target's place or is removed, also when the JVM is stopped.
 */
final class Staging implements Closeable {
  private final Path target;
  private final Path folder;
  private final Thread onShutdown = new Thread(this::discard);
  private boolean settled;

  Staging(Path target) throws IOException {
    this.target = target;
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    folder =
        Files.createDirectory(
            target.resolveSibling(
                "." + target.getFileName() + ".partial-" + Long.toHexString(System.nanoTime())));
    Runtime.getRuntime().addShutdownHook(onShutdown);
  }

  Path folder() {
    return folder;
  }

  /**
   * Puts the folder in the target's place, with some of the old one's entries. Ctrl-C waits for it.
   */
  synchronized void commit(List<String> kept) throws IOException {
    if (settled) {
      throw new IOException("the run was stopped");
    }
    Path old = folder.resolveSibling(folder.getFileName() + ".earlier");
    boolean replacing = Files.exists(target);
    if (replacing) {
      Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
    }
    try {
      Files.move(folder, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (replacing) {
        Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
      }
      throw e;
    }
    settled = true;
    for (String name : kept) {
      Files.move(old.resolve(name), target.resolve(name));
    }
    if (replacing) {
      delete(old);
    }
  }

  private synchronized void discard() {
    if (!settled) {
      settled = true;
      try {
        // Renamed first, so that a writer that is still running can add no more files.
        delete(Files.move(folder, folder.resolveSibling(folder.getFileName() + ".discarded")));
      } catch (IOException e) {
        // The error that matters is the one that led here; a hidden folder is all that is left.
      }
    }
  }

  static void delete(Path tree) throws IOException {
    try (Stream<Path> paths = Files.walk(tree)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException e) {
      // The JVM is already stopping, and the hook has nothing left to do.
    }
  }
}
