package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Codes, wild values and counts: each is named, and its remedy gives the right network. */
class FlawedDataTest {
  private static final JointNet JOINTNET = JointNet.create();

  @TempDir Path scratch;

  private Run fit(Object file, Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "fit",
                    Path.of("src/test/resources/cases").resolve(file.toString()),
                    "--out",
                    scratch.resolve("fit")),
                Stream.of(options))
            .toArray());
  }

  private Fit saved() {
    return ResultFolder.read(scratch.resolve("fit"));
  }

  private List<Integer> supported() {
    Verdicts verdicts = saved().verdicts().orElseThrow();
    return verdicts.judgedGroups().stream().map(k -> verdicts.supportedIn(k).size()).toList();
  }

  @ParameterizedTest
  @CsvSource({"minus99.csv,-99,12", "code999.csv,999,50"})
  void aCodeIsNamedAndCanBeDeclared(String file, String code, int cells) {
    fit(file).succeeded().warns(cells + " cells").warns("--na " + code + ".");
    assertFalse(
        fit(file, "--na", code)
            .succeeded()
            .prints("took " + cells + " cells as missing")
            .err()
            .contains("--na"));
    assertEquals(List.of(7, 7), supported());
    assertEquals(14, saved().estimate().edgeCount());
    assertEquals(
        List.of(code), saved().provenance().procedure().reading().get(Reading.Role.MISSING_CODES));
  }

  @Test
  void codesMayBeWordsOrForOneColumnAndMatchAsNumbers() throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("a.csv"), "a,b,c,age\n9.0,9,yes,30\nRefused,2,refused,-1\n3,4,no,50\n");
    TableReader reader = TableReader.defaults().withMissingCodes(List.of("refused", "A=9", "-1"));
    Group group = reader.read(file).groups().get(0);
    assertArrayEquals(
        new double[][] {
          {Double.NaN, Double.NaN, 3}, {9, 2, 4}, {1, Double.NaN, 0}, {30, Double.NaN, 50}
        },
        group.columns());
    fit(file, "--na", "refused,-1", "--adjust", "age")
        .succeeded()
        .warns("Left out 1 row with no value of the covariate 'age'");
    fit(file, "--na", "nosuch=9").isRefusedWith("nosuch");
  }

  @Test
  void aWildRowIsNamedAndSupportsNothing() {
    fit("outlier-row.csv").succeeded().warns("line 19");
    assertEquals(List.of(0, 0), supported());
    fit("outlier-row.csv", "--robust").succeeded();
    assertEquals(0, saved().estimate().edgeCount());
    assertTrue(FitOptions.of(saved()).robust());
  }

  @Test
  void wildCellsDoNotMoveARobustFit() {
    Solver solver = JOINTNET.plugins().defaultSolver();
    Simulation simulation =
        Design.builder()
            .recipe(DesignBuilder.Values.FAMILY)
            .graph(DesignBuilder.Graph.RANDOM)
            .variables(20)
            .rows(500)
            .build()
            .simulate(1, solver);
    DoubleFunction<Dataset> spoilt =
        size -> {
          Random random = new Random(1);
          return Samples.changed(
              simulation.data(),
              columns ->
                  Arrays.stream(columns)
                      .forEach(
                          column ->
                              Arrays.setAll(
                                  column,
                                  i ->
                                      random.nextDouble() < 0.03
                                          ? size * (1 + random.nextDouble())
                                          : column[i])));
        };
    ToDoubleFunction<Fit> mcc = fit -> Score.of(fit, simulation.truth(), solver).get(Measure.MCC);
    FitOptions robust = FitOptions.defaults().withRobust(true);
    double clean = mcc.applyAsDouble(JOINTNET.fit(simulation.data()));
    assertTrue(mcc.applyAsDouble(JOINTNET.fit(spoilt.apply(20))) < clean - 0.3);
    assertEquals(clean, mcc.applyAsDouble(JOINTNET.fit(spoilt.apply(20), robust)), 0.05);
    assertEquals(
        JOINTNET.fit(spoilt.apply(20), robust).estimate().matrices(),
        JOINTNET.fit(spoilt.apply(2000), robust).estimate().matrices());
  }

  @Test
  void countsAreRecognised() {
    fit("counts.csv").succeeded().warns("--transform clr");
  }

  @ParameterizedTest
  @ValueSource(strings = {"clr", "mclr"})
  void logRatiosOfIndependentTaxaSupportNothingAndCannotPredict(String transform) {
    assertFalse(
        fit("counts.csv", "--transform", transform, "--bootstrap", 5)
            .succeeded()
            .err()
            .contains("determine"));
    assertEquals(List.of(0, 0), supported());
    Run.of("predict", scratch.resolve("fit"), "src/test/resources/cases/counts.csv")
        .isRefusedWith("log1p");
  }

  @Test
  void transformsOfCountsHaveTheirClosedForms() {
    double[][] rows = {{0, 1, 7}, {3, 3, 3}, {15, 0, 3}};
    Function<Transform, Scaling> scaling =
        transform ->
            JOINTNET
                .fit(
                    Dataset.of(List.of("a", "b", "c"), List.of(Group.ofRows("g", rows))),
                    FitOptions.defaults().withTransform(transform).with("lambda", 1.0))
                .scalings()
                .get(0);
    // One more than each count is a power of 2.
    assertEquals(Math.log(2) * (0 + 2 + 4) / 3, scaling.apply(Transform.LOG1P).mean(0), 1e-12);
    assertEquals(Math.log(2) * (-4.0 / 3 + 0 + 2) / 3, scaling.apply(Transform.CLR).mean(0), 1e-12);
    double[] sorted = scaling.apply(Transform.MCLR).learnt(0);
    assertArrayEquals(new double[] {0, Math.log(5) / 2}, Arrays.copyOfRange(sorted, 1, 3), 1e-12);
    assertTrue(sorted[0] < Math.log(Double.MIN_VALUE) - Math.log(Double.MAX_VALUE));
  }

  @Test
  void rareVariablesAreLeftOutByName() {
    fit("counts.csv", "--min-present", 0.5, "--transform", "log1p")
        .succeeded()
        .prints("Left out 9 variables", "'OTU5'");
    assertEquals(6, saved().variables().size());
    fit("counts.csv", "--min-present", 50).isRefusedWith("from 0 to 1");
  }
}
