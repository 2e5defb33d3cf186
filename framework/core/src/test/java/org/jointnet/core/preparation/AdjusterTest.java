package org.jointnet.core.preparation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;

class AdjusterTest {
  private static final Solver SOLVER = Plugins.load().solvers().get("ejml");
  private static final int ROWS = 200;

  private static double[] withinLevels(double[] values, int[] levels) {
    return IntStream.range(0, ROWS)
        .mapToDouble(
            i ->
                values[i]
                    - IntStream.range(0, ROWS)
                        .filter(r -> levels[r] == levels[i])
                        .mapToDouble(r -> values[r])
                        .average()
                        .orElseThrow())
        .toArray();
  }

  /**
   * By the theorem of Frisch and Waugh, that is a simple regression of the deviations from the
   * levels' means.
   */
  @Property(tries = 40, seed = "1")
  void aFactorAndASlopeAreRemovedAndTheMeanStays(
      @ForAll @IntRange(min = 2, max = 40) int count,
      @ForAll boolean withReference,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] levels = random.ints(ROWS, 0, count).toArray();
    double[] year = random.doubles(ROWS, 1990, 2020).toArray();
    double[] values =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> levels[i] + year[i] / 10 + random.nextGaussian())
            .toArray();
    double[][] covariates =
        IntStream.range(withReference ? 1 : 0, count + 1)
            .mapToObj(
                level ->
                    level == count
                        ? year
                        : Arrays.stream(levels).mapToDouble(own -> own == level ? 1 : 0).toArray())
            .toArray(double[][]::new);
    double[] adjusted =
        Adjuster.given(Group.ofColumns("all", new double[][] {values}), covariates, SOLVER)
            .column(0);

    double[] y = withinLevels(values, levels);
    double[] x = withinLevels(year, levels);
    double slope = SOLVER.dot(x, y, ROWS) / SOLVER.dot(x, x, ROWS);
    double mean = Arrays.stream(values).average().orElseThrow();
    for (int i = 0; i < ROWS; i++) {
      assertEquals(mean + y[i] - slope * x[i], adjusted[i], 1e-9);
    }
  }
}
