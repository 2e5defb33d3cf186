package org.jointnet.engines.lasso;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.jointnet.solver.ejml.EjmlSolver;

class WeightedLassoTest {
  /**
   * Predictors that share a strong factor, often more of them than rows, with every kind of weight.
   */
  @Property(tries = 200, seed = "1")
  void meetsTheFirstOrderConditions(
      @ForAll @IntRange(min = 1, max = 30) int size,
      @ForAll @IntRange(min = 2, max = 40) int rows,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] factor = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    double[][] x = new double[size + 1][rows];
    Arrays.stream(x)
        .forEach(
            column ->
                Arrays.setAll(
                    column, i -> (factor[i] + 0.1 * random.nextGaussian()) / Math.sqrt(rows)));
    double[][] gram = new EjmlSolver().gram(x);
    WeightedLasso lasso = new WeightedLasso(new EjmlSolver());
    lasso.resize(size);
    for (int a = 0; a < size; a++) {
      System.arraycopy(gram[a], 0, lasso.gram()[a], 0, size);
      lasso.target()[a] = gram[a][size];
      lasso.weights()[a] =
          new double[] {0, 1e-4, 1e-3, 0.1, Double.POSITIVE_INFINITY}[random.nextInt(5)];
    }
    lasso.solve(1e-11, 0);
    double[] beta = lasso.coefficients();
    for (int a = 0; a < size; a++) {
      double[] row = gram[a];
      double pull = row[size] - IntStream.range(0, size).mapToDouble(b -> row[b] * beta[b]).sum();
      if (beta[a] == 0) {
        assertTrue(Math.abs(pull) <= lasso.weights()[a] + 1e-9);
      } else {
        assertEquals(lasso.weights()[a] * Math.signum(beta[a]), pull, 1e-9);
      }
    }
  }

  @Property(tries = 200, seed = "2")
  void violatorsKeepsTheWorst(
      @ForAll @Size(max = 40) List<@IntRange(min = 1, max = 9) Integer> excesses,
      @ForAll @IntRange(min = 1, max = 12) int limit) {
    Violators violators = new Violators(40);
    IntStream.range(0, excesses.size()).forEach(v -> violators.add(v, excesses.get(v)));
    violators.keepWorst(limit);
    assertEquals(
        excesses.stream().sorted(Comparator.reverseOrder()).limit(limit).toList(),
        IntStream.range(0, violators.count())
            .mapToObj(v -> excesses.get(violators.variable(v)))
            .sorted(Comparator.reverseOrder())
            .toList());
  }
}
