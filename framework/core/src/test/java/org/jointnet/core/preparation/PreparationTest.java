package org.jointnet.core.preparation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparationTest {
  private static final double NA = Double.NaN;
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  private static final FitOptions UNSCALED = FitOptions.defaults().withStandardize(false);

  private final Messages messages = new Messages();

  /** A method that only says which data it takes. */
  private record Taker(DataKind kind) implements Estimator {
    @Override
    public Capabilities capabilities() {
      return Capabilities.forData(kind);
    }

    @Override
    public String name() {
      return "taker";
    }

    @Override
    public String description() {
      return "Takes one kind of data";
    }

    @Override
    public String defaultPenalty() {
      return NO_PENALTY;
    }

    @Override
    public Problem pose(Setup setup) {
      throw new AssertionError("Preparation poses no problem.");
    }
  }

  private static Dataset of(Group group) {
    return Dataset.of(
        IntStream.range(0, group.variableCount()).mapToObj(j -> "v" + j).toList(), List.of(group));
  }

  private static Dataset columns(double[]... columns) {
    return of(Group.ofColumns("g", columns));
  }

  private static Dataset rows(double[]... rows) {
    return of(Group.ofRows("g", rows));
  }

  private static double[] line(double... values) {
    return values;
  }

  /** Returns a prepared variable with its mean put back. */
  private double[] prepared(Dataset data, DataKind kind, FitOptions options, int variable) {
    Validation validation = new Validation(data, new Taker(kind), options, SOLVER, messages);
    validation.reportMissing(options);
    Preparation preparation = Preprocessor.of(kind).learn(validation.data(), options, SOLVER);
    return Arrays.stream(preparation.fitted().groups().get(0).column(variable))
        .map(x -> x + preparation.scalings().get(0).mean(variable))
        .toArray();
  }

  private double[] continuous(Dataset data, FitOptions options, int variable) {
    return prepared(data, DataKind.CONTINUOUS, options, variable);
  }

  private void assertSaid(String expected) {
    String said = messages.all().toString();
    assertTrue(said.contains(expected), said);
  }

  @Test
  void normalScoresAreTheQuantilesOfMeanRanks() {
    double[] scores =
        continuous(
            columns(line(900, 1, 5, 5), line(1, 2, 3, 4)),
            UNSCALED.withTransform(Transform.NORMAL_SCORES),
            0);
    assertArrayEquals(line(0.8416212336, -0.8416212336, 0, 0), scores, 1e-9);
  }

  /** Two equal counts in four rows have the weight 1 − log 2 / log 4. */
  @Test
  void logEntropyWeighsATermByHowFewRowsHaveIt() {
    assertArrayEquals(
        line(Math.log(2), Math.log(2), 0, 0),
        continuous(
            columns(line(3, 3, 0, 0), line(1, 2, 3, 4)),
            UNSCALED.withTransform(Transform.LOG_ENTROPY),
            0),
        1e-12);
  }

  @Test
  void aLogarithmOfZeroIsRefusedByPlace() {
    String message =
        assertThrows(
                InputException.class,
                () ->
                    continuous(
                        columns(line(1, 2, 3), line(1, 0, 3)),
                        UNSCALED.withTransform(Transform.LOG),
                        0))
            .getMessage();
    assertTrue(message.contains("row 2, column 'v1'"), message);
  }

  @Test
  void gapsAreFilledDroppedOrRefusedAsAsked() {
    Dataset data = columns(line(1, NA, 5, 6), line(1, 2, 3, 5));
    assertArrayEquals(
        line(1, 4, 5, 6), continuous(data, UNSCALED.withMissing(Missing.MEAN), 0), 1e-12);
    assertSaid("Filled 1 missing cell");
    assertArrayEquals(
        line(1, 3, 5), continuous(data, UNSCALED.withMissing(Missing.DROP), 1), 1e-12);
    assertSaid("Left out 1 row");
    assertTrue(
        assertThrows(
                InputException.class,
                () -> continuous(data, UNSCALED.withMissing(Missing.ERROR), 0))
            .getMessage()
            .contains("row 2, column 'v0'"));
  }

  @Test
  void aGapCanGetItsConditionalMean() {
    Random random = new Random(1);
    double[] x =
        IntStream.range(0, 4000).mapToDouble(i -> i == 0 ? 2 : random.nextGaussian()).toArray();
    double[] y =
        IntStream.range(0, 4000)
            .mapToDouble(i -> i == 0 ? NA : 10 + 3 * x[i] + random.nextGaussian())
            .toArray();
    assertEquals(
        16, continuous(columns(x, y), UNSCALED.withMissing(Missing.CONDITIONAL), 1)[0], 0.1);
  }

  @Test
  void heldOutGapsAreFilledFromTheTrainingRowsAlone() {
    Preparation preparation =
        Preprocessor.of(DataKind.CONTINUOUS)
            .learn(
                columns(line(1, 2, 3), line(1, 3, 2)), UNSCALED.withMissing(Missing.MEAN), SOLVER);
    assertArrayEquals(
        line(0, 98),
        preparation.apply(columns(line(NA, 100), line(5, 5))).groups().get(0).column(0),
        1e-12);
  }

  /**
   * The first variable is 7 + 2 (age − 2.5), plus a part that is orthogonal to age. The second
   * covariate adds nothing.
   */
  @Test
  void adjustingLeavesTheResidualsOfLeastSquares() {
    Dataset data =
        of(
            Group.ofColumns("g", new double[][] {line(5, 5, 7, 11), line(1, 0, 3, 1)})
                .withCovariates(new double[][] {line(1, 2, 3, 4), line(2, 4, 6, 8)}));
    assertArrayEquals(line(8, 6, 6, 8), continuous(data, UNSCALED, 0), 1e-12);
  }

  @Test
  void theMostVariableAreKeptInTheirOrder() {
    Dataset data = columns(line(1, 5, 9), line(100, 101, 100), line(0, 30, 0));
    assertEquals(
        List.of("v0", "v2"),
        new Validation(data, new Taker(DataKind.CONTINUOUS), UNSCALED.withTop(2), SOLVER, messages)
            .data()
            .variables());
    assertSaid("Kept the 2 of 3");
  }

  @Test
  void eachBinaryCodingIsRecognisedAndAThirdValueIsRefused() {
    Dataset data = columns(line(0, 1, 1, 0), line(-1, 1, 1, -1), line(1, 2, 2, 1));
    IntStream.range(0, 3)
        .forEach(
            j -> assertArrayEquals(line(0, 1, 1, 0), prepared(data, DataKind.BINARY, UNSCALED, j)));
    assertSaid("'v2', the value 2 became 1");
    String message =
        assertThrows(
                InputException.class,
                () ->
                    prepared(
                        columns(line(0, 1, 1, 0), line(0, 1, 7, 0)), DataKind.BINARY, UNSCALED, 0))
            .getMessage();
    assertTrue(message.contains("row 3") && message.contains("'v1'"), message);
  }

  /**
   * Three variables always agree with the first and seven never do. Its block holds two of the
   * seven.
   */
  @ParameterizedTest
  @CsvSource({"SIMILAR, 1", "BLOCK, 0", "OPPOSITE_BLOCK, 0", "MEAN, 0"})
  void aMissingVoteFollowsTheChosenMajority(Missing how, double expected) {
    double[] yea = line(1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0);
    double[] nay = Arrays.stream(yea).map(vote -> 1 - vote).toArray();
    double[] absent = yea.clone();
    absent[0] = NA;
    Attributes blocks =
        new Attributes(
            List.of("party"),
            IntStream.range(0, 11)
                .boxed()
                .collect(
                    Collectors.toMap(j -> "v" + j, j -> List.of(j == 0 || j > 8 ? "a" : "b"))));
    assertEquals(
        expected,
        prepared(
            rows(absent, yea, nay, nay),
            DataKind.BINARY,
            UNSCALED.withMissing(how).withAttributes(blocks),
            0)[0]);
    assertSaid("Filled 1 missing cell");
  }

  @Test
  void nearUnanimousRowsAreLeftOutAndCounted() {
    Dataset data =
        rows(line(1, 1, 1, 1, 0), line(1, 0, 1, 0, 0), line(0, 0, 0, 0, 0), line(0, 1, 0, 1, 1));
    assertArrayEquals(
        line(1, 0), prepared(data, DataKind.BINARY, UNSCALED.withUnanimityLimit(0.75), 0));
    assertSaid("Left out 2 rows");
  }
}
