package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.PlanResult;
import org.jointnet.lab.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trends, sets and plans, on rows whose truth is known. */
class FollowUpTest {
  private static final JointNet JOINTNET = JointNet.create();
  @TempDir Path scratch;

  /**
   * The correlation of v0 and v1 goes from −0.3 to 0.5 over the ages 20 to 80. Age also moves the
   * mean and the spread of v2, which v3 follows at a steady 0.6. In group a alone, v4 to v9 have a
   * weak factor in common.
   */
  private Path table(int rows) throws IOException {
    Random random = new Random(5);
    List<String> lines = new ArrayList<>(List.of("group,age,v0,v1,v2,v3,v4,v5,v6,v7,v8,v9"));
    for (int i = 0; i < 2 * rows; i++) {
      double share = random.nextDouble();
      double[] v = DoubleStream.generate(random::nextGaussian).limit(10).toArray();
      double r = -0.3 + 0.8 * share;
      v[1] = r * v[0] + Math.sqrt(1 - r * r) * v[1];
      v[3] = 0.6 * v[2] + 0.8 * v[3];
      v[2] = 3 * share * share + v[2] * Math.exp(1.5 * share);
      double factor = i < rows ? 0.3 * random.nextGaussian() : 0;
      IntStream.range(4, 10).forEach(j -> v[j] += factor);
      lines.add(
          (i < rows ? "a," : "b,")
              + (20 + 60 * share)
              + ","
              + Arrays.stream(v).mapToObj(String::valueOf).collect(Collectors.joining(",")));
    }
    return Files.write(scratch.resolve("rows.csv"), lines);
  }

  private Run run(Object... words) {
    return Run.of(
        Stream.concat(Stream.of(words), Stream.of("--out", scratch.resolve(words[0].toString())))
            .toArray());
  }

  private Table saved(String name) {
    return ResultFolder.read(scratch.resolve("fit")).table(name).orElseThrow();
  }

  private static List<String> found(Table table, String q, String... names) {
    return IntStream.range(0, table.rowCount())
        .filter(a -> table.numbers(q).get(a) <= 0.05)
        .mapToObj(
            a ->
                Stream.of(names)
                    .map(name -> table.texts(name).get(a))
                    .collect(Collectors.joining("-")))
        .toList();
  }

  @Test
  void onlyTheEdgeThatChangesHasATrend() throws IOException {
    run("fit", table(1000), "--moderator", "age")
        .succeeded()
        .prints("1 of 45 pairs changes along 'age'", "v0 -- v1 (rising)");
    Table trends = saved("trends");
    assertEquals(List.of("v0-v1"), found(trends, "q", "source", "target"));
    assertTrue(
        trends.numbers("lower").get(0) < 0.8 / 60 && 0.8 / 60 < trends.numbers("upper").get(0));
    Table curve = saved("trend-curves");
    IntStream.range(0, curve.rowCount())
        .forEach(
            b ->
                assertEquals(
                    -0.3 + 0.8 * (curve.numbers("at").get(b) - 20) / 60,
                    curve.numbers("weight").get(b),
                    0.15));
  }

  @Test
  void orderedGroupsAreTestedAlongTheirTimes() throws IOException {
    Path bands =
        Files.write(
            scratch.resolve("bands.csv"),
            Files.readAllLines(table(1000)).stream()
                .map(
                    line ->
                        line.startsWith("group")
                            ? line
                            : "t"
                                + (int) ((Double.parseDouble(line.split(",", -1)[1]) - 20) / 20)
                                + line.substring(1))
                .toList());
    run("fit", bands, "--ignore", "age,v2", "--order", "t0,t1,t2", "--times", "30,50,70")
        .succeeded();
    assertEquals(List.of("v0-v1"), found(saved("trends"), "q", "source", "target"));
    assertEquals(0.8 / 60, saved("trends").numbers("slope").get(0), 0.003);
  }

