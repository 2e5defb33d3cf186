package org.jointnet.io.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Source;
import org.jointnet.api.notice.Notice;

/**
 * Reads what the user named: files, folders of 10x counts, and folders whose tables are one
 * group's.
 */
public final class Folders {
  private static final int DEPTH = 4;
  private static final Pattern TABLE =
      Pattern.compile("(?i)(?!readme)[^.].*\\.(csv|tsv|txt|tab|dat|1d)(\\.gz)?");

  private Folders() {}

  /**
   * Hands on the sheets of each file.
   *
   * @param sources hears of each file that is read
   */
  public static void read(
      List<Path> paths,
      Dialect dialect,
      Consumer<List<Sheet>> sheets,
      Consumer<Source> sources,
      Consumer<Notice> notes) {
    List<String> names = names(paths);
    for (int p = 0; p < paths.size(); p++) {
      Path path = paths.get(p);
      String name = names.get(p);
      boolean folder = Files.isDirectory(path);
      if (folder && TenX.is(path)) {
        sheets.accept(List.of(TenX.read(path, name, sources, notes)));
        continue;
      }
      for (Path file : folder ? tables(path, notes) : List.of(path)) {
        InputFile input = InputFile.read(file);
        sources.accept(input.source());
        List<Sheet> own = input.sheets(dialect, notes);
        sheets.accept(
            folder || (own.size() == 1 && !name.equals(stem(path)))
                ? own.stream().map(sheet -> sheet.named(name)).toList()
                : own);
      }
    }
  }

  /**
   * Files that all have one name, as pipelines leave them, go by the folders in which they differ.
   */
  private static List<String> names(List<Path> paths) {
    List<Path> places = paths.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    while (places.size() > 1
        && places.stream().map(Path::getFileName).distinct().count() == 1
        && places.stream().allMatch(place -> place.getNameCount() > 1)) {
      places = places.stream().map(place -> Objects.requireNonNull(place.getParent())).toList();
    }
    return places.stream().map(Folders::stem).toList();
  }

  private static String stem(Path path) {
    return InputFile.stem(String.valueOf(path.getFileName()));
  }

  private static List<Path> tables(Path folder, Consumer<Notice> notes) {
    List<Path> files =
        list(folder, DEPTH).stream()
            .filter(file -> TABLE.matcher(String.valueOf(file.getFileName())).matches())
            .toList();
    if (files.isEmpty()) {
      throw new InputException(
          folder + " is a folder without text tables or 10x counts. Name the files in it.");
    }
    notes.accept(
        Notice.note("folder-read", "Read {files:table} in the folder {folder}.")
            .with("files", files.size())
            .with("folder", folder.toString()));
    return files;
  }

  /** Returns the files in a folder, without those that are hidden or lie in hidden folders. */
  static List<Path> list(Path folder, int depth) {
    try (Stream<Path> files = Files.walk(folder.resolve(""), depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> !isHidden(folder.resolve("").relativize(file)))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + " cannot be listed. Check its permissions.", e);
    }
  }

  private static boolean isHidden(Path inside) {
    return IntStream.range(0, inside.getNameCount())
        .anyMatch(part -> inside.getName(part).toString().matches("\\..*|__MACOSX|~\\$.*"));
  }
}
