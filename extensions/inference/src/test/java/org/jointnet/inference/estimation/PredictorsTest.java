package org.jointnet.inference.estimation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;

class PredictorsTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  private static final int ROWS = 120;

  @Test
  void aPredictorThatOnlyALightRowSetsApartIsKept() {
    byte[][] bits = {{0, 1, 0, 1}, {0, 1, 0, 0}};
    Predictors predictors = new BinaryPredictors(new int[] {0, 1}, c -> bits[c], 4, SOLVER);
    assertArrayEquals(
        new double[] {0.5, 1, 0.5, 1}, predictors.weigh(new double[] {1, 1, 1, 3e-6}), 1e-3);
    assertEquals(List.of(0, 1), predictors.variables());
  }

  /** The last two candidates are a copy and a complement, which add nothing. */
  @Property(tries = 30, seed = "1")
  void bothKindsGiveTheTextbooksHatMatrix(
      @ForAll @IntRange(min = 1, max = 22) int count, @ForAll long seed, @ForAll boolean packed) {
    Random random = new Random(seed);
    byte[][] bits = new byte[count + 2][ROWS];
    for (int r = 0; r < ROWS; r++) {
      for (int c = 0; c < count; c++) {
        bits[c][r] = (byte) (random.nextInt(3) / 2);
      }
      bits[count][r] = bits[0][r];
      bits[count + 1][r] = (byte) (1 - bits[count - 1][r]);
    }
    int[] candidates = IntStream.range(0, count + 2).toArray();
    Predictors predictors =
        packed
            ? new BinaryPredictors(candidates, c -> bits[c], ROWS, SOLVER)
            : new ColumnPredictors(
                candidates,
                c -> IntStream.range(0, ROWS).mapToDouble(r -> bits[c][r]).toArray(),
                ROWS,
                SOLVER);

    double[] roots = random.doubles(ROWS, 0.05, 1).toArray();
    double[][] x =
        Textbook.matrix(ROWS, count + 1, (r, c) -> roots[r] * (c == 0 ? 1 : bits[c - 1][r]));
    double[][] inverse = Textbook.inverse(Textbook.multiply(Textbook.transpose(x), x));
    double[][] duals = Textbook.multiply(inverse, Textbook.transpose(x));
    double[][] hat = Textbook.multiply(x, duals);
    assertArrayEquals(
        IntStream.range(0, ROWS).mapToDouble(r -> hat[r][r]).toArray(),
        predictors.weigh(roots),
        1e-10);
    assertEquals(IntStream.range(0, count).boxed().toList(), predictors.variables());
    assertArrayEquals(
        hat[7],
        predictors.fitted(IntStream.range(0, ROWS).mapToDouble(r -> r == 7 ? 1 : 0).toArray()),
        1e-10);
    for (int c : List.of(1, count)) {
      assertArrayEquals(
          Arrays.stream(duals[c]).map(value -> value / inverse[c][c]).toArray(),
          predictors.beyondOthers(c),
          1e-10);
    }
    double[][] basis = predictors.directions().toArray(double[][]::new);
    assertEquals(
        0, Textbook.distance(hat, Textbook.multiply(Textbook.transpose(basis), basis)), 1e-10);
  }
}
