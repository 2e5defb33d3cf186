package org.jointnet.engines.rows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The shared routines on rows, against repeated rows and brute force. */
class RowsTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  private static double[][] normal(int columns, int rows, Random random) {
    return Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(rows).toArray())
        .limit(columns)
        .toArray(double[][]::new);
  }

  @Property(tries = 30, seed = "1")
  void aWholeWeightIsSoManyCopiesOfItsRow(@ForAll long seed) {
    Random random = new Random(seed);
    Group plain = Group.ofColumns("g", normal(2, 12, random));
    int[] counts = random.ints(12, 1, 5).toArray();
    Group weighted =
        plain.withDesign(
            plain.design().withWeights(Arrays.stream(counts).asDoubleStream().toArray()));
    Group copies =
        plain.select(
            IntStream.range(0, 12)
                .flatMap(i -> IntStream.generate(() -> i).limit(counts[i]))
                .toArray());
    double mean = Arrays.stream(copies.column(0)).average().orElseThrow();
    assertEquals(mean, Moments.of(weighted, 0).mean(), 1e-12);
    assertEquals(
        Math.sqrt(
            Arrays.stream(copies.column(0))
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElseThrow()),
        Moments.of(weighted, 0).deviation(),
        1e-12);
    assertArrayEquals(
        SOLVER.gram(UnitColumns.of(copies, SOLVER))[0],
        SOLVER.gram(UnitColumns.of(weighted, SOLVER))[0],
        1e-12);
  }

  @Test
  void aConstantAndAGapBecomeZero() {
    assertArrayEquals(
        new double[3], UnitColumns.unit(new double[] {0.1, 0.1, 0.1}, new double[0], SOLVER));
    assertArrayEquals(
        new double[] {-Math.sqrt(0.5), 0, Math.sqrt(0.5)},
        UnitColumns.unit(new double[] {1, Double.NaN, 3}, new double[0], SOLVER),
        1e-15);
  }

  @Property(tries = 30, seed = "1")
  void aBasisIsOrthonormalAndGivesItsColumnsBack(@ForAll long seed) {
    double[][] columns = normal(4, 9, new Random(seed));
    Basis basis = new Basis(9, SOLVER);
    Arrays.stream(columns).forEach(basis::add);
    assertFalse(basis.add(columns[1]));
    for (int a = 0; a < 4; a++) {
      double[] again = new double[9];
      for (int d = 0; d <= a; d++) {
        assertEquals(
            a == d ? 1 : 0,
            SOLVER.dot(basis.directions().get(a), basis.directions().get(d), 9),
            1e-10);
        SOLVER.addScaled(basis.coordinate(a, d), basis.directions().get(d), again, 9);
      }
      assertArrayEquals(columns[a], again, 1e-10);
    }
  }

  @ParameterizedTest
  @EnumSource(PairScan.Partners.class)
  void aScanMeetsEveryPair(PairScan.Partners partners) {
    double[][] columns = normal(200, 3, new Random(1));
    BitSet met = new BitSet();
    for (PairScan block : PairScan.blocks(200, partners)) {
      double[][] products = block.products(columns, SOLVER);
      for (int a = 0; a < block.count(); a++) {
        for (int b = 0; b < products[a].length; b++) {
          int i = block.variable(a);
          int j = b + (partners == PairScan.Partners.LATER ? block.variable(0) : 0);
          assertEquals(SOLVER.dot(columns[i], columns[j], 3), products[a][b], 1e-12);
          met.set(200 * Math.min(i, j) + Math.max(i, j));
        }
      }
    }
    assertEquals(200 * 201 / 2, met.cardinality());
  }

  @Property(tries = 12, seed = "1")
  void roughCorrelationsAreWithinTheirErrorInAnyUnits(
      @ForAll @IntRange(min = 1, max = 2000) int size,
      @ForAll @IntRange(min = 1, max = 300) int rows,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] columns = normal(size, rows, random);
    // A common offset makes every term positive, so that roundings add up.
    Arrays.stream(columns).forEach(column -> Arrays.setAll(column, r -> column[r] + 3));
    double[] vector = columns[0].clone();
    Arrays.stream(columns)
        .forEach(column -> UnitColumns.scale(column, Math.pow(10, random.nextInt(-60, 60))));
    columns[size / 2] = new double[rows];
    RoughCorrelations rough = new RoughCorrelations(columns);
    float[][] found = new float[1][rough.width()];
    int met = 0;
    for (int tile = 0; tile < rough.tiles(); tile++) {
      rough.correlate(new float[][] {RoughCorrelations.direction(vector)}, tile, found);
      for (int c = 0; c < rough.filled(tile); c++) {
        double[] column = columns[met++];
        double lengths =
            Math.sqrt(SOLVER.dot(column, column, rows) * SOLVER.dot(vector, vector, rows));
        assertEquals(
            lengths == 0 ? 0 : SOLVER.dot(column, vector, rows) / lengths,
            found[0][c],
            rough.error());
      }
    }
    assertEquals(size, met);
    assertEquals(0, rough.error(), 1e-5);
  }

  @Test
  void pearsonResidualsAreThoseOfTheFormula() {
    Group counts = Group.ofColumns("a", new double[][] {{1, 3, 0, 4}, {3, 1, 4, 4}, {0, 0, 0, 0}});
    Group residuals = new Composition(Transform.PEARSON, new int[3], counts).apply(counts);
    // The first variable has 8 of the 20 counts, so its first row expects 1.6 of 4.
    assertEquals(-0.6 / Math.sqrt(1.6 + 1.6 * 1.6 / 100), residuals.value(0, 0), 1e-12);
    assertArrayEquals(new double[4], residuals.column(2));
  }
}
