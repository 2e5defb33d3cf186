package org.jointnet.engines.gaussian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;
import org.jointnet.solver.simd.SimdSolver;

class LowRankTest {
  private static final Solver SOLVER = new SimdSolver();

  @Property(tries = 60, seed = "1")
  void theRidgeInverseIsOneAtAnyRankWithConstantsCopiesAndAnyUnits(
      @ForAll @IntRange(min = 2, max = 14) int rows,
      @ForAll @IntRange(min = 0, max = 4) int digits,
      @ForAll long seed) {
    Random random = new Random(seed);
    int size = 50;
    double[][] columns = new double[size][rows];
    for (int j = 2; j < size; j++) {
      double unit = Math.pow(10, random.nextInt(-4, 5));
      columns[j] = random.doubles(rows).map(value -> unit * (value - 0.5)).toArray();
    }
    columns[1] = columns[7];
    double[][] s = Gaussian.covariance(Group.ofColumns("g", columns), SOLVER);
    double nu = Math.pow(10, -digits);
    assertEquals(rows <= size / 5, LowRank.of(s, SOLVER).isPresent());
    double[][] inverse = Gaussian.ridgeInverse(s, nu, SOLVER);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double product = nu * s[i][i] * inverse[i][j];
        for (int l = 0; l < size; l++) {
          product += s[i][l] * inverse[l][j];
        }
        assertEquals(i == j ? 1 : 0, product * Math.sqrt(s[j][j] / s[i][i]), 1e-8);
        assertTrue(inverse[i][j] == inverse[j][i]);
      }
    }
  }
}
