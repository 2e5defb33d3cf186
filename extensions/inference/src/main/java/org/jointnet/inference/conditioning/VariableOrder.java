package org.jointnet.inference.conditioning;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.engines.rows.Moments;
import org.jointnet.inference.estimation.SampledPair;

/**
 * An order of the variables that depends on their values, and not on the order of the columns, rows
 * or groups. It breaks ties and stands in for a seed, so that inference depends on the rows alone.
 */
public final class VariableOrder {
  private final int[] ranks;
  private final int[] byRank;

  /**
   * Orders some groups' variables by their {@link Moments#kurtosis}, and those that tie by name.
   */
  public VariableOrder(Dataset rows) {
    // Rounding to single precision hides the order in which the sums were taken.
    float[] keys = new float[rows.variables().size()];
    IntStream.range(0, keys.length)
        .forEach(
            j ->
                keys[j] =
                    (float)
                        rows.groups().stream()
                            .mapToDouble(group -> Moments.kurtosis(group.column(j)))
                            .sum());
    byRank =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(j -> keys[j])
                    .thenComparing(rows.variables()::get))
            .mapToInt(j -> j)
            .toArray();
    ranks = new int[byRank.length];
    IntStream.range(0, ranks.length).forEach(rank -> ranks[byRank[rank]] = rank);
  }

  public int rank(int variable) {
    return ranks[variable];
  }

  int variable(int rank) {
    return byRank[rank];
  }

  /**
   * Returns a number in (0, 1] that is as good as random, for the pair of two ranks. It is the
   * output function of SplitMix64 (Steele, Lea and Flood 2014).
   */
  double uniform(int lower, int higher) {
    long bits = ((long) lower * ranks.length + higher) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return 1 - ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-53;
  }

  /** Returns so many pairs that are as good as random. */
  public List<SampledPair> sample(int count) {
    int size = ranks.length;
    return new Random(1)
        .longs(count, 0, (long) size * (size - 1))
        .mapToObj(
            key ->
                new SampledPair(
                    byRank[(int) (key % size)],
                    byRank[(int) ((key % size + 1 + key / size) % size)]))
        .toList();
  }
}
