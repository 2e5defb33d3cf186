package org.jointnet.lab.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * Draws from a mixed graphical model by Gibbs sampling. Every other variable is a category, of two,
 * three or four levels in turn. Each end of an edge gives the levels random scores with mean 0 and
 * variance 1, and the log density has minus the edge's value times the product of its two ends'
 * scores.
 */
public final class MixedSampler {
  private static final int BURN_IN = 500;
  private static final int THINNING = 20;

  private MixedSampler() {}

  /** Returns 1 for a number. */
  private static int levels(int variable) {
    return variable % 2 == 0 ? 1 : 2 + variable / 2 % 3;
  }

  public static Domain domain(int variable) {
    return levels(variable) == 1
        ? Domain.NUMBER
        : new Domain(
            VariableType.CATEGORICAL,
            IntStream.range(0, levels(variable))
                .mapToObj(l -> new Domain.Level(l, String.valueOf((char) ('a' + l))))
                .toList());
  }

  /** They depend on the pair alone, so that a common edge is the same in all groups. */
  private static double[] scores(int variable, int other) {
    int count = levels(variable);
    Random random = new Random(new SplittableRandom(((long) variable << 32) + other).nextLong());
    double[] raw =
        IntStream.range(0, count)
            .mapToDouble(l -> count == 2 ? l : random.nextGaussian())
            .toArray();
    double mean = Arrays.stream(raw).average().orElseThrow();
    double deviation =
        Math.sqrt(Arrays.stream(raw).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
    return Arrays.stream(raw).map(x -> count == 1 ? 1 : (x - mean) / deviation).toArray();
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Link(int other, double value, double[] own, double[] others) {}

  /** Takes a positive definite matrix with a unit diagonal, and returns {@code [variable][row]}. */
  public static double[][] draw(SymmetricMatrix values, int rows, Random random) {
    int size = values.size();
    List<List<Link>> links = Stream.<List<Link>>generate(ArrayList::new).limit(size).toList();
    for (int e = 0; e < 2 * values.pairCount(); e++) {
      int j = e % 2 == 0 ? values.row(e / 2) : values.column(e / 2);
      int l = values.row(e / 2) + values.column(e / 2) - j;
      links.get(j).add(new Link(l, values.value(e / 2), scores(j, l), scores(l, j)));
    }
    double[] state = new double[size];
    double[][] x = new double[size][rows];
    for (int row = 0; row < rows; row++) {
      for (int round = row == 0 ? BURN_IN : THINNING; round > 0; round--) {
        for (int j = 0; j < size; j++) {
          state[j] = next(levels(j), links.get(j), state, random);
        }
      }
      for (int j = 0; j < size; j++) {
        x[j][row] = state[j];
      }
    }
    return x;
  }

  private static double next(int count, List<Link> links, double[] state, Random random) {
    double[] field = new double[count];
    for (Link link : links) {
      double score =
          link.others().length == 1
              ? state[link.other()]
              : link.others()[(int) state[link.other()]];
      for (int l = 0; l < count; l++) {
        field[l] -= link.value() * link.own()[l] * score;
      }
    }
    if (count == 1) {
      return field[0] + random.nextGaussian();
    }
    // The largest of the fields plus Gumbel noise is a draw from their softmax.
    int best = 0;
    for (int l = 0; l < count; l++) {
      field[l] -= Math.log(-Math.log(random.nextDouble()));
      best = field[l] > field[best] ? l : best;
    }
    return best;
  }
}
