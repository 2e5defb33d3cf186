package org.jointnet.engines.gaussian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.solver.ejml.EjmlSolver;
import org.jointnet.solver.simd.SimdSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphicalLassoTest {
  private static final Solver SOLVER = new SimdSolver();

  private static double[][] correlation(int variables, int rows, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[variables][rows];
    for (int j = 0; j < variables; j++) {
      double[] parent = x[random.nextInt(j + 1)].clone();
      double[] raw = Arrays.stream(parent).map(value -> value + random.nextGaussian()).toArray();
      double mean = Arrays.stream(raw).average().orElseThrow();
      double deviation =
          Math.sqrt(
              Arrays.stream(raw).map(value -> Math.pow(value - mean, 2)).average().orElseThrow());
      x[j] = Arrays.stream(raw).map(value -> (value - mean) / deviation).toArray();
    }
    return Gaussian.covariance(Group.ofColumns("g", x), SOLVER);
  }

  private static double[][] weights(int size, DoubleSupplier weight) {
    double[][] weights = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        weights[i][j] = weight.getAsDouble();
        weights[j][i] = weights[i][j];
      }
    }
    return weights;
  }

  /** The residual from its definition, with EJML's LU inverse. */
  private static double residual(double[][] s, SymmetricMatrix estimate, double[][] weights) {
    DMatrixRMaj inverse = new DMatrixRMaj(estimate.toDense());
    assertTrue(MatrixFeatures_DDRM.isPositiveDefinite(inverse));
    assertTrue(CommonOps_DDRM.invert(inverse));
    double largest = 0;
    for (int i = 0; i < s.length; i++) {
      for (int j = 0; j < s.length; j++) {
        double gap = inverse.get(i, j) - s[i][j];
        double omega = estimate.get(i, j);
        largest =
            Math.max(
                largest,
                omega == 0
                    ? Math.abs(gap) - weights[i][j]
                    : Math.abs(gap - weights[i][j] * Math.signum(omega)));
      }
    }
    return largest;
  }

  private static SymmetricMatrix solved(
      GraphicalLasso lasso, double[][] s, double[][] weights, double tolerance) {
    double reported = lasso.solve(PairWeights.of(weights), tolerance);
    double actual = residual(s, lasso.estimate(), weights);
    assertTrue(actual <= tolerance, "residual " + actual);
    assertEquals(actual, reported, 1e-10);
    return lasso.estimate();
  }

  @Test
  void twoVariablesHaveTheClosedForm() {
    GraphicalLasso lasso = new GraphicalLasso(new double[][] {{6, 2}, {2, 1}}, SOLVER);
    lasso.solve(PairWeights.uniform(2, 0.1), 1e-12);
    double determinant = 6 - 1.9 * 1.9;
    assertArrayEquals(
        new double[] {1 / determinant, -1.9 / determinant}, lasso.estimate().toDense()[0], 1e-12);
    assertEquals(6 / determinant, lasso.estimate().diagonal(1), 1e-12);
  }

  @Property(tries = 120, seed = "1")
  void meetsTheFirstOrderConditionsFromAnyStart(
      @ForAll @IntRange(min = 2, max = 45) int size,
      @ForAll @IntRange(min = 3, max = 60) int rows,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] s = correlation(size, rows, seed);
    GraphicalLasso lasso = new GraphicalLasso(s, SOLVER);
    for (int change = 0; change < 4; change++) {
      double lambda = 0.02 + random.nextDouble() * random.nextDouble();
      double[][] weights =
          weights(
              size,
              () ->
                  random.nextInt(6) == 0
                      ? Double.POSITIVE_INFINITY
                      : lambda * (0.5 + random.nextDouble()));
      if (change == 2) {
        s = correlation(size, rows, seed + 1);
        lasso.setCovariance(s);
      } else if (change == 3) {
        lasso.startFrom(lasso.estimate());
      }
      solved(lasso, s, weights, 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 5, 0.004", "10, 120, 0.01"})
  void farMoreVariablesThanRowsConvergeAlikeFromWarmAndCold(int rows, int size, double lambda) {
    double[][] s = correlation(size, rows, 3);
    double[][] weights = weights(size, () -> lambda);
    double[][] cold = solved(new GraphicalLasso(s, SOLVER), s, weights, 1e-8).toDense();
    GraphicalLasso lasso = new GraphicalLasso(s, SOLVER);
    lasso.solve(PairWeights.uniform(size, 0.7), 1e-4);
    double[][] warm = solved(lasso, s, weights, 1e-8).toDense();
    IntStream.range(0, size).forEach(i -> assertArrayEquals(cold[i], warm[i], 1e-5 * cold[i][i]));
  }

  @ParameterizedTest
  @CsvSource({"1e-4, false", "1e-9, false", "1e-4, true"})
  void aLargeProblemMeetsItsToleranceInEitherPrecision(double tolerance, boolean withCopy) {
    double[][] s = correlation(160, 60, 5);
    if (withCopy) {
      s[1] = s[0].clone();
      Arrays.stream(s).forEach(row -> row[1] = row[0]);
    }
    double[][] weights = weights(160, () -> 0.2);
    weights[0][1] = 1e-5;
    weights[1][0] = 1e-5;
    GraphicalLasso lasso = new GraphicalLasso(s, SOLVER);
    lasso.solve(PairWeights.of(weights), tolerance);
    SymmetricMatrix graph = lasso.estimate();
    assertTrue(residual(s, graph, weights) <= tolerance);

    PairWeights listed = PairWeights.uniform(160, 0.1).within(graph);
    lasso.solve(listed, tolerance);
    assertTrue(residual(s, lasso.estimate(), dense(listed, 160)) <= tolerance);
  }

  /** Sizes on both sides of the small step's limit and of single precision's. */
  @Property(tries = 25, seed = "1")
  void meetsThemOnAListOfPairsThatShrinks(
      @ForAll @IntRange(min = 3, max = 130) int size, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] s = correlation(size, 50, seed);
    GraphicalLasso lasso = new GraphicalLasso(s, SOLVER);
    lasso.solve(PairWeights.uniform(size, 0.1), 1e-3);
    for (double lambda : new double[] {0.05, 0.3, 0.2}) {
      PairWeights listed =
          PairWeights.of(weights(size, () -> lambda * (0.2 + random.nextDouble())))
              .within(lasso.estimate());
      lasso.solve(listed, 1e-5);
      assertTrue(residual(s, lasso.estimate(), dense(listed, size)) <= 1e-5);
    }
  }

  private static double[][] dense(PairWeights weights, int size) {
    double[][] dense = new double[size][];
    Arrays.setAll(
        dense,
        i -> IntStream.range(0, size).mapToDouble(j -> i == j ? 0 : weights.get(i, j)).toArray());
    return dense;
  }

  /** With few rows and weights that fall so far at once, many columns cannot reach their box. */
  @Property(tries = 10, seed = "1")
  void aStartFarOutsideTheBoxIsEasedIntoIt(@ForAll long seed) {
    double[][] s = correlation(60, 8, seed);
    GraphicalLasso lasso = new GraphicalLasso(s, SOLVER);
    lasso.solve(PairWeights.uniform(60, 0.5), 1e-4);
    solved(lasso, s, weights(60, () -> 0.02), 1e-6);
  }

  @Test
  void looseStepsThatPassOverColumnsStillReachTheOptimum() {
    double[][] s = correlation(150, 80, 7);
    GraphicalLasso lasso = new GraphicalLasso(s, SOLVER);
    lasso.solve(PairWeights.uniform(150, 0.15), 1e-5);
    int other = lasso.estimate().column(0);
    PairWeights freed =
        PairWeights.uniform(150, 0.15)
            .times(
                new PairFactors(
                    List.of(new PairFactors.Entry(lasso.estimate().row(0), other, 0.1))));
    assertTrue(residual(s, lasso.estimate(), dense(freed, 150)) > 0.1);
    for (int step = 0; step < 60; step++) {
      lasso.improve(freed, Double.POSITIVE_INFINITY);
    }
    assertTrue(residual(s, lasso.estimate(), dense(freed, 150)) <= 1e-4);
  }

  @Test
  void aFewFreePairsAreFittedThoughTheCovarianceIsSingular() {
    Random random = new Random(4);
    double[][] s = correlation(40, 12, 4);
    solved(
        new GraphicalLasso(s, SOLVER),
        s,
        weights(40, () -> random.nextInt(12) == 0 ? 0 : 0.1),
        1e-7);
  }

  @Test
  void noPenaltyGivesTheInverseOrSaysThatThereIsNone() {
    double[][] s = correlation(15, 40, 5);
    solved(new GraphicalLasso(s, SOLVER), s, new double[15][15], 1e-9);
    assertThrows(
        NoSolutionException.class,
        () ->
            new GraphicalLasso(correlation(15, 10, 5), SOLVER)
                .solve(PairWeights.uniform(15, 0), 1e-4));
  }

  @Test
  void theResidualSeesAViolationBetweenComponents() {
    GraphicalLasso lasso = new GraphicalLasso(new double[][] {{1, 0.5}, {0.5, 1}}, SOLVER);
    lasso.solve(PairWeights.uniform(2, 0.6), 1e-9);
    assertEquals(0.3, lasso.residual(PairWeights.uniform(2, 0.2)), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.2, 0.05})
  void aSparseMatrixHasTheInverseAndDeterminantOfADenseOne(double lambda) {
    double[][] s = correlation(300, 100, 6);
    SymmetricMatrix precision =
        solved(new GraphicalLasso(s, SOLVER), s, weights(300, () -> lambda), 1e-4);
    Cholesky dense = new EjmlSolver().cholesky(precision.toDense());
    assertEquals(dense.logDeterminant(), Gaussian.logDeterminant(precision, SOLVER), 1e-9);
    double[][] expected = dense.inverse();
    double[][] actual = Gaussian.inverse(precision, SOLVER);
    IntStream.range(0, 300).forEach(i -> assertArrayEquals(expected[i], actual[i], 1e-11));
  }
}
