package org.jointnet.core.analysis;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.preparation.Messages;
import org.jointnet.engines.gaussian.Gaussian;

/**
 * Removes the edges that too few bootstrap fits have, as Guo et al. (2015) do. The others keep
 * their numbers.
 */
final class StableEdges {
  private StableEdges() {}

  static Estimate keep(Estimate estimate, double cutoff, Solver solver, Messages messages) {
    if (cutoff == 0) {
      return estimate;
    }
    Estimate kept =
        estimate.map(
            (network, k) -> {
              SymmetricMatrix all = network.matrix();
              SymmetricMatrix stable =
                  all.map(
                      all::diagonal,
                      e -> network.value(Bootstrap.STABILITY, e) >= cutoff ? all.value(e) : 0);
              return restricted(
                  network,
                  network.model() == Model.GAUSSIAN
                      ? positiveDefinite(network.name(), stable, solver, messages)
                      : stable);
            });
    messages.add(
        Notice.note(
                "edges-unstable",
                "Kept {kept} of {edges:edge}, those with a stability of at least {cutoff}.")
            .with("kept", kept.edgeCount())
            .with("edges", estimate.edgeCount())
            .with("cutoff", cutoff));
    return kept.withLagged(
            kept.lagged().stream()
                .map(
                    network ->
                        network.keeping(e -> network.value(Bootstrap.STABILITY, e) >= cutoff))
                .toList())
        .withCoefficients(
            IntStream.range(0, kept.coefficients().size())
                .mapToObj(k -> restricted(kept.coefficients().get(k), kept.matrices().get(k)))
                .toList());
  }

  /** Predictions come from the regressions, so these lose the removed edges too. */
  private static Coefficients restricted(Coefficients all, SymmetricMatrix edges) {
    int[][] predictors = new int[edges.size()][];
    double[][] values = new double[edges.size()][];
    for (int j = 0; j < predictors.length; j++) {
      int response = j;
      predictors[j] =
          IntStream.range(0, all.count(j))
              .map(a -> all.predictor(response, a))
              .filter(l -> edges.indexOf(response, l) >= 0)
              .toArray();
      values[j] = Arrays.stream(predictors[j]).mapToDouble(l -> all.get(response, l)).toArray();
    }
    return new Coefficients(predictors, values);
  }

  private static SymmetricMatrix positiveDefinite(
      String name, SymmetricMatrix precision, Solver solver, Messages messages) {
    SymmetricMatrix raised = precision;
    double share = 0;
    while (!Double.isFinite(Gaussian.logDeterminant(raised, solver)) && share < precision.size()) {
      share = Math.max(0.01, 2 * share);
      double factor = 1 + share;
      raised = precision.map(i -> factor * precision.diagonal(i), precision::value);
    }
    if (share > 0) {
      messages.add(
          Notice.warning(
                  "diagonal-raised",
                  "Without its unstable edges the precision matrix of '{network}' was not positive"
                      + " definite, so its diagonal was raised by {percent}%. The weights are"
                      + " unchanged.")
              .with("network", name)
              .with("percent", 100 * share));
    }
    return raised;
  }

  private static Network restricted(Network network, SymmetricMatrix matrix) {
    IntUnaryOperator original = e -> network.matrix().indexOf(matrix.row(e), matrix.column(e));
    Network kept =
        Network.of(
            network.name(), network.model(), matrix, e -> network.weight(original.applyAsInt(e)));
    for (String column : network.columns()) {
      kept = kept.withColumn(column, e -> network.value(column, original.applyAsInt(e)));
    }
    for (String column : network.nodeColumns()) {
      kept = kept.withNodeColumn(column, j -> network.nodeValue(column, j));
    }
    return kept;
  }
}
