package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Fit;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.io.folder.FolderLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as tools and archives write them, and panels as they are collected. */
class ExportsTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  @TempDir Path scratch;

  private Run run(String command, String file, String flags) {
    return Run.of(
        Stream.concat(
                Stream.of(command, CASES.resolve(file), "--out", scratch.resolve("out")),
                Stream.of(flags.split(" ", -1))
                    .filter(word -> !word.isEmpty())
                    .map(word -> word.replace('_', ' ').replace("@", CASES + "/")))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
files/yesno12-unasked.csv | "" | 0 | 120 rows of 4 variables
files/svyw.csv | --cluster psu --strata strata | 0 | --row-weights svyw
files/correlations.csv | "" | 2 | --covariance
files/numbered-answers.csv | "" | 0 | 1 not at all < 2 < 3 < (4)
files/replicates.csv | --transform clr | 2 | --subject tank
files/hashed-taxa.csv | --transform clr | 0 | --transpose
files/proteinGroups.txt | --samples @files/protein-samples.csv | 0 | 20 rows of 10 variables in 2 groups
files/geo-two-channel.txt | --group tissue | 0 | 5 variables in 2 groups
files/gds.soft | --group disease_state | 0 | 40 rows of 5 variables in 2 groups
files/tenx-cite | "" | 0 | 40 rows of 5 variables
files/tenx-appledouble | "" | 0 | look like counts
files/scans/a | --series | 0 | Read 3 tables
files/tenx-v2.h5 | "" | 0 | 40 rows of 5 variables
files/htseq.tsv | --samples @files/htseq-samples.csv | 0 | 40 rows of 5 variables
files/slash.biom | --group site/type | 0 | in 2 groups
files/svyw.csv | --columns s*d,WORRY,psu | 0 | 240 rows of 3 variables
files/svyw.csv | --columns sad,mood* | 2 | no column 'mood*'
series/waves-merge.csv | --waves --ignore age --nodes @series/waves-merge-nodes.csv --merge gene | 0 | Merged 8 variables into 7
""")
  void anExportIsReadAsItsToolMeantIt(String file, String flags, int status, String expected) {
    Run run = run("fit", file, flags);
    assertEquals(status, run.status(), run.err());
    assertTrue((run.out() + run.err()).contains(expected), run.out() + run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
panel-gaps.csv | --time time | 0 | treated by the likelihood
panel-6waves-gaps.csv | --time time | 0 | treated by the likelihood
panel-3waves.csv | --time time | 0 | 200 pairs
many-groups.csv | --subject id --time t --where group!=c24,c25,c26,c27,c28 | 0 | too few subjects or successive rows
two-waves.csv | --waves | 0 | cannot tell stable differences
wave-shock.csv | --subject id --time wave | 0 | Of 15 pairs, 9 are absent
time-of-day.csv | --subject id --time beep --day day | 0 | The concurrent networks have no edges
newest-first-dmy.csv | --subject id --series | 0 | 'sent' does not run forwards
newest-first-dmy.csv | --subject id --time sent | 0 | worry -> sad
newest-first.csv | --subject id | 2 | --time sent
two-periods.csv | --subject id --time t --case-drop 20 | 0 | lagged edges                          0.75    0.00
yyyymmdd.csv | --time time | 0 | 324 pairs
am-pm.csv | --time time | 0 | 324 pairs
clock-change.csv | --time time | 2 | clock change
coded-answers.csv | --subject Name --time Scheduled_Time | 0 | (ID 3) Neither < (ID 4) Agree
waves-each-subject.csv | --waves --each-subject | 2 | Leave out --each-subject
""")
  void aPanelIsFittedAsItWasCollected(String file, String flags, int status, String expected) {
    anExportIsReadAsItsToolMeantIt(
        "series/" + file, flags + " --method temporal", status, expected);
  }

  @Test
  void compareTestsTheLaggedNetworksToo() {
    run(
            "compare",
            "series/two-periods.csv",
            "--method temporal --subject id --time t --permutations 19")
        .succeeded()
        .prints("concurrent structure");
    assertEquals(
        List.of("lagged_structure", "lagged_distance", "lagged_strength"),
        ResultFolder.read(scratch.resolve("out")).comparison().orElseThrow().tests().stream()
            .filter(test -> test.p() <= 0.05)
            .map(Comparison.Overall::name)
            .toList());
  }

  @Test
  void theFlagsThatACycleNamesRemoveIt() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("subject,sent,a,b,c\n");
    for (int row = 0; row < 1200; row++) {
      int hour = 8 + 3 * (row % 5);
      table
          .append(row / 100)
          .append(',')
          .append(LocalDate.of(2024, 1, 1).plusDays(row / 5).atTime(hour, 0));
      IntStream.range(0, 3)
          .forEach(
              j ->
                  table
                      .append(',')
                      .append(
                          random.nextInt(5) == 0
                              ? ""
                              : String.valueOf(random.nextGaussian() + (hour == 14 ? 1.5 : 0))));
      table.append('\n');
    }
    String file = Files.writeString(scratch.resolve("diary.csv"), table).toString();
    run("fit", file, "--method temporal --time sent")
        .succeeded()
        .warns("the time of day, which makes false edges among them. Give --adjust sent.");
    assertFalse(
        run("fit", file, "--method temporal --time sent --adjust sent")
            .succeeded()
            .prints("The concurrent networks have no edges")
            .err()
            .contains("false edges"));
  }

  @Test
  void anExportFullOfBookkeepingIsRefusedOnceWithACommandThatWorks() throws IOException {
    Random random = new Random(1);
    StringBuilder table =
        new StringBuilder("SEQN,Q1A,Q1E,Q2A,Q2E,Q3A,Q3E,age,height,country,psu,wtmec2yr\n");
    for (int row = 0; row < 200; row++) {
      table.append(73_557 + row).append(".0");
      IntStream.range(0, 3)
          .forEach(
              item ->
                  table
                      .append(',')
                      .append(1 + random.nextInt(4))
                      .append(',')
                      .append(random.nextInt(90_000)));
      table
          .append(row == 50 ? ",old," : ",3" + row % 10 + ",")
          .append(row == 90 ? "tall" : "1" + (50 + row % 41))
          .append(row % 3 == 0 ? ",NL," : row % 3 == 1 ? ",DE," : ",FR,")
          .append(row % 20)
          .append(',')
          .append(1000.5 + random.nextInt(5000))
          .append('\n');
    }
    Run refused =
        run("fit", Files.writeString(scratch.resolve("export.csv"), table).toString(), "");
    refused.isRefusedWith("2 columns cannot be read");
    refused.warns("--row-weights wtmec2yr --cluster psu --columns 'Q*A'");
    Run.of(
            (Object[])
                refused
                    .err()
                    .strip()
                    .replaceFirst(".*run: jointnet ", "")
                    .replace("'", "")
                    .split(" (?=-)|(?<=fit|--[a-z-]{3,11}) ", -1))
        .succeeded()
        .prints("200 rows of 3 variables");
  }

  @Test
  void aSecondRunIntoAFolderIsRefusedAtItsStart() {
    FolderLock first = FolderLock.on(scratch.resolve("out"));
    run("fit", "files/svyw.csv", "").isRefusedWith("Another run is writing");
    first.close();
    run("fit", "files/svyw.csv", "").succeeded();
    assertArrayEquals(new String[] {"out"}, scratch.toFile().list());
  }

  /** One group was never asked the last item. */
  @Property(tries = 20, seed = "1")
  void anItemMayBeMissingFromAGroupWhateverItsCoding(
      @ForAll @IntRange(max = 6) int coding,
      @ForAll @IntRange(max = 6) int other,
      @ForAll long seed) {
    List<List<String>> codings =
        Stream.of("0 1", "1 2", "-1 1", "yes no", "red blue", "red green blue", "1 2 3 4")
            .map(levels -> List.of(levels.split(" ", -1)))
            .toList();
    Random random = new Random(seed);
    StringBuilder table = new StringBuilder("group,x,place,other,item\n");
    IntFunction<String> answer =
        kind -> codings.get(kind).get(random.nextInt(codings.get(kind).size()));
    IntStream.range(0, 80)
        .forEach(
            row ->
                table
                    .append(
                        String.join(
                            ",",
                            row < 40 ? "a" : "b",
                            String.valueOf(random.nextGaussian()),
                            answer.apply(5),
                            answer.apply(other),
                            row < 40 ? "" : answer.apply(coding)))
                    .append('\n'));
    Fit fit =
        JointNet.create().fit(read(table.toString()), FitOptions.defaults().with("lambda", 0.1));
    assertTrue(fit.converged());
    assertEquals(0, fit.estimate().networks().get(0).degrees()[3]);
  }

  private static Dataset read(String table) {
    try {
      Path file = Files.writeString(Files.createTempFile("items", ".csv"), table);
      Dataset data = TableReader.defaults().read(file);
      Files.delete(file);
      return data;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
