package org.jointnet.plugin.sampler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;

/** The sampler's parts, each beside the slow way to the same number. */
class PartsTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  private static final int SIZE = 8;

  private static double partial(double[][] matrix, int member, Set<Integer> given) {
    int[] set =
        IntStream.concat(
                IntStream.of(SIZE - 1, member),
                given.stream().mapToInt(j -> j).filter(j -> j != member))
            .toArray();
    double[][] inverse =
        Textbook.inverse(
            Textbook.matrix(
                set.length,
                set.length,
                (a, b) -> matrix[set[a]][set[b]] + (a == b ? Neighbourhood.RIDGE : 0)));
    return -inverse[0][1] / Math.sqrt(inverse[0][0] * inverse[1][1]);
  }

  @Property(tries = 30, seed = "1")
  void aNeighbourhoodKnowsEveryPartialCorrelationAfterAnyChanges(@ForAll long seed) {
    double[][] matrix =
        SOLVER.gram(UnitColumns.of(Samples.continuous(SIZE, seed, 30).groups().get(0), SOLVER));
    Neighbourhood node = new Neighbourhood(matrix[SIZE - 1]);
    Set<Integer> given = new TreeSet<>();
    for (int changed : new Random(seed).ints(40, 0, SIZE - 1).toArray()) {
      if (given.remove(changed)) {
        for (int member = 0; member < SIZE - 1; member++) {
          if (!node.has(member)) {
            double[] promise = new double[SIZE];
            node.addPromise(changed, 1, promise);
            double expected = partial(matrix, member, given);
            assertEquals(expected, node.correlationWithout(member, changed), 1e-9);
            double ratio = expected * expected / (1 - expected * expected);
            assertEquals(ratio * (6 + ratio) / (6 + 4 * ratio), promise[member], 1e-9);
            assertTrue(promise[member] >= Math.log1p(ratio) - 1e-9);
          }
        }
        node.remove(changed, SOLVER);
      } else {
        given.add(changed);
        node.add(changed, matrix[changed], SOLVER);
      }
      for (int member = 0; member < SIZE - 1; member++) {
        assertEquals(given.contains(member), node.has(member));
        assertEquals(partial(matrix, member, given), node.correlation(member), 1e-9);
      }
    }
  }

  /**
   * Returns the prior times the likelihood ratio of one set of groups, from the model's definition.
   */
  private static double mass(int set, double[] scores, int rows, EdgePrior prior) {
    int groups = scores.length;
    double[] sizes = prior.sizes();
    double free = 1;
    double[] tied = prior.sizeWeights().clone();
    for (int k = 0; k < groups; k++) {
      if ((set >> k & 1) == 1) {
        double any = 0;
        for (int c = 0; c < sizes.length; c++) {
          double mean = sizes[c] * Math.sqrt(rows - 4.0);
          double variance = 1 + 0.04 * mean * mean;
          double ratio =
              Math.exp(scores[k] * scores[k] / 2 - Math.pow(scores[k] - mean, 2) / variance / 2)
                  / Math.sqrt(variance);
          tied[c] *= ratio;
          any += prior.freeWeights()[c] * ratio;
        }
        free *= any;
      }
    }
    int holders = Integer.bitCount(set);
    double[] kinds = prior.kindWeights();
    double mass = holders == 1 ? kinds[kinds.length - 1] / groups * free : 0;
    for (int h = 0; h < prior.chances().length; h++) {
      double chance = prior.chances()[h];
      mass +=
          Math.pow(chance, holders)
              * Math.pow(1 - chance, groups - holders)
              / (1 - Math.pow(1 - chance, groups))
              * (kinds[2 * h] * Arrays.stream(tied).sum() + kinds[2 * h + 1] * free);
    }
    return mass;
  }

  @Property(tries = 20, seed = "2")
  void aPairsPosteriorIsTheSumOverAllSetsOfGroups(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int groups) {
    int[] rows = IntStream.range(0, groups).map(k -> 50).toArray();
    EdgePrior prior = EdgePrior.initial(rows, 20);
    // These scores are at the middles of the table's rows, where it is exact.
    double[] scores =
        new Random(seed).ints(groups, -40, 100).mapToDouble(step -> (step + 0.5) / 24).toArray();
    double[] masses =
        IntStream.range(0, 1 << groups)
            .mapToDouble(set -> set == 0 ? 0 : mass(set, scores, 50, prior))
            .toArray();
    double total = Arrays.stream(masses).sum();
    PairPosterior posterior = new PairPosterior(rows, prior, SOLVER);
    assertEquals(Math.log(total), posterior.weigh(scores), 1e-8);
    double[] found = new double[groups];
    posterior.probabilities(found);
    int draws = 20_000;
    double[] drawn = new double[groups];
    boolean[] chosen = new boolean[groups];
    SplittableRandom random = new SplittableRandom(seed);
    for (int draw = 0; draw < draws; draw++) {
      posterior.draw(random, chosen, prior.counts());
      Arrays.setAll(drawn, k -> drawn[k] + (chosen[k] ? 1.0 / draws : 0));
    }
    for (int k = 0; k < groups; k++) {
      int bit = 1 << k;
      double expected =
          IntStream.range(0, masses.length)
                  .filter(set -> (set & bit) != 0)
                  .mapToDouble(set -> masses[set])
                  .sum()
              / total;
      assertEquals(expected, found[k], 0.003);
      assertEquals(expected, drawn[k], 0.015);
    }
  }

  @Test
  void aScanFindsEachVariablesStrongestPartners() {
    int size = 801;
    double[][][] columns =
        Samples.continuous(size, 1, 20, 45).groups().stream()
            .map(group -> UnitColumns.of(group, SOLVER))
            .toArray(double[][][]::new);
    double[][] first = SOLVER.gram(columns[0]);
    double[][] second = SOLVER.gram(columns[1]);
    double[][] strengths =
        Textbook.matrix(
            size,
            size,
            (i, j) ->
                20 * Math.pow(first[i][j], 2)
                    + 45 * Math.pow(second[i][j], 2)
                    + Math.pow(20 * first[i][j] + 45 * second[i][j], 2) / 65);
    assertArrayEquals(
        IntStream.range(0, size)
            .boxed()
            .flatMapToLong(
                i ->
                    IntStream.range(0, size)
                        .filter(j -> j != i)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> -strengths[i][j]))
                        .limit(3)
                        .mapToLong(j -> CandidatePairs.key(i, j)))
            .toArray(),
        new Scan(columns, new int[] {20, 45}, JointNet.create().runner())
            .partners(3)
            .keys()
            .toArray());
  }

  @Test
  void partnersThatTieDoNotDependOnTheOrderOfTheOffers() {
    Partners late = new Partners(5, 1);
    late.offer(0, 3, new float[] {2, 2}, 2);
    late.offer(0, 1, new float[] {1, 2}, 2);
    assertEquals(CandidatePairs.key(0, 2), late.keys().findFirst().orElseThrow());
  }
}
