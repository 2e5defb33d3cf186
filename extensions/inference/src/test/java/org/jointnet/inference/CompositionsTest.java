package org.jointnet.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Simulated counts, of which only the first two variables are related. */
class CompositionsTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions CLR = FitOptions.defaults().withTransform(Transform.CLR);
  private static final List<String> NAMES = IntStream.range(0, 24).mapToObj(j -> "g" + j).toList();

  @ParameterizedTest
  @EnumSource(names = {"CLR", "MCLR", "PEARSON"})
  void neitherDepthNorClosureIsAnEdge(Transform transform) {
    assertEquals(
        List.of("0-1"), supported(JOINTNET.fit(data(counts(1, 1)), CLR.withTransform(transform))));
  }

  private static List<String> supported(Fit fit) {
    return fit.verdicts().orElseThrow().supportedIn(0).stream()
        .map(pair -> pair.source() + "-" + pair.target())
        .sorted()
        .toList();
  }

  /** Poisson counts, a third of them 0, at a depth of each row's own in each of some blocks. */
  private static double[][] counts(int blocks, long seed) {
    Random random = new Random(seed);
    double[][] columns = new double[NAMES.size()][1500];
    for (int i = 0; i < columns[0].length; i++) {
      double[] depths = random.doubles(blocks, -1.2, 1.2).toArray();
      double common = 0.5 * random.nextGaussian();
      for (int j = 0; j < columns.length; j++) {
        double mean =
            Math.exp(
                3
                    - 0.2 * j
                    + depths[j % blocks]
                    + 0.5 * random.nextGaussian()
                    + (j < 2 ? common : 0));
        for (double time = random.nextExponential();
            time < mean;
            time += random.nextExponential()) {
          columns[j][i]++;
        }
      }
    }
    return columns;
  }

  private static Dataset data(double[][] columns) {
    return Dataset.of(NAMES, List.of(Group.ofColumns("a", columns)));
  }

  @Test
  void eachBlockIsAWholeOfItsOwn() {
    Attributes kingdoms =
        Attributes.NONE.plus(
            "kingdom",
            IntStream.range(0, NAMES.size())
                .boxed()
                .collect(Collectors.toMap(NAMES::get, j -> "k" + j % 2)));
    Dataset apart = data(counts(2, 2));
    assertEquals(
        List.of("0-1"),
        supported(
            JOINTNET.fit(apart, CLR.withAttributes(kingdoms).with(Options.WHOLES, "kingdom"))));
    assertTrue(supported(JOINTNET.fit(apart, CLR)).size() > 10);
    assertThrows(
        InputException.class, () -> JOINTNET.fit(apart, CLR.with(Options.WHOLES, "kingdom")));
  }

  @Test
  void theCorrectionForTheWholeMakesNoGroupsDiffer() {
    long differing =
        IntStream.range(0, 20)
            .filter(
                seed -> {
                  Group rows = Group.ofColumns("all", counts(1, seed));
                  List<Group> halves =
                      IntStream.range(0, 2)
                          .mapToObj(
                              half ->
                                  Group.ofColumns(
                                      "half" + half,
                                      rows.select(
                                              IntStream.range(60 * half, 60 * half + 60).toArray())
                                          .columns()))
                          .toList();
                  return !JOINTNET
                      .fit(Dataset.of(NAMES, halves), CLR.with("lambda", 0.5))
                      .verdicts()
                      .orElseThrow()
                      .differing()
                      .isEmpty();
                })
            .count();
    assertTrue(differing <= 3, differing + " of 20");
  }
}
