package org.jointnet.plugin.mixed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One group's parameters, on its {@link Node}s' features. A number's precision is not among them,
 * since it has a closed form given the rest. Never changed once made.
 *
 * @param blocks those that are not zero, in the order of their variables
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Theta(List<Theta.Block> blocks, double[][] intercepts) {
  static final Comparator<Block> ORDER =
      Comparator.comparingInt(Block::j).thenComparingInt(Block::l);

  /** The values of the pair j &lt; l, by j's feature and then l's. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Block(int j, int l, double[] values) {}

  Theta {
    blocks = blocks.stream().filter(block -> norm(block.values()) > 0).sorted(ORDER).toList();
  }

  static double norm(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return Math.sqrt(sum);
  }

  private static double[] sum(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(c -> a[c] + b[c]).toArray();
  }

  private static double[] half(double[] values) {
    return Arrays.stream(values).map(value -> value / 2).toArray();
  }

  Theta midpoint(Theta other) {
    Map<Block, double[]> sums = new TreeMap<>(ORDER);
    Stream.concat(blocks.stream(), other.blocks.stream())
        .forEach(block -> sums.merge(block, block.values(), Theta::sum));
    return new Theta(
        sums.entrySet().stream()
            .map(sum -> new Block(sum.getKey().j(), sum.getKey().l(), half(sum.getValue())))
            .toList(),
        IntStream.range(0, intercepts.length)
            .mapToObj(j -> half(sum(intercepts[j], other.intercepts[j])))
            .toArray(double[][]::new));
  }
}
