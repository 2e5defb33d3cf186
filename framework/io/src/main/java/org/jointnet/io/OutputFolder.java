package org.jointnet.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.io.folder.FitJson;

/**
 * Writes a folder whole or not at all. The files go to a hidden folder beside the target, which
 * then takes its place. Only an empty folder or one that jointnet wrote is ever replaced, and files
 * that the user has put in it are kept.
 */
public final class OutputFolder {
  /** Lists the files that jointnet wrote, which are the only ones that it deletes. */
  private static final String MANIFEST = ".jointnet";

  private static final Set<String> RESULT_FILES =
      Set.of(
          "fit.json",
          "edges.csv",
          "nodes.csv",
          "coefficients.csv",
          "differences.csv",
          "transform.csv",
          "attributes.csv",
          "variables.csv",
          "pairs.csv",
          "associations.csv",
          "report.html",
          "network.graphml",
          "supported.graphml",
          "lagged-supported.graphml",
          "lagged.csv",
          "lagged-pairs.csv",
          "lagged.graphml");

  private OutputFolder() {}

  /** Writes the files of a folder. */
  @FunctionalInterface
  public interface Contents {
    /** Writes into the given empty folder. */
    void writeTo(Path folder) throws IOException;
  }

  /**
   * Checks, before any long work, that a folder may be written.
   *
   * @throws InputException if it may not
   */
  public static void check(Path folder) {
    try {
      Path target = resolved(folder);
      if (Files.exists(target) && !Files.isDirectory(target)) {
        throw new InputException(folder + " is a file. Name a folder with --out.");
      }
      if (Files.exists(target) && !entries(target).isEmpty() && ownFiles(target).isEmpty()) {
        throw new InputException(
            folder
                + " exists and is not a jointnet result, so it is left alone. Name a new folder"
                + " with --out.");
      }
      if (Path.of("").toRealPath().startsWith(target)) {
        throw new InputException(
            folder
                + " holds the working folder, which cannot be replaced. Name a new folder with"
                + " --out.");
      }
      Path above = Files.isDirectory(target) ? target : target.getParent();
      while (above != null && !Files.exists(above)) {
        above = above.getParent();
      }
      if (above == null || !Files.isDirectory(above) || !Files.isWritable(above)) {
        throw new InputException(
            folder
                + " cannot be made, because "
                + above
                + " is not a folder that may be written to. Name another with --out.");
      }
    } catch (IOException e) {
      throw failed(folder, e);
    }
  }

  /**
   * Checks that a folder may be written, and that doing so would delete none of a run's input
   * files.
   *
   * @throws InputException if not
   */
  public static void check(Path folder, List<Path> inputs) {
    check(folder);
    try {
      Path target = resolved(folder);
      for (Path input : inputs) {
        Path file = resolved(input);
        if (file.startsWith(target)
            && !file.equals(target)
            && ownFiles(target).contains(target.relativize(file).getName(0).toString())) {
          throw new InputException(
              "Writing " + folder + " would delete " + input + ". Name another folder with --out.");
        }
      }
    } catch (IOException e) {
      throw failed(folder, e);
    }
  }