  @Test
  void aSetIsFoundWhereNoneOfItsPairsIs() throws IOException {
    Path gmt =
        Files.writeString(
            scratch.resolve("sets.gmt"),
            "weak\tabout\tv4\tv5\tv6\tv7\tv8\tv9\tother\nrest\t\tv0\tv1\tv2\tv3\n");
    run("fit", table(600), "--ignore", "age", "--sets", gmt)
        .succeeded()
        .prints("within weak", "No pair differs");
    Table sets = saved("sets");
    assertEquals("weak-weak", found(sets, "difference_q", "set", "other").get(0));
    assertTrue(
        sets.numbers("difference_p").get(0) < 1e-4 && sets.numbers("difference_p").get(1) > 0.01);
    assertEquals(Set.of(15.0, 6.0, 24.0), Set.copyOf(sets.numbers("pairs")));
    // A common factor of variance v gives each pair of six the partial correlation v / (1 + 5 v).
    assertEquals(0.09 / 1.45, sets.numbers("connectivity_a").get(0), 0.02);
    assertEquals(0, sets.numbers("connectivity_b").get(0), 0.02);
    assertEquals(10, saved("variable-differences").rowCount());
    run("fit", scratch.resolve("rows.csv"), "--sets", "none")
        .isRefusedWith("No variable has a set");
  }

  @Test
  void probesAreMergedIntoTheirGene() throws IOException {
    Path file = Files.writeString(scratch.resolve("a.csv"), "p1,p2,p3\n1,3,5\n2,6,4\n");
    Dataset data =
        TableReader.defaults()
            .withTypes(Attributes.NONE.plus("gene", Map.of("p1", "A", "p2", "A")))
            .withMerging("gene")
            .read(file);
    assertEquals(List.of("A", "p3"), data.variables());
    assertArrayEquals(new double[][] {{2, 4}, {5, 4}}, data.groups().get(0).columns());
  }

  @Test
  void aPlanWithoutAPilotHasTheTextbooksPower() {
    // An edge of 0.25 has a z-score of about 1 at 20 rows, and of 6 at 600.
    Planner planner =
        Planner.ofSmallest(8, 2, 0.25, 0.3).withRows(List.of(20, 600)).withReplications(4);
    PlanResult plan = planner.run(JOINTNET);
    assertTrue(plan.sizes().get(0).reached("supported") < 0.2);
    assertEquals(1, plan.sizes().get(1).reached("differing"));
    assertEquals(1, plan.sizes().get(1).power());
    assertEquals(plan, planner.run(JOINTNET.withThreads(1)));
    assertTrue(plan.leastRows("differing", 0.8).orElseThrow() > 150);
  }

  @Test
  void aPlanForetellsALargerSample() throws IOException {
    Design design =
        Design.builder()
            .recipe(DesignBuilder.Values.FAMILY)
            .variables(15)
            .groups(2)
            .answers(5, 1)
            .rows(600)
            .build();
    Dataset large = design.simulate(3, JOINTNET.plugins().defaultSolver()).data();
    ResultFolder.write(
        JOINTNET.fit(
            large.withGroups(
                large.groups().stream()
                    .map(group -> group.select(IntStream.range(0, 400).toArray()))
                    .toList())),
        scratch.resolve("fit"));
    run(
            "plan",
            scratch.resolve("fit"),
            "--rows",
            600,
            "--replications",
            4,
            "--aim",
            "supported=0.5")
        .succeeded()
        .prints("At most 600 rows", "the pilot's scales");
    List<String> lines = Files.readAllLines(scratch.resolve("plan/plan.csv"));
    assertTrue(lines.get(0).startsWith("rows,shared,specific,differing,supported,"));
    Verdicts real = JOINTNET.fit(large).verdicts().orElseThrow();
    assertEquals(
        1,
        Double.parseDouble(lines.get(1).split(",", -1)[4])
            / (real.supportedIn(0).size() + real.supportedIn(1).size()),
        0.25);
    run("plan").isRefusedWith("Name a pilot");
  }
}
