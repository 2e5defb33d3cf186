package org.jointnet.solver.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Which of the two paths runs depends on timing, so they must agree to the last bit. */
class SameBitsTest {
  private static double[][] random(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  @Property(tries = 30, seed = "1")
  void productsAgree(
      @ForAll @IntRange(min = 2, max = 110) int rows,
      @ForAll @IntRange(min = 2, max = 40) int columns,
      @ForAll @IntRange(min = 2, max = 530) int depth) {
    List<double[][]> results =
        Stream.of(new PlainProduct(), new PackedProduct())
            .map(
                product -> {
                  double[][] c = random(rows, columns, 1);
                  product.add(
                      -0.7,
                      Operand.ofColumns(random(rows, depth, 2)),
                      Operand.ofRows(random(depth, columns, 3)),
                      new Range(1, depth),
                      c,
                      new Range(1, rows),
                      new Range(1, columns),
                      false);
                  return c;
                })
            .toList();
    assertArrayEquals(results.get(0), results.get(1));
  }

  @Test
  void wideProductsAgreeOnTheUpperTriangle() {
    Operand a = Operand.ofColumns(random(1100, 3, 4));
    List<double[][]> results =
        Stream.of(new PlainProduct(), new PackedProduct())
            .map(
                product -> {
                  double[][] c = new double[1100][1100];
                  product.add(
                      1, a, a, new Range(0, 3), c, new Range(0, 1100), new Range(0, 1100), true);
                  return Product.mirrorUpper(c);
                })
            .toList();
    assertArrayEquals(results.get(0), results.get(1));
  }

  @Property(tries = 100, seed = "2")
  void innerProductsAgree(@ForAll @IntRange(max = 300) int length) {
    double[][] x = random(2, 300, length);
    assertEquals(PlainProduct.dot(x[0], x[1], length), VectorKernels.dot(x[0], x[1], length));
  }
}
