package org.jointnet.lab.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.lab.simulation.Graphs.Edge;

/**
 * Networks of equal size, of which a share of the edges is common to all groups with equal values.
 * Each group takes the rest from a graph of the same kind, on the variables in a random order.
 *
 * @param sharing the common share, from 0 to 1
 * @param strength a factor on every value
 * @param chain whether the graph is a chain, which is broken at one link in five and has stronger
 *     values
 */
public record Family(double sharing, double strength, boolean chain) {
  private static final double SMALLEST_EIGENVALUE = 0.15;

  /** A log odds ratio of four times a partial correlation is about as easy to see. */
  private static final double LOG_ODDS = -4;

  /** Returns precision matrices with a unit diagonal. */
  public List<SymmetricMatrix> precisions(
      int size, int groups, Supplier<List<Edge>> graphs, Random random, Solver solver) {
    List<SymmetricMatrix> values = values(size, groups, graphs, random);
    // The values of one chain are under a half, which keeps it positive definite as it is.
    boolean definite = chain && sharing == 1 && strength <= 1;
    double diagonal =
        definite
            ? 1
            : values.stream().mapToDouble(own -> leastDiagonal(own, solver)).max().orElseThrow();
    return values.stream().map(own -> own.map(j -> 1, e -> own.value(e) / diagonal)).toList();
  }

  /** Returns Ising models whose main effects make both values of each variable equally likely. */
  public List<SymmetricMatrix> logOddsRatios(
      int size, int groups, Supplier<List<Edge>> graphs, Random random) {
    List<SymmetricMatrix> models = new ArrayList<>();
    for (SymmetricMatrix own : values(size, groups, graphs, random)) {
      SymmetricMatrix.Builder model = SymmetricMatrix.builder(size).add(own, LOG_ODDS);
      for (int e = 0; e < own.pairCount(); e++) {
        double half = -LOG_ODDS * own.value(e) / 2;
        model.add(own.row(e), own.row(e), half).add(own.column(e), own.column(e), half);
      }
      models.add(model.build());
    }
    return models;
  }

  private List<SymmetricMatrix> values(
      int size, int groups, Supplier<List<Edge>> graphs, Random random) {
    List<Edge> first = shuffled(graphs.get(), random);
    int count = chain ? (int) Math.round(0.8 * first.size()) : first.size();
    List<Edge> common = first.subList(0, (int) Math.round(sharing * count));
    SymmetricMatrix shared = filled(size, common, random);
    List<SymmetricMatrix> values = new ArrayList<>();
    for (int k = 0; k < groups; k++) {
      List<Integer> order = shuffled(IntStream.range(0, size).boxed().toList(), random);
      List<Edge> own =
          shuffled(graphs.get(), random).stream()
              .map(edge -> Edge.of(order.get(edge.low()), order.get(edge.high())))
              .filter(edge -> shared.indexOf(edge.low(), edge.high()) < 0)
              .limit(count - common.size())
              .toList();
      values.add(
          SymmetricMatrix.builder(size).add(shared, 1).add(filled(size, own, random), 1).build());
    }
    return values;
  }

  private static <T> List<T> shuffled(List<T> items, Random random) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  private SymmetricMatrix filled(int size, List<Edge> edges, Random random) {
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(size);
    for (Edge edge : edges) {
      double value =
          chain
              ? -random.nextDouble(0.35, 0.48)
              : (random.nextInt(4) == 0 ? 1 : -1) * random.nextDouble(0.2, 0.35);
      builder.add(edge.low(), edge.high(), strength * value);
    }
    return builder.build();
  }

  /**
   * Bisects on whether a sparse factorisation exists, since eigenvalues take minutes at p = 3000.
   */
  private static double leastDiagonal(SymmetricMatrix values, Solver solver) {
    DoublePredicate suffices =
        diagonal ->
            Double.isFinite(
                Gaussian.logDeterminant(
                    values.map(j -> diagonal - SMALLEST_EIGENVALUE, values::value), solver));
    double low = 1;
    double high = 1;
    while (!suffices.test(high)) {
      low = high;
      high *= 1.5;
    }
    while (high - low > 1e-3) {
      double middle = (low + high) / 2;
      if (suffices.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
