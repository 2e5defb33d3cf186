package org.jointnet.api.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SymmetricMatrixTest {
  @Property(tries = 100, seed = "1")
  void sumsEntriesGivenInAnyOrder(
      @ForAll @IntRange(min = 1, max = 30) int size, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] expected = new double[size][size];
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(size);
    for (int e = 0; e < 40; e++) {
      int i = random.nextInt(size);
      int j = random.nextInt(size);
      int value = random.nextInt(3) - 1;
      builder.add(i, j, value);
      expected[i][j] += value;
      expected[j][i] = expected[i][j];
    }
    SymmetricMatrix matrix = builder.build();
    assertArrayEquals(expected, matrix.toDense());
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        assertEquals(expected[i][j], matrix.get(i, j));
        assertEquals(i != j && expected[i][j] != 0, matrix.indexOf(i, j) >= 0);
      }
    }
  }

  @Test
  void weightsOfAPrecisionArePartialCorrelations() {
    assertEquals(
        0.5,
        Network.ofPrecision("g", SymmetricMatrix.of(new double[][] {{4, -3}, {-3, 9}})).weight(0));
  }
}
