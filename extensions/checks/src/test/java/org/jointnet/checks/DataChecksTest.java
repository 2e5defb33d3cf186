package org.jointnet.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Transform;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.testkit.AnalysisContract;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataChecksTest extends AnalysisContract {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions QUICK =
      FitOptions.defaults().withMethod("hierarchical").with("lambda", 0.4);
  private static final Set<String> CODES =
      Set.of(
          "missing-codes",
          "counts",
          "skewed",
          "rows-wild",
          "cells-wild",
          "variables-determined",
          "variables-copied");

  @Override
  protected Analysis plugin() {
    return new DataChecks();
  }

  @Override
  protected Dataset data(int... sizes) {
    return Samples.changed(
        Samples.continuous(8, 1, sizes), columns -> Arrays.fill(columns[0], 0, 2, -99));
  }

  private static List<Notice> warnings(Dataset data, FitOptions options) {
    return JOINTNET.fit(data, options).notices().stream()
        .filter(notice -> CODES.contains(notice.code()))
        .toList();
  }

  private static void assertWarns(String code, String words, Dataset data) {
    List<Notice> found = warnings(data, QUICK);
    assertEquals(List.of(code), found.stream().map(Notice::code).toList());
    assertTrue(found.get(0).words(Audience.COMMAND_LINE).contains(words), found.toString());
  }

  private static Dataset noise(
      int variables, int rows, DoubleUnaryOperator shape, Consumer<double[][]> flaw) {
    double[][] columns = Textbook.normal(variables, rows, 1);
    Arrays.stream(columns)
        .forEach(column -> Arrays.setAll(column, i -> shape.applyAsDouble(column[i])));
    flaw.accept(columns);
    return Samples.of(List.<double[][]>of(columns));
  }

  private static double answer(double z) {
    return Math.max(1, Math.min(5, Math.round(3 + z)));
  }

  @ParameterizedTest
  @CsvSource({"5,12", "10,20", "60,15", "20,100", "8,2000"})
  void normalDataDrawAWarningInUnderTwoRunsOfAHundred(int variables, int rows) {
    long warned =
        IntStream.range(0, 150)
            .filter(
                seed ->
                    !warnings(
                            Samples.continuous(variables, seed, rows, rows),
                            QUICK.with("lambda", 2.0))
                        .isEmpty())
            .count();
    assertTrue(warned < 3, warned + " of 150");
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 8, 99, -1, -9, -99, 999, 888, 1000})
  void aCodeAmongAnswersIsNamedWithItsCount(int code) {
    Dataset data =
        noise(6, 100, DataChecksTest::answer, columns -> Arrays.fill(columns[2], 0, 4, code));
    assertWarns("missing-codes", "4 cells of '" + data.variables().get(2) + "' hold " + code, data);
  }

  @Test
  void twoCodesInOneColumnAreBothNamed() {
    assertWarns(
        "missing-codes",
        "--na 98,99.",
        noise(
            4,
            100,
            DataChecksTest::answer,
            columns -> {
              Arrays.fill(columns[0], 0, 3, 98);
              Arrays.fill(columns[0], 3, 6, 99);
            }));
  }

  @Test
  void aCodeThatIsAValueElsewhereIsDeclaredByColumn() {
    Dataset data =
        noise(
            4,
            100,
            DataChecksTest::answer,
            columns -> {
              Arrays.fill(columns[0], 0, 3, 9);
              Arrays.setAll(columns[1], i -> i % 20);
            });
    assertWarns("missing-codes", "--na " + data.variables().get(0) + "=9.", data);
  }

  @Test
  void scalesAndRareAnswersAreNoFlaw() {
    for (int least : new int[] {-9, -3, 0, 1, 5}) {
      Dataset even =
          noise(
              6,
              300,
              z -> 0,
              columns ->
                  Arrays.stream(columns)
                      .forEach(column -> Arrays.setAll(column, i -> least + i % (10 - least))));
      assertEquals(Optional.empty(), MissingCodes.find(even));
    }
    assertEquals(List.of(), warnings(noise(10, 300, DataChecksTest::answer, columns -> {}), QUICK));
    assertEquals(List.of(), warnings(noise(10, 300, z -> answer(z - 2.5), columns -> {}), QUICK));
    assertEquals(
        List.of(),
        warnings(
            noise(10, 300, z -> Math.max(0, Math.min(9, Math.round(6 + 2 * z))), columns -> {}),
            QUICK));
  }

  @Test
  void skewIsNamedUntilItIsTransformed() {
    Dataset data = noise(8, 300, Math::exp, columns -> {});
    assertWarns("skewed", "--transform log.", data);
    assertEquals(List.of(), warnings(data, QUICK.withTransform(Transform.LOG)));
    assertWarns(
        "skewed", "--transform normal-scores.", noise(8, 300, z -> Math.exp(z) - 1, columns -> {}));
    assertWarns(
        "counts",
        "--transform clr",
        noise(8, 300, z -> Math.floor(5 * Math.exp(z)), columns -> {}));
  }

  @Test
  void scatteredWildCellsAreNamed() {
    assertWarns(
        "cells-wild",
        "--robust",
        noise(
            8,
            300,
            z -> z,
            columns ->
                IntStream.range(0, 64)
                    .forEach(i -> columns[i % 8][i] = (i % 3 - 0.9) * (20.5 + i / 10.0))));
  }

  @ParameterizedTest
  @CsvSource({"10,11,15,1", "59,0,59,1", "0,1,60,59", "50,10,50,40"})
  void aTotalOrMeanIsNamedWithMoreVariablesThanRows(int total, int from, int to, int divisor) {
    Dataset data =
        noise(
            60,
            30,
            z -> z,
            columns ->
                Arrays.setAll(
                    columns[total],
                    i ->
                        IntStream.range(from, to).mapToDouble(j -> columns[j][i]).sum() / divisor));
    assertWarns(
        "variables-determined", "determine '" + data.variables().get(total) + "' exactly", data);
  }

  @Test
  void aCopyIsNamedWithMoreVariablesThanRows() {
    Dataset data =
        noise(60, 30, z -> z, columns -> Arrays.setAll(columns[40], i -> 32 + 1.8 * columns[3][i]));
    assertWarns(
        "variables-determined", "determine '" + data.variables().get(40) + "' exactly", data);
  }

  @ParameterizedTest
  @CsvSource({"30,150,3", "300,150,3", "30,801,3", "30,801,401"})
  void aRoundedCopyIsNamedWithItsOriginal(int rows, int size, int original) {
    Dataset data =
        noise(
            size,
            rows,
            z -> z,
            columns ->
                Arrays.setAll(
                    columns[size - 10], i -> Math.round(-10 * columns[original][i]) / 10.0));
    assertWarns(
        "variables-copied",
        "'"
            + data.variables().get(size - 10)
            + "' does with '"
            + data.variables().get(original)
            + "'",
        data);
  }
}
