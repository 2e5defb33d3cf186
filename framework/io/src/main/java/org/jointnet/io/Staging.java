package org.jointnet.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A hidden folder that either takes a target's place or is removed, also when the JVM is stopped.
 */
final class Staging implements Closeable {
  private final Path target;
  private final Path folder;
  private final Thread onShutdown = new Thread(this::discard);
  private boolean settled;

  /**
   * Whether the target cannot be renamed, as a mount point cannot, so that its entries are
   * exchanged instead.
   */
  private final boolean inside;

  Staging(Path target) throws IOException {
    this.target = target;
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    String name = "." + target.getFileName() + ".partial-" + Long.toHexString(System.nanoTime());
    inside =
        Files.isDirectory(target) && !canRename(target.resolve(name), target.resolveSibling(name));
    folder = Files.createDirectory(inside ? target.resolve(name) : target.resolveSibling(name));
    if (Files.isDirectory(target) && !inside) {
      copyAccess(target, folder);
    }
    Runtime.getRuntime().addShutdownHook(onShutdown);
  }

  private static boolean canRename(Path from, Path to) throws IOException {
    try {
      Files.move(Files.createFile(from), to, StandardCopyOption.ATOMIC_MOVE);
      Files.delete(to);
      return true;
    } catch (IOException e) {
      Files.deleteIfExists(from);
      return false;
    }
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      Set<PosixFilePermission> allowed = new HashSet<>(old.permissions());
      allowed.add(PosixFilePermission.OWNER_WRITE);
      try {
        view.setGroup(old.group());
      } catch (IOException e) {
        // The user is not in that group, and their own must not get its rights.
        allowed.removeIf(permission -> permission.name().startsWith("GROUP"));
      }
      view.setPermissions(allowed);
    }
  }

  /** Moves the old entries out and the new ones in, and all back if one fails. */
  private void exchange(List<String> kept) throws IOException {
    List<String> leaving =
        OutputFolder.entries(target).stream()
            .filter(name -> !kept.contains(name) && !target.resolve(name).equals(folder))
            .toList();
    List<String> coming = OutputFolder.entries(folder);
    Path old = Files.createDirectory(folder.resolve(".earlier"));
    Deque<List<Path>> done = new ArrayDeque<>();
    try {
      for (List<Path> move :
          Stream.concat(
                  leaving.stream().map(name -> List.of(target.resolve(name), old.resolve(name))),
                  coming.stream().map(name -> List.of(folder.resolve(name), target.resolve(name))))
              .toList()) {
        Files.move(move.get(0), move.get(1), StandardCopyOption.ATOMIC_MOVE);
        done.push(move);
      }
    } catch (IOException e) {
      for (List<Path> move : done) {
        Files.move(move.get(1), move.get(0), StandardCopyOption.ATOMIC_MOVE);
      }
      throw e;
    }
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
    if (inside) {
      exchange(kept);
      return;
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

  /**
   * Gives the folder a free name beside the target, whose place it could not take, and returns it.
   */
  synchronized Path keepBeside() throws IOException {
    Path free = target.resolveSibling(target.getFileName() + "-new");
    for (int number = 2; Files.exists(free); number++) {
      free = target.resolveSibling(target.getFileName() + "-new" + number);
    }
    Files.deleteIfExists(folder.resolve(".earlier"));
    Files.move(folder, free);
    settled = true;
    return free;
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