  /**
   * Writes a folder. If anything fails, an earlier folder of that name is as it was.
   *
   * @throws InputException if the folder may not or cannot be written
   */
  public static void write(Path folder, Contents contents) {
    check(folder);
    try (Staging staging = new Staging(resolved(folder))) {
      contents.writeTo(staging.folder());
      List<String> written = entries(staging.folder());
      Files.write(staging.folder().resolve(MANIFEST), written);
      Path target = resolved(folder);
      Set<String> own = ownFiles(target);
      List<String> kept =
          Files.exists(target)
              ? entries(target).stream()
                  .filter(name -> !own.contains(name) && !name.equals(MANIFEST))
                  .toList()
              : List.of();
      for (String name : kept) {
        if (written.contains(name)) {
          throw notOurs(folder.resolve(name));
        }
      }
      try {
        staging.commit(kept);
      } catch (FileSystemException e) {
        throw notReplaced(folder, staging.keepBeside(), e);
      }
    } catch (UncheckedIOException e) {
      throw failed(folder, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw failed(folder, e);
    }
  }

  /** Windows moves no folder while a program has one of its files open. */
  private static InputException notReplaced(Path folder, Path beside, FileSystemException cause)
      throws IOException {
    String open =
        (Files.isDirectory(folder) ? entries(folder) : List.<String>of())
            .stream()
                .map(folder::resolve)
                .filter(OutputFolder::isInUse)
                .findFirst()
                .map(file -> file + " is open in another program")
                .orElse(cause.getMessage());
    return new InputException(
        folder
            + " could not be replaced ("
            + open
            + "). It is as it was, and the new result is in "
            + beside
            + ". Close whatever uses the old folder before the next run.",
        cause);
  }

  private static boolean isInUse(Path file) {
    try {
      if (Files.isRegularFile(file)) {
        FileChannel.open(file, StandardOpenOption.WRITE).close();
      }
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  private static InputException notOurs(Path file) {
    return new InputException(
        file
            + " is not jointnet's, and would be overwritten. Move it, or write to another folder.");
  }

  /**
   * Adds or replaces some entries of a folder that jointnet wrote. None is moved in until all are
   * written.
   */
  static void add(Path folder, Contents contents) {
    try (Staging staging = new Staging(resolved(folder).resolve("more"))) {
      contents.writeTo(staging.folder());
      Set<String> own = new TreeSet<>(ownFiles(folder));
      List<String> written = entries(staging.folder());
      for (String name : written) {
        if (own.add(name) && Files.exists(folder.resolve(name))) {
          throw notOurs(folder.resolve(name));
        }
      }
      Files.move(
          Files.write(staging.folder().resolve(MANIFEST), own),
          folder.resolve(MANIFEST),
          StandardCopyOption.ATOMIC_MOVE);
      for (String name : written) {
        if (Files.isDirectory(folder.resolve(name))) {
          Files.move(folder.resolve(name), staging.folder().resolve(name + ".earlier"));
        }
        Files.move(
            staging.folder().resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (UncheckedIOException e) {
      throw failed(folder, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw failed(folder, e);
    }
  }

  /**
   * Writes one UTF-8 file, whole or not at all.
   *
   * @throws InputException if it is one of the run's inputs, or cannot be written
   */
  public static void writeFile(Path file, String text, List<Path> inputs) {
    try {
      Path target = resolved(file);
      for (Path input : inputs) {
        if (resolved(input).equals(target)) {
          throw new InputException(
              "Writing " + file + " would replace the input. Name another file with --out.");
        }
      }
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        throw new InputException(file + " is not a file. Name a file with --out.");
      }
      try (Staging staging = new Staging(target)) {
        Files.move(
            Files.writeString(staging.folder().resolve("file"), text),
            target,
            StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failed(file, e);
    }
  }

  private static InputException failed(Path folder, IOException cause) {
    return new InputException(
        folder
            + " could not be written ("
            + cause.getMessage()
            + "). Any earlier result there is intact. Free some space, or name another folder with"
            + " --out.",
        cause);
  }

  private static Path resolved(Path folder) throws IOException {
    return Files.exists(folder) ? folder.toRealPath() : folder.toAbsolutePath().normalize();
  }

  static List<String> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).sorted().toList();
    }
  }

  /**
   * Returns the names that jointnet wrote in a folder. A copied result may have lost its manifest.
   */
  private static Set<String> ownFiles(Path folder) throws IOException {
    if (Files.isRegularFile(folder.resolve(MANIFEST))) {
      return Set.copyOf(Files.readAllLines(folder.resolve(MANIFEST)));
    }
    Path json = folder.resolve(FitJson.FILE);
    boolean ours =
        Files.isRegularFile(json)
            && Files.isRegularFile(folder.resolve("edges.csv"))
            && Stream.of("\"formatVersion\"", "\"jointnet\"")
                .allMatch(Files.readString(json, StandardCharsets.ISO_8859_1)::contains);
    return ours ? RESULT_FILES : Set.of();
  }
}
