package org.jointnet.plugin.hierarchical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Table;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CentralityStabilityTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions FIXED = FitOptions.defaults().with("lambda", 0.05);

  @TempDir Path scratch;

  /**
   * Two blocks of four with a factor each, whose loadings differ. In group b the last variable may
   * be noise.
   */
  private static Dataset blocks(int rows, boolean differ, long seed) {
    Random random = new Random(seed);
    return Dataset.of(
        IntStream.range(0, 8).mapToObj(j -> "v" + j).toList(),
        Stream.of("a", "b")
            .map(
                name -> {
                  double[][] factors = {
                    random.doubles(rows, -2, 2).toArray(), random.doubles(rows, -2, 2).toArray()
                  };
                  double[][] columns = new double[8][rows];
                  for (int j = 0; j < 8; j++) {
                    double loading = differ && j == 7 && name.equals("b") ? 0 : 0.5 + 0.4 * (j % 4);
                    for (int i = 0; i < rows; i++) {
                      columns[j][i] = loading * factors[j / 4][i] + random.nextGaussian();
                    }
                  }
                  return Group.ofColumns(name, columns);
                })
            .toList());
  }

  @Test
  void plantedBlocksAreFoundAndKeptAndTheirCentralitiesAreStable() {
    Fit fit = JOINTNET.fit(blocks(2000, false, 1), FIXED.withBootstrap(79).withCaseDrop(200));
    Network network = fit.network("a");
    for (int j = 0; j < 8; j++) {
      for (String column : List.of("community", "shared_community")) {
        assertEquals(j < 4, network.nodeValue(column, j) == network.nodeValue(column, 0));
      }
      assertEquals(1, network.nodeValue("community_stability", j));
      assertTrue(
          network.nodeValue("strength_lower", j) < network.nodeValue("strength", j)
              && network.nodeValue("strength", j) < network.nodeValue("strength_upper", j));
    }
    assertEquals(
        List.of("edges", "strength"),
        fit.table("stability").orElseThrow().texts("measure").subList(0, 2));
    assertEquals(
        List.of(0.75, 0.75), fit.table("stability").orElseThrow().numbers("cs").subList(0, 2));
    ResultFolder.write(fit, scratch.resolve("fit"));
    assertEquals(fit.tables(), ResultFolder.read(scratch.resolve("fit")).tables());
    assertEquals(
        fit.tables(),
        JOINTNET.withThreads(1).fit(blocks(2000, false, 1), FitOptions.of(fit)).tables());
  }

  @Test
  void theCoefficientFollowsFromItsCurveAndIsZeroForAnEmptyGraph() {
    Fit fit = JOINTNET.fit(blocks(60, false, 2), FIXED.withCaseDrop(200));
    Table curve = fit.table("case-drop").orElseThrow();
    List<Double> coefficients = fit.table("stability").orElseThrow().numbers("cs");
    for (int v = 0; v < coefficients.size(); v++) {
      assertEquals(
          IntStream.range(10 * v, 10 * v + 10)
              .filter(row -> curve.numbers("share_above").get(row) > 0.95)
              .mapToDouble(curve.numbers("dropped")::get)
              .max()
              .orElse(0),
          coefficients.get(v));
    }
    assertTrue(coefficients.get(1) < 0.75);
    assertEquals(
        Set.of(0.0),
        Set.copyOf(
            JOINTNET
                .fit(blocks(60, false, 2), FIXED.with("lambda", 99).withCaseDrop(10))
                .table("stability")
                .orElseThrow()
                .numbers("cs")));
  }

  @Test
  void bridgesSumTheWeightsToOtherGivenCommunities() {
    Dataset data = blocks(200, false, 3);
    FitOptions options =
        FIXED.withAttributes(
            Attributes.NONE.plus(
                "side",
                IntStream.range(0, 8)
                    .boxed()
                    .collect(Collectors.toMap(j -> "v" + j, j -> j % 2 == 0 ? "even" : "odd"))));
    Network network = JOINTNET.fit(data, options.withCommunities("side")).network("b");
    for (int j = 0; j < 8; j++) {
      int own = j;
      double[] across =
          IntStream.range(0, 8)
              .filter(l -> (l + own) % 2 == 1)
              .mapToDouble(l -> network.weightOf(own, l))
              .toArray();
      assertEquals(
          Arrays.stream(across).sum(), network.nodeValue("bridge_expected_influence", j), 1e-12);
      assertEquals(
          Arrays.stream(across).map(Math::abs).sum(),
          network.nodeValue("bridge_strength", j),
          1e-12);
    }
    assertTrue(
        assertThrows(
                InputException.class, () -> JOINTNET.fit(data, options.withCommunities("trait")))
            .getMessage()
            .contains("It has 'side'"));
  }

  @Test
  void theTestOfStrengthFindsAChangeAndHoldsItsLevel() {
    Function<Dataset, List<Double>> adjusted =
        data ->
            JOINTNET
                .compare(data, FIXED, 39)
                .table("strength-differences")
                .orElseThrow()
                .numbers("adjusted_p");
    assertEquals(1.0 / 40, adjusted.apply(blocks(300, true, 1)).get(7));
    // Six or more of 40 has a chance of 1.4% at a level of 5%.
    assertTrue(
        IntStream.range(0, 40)
                .filter(seed -> Collections.min(adjusted.apply(blocks(100, false, seed))) <= 0.05)
                .count()
            < 6);
  }
}
