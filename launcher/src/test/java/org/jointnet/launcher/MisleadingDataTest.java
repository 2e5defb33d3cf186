package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Tuning;
import org.jointnet.io.ResultFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data that can be fitted as they stand, but would give a result that misleads. */
class MisleadingDataTest {
  @TempDir Path scratch;
  private final Random random = new Random(1);

  private Run run(String command, Object data, String options) {
    return Run.of(
        Stream.concat(
                Stream.of(command, data, "--out", scratch.resolve("out")),
                Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray());
  }

  private Fit saved() {
    return ResultFolder.read(scratch.resolve("out"));
  }

  private Path table(String header, int rows, IntFunction<String> row) throws IOException {
    return Files.write(
        scratch.resolve("t.csv"),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  private String noise() {
    return "," + random.nextGaussian();
  }

  @Test
  void aCopyAndATotalAreNamed() throws IOException {
    Path data =
        table(
            "a,b,copy,c,total,d",
            40,
            i -> {
              double a = random.nextGaussian();
              double b = random.nextGaussian();
              double c = random.nextGaussian();
              return a + "," + b + "," + (3 - 2 * a) + "," + c + "," + (a + b + c) + noise();
            });
    run("fit", data, "--lambda 0.3").warns("Earlier columns determine 'copy', 'total' exactly");
    assertFalse(run("fit", data, "--lambda 0.3 --ignore copy,total").err().contains("determine"));
  }

  @ParameterizedTest
  @CsvSource({
    "hierarchical, lambda",
    "hierarchical --penalty l1 --tuner bic, lambda",
    "jgl, lambda1 lambda2"
  })
  void tuningInTheDatasOwnUnitsDoesAsWellAsAWideGrid(String method, String tuned) {
    String options = "--no-standardize --method " + method;
    run(
            "fit",
            Run.WINE,
            options + tuned.replaceAll(" ?(\\w+)", " --grid $1=100,10,1,0.1,0.01,0.001"))
        .succeeded();
    double byHand = bestScore();
    run("fit", Run.WINE, options).succeeded();
    assertTrue(bestScore() <= byHand, bestScore() + " against " + byHand);
  }

  private double bestScore() {
    return saved().tunings().get(0).candidates().stream()
        .mapToDouble(Tuning.Candidate::score)
        .min()
        .orElseThrow();
  }

  @Test
  void aComparisonWarnsOfTooFewPermutations() throws IOException {
    Path data = table("group,x,y", 200, i -> (i % 2 == 0 ? "a" : "b") + noise() + noise());
    run("compare", data, "--lambda 0.05 --permutations 9")
        .warns("With 9 permutations no p can be under 0.1");
  }

  @Test
  void genotypesAreNotMerged() throws IOException {
    List<String> genotypes = List.of("AA", "Aa", "aa");
    Path data = table("group,x,y", 30, i -> genotypes.get(i % 3) + noise() + noise());
    run("fit", data, "").isRefusedWith("--exact-labels");
    run("fit", data, "--exact-labels").succeeded().prints("30 rows of 2 variables in 3 groups");
  }

  @Test
  void aCountIsAVariableWhateverItsName() throws IOException {
    Path data =
        table("id,date,x,y", 30, i -> (i % 7 + 1) + "," + Math.max(0, i - 25) + noise() + noise());
    run("fit", data, "").succeeded().prints("If it is a variable, give --keep id.");
    assertEquals(List.of("date", "x", "y"), saved().variables());
    run("fit", data, "--keep id").succeeded();
    assertEquals(List.of("id", "date", "x", "y"), saved().variables());
    run("fit", data, "--keep nope").isRefusedWith("has no column 'nope'");
  }

  @Test
  void aCovarianceMatrixIsNotTakenForRows() throws IOException {
    Path data = Files.writeString(scratch.resolve("s.csv"), ",x,y,z\nx,2,1,0\ny,1,2,1\nz,0,1,2\n");
    run("fit", data, "").isRefusedWith("give --covariance and --sample-size");
    run("fit", data, "--covariance --sample-size 50").succeeded();
  }

  @Test
  void aColumnThatIsMatchedInAnotherCaseIsReported() throws IOException {
    Path first = Files.move(table("x,y", 9, i -> i + noise()), scratch.resolve("first.csv"));
    Run.of("fit", first, table("X,y", 9, i -> i + noise()), "--out", scratch.resolve("out"))
        .succeeded()
        .prints("column 'X' was taken as 'x'.");
  }

  @Test
  void aSystemicLayerThatVanishesIsReported() throws IOException {
    // The two groups' values are opposed, which no variance of a common layer can explain.
    double[] values = random.doubles(90).toArray();
    Path data =
        table(
            "group,subject,x,y,z",
            60,
            i ->
                IntStream.range(0, 3)
                    .mapToDouble(
                        j -> (i < 30 ? 1 : -1) * values[3 * (i % 30) + j] + random.nextDouble())
                    .mapToObj(value -> "," + value)
                    .reduce((i < 30 ? "a" : "b") + ",s" + i % 30, String::concat));
    String options = "--set lambda1=0.1 --set lambda2=0.1";
    run("fit", data, options).warns("The systemic layer has almost no variance in 3 of the 3");
    assertFalse(run("fit", "../examples/tissues.csv", options).err().contains("no variance"));
  }

  @Test
  void aTunersParameterCannotBeTuned() {
    run("fit", Run.WINE, "--tuner ebic --grid gamma=0,1")
        .isRefusedWith("gamma belongs to the tuner");
  }
}
