package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual names the options, files and columns that the code has, and no others. */
class ManualTest {
  private static final Path DOCS = Path.of("../docs");
  private static final String FLAG = "(?<![\\w-])(--[a-z][a-z-]+)";

  /** Flags of Java, of Spark and of the project's scripts, and one that the help leaves out. */
  private static final Set<String> OTHERS =
      Set.of("--add-modules", "--data", "--runtime", "--write", "--options");

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  private static List<Path> pages() throws IOException {
    return Stream.concat(
            Stream.of(Path.of("../README.md"), Path.of("../examples/README.md")),
            files(DOCS, ".md").stream())
        .toList();
  }

  private static Set<String> found(String pattern, Stream<String> texts) {
    return texts
        .flatMap(text -> Pattern.compile(pattern).matcher(text).results())
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String help(String command) {
    return Run.of(command, Set.of("fit", "compare").contains(command) ? "--help-all" : "--help")
        .succeeded()
        .out();
  }

  @Test
  void everyOptionOfAFitIsExplained() throws IOException {
    Set<String> options = found(FLAG, Stream.of(help("fit"), help("compare")));
    options.removeAll(found(FLAG, pages().stream().map(ManualTest::read)));
    assertEquals(Set.of(), options);
  }

  @Test
  void everyOptionThatIsNamedExists() throws IOException {
    Set<String> named = found(FLAG, pages().stream().map(ManualTest::read));
    Set<String> commands = found("(?m)^  ([a-z]+)  ", Stream.of(Run.of("--help").out()));
    named.removeAll(found(FLAG, commands.stream().map(ManualTest::help)));
    named.removeAll(OTHERS);
    assertEquals(Set.of(), named);
  }

  @Test
  void everyTableAndColumnIsInTheReference(@TempDir Path scratch) throws IOException {
    Run.of(
            "compare",
            "../examples/election.csv",
            "--group=vote",
            "--lambda=0.1",
            "--permutations=19",
            "--bootstrap=10",
            "--case-drop=10",
            "--moderator=age",
            "--weight-covariances",
            "--out",
            scratch.resolve("compared"))
        .succeeded();
    Run.of(
            "simulate",
            "random",
            "--recipe=family",
            "--variables=4",
            "--subjects=20",
            "--rows=400",
            "--lagged=1",
            "--out",
            scratch.resolve("diary"))
        .succeeded();
    Run.of(
            "fit",
            scratch.resolve("diary/data.csv"),
            "--method=temporal",
            "--time=time",
            "--each-subject",
            "--bootstrap=5",
            "--out",
            scratch.resolve("lagged"))
        .succeeded();
    Set<String> names = new TreeSet<>();
    for (String folder : List.of("compared", "lagged")) {
      for (Path table : files(scratch.resolve(folder), ".csv")) {
        names.add(table.getFileName().toString());
        // The bootstrap's bounds of each centrality are described once for all.
        read(table)
            .lines()
            .limit(1)
            .flatMap(header -> Stream.of(header.split(",", -1)))
            .map(column -> column.replaceFirst("_(lower|upper)$", ""))
            .forEach(names::add);
      }
    }
    String reference =
        read(DOCS.resolve("reference/results.md")).replaceAll("_(lower|upper)\\b", "");
    names.removeAll(found("[`,]([\\w.-]+)(?=[`,])", Stream.of(reference)));
    assertEquals(Set.of(), names);
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken =
        pages().stream()
            .flatMap(
                page ->
                    found("]\\(([^) ]+)\\)", Stream.of(read(page))).stream()
                        .filter(link -> !leadsSomewhere(page, link))
                        .map(link -> page + ": " + link))
            .toList();
    assertEquals(List.of(), broken);
  }

  private static boolean leadsSomewhere(Path page, String link) {
    String[] parts = link.split("#", -1);
    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1
            || found("(?m)^#+ (.+)$", Stream.of(read(target))).stream()
                .map(
                    heading ->
                        heading
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("[^\\w -]", "")
                            .replace(' ', '-'))
                .anyMatch(parts[1]::equals));
  }
}
