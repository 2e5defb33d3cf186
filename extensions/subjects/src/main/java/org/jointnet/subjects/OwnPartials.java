package org.jointnet.subjects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.influence.PseudoValues;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.series.Matrices;

/**
 * Each subject's partial correlations. A subject has too few rows to invert a covariance matrix of
 * their own, so a pair's weight is the mean of their rows' {@link PseudoValues}, shrunk towards the
 * group's by its {@link Variation}. Where {@link Blends} predict better, they serve instead.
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

  OwnPartials(Network network, SubjectRows subjects, PseudoValues source, AnalysisRequest request) {
    solver = request.solver();
    size = network.matrix().size();
    roots =
        IntStream.range(0, size)
            .mapToDouble(j -> Math.sqrt(network.matrix().diagonal(j)))
            .toArray();
    Optional<double[][]> covariance =
        network.model() == Model.GAUSSIAN
            ? Optional.of(Gaussian.inverse(network.matrix(), solver))
            : Optional.empty();
    fitted =
        IntStream.range(0, size * size)
            .mapToDouble(e -> e / size == e % size ? 0 : network.weightOf(e / size, e % size))
            .toArray();
    // How widely a subject's values range is no part of their network.
    SubjectRows rows = subjects.scaledTo(j -> covariance.map(all -> all[j][j]).orElse(1.0));
    double[][][] scaled =
        IntStream.range(0, rows.count()).mapToObj(rows::of).toArray(double[][][]::new);
    halves =
        Arrays.stream(scaled)
            .map(
                own ->
                    new Variation.Halves(
                        new double[fitted.length],
                        new double[fitted.length],
                        own[0].length < 2 ? 0 : own[0].length))
            .toArray(Variation.Halves[]::new);
    PseudoValues.OfPairs values = source.of(rows.measured(), rows.imputations(), request);
    TaskRunner runner = request.runner();
    runner.forEach(
        size, j -> IntStream.range(0, j).forEach(i -> addHalves(i, j, values.of(i, j), rows)));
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

  /** Sets how far each half of each subject's rows puts a pair's weight from the fit's. */
  private void addHalves(int i, int j, double[] values, SubjectRows rows) {
    for (int s = 0; s < halves.length; s++) {
      int from = rows.start(s);
      int middle = from + halves[s].rows() / 2;
      halves[s].first()[i * size + j] = move(values, from, middle, fitted[i * size + j]);
      halves[s].second()[i * size + j] =
          move(values, middle, from + halves[s].rows(), fitted[i * size + j]);
      halves[s].first()[j * size + i] = halves[s].first()[i * size + j];
      halves[s].second()[j * size + i] = halves[s].second()[i * size + j];
    }
  }

  private static double move(double[] values, int from, int to, double centre) {
    double sum = 0;
    int count = 0;
    for (int r = from; r < to; r++) {
      if (!Double.isNaN(values[r])) {
        sum += values[r] - centre;
        count++;
      }
    }
    return sum / Math.max(1, count);
  }
}
