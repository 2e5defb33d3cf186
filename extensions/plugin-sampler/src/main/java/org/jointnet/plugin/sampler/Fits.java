package org.jointnet.plugin.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.regression.Regressions;
import org.jointnet.engines.reweighting.PairWeights;

/** Fits the weights of chosen graphs, without any shrinkage. */
final class Fits {
  /** Beyond so many variables the likelihood's fit would take longer than the sampling. */
  private static final int MOST_FOR_LIKELIHOOD = 1000;

  /** A regression is taken to leave at least this share of the variance. */
  private static final double LEAST_UNEXPLAINED = 1e-6;

  private static final int MOST_ROUNDS = 20;

  private final SampleCorrelations data;
  private final Setup setup;

  Fits(SampleCorrelations data, Setup setup) {
    this.data = data;
    this.setup = setup;
  }

  /** Returns each variable's neighbours, ascending, given the edges' ascending keys. */
  static int[][] neighbours(long[] edges, int size) {
    int[] counts = new int[size];
    for (long key : edges) {
      counts[CandidatePairs.first(key)]++;
      counts[CandidatePairs.second(key)]++;
    }
    int[][] neighbours = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int e = edges.length - 1; e >= 0; e--) {
      int i = CandidatePairs.first(edges[e]);
      int j = CandidatePairs.second(edges[e]);
      neighbours[i][--counts[i]] = j;
      neighbours[j][--counts[j]] = i;
    }
    return neighbours;
  }

  /**
   * Returns the maximum of the likelihood on each group's edges where it can be had, and else
   * regressions.
   */
  Estimate of(List<long[]> edges, double tolerance) {
    if (data.size() > MOST_FOR_LIKELIHOOD) {
      return regressions(edges);
    }
    Network[] networks = new Network[data.groups()];
    double[] residuals = new double[networks.length];
    try {
      setup
          .runner()
          .forEach(
              networks.length,
              k -> {
                GraphicalLasso fit = new GraphicalLasso(correlations(k), setup.solver());
                SymmetricMatrix.Builder graph = SymmetricMatrix.builder(data.size());
                Arrays.stream(edges.get(k))
                    .forEach(
                        key -> graph.add(CandidatePairs.first(key), CandidatePairs.second(key), 1));
                PairWeights free = PairWeights.uniform(data.size(), 0).within(graph.build());
                residuals[k] = Double.POSITIVE_INFINITY;
                for (int round = 0; round < MOST_ROUNDS && residuals[k] > tolerance; round++) {
                  fit.improve(free, tolerance / (2 << round));
                  residuals[k] = fit.residual(free);
                }
                networks[k] =
                    Network.ofPrecision(name(k), fit.estimate().scaled(j -> 1 / scale(k, j)));
              });
    } catch (NoSolutionException e) {
      return singular(edges);
    }
    double residual = Arrays.stream(residuals).max().orElseThrow();
    return residual <= Math.max(tolerance, 1e-3)
        ? Estimate.of(List.of(networks), new Convergence(0, residual, 0))
        : singular(edges);
  }

  private Estimate singular(List<long[]> edges) {
    String what =
        "The likelihood has no maximum on these graphs, as when a variable copies others, so the"
            + " weights are from each variable's regression on its neighbours.";
    return regressions(edges)
        .withNotices(List.of(Notice.note("weights-regressed", what).inMethods(what)));
  }

  /** A constant is given a variance, which isolates it. */
  private double[][] correlations(int k) {
    double[][] matrix =
        Arrays.stream(data.correlations(k)).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, matrix.length).forEach(j -> matrix[j][j] = 1);
    return matrix;
  }

  private String name(int k) {
    return setup.data().groups().get(k).name();
  }

  private double scale(int k, int j) {
    return data.deviation(k, j) > 0 ? data.deviation(k, j) : 1;
  }

  private Estimate regressions(List<long[]> edges) {
    Network[] networks = new Network[data.groups()];
    Coefficients[] coefficients = new Coefficients[networks.length];
    setup
        .runner()
        .forEach(
            networks.length,
            k -> {
              int[][] neighbours = neighbours(edges.get(k), data.size());
              double[] left = new double[data.size()];
              List<Regression> each = new ArrayList<>();
              for (int j = 0; j < left.length; j++) {
                Regression unit =
                    Regression.fitted(data.columns(k), j, neighbours[j], setup.solver());
                left[j] =
                    neighbours[j].length == 0
                        ? 1
                        : Math.max(
                            LEAST_UNEXPLAINED,
                            unit.squaredError(data.columns(k), j, setup.solver()));
                double[] values = unit.values().clone();
                for (int a = 0; a < values.length; a++) {
                  values[a] *= scale(k, j) / scale(k, neighbours[j][a]);
                }
                each.add(new Regression(neighbours[j], values));
              }
              coefficients[k] = Regressions.coefficients(each);
              networks[k] =
                  Regressions.network(
                          name(k),
                          coefficients[k],
                          IntStream.range(0, left.length)
                              .mapToDouble(j -> left[j] * scale(k, j) * scale(k, j))
                              .toArray(),
                          false)
                      .withNodeColumn("variance_explained", j -> 1 - left[j]);
            });
    return Estimate.of(List.of(networks), new Convergence(0, 0, 0))
        .withCoefficients(List.of(coefficients));
  }
}
