package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The printed command, as a shell reads it, must give the same files. */
class RepeatCommandTest {
  private static final String LEAD = "To repeat this fit: jointnet ";
  private static final List<List<String>> CHOICES =
      List.of(
          List.of("", "", "--separate", "--pooled"),
          List.of("", "--bootstrap 4", "--bootstrap 4 --retune --cutoff 0.7", "--case-drop 10"),
          List.of("", "", "--tuner cv --set folds=3", "--tuner ebic", "--grid lambda=0.1,0.2"),
          List.of("", "--penalty l1", "--method sns", "--method jgl"),
          List.of(
              "",
              "--transform normal-scores",
              "--no-standardize",
              "--robust",
              "--top 4",
              "--correlation spearman",
              "--factors auto"),
          List.of(
              "", "--fdr 0.2", "--no-verdicts", "--seed 7", "--tolerance 1e-3", "--min-rows 0"));

  private static void assertRepeats(List<String> args) throws IOException {
    Path scratch = Files.createTempDirectory(Path.of("target"), "repeat");
    Run first =
        Run.of(
            Stream.concat(args.stream(), Stream.of("--out", scratch.resolve("first"))).toArray());
    net.jqwik.api.Assume.that(
        first.status() != Subcommand.BAD_INPUT || !first.err().contains("no parameter 'lambda'"));
    String command =
        first
            .succeeded()
            .out()
            .lines()
            .filter(line -> line.startsWith(LEAD))
            .findFirst()
            .orElseThrow()
            .substring(LEAD.length());
    String[] words =
        Run.ofProcess(null, "bash", "-c", "printf '%s\\0' " + command).out().split("\0", -1);
    Run.of(
            Stream.concat(
                    Stream.of(words).limit(words.length - 1L),
                    Stream.of("--out", scratch.resolve("again")))
                .toArray())
        .succeeded();
    try (Stream<Path> files = Files.list(scratch.resolve("first"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).toList()) {
        assertEquals(
            Files.readString(file),
            Files.readString(scratch.resolve("again").resolve(file.getFileName())),
            command);
      }
    }
  }

  @Property(tries = 40, seed = "1", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void whateverTheOptionsItRepeatsTheRun(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    assertRepeats(
        Stream.concat(
                Stream.of(
                    "fit",
                    "src/test/resources/cases/runs/newline-name.csv",
                    "--adjust",
                    "age\n(years)"),
                CHOICES.stream()
                    .map(choice -> choice.get(random.nextInt(choice.size())))
                    .filter(words -> !words.isEmpty())
                    .flatMap(words -> Stream.of(words.split(" ", -1))))
            .toList());
  }

  @Test
  void drawsThatWereTunedAnewAreSoAgain() throws IOException {
    assertRepeats(
        List.of(
            "fit",
            "src/test/resources/cases/runs/retune.csv",
            "--bootstrap",
            "10",
            "--stability-cutoff",
            "0.7",
            "--retune"));
    assertRepeats(List.of("compare", Run.WINE, "--top", "5", "--permutations", "9"));
  }
}
