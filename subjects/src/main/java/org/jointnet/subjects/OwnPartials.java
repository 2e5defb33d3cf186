package org.jointnet.subjects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.series.Matrices;

/**
 * Each subject's partial correlations. A subject has too few rows to invert a covariance Σ_s of
 * their own, so they are taken to first order about the group's precision Ω: with C the matrix Ω
 * Σ_s Ω on the scale of Ω's diagonal, a pair moves by (C_ij + ρ) + ρ (C_ii + C_jj − 2) / 2, and is
 * shrunk by its own {@link Variation}. Where {@link Blends} predict better, they serve instead.
 */
final class OwnPartials {
  private final Solver solver;
  private final int size;

  /** The roots of the diagonal of Ω. */
  private final double[] roots;

  private final double[] fitted;
  private final Variation.Halves[] halves;
  private final Variation variation;
  private final OwnWeights weights;

  /** Takes each subject's centred rows, as {@code [variable][row]}. */
  OwnPartials(
      Network network,
      int subjects,
      IntFunction<double[][]> rows,
      Solver solver,
      TaskRunner runner) {
    this.solver = solver;
    size = network.matrix().size();
    roots =
        IntStream.range(0, size)
            .mapToDouble(j -> Math.sqrt(network.matrix().diagonal(j)))
            .toArray();
    double[][] whitening = network.matrix().toDense();
    IntStream.range(0, size).forEach(j -> UnitColumns.scale(whitening[j], 1 / roots[j]));
    Optional<double[][]> covariance =
        network.model() == Model.GAUSSIAN
            ? Optional.of(Gaussian.inverse(network.matrix(), solver))
            : Optional.empty();
    fitted =
        IntStream.range(0, size * size)
            .mapToDouble(e -> e / size == e % size ? 0 : network.weightOf(e / size, e % size))
            .toArray();
    halves = new Variation.Halves[subjects];
    double[][][] scaled = new double[subjects][][];
    runner.forEach(
        subjects,
        s -> {
          double[][] own = rows.apply(s);
          scaled[s] = own;
          int count = own[0].length;
          if (count < 2) {
            halves[s] =
                new Variation.Halves(new double[fitted.length], new double[fitted.length], 0);
            return;
          }
          // How widely a subject's values range is no part of their network.
          IntStream.range(0, size)
              .forEach(
                  j ->
                      UnitColumns.scale(
                          own[j],
                          Math.sqrt(
                              (count + 2)
                                  / (solver.dot(own[j], own[j], count)
                                          / covariance.map(all -> all[j][j]).orElse(1.0)
                                      + 2))));
          double[][] white = solver.multiply(whitening, own);
          halves[s] =
              new Variation.Halves(
                  moves(Variation.half(white, true)), moves(Variation.half(white, false)), count);
        });
    variation =
        new Variation(
            List.of(halves), fitted.length, e -> e / size == e % size ? 0 : fitted[e] == 0 ? 1 : 2);
    double signal = variation.signal(variation.means);
    double[] centres =
        IntStream.range(0, fitted.length)
            .mapToDouble(e -> fitted[e] + signal * variation.means[e])
            .toArray();
    weights =
        covariance
            .map(
                model -> new Blends(pooled(model, scaled, signal), List.of(scaled), solver, runner))
            .filter(blends -> blends.error < error(centres, scaled))
            .map(blends -> blends.weights(variation, runner))
            .orElseGet(() -> byEdge(centres));
  }

  OwnWeights weights() {
    return weights;
  }

  /** Moves the fit's covariance towards that of all rows, never so far that it is singular. */
  private double[][] pooled(double[][] model, double[][][] rows, double signal) {
    double count = Arrays.stream(rows).mapToInt(own -> own[0].length).sum();
    double share = signal * count / (count + size);
    double[][] pooled = Matrices.times(1 - share, model);
    Arrays.stream(rows)
        .filter(own -> own[0].length > 0)
        .forEach(own -> Matrices.add(share / count, solver.gram(own), pooled, solver));
    return pooled;
  }

  /** Returns the share of a subject's own estimate that so many rows earn. */
  private double share(int edge, int rows) {
    double told = variation.variances[edge] * rows;
    return told == 0 ? 0 : told / (told + variation.noises[edge]);
  }

  private double shrunk(int edge, double centre, double move, int rows) {
    return Math.max(-1, Math.min(1, centre + share(edge, rows) * (move - variation.means[edge])));
  }

  private OwnWeights byEdge(double[] centres) {
    OwnWeights own =
        new OwnWeights(
            centres,
            variation.variances,
            new double[halves.length][fitted.length],
            new double[halves.length][fitted.length]);
    for (int s = 0; s < halves.length; s++) {
      for (int e = 0; e < fitted.length; e++) {
        own.means()[s][e] = shrunk(e, centres[e], halves[s].mean(e), halves[s].rows());
        own.doubts()[s][e] =
            (1 - share(e, halves[s].rows())) * (variation.variances[e] + variation.ofMean(e));
      }
    }
    return own;
  }

  /** Returns the error of predicting the second half of each subject's rows from the first. */
  private double error(double[] centres, double[][][] rows) {
    double error = 0;
    for (int s = 0; s < rows.length; s++) {
      if (halves[s].rows() >= Variation.LEAST_ROWS) {
        double[][] precision = new double[size][size];
        for (int e = 0; e < fitted.length; e++) {
          int i = e / size;
          int j = e % size;
          precision[i][j] =
              roots[i]
                  * roots[j]
                  * (i == j
                      ? 1
                      : -shrunk(e, centres[e], halves[s].first()[e], halves[s].rows() / 2));
        }
        error += Blends.error(precision, Variation.half(rows[s], false), solver);
      }
    }
    return error;
  }

  private double[] moves(double[][] white) {
    double[][] c = Matrices.times(1.0 / white[0].length, solver.gram(white));
    return IntStream.range(0, fitted.length)
        .mapToDouble(
            e -> {
              int i = e / size;
              int j = e % size;
              return i == j ? 0 : c[i][j] + fitted[e] * (c[i][i] + c[j][j]) / 2;
            })
        .toArray();
  }
}
