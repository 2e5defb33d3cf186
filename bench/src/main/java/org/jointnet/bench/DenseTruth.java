package org.jointnet.bench;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;

/**
 * Two groups' networks from a real table: its whole precision matrix for one, and for the other the
 * same without a fifth of its entries above 0.05.
 *
 * @param whole that matrix, with a unit diagonal
 */
record DenseTruth(String name, SymmetricMatrix whole) {
  private static final double CLEAR = 0.05;

  /**
   * Returns those of the tables that are at hand, each from the normal scores of its largest group.
   */
  static List<DenseTruth> all(Inputs inputs) {
    return Stream.of("bfi.csv", "breast-cancer.csv", "sachs.csv", "wine.csv")
        .flatMap(
            name ->
                inputs
                    .file(name)
                    .map(TableReader.defaults()::read)
                    .map(data -> new DenseTruth(name, precision(data)))
                    .stream())
        .toList();
  }

  private static SymmetricMatrix precision(Dataset data) {
    Network full =
        JointNet.create()
            .fit(
                data.withGroups(
                    List.of(Collections.max(data.groups(), Comparator.comparingInt(Group::size)))),
                FitOptions.defaults()
                    .withMethod("hierarchical")
                    .withPenalty("l1")
                    .with("lambda", 0)
                    .withTransform(Transform.NORMAL_SCORES)
                    .withAnalysis(Verdicts.ANALYSIS, false))
            .estimate()
            .networks()
            .get(0);
    return full.matrix().map(j -> 1, e -> -full.weight(e));
  }

  /** Returns it without the entries under 0.05, so that there is a graph to find. */
  DenseTruth withZeros() {
    return new DenseTruth(
        name, whole.map(j -> 1, e -> Math.abs(whole.value(e)) > CLEAR ? whole.value(e) : 0));
  }

  Simulation simulate(List<Integer> rows, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] lots = random.doubles(whole.pairCount()).toArray();
    List<Network> truth =
        definite(
            List.of(
                whole,
                whole.map(
                    j -> 1,
                    e -> Math.abs(whole.value(e)) > CLEAR && lots[e] < 0.2 ? 0 : whole.value(e))));
    // A simulation of this shape lends its names and its provenance.
    Simulation like =
        Design.builder()
            .recipe(DesignBuilder.Values.FAMILY)
            .graph(DesignBuilder.Graph.CHAIN)
            .variables(whole.size())
            .rows(rows.get(0), rows.get(1))
            .build()
            .simulate(seed, Inputs.SOLVER);
    List<Network> named =
        IntStream.range(0, 2)
            .mapToObj(k -> truth.get(k).named(like.data().groups().get(k).name()))
            .toList();
    return new Simulation(
        like.data()
            .withGroups(
                IntStream.range(0, 2)
                    .mapToObj(k -> drawn(named.get(k), rows.get(k), random))
                    .toList()),
        like.truth().toBuilder().estimate(Estimate.of(named, new Convergence(0, 0, 0))).build());
  }

  /** Raises both diagonals alike, so that the entries that stay keep equal weights. */
  private static List<Network> definite(List<SymmetricMatrix> matrices) {
    double least =
        matrices.stream()
            .mapToDouble(matrix -> Inputs.SOLVER.eigen(matrix.toDense()).value(0))
            .min()
            .orElseThrow();
    double diagonal = 1 + Math.max(0, 0.05 - least);
    return matrices.stream()
        .map(
            matrix ->
                Network.ofPrecision("truth", matrix.map(j -> 1, e -> matrix.value(e) / diagonal)))
        .toList();
  }

  private static Group drawn(Network network, int rows, Random random) {
    double[][] factor =
        Inputs.SOLVER.cholesky(Gaussian.inverse(network.matrix(), Inputs.SOLVER)).lower();
    return Group.ofColumns(
        network.name(),
        Inputs.SOLVER.multiply(
            factor,
            Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(rows).toArray())
                .limit(factor.length)
                .toArray(double[][]::new)));
  }
}
