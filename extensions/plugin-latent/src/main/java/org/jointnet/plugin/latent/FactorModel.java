package org.jointnet.plugin.latent;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.spectral.LeadingEigen;

/**
 * One group's model, with covariance Θ⁻¹ + UUᵀ. Given a row x, the factors have precision M = I +
 * UᵀΘU and mean M⁻¹UᵀΘx; and H = ΘU M⁻¹ UᵀΘ.
 *
 * @param loadings U, by factor and variable
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record FactorModel(SymmetricMatrix network, double[][] loadings) {

  int rank() {
    return loadings.length;
  }

  private double[][] weighted() {
    return Arrays.stream(loadings)
        .map(factor -> LeadingEigen.times(network, factor))
        .toArray(double[][]::new);
  }

  private Cholesky posterior(Solver solver) {
    double[][] m = solver.multiplyTransposed(weighted(), loadings);
    for (int f = 0; f < m.length; f++) {
      m[f][f]++;
      for (int g = 0; g < f; g++) {
        m[f][g] = m[g][f];
      }
    }
    return solver.cholesky(m);
  }

  /** Returns R, by factor and variable, with H = RᵀR. */
  private double[][] root(Solver solver) {
    if (rank() == 0) {
      return loadings;
    }
    Cholesky m = posterior(solver);
    double[][] upper =
        IntStream.range(0, rank())
            .mapToObj(f -> Arrays.stream(m.lower()).mapToDouble(row -> row[f]).toArray())
            .toArray(double[][]::new);
    return solver.multiply(upper, solver.multiply(m.inverse(), weighted()));
  }

  double traceOfH(Solver solver) {
    return Arrays.stream(root(solver)).mapToDouble(row -> solver.dot(row, row, row.length)).sum();
  }

  /** Returns L(S, Θ − H). */
  double loss(double[][] covariance, Solver solver) {
    double loss = Gaussian.loss(covariance, network, solver);
    if (rank() == 0 || !Double.isFinite(loss)) {
      return loss;
    }
    double[][] root = root(solver);
    double[][] images = solver.multiplyTransposed(root, covariance);
    return loss
        + posterior(solver).logDeterminant()
        - IntStream.range(0, rank())
            .mapToDouble(f -> solver.dot(root[f], images[f], covariance.length))
            .sum();
  }

  /** Returns Θ − H, which is dense. */
  SymmetricMatrix precision(Solver solver) {
    double[][] dense = network.toDense();
    for (double[] row : root(solver)) {
      IntStream.range(0, row.length)
          .forEach(j -> solver.addScaled(-row[j], row, dense[j], row.length));
    }
    return SymmetricMatrix.of(dense);
  }

  /**
   * The factors' means alone would take up some of the variables' own noise, and leave negative
   * correlations behind.
   */
  double[][] drawFactors(Group rows, Random random, Solver solver) {
    if (rank() == 0) {
      return loadings;
    }
    double[][] uncertainty = posterior(solver).inverse();
    double[][] factors = solver.multiply(solver.multiply(uncertainty, weighted()), rows.columns());
    double[][] noise =
        solver.multiply(
            solver.cholesky(uncertainty).lower(),
            Stream.generate(
                    () -> DoubleStream.generate(random::nextGaussian).limit(rows.size()).toArray())
                .limit(rank())
                .toArray(double[][]::new));
    IntStream.range(0, rank()).forEach(f -> solver.addScaled(1, noise[f], factors[f], rows.size()));
    return factors;
  }
}
