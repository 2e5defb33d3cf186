package org.jointnet.plugin.sampler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Prior;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.io.ResultFolder;
import org.jointnet.testkit.EstimatorContract;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole fits, on chains of variables whose true edges join neighbours. */
class SamplerTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions SAMPLER = FitOptions.defaults().withMethod("sampler");

  @Nested
  class Contract extends EstimatorContract {
    @Override
    protected Estimator plugin() {
      return new SamplerEstimator();
    }

    @Override
    protected Fit saveAndLoad(Fit fit, Path folder) throws IOException {
      ResultFolder.write(fit, folder);
      return ResultFolder.read(folder);
    }
  }

  private static long links(Fit fit) {
    return fit.estimate().matrices().stream()
        .mapToLong(
            matrix ->
                IntStream.range(0, matrix.pairCount())
                    .filter(e -> Math.abs(matrix.row(e) - matrix.column(e)) == 1)
                    .count())
        .sum();
  }

  private static List<Double> probabilities(Fit fit) {
    return fit.estimate().networks().stream()
        .flatMap(
            network ->
                IntStream.range(0, network.edgeCount())
                    .mapToObj(e -> network.value("probability", e)))
        .toList();
  }

  private static List<String> codes(Fit fit) {
    return fit.notices().stream().map(Notice::code).toList();
  }

  @Test
  void theEstimateIsTheLikelihoodsMaximumOnItsGraph() {
    Dataset data = Samples.continuous(12, 1, 200);
    Fit fit = JOINTNET.fit(data, SAMPLER.with("threshold", 0.05).withTolerance(1e-8));
    Solver solver = Plugins.load().defaultSolver();
    double[][] sample = solver.gram(UnitColumns.of(data.groups().get(0), solver));
    SymmetricMatrix precision = fit.estimate().matrices().get(0);
    double[][] implied = Textbook.inverse(precision.toDense());
    assertEquals(11, links(fit));
    for (int i = 0; i < 12; i++) {
      for (int j = 0; j <= i; j++) {
        assertEquals(0, precision.get(i, j) == 0 ? 0 : sample[i][j] - implied[i][j], 1e-7);
      }
    }
  }

  @Test
  void manyVariablesGetRegressionsAndTheSameBitsOnAnyThreads() {
    Dataset data = Samples.continuous(1100, 1, 80, 80);
    Fit fit = JOINTNET.withThreads(1).fit(data, SAMPLER);
    assertTrue(fit.converged());
    assertTrue(links(fit) > 0.95 * 2 * 1099 && links(fit) > 0.95 * fit.estimate().edgeCount());
    assertEquals(Model.REGRESSION, fit.estimate().networks().get(0).model());
    assertEquals(probabilities(fit), probabilities(JOINTNET.withThreads(3).fit(data, SAMPLER)));
    assertNotEquals(probabilities(fit), probabilities(JOINTNET.fit(data, SAMPLER.withSeed(2))));
  }

  /**
   * Given either of two near copies the other adds nothing, so only swaps pass between them. The
   * rows favour neither, or the first by a likelihood ratio of e^0.4, which is 0.6 to 0.4.
   */
  @Test
  void nearCopiesShareAnEdgeByTheirOdds() {
    double[] even = probabilitiesOfCopies(0);
    assertEquals(even[0], even[1], 0.05);
    assertEquals(1, even[0] + even[1], 0.2);
    double[] tilted = probabilitiesOfCopies(0.4);
    assertTrue(tilted[0] > 0.6 && tilted[1] < 0.4, Arrays.toString(tilted));
  }

  private static double[] probabilitiesOfCopies(double logRatio) {
    int rows = 400;
    Basis basis = new Basis(rows, Plugins.load().defaultSolver());
    basis.add(DoubleStream.generate(() -> 1).limit(rows).toArray());
    Arrays.stream(Textbook.normal(3, rows, 1)).forEach(basis::add);
    double[] common = basis.directions().get(1);
    double[] apart = basis.directions().get(2);
    double[] own = basis.directions().get(3);
    // The copies have correlations of r ± d with the third, for a log ratio of 2 n r d / (1 − r²).
    double r = 0.3;
    double tilt = logRatio * (1 - r * r) / (2 * rows * r) / 0.1;
    double[][] columns =
        Textbook.matrix(
            3,
            rows,
            (j, i) ->
                j < 2
                    ? Math.sqrt(0.99) * common[i] + (0.1 - 0.2 * j) * apart[i]
                    : r * common[i]
                        + tilt * apart[i]
                        + Math.sqrt(1 - r * r - tilt * tilt) * own[i]);
    Network network =
        JOINTNET
            .fit(
                Samples.of(List.<double[][]>of(columns)),
                SAMPLER.with("threshold", 0.05).with("chains", 200))
            .estimate()
            .networks()
            .get(0);
    return IntStream.range(0, 2)
        .mapToDouble(j -> network.value("probability", network.matrix().indexOf(j, 2)))
        .toArray();
  }

  @Test
  void aThousandSmallGroupsShowTheirCommonChain() {
    Fit fit =
        JOINTNET.fit(
            Samples.continuous(5, 1, IntStream.range(0, 1000).map(k -> 12).toArray()), SAMPLER);
    assertTrue(links(fit) > 0.99 * 4000 && links(fit) > 0.99 * fit.estimate().edgeCount());
  }

  @Test
  void heavyTailsAndWildRowsMakeNoSureEdges() {
    Random random = new Random(1);
    double[] radii =
        DoubleStream.generate(() -> Math.exp(0.8 * random.nextGaussian())).limit(300).toArray();
    double[][] scaled = Textbook.matrix(30, 300, (j, i) -> radii[i] * random.nextGaussian());
    double[][] wild = Textbook.matrix(30, 300, (j, i) -> i == j / 2 ? 12 : random.nextGaussian());
    for (double[][] columns : List.of(scaled, wild)) {
      assertEquals(
          0,
          JOINTNET
              .fit(Samples.of(List.<double[][]>of(columns)), SAMPLER.with("threshold", 0.8))
              .estimate()
              .edgeCount());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 80})
  void aFreePairIsAnEdgeAndAForbiddenOneIsNone(int variables) {
    Network network =
        JOINTNET
            .fit(
                Samples.continuous(variables, 1, 200),
                SAMPLER.withPriors(
                    List.of(
                        new Prior("v1", "v9", 0), new Prior("v3", "v4", Double.POSITIVE_INFINITY))))
            .estimate()
            .networks()
            .get(0);
    assertEquals(1, network.value("probability", network.matrix().indexOf(0, 8)));
    assertEquals(0, network.weightOf(2, 3));
  }

  @Test
  void chainsThatDoNotAgreeEndUnconverged() {
    Dataset data = Samples.continuous(20, 1, 25);
    assertTrue(codes(JOINTNET.fit(data, SAMPLER)).contains("chains-agree"));
    Fit fit = JOINTNET.fit(data, SAMPLER.with("error", 1e-6).with("sweeps", 20));
    assertFalse(fit.converged());
    assertEquals(1, Collections.frequency(codes(fit), "not-converged"));
    assertEquals(20, fit.estimate().convergence().iterations());
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 80})
  void theBootstrapKeepsAClearChain(int variables) {
    Network network =
        JOINTNET
            .fit(Samples.continuous(variables, 1, 400), SAMPLER.withBootstrap(20))
            .estimate()
            .networks()
            .get(0);
    for (int j = 1; j < variables; j++) {
      int edge = network.matrix().indexOf(j - 1, j);
      assertTrue(network.value("stability", edge) > 0.9);
      assertTrue(network.value("lower", edge) < network.value("upper", edge));
    }
  }
}
