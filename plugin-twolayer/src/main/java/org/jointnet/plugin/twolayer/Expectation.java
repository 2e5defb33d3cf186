package org.jointnet.plugin.twolayer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.SparseFactor;

/**
 * The E-step and the likelihood, without any Kp × Kp matrix. Given the data, Z has precision A =
 * Ω_0 + Σ α_k² Ω_k and mean Ẑ = Σ α_k Y_k Ω_k A⁻¹, and
 *
 * <pre>L(S_Y, Ω_Y) = Σ_k tr(S_kk Ω_k) − tr(Ẑ A Ẑᵀ)/n − Σ_k log det Ω_k − log det Ω_0 + log det A
 * </pre>
 *
 * For a subject who lacks some groups the sums run over the others, so each cohort has its own A.
 */
final class Expectation {
  /**
   * The range of 1 − v/s in which a variance is hastened. Below it, the variance is as good as
   * zero.
   */
  private static final double LEAST_LEARNT = 1e-6;

  private static final double LITTLE_LEARNT = 0.2;

  private final PairedData data;
  private final Layers layers;
  private final Solver solver;

  /** Each cohort's A⁻¹. */
  private final double[][][] uncertainties;

  private final double[][] z;
  private final double loss;

  /**
   * Takes the step at some layers.
   *
   * @throws NotPositiveDefiniteException if one of them is not
   */
  Expectation(PairedData data, Layers layers, Solver solver, TaskRunner runner) {
    this.data = data;
    this.layers = layers;
    this.solver = solver;
    int groups = data.groups();
    List<PairedData.Cohort> cohorts = data.cohorts();
    double[][][] weighted = new double[groups][][];
    double[] parts = new double[cohorts.size() + groups + 1];
    double[][][] inverses = new double[cohorts.size()][][];
    runner.forEach(
        parts.length,
        part -> {
          int k = part - cohorts.size();
          if (k < 0) {
            SparseFactor factor = new SparseFactor(precisionOfZ(cohorts.get(part)), solver);
            inverses[part] = factor.inverse();
            parts[part] = factor.logDeterminant() * cohorts.get(part).size() / data.subjects();
            return;
          }
          parts[part] =
              -data.share(k)
                  * new SparseFactor(layers.precisions().get(k), solver).logDeterminant();
          if (k < groups) {
            weighted[k] = times(layers.own().get(k), data.group(k));
            parts[part] +=
                inner(weighted[k], data.group(k))
                    + data.share(k)
                        * IntStream.range(0, data.size())
                            .filter(j -> !data.has(k, j))
                            .mapToDouble(j -> Math.log(layers.own().get(k).diagonal(j)))
                            .sum();
          }
        });
    double[][] pull = new double[data.size()][data.subjects()];
    for (int k = 0; k < groups; k++) {
      for (int j = 0; j < pull.length; j++) {
        solver.addScaled(layers.loadings().get(k), weighted[k][j], pull[j], data.subjects());
      }
    }
    uncertainties = inverses;
    z = new double[data.size()][data.subjects()];
    for (int c = 0; c < inverses.length; c++) {
      PairedData.Cohort cohort = cohorts.get(c);
      double[][] means =
          solver.multiply(
              inverses[c],
              Arrays.stream(pull)
                  .map(row -> Arrays.copyOfRange(row, cohort.first(), cohort.end()))
                  .toArray(double[][]::new));
      for (int j = 0; j < z.length; j++) {
        System.arraycopy(means[j], 0, z[j], cohort.first(), cohort.size());
      }
    }
    loss = Arrays.stream(parts).sum() - inner(z, pull);
  }

  private SymmetricMatrix precisionOfZ(PairedData.Cohort cohort) {
    SymmetricMatrix.Builder a = SymmetricMatrix.builder(data.size()).add(layers.systemic(), 1);
    cohort
        .groups()
        .forEach(
            k -> a.add(informative(k, layers.own().get(k)), Math.pow(layers.loadings().get(k), 2)));
    return a.build();
  }

  /** Returns the share of all subjects that are in a cohort, or 0 if they lack a layer. */
  private double share(int cohort, int layer) {
    PairedData.Cohort own = data.cohorts().get(cohort);
    return layer == data.groups() || own.groups().contains(layer)
        ? own.size() / (double) data.subjects()
        : 0;
  }

  /** Returns a function of A⁻¹, summed over a layer's subjects and divided by the number of all. */
  private double uncertain(int layer, ToDoubleFunction<double[][]> function) {
    return IntStream.range(0, uncertainties.length)
        .mapToDouble(c -> share(c, layer) * function.applyAsDouble(uncertainties[c]))
        .sum();
  }

  /** Returns a group's precision without the variables that it lacks, which are isolated in it. */
  private SymmetricMatrix informative(int k, SymmetricMatrix precision) {
    return precision.scaled(j -> data.has(k, j) ? 1 : 0);
  }

  private double[][] times(SymmetricMatrix precision, double[][] columns) {
    int n = data.subjects();
    double[][] product = new double[columns.length][n];
    for (int j = 0; j < columns.length; j++) {
      solver.addScaled(precision.diagonal(j), columns[j], product[j], n);
    }
    for (int e = 0; e < precision.pairCount(); e++) {
      solver.addScaled(
          precision.value(e), columns[precision.column(e)], product[precision.row(e)], n);
      solver.addScaled(
          precision.value(e), columns[precision.row(e)], product[precision.column(e)], n);
    }
    return product;
  }

  /** Returns tr(AᵀB)/n. */
  private double inner(double[][] a, double[][] b) {
    return IntStream.range(0, a.length)
            .mapToDouble(j -> solver.dot(a[j], b[j], data.subjects()))
            .sum()
        / data.subjects();
  }

  Layers layers() {
    return layers;
  }

  double loss() {
    return loss;
  }

  /**
   * Returns Σ_k = α_k² A⁻¹ + (Y_k − α_k Ẑ)ᵀ(Y_k − α_k Ẑ)/n for a group, or Σ_0 = A⁻¹ + ẐᵀẐ/n after
   * the last. A subject who lacks the group adds Ω_k⁻¹.
   */
  double[][] covariance(int layer) {
    int n = data.subjects();
    double loading = layer < data.groups() ? layers.loadings().get(layer) : 1;
    double[][] columns = z;
    if (layer < data.groups()) {
      columns = data.within(layer, z);
      for (int j = 0; j < columns.length; j++) {
        double[] column = columns[j];
        double[] measured = data.group(layer)[j];
        for (int i = 0; i < n; i++) {
          column[i] = measured[i] - loading * column[i];
        }
      }
    }
    double[][] covariance = solver.gram(columns);
    double[][] unseen =
        data.share(layer) < 1 ? Gaussian.inverse(layers.own().get(layer), solver) : new double[0][];
    for (int i = 0; i < covariance.length; i++) {
      double[] row = covariance[i];
      for (int j = 0; j < row.length; j++) {
        row[j] *= 1.0 / n;
      }
      for (int c = 0; c < uncertainties.length; c++) {
        solver.addScaled(loading * loading * share(c, layer), uncertainties[c][i], row, row.length);
      }
      if (unseen.length > 0) {
        solver.addScaled(1 - data.share(layer), unseen[i], row, row.length);
      }
    }
    return data.isolated(layer, covariance);
  }

  /**
   * Returns precisions with a longer step for each isolated variance that the data say little of.
   * EM takes a variance s to v + m, its posterior variance and mean square, which crawls when v is
   * nearly s, as it is when s tends to zero. The update m / (1 − v/s) of MacKay (1992) has the same
   * fixed points, and does not.
   */
  List<SymmetricMatrix> hastened(List<SymmetricMatrix> next) {
    return IntStream.range(0, next.size())
        .mapToObj(
            layer -> {
              SymmetricMatrix now = layers.precisions().get(layer);
              BitSet joined = new BitSet();
              Stream.of(now, next.get(layer))
                  .forEach(
                      matrix ->
                          IntStream.range(0, 2 * matrix.pairCount())
                              .forEach(
                                  e ->
                                      joined.set(
                                          e % 2 == 0 ? matrix.row(e / 2) : matrix.column(e / 2))));
              return next.get(layer)
                  .map(
                      j ->
                          joined.get(j)
                              ? next.get(layer).diagonal(j)
                              : hastened(layer, j, now.diagonal(j))
                                  .orElse(next.get(layer).diagonal(j)),
                      next.get(layer)::value);
            })
        .toList();
  }

  private OptionalDouble hastened(int layer, int j, double precision) {
    boolean own = layer < data.groups();
    double loading = own ? layers.loadings().get(layer) : 1;
    double learnt =
        data.share(layer)
            - loading * loading * uncertain(layer, inverse -> inverse[j][j]) * precision;
    if ((own && !data.has(layer, j)) || !(learnt > LEAST_LEARNT && learnt < LITTLE_LEARNT)) {
      return OptionalDouble.empty();
    }
    double[] mean = own ? data.group(layer)[j].clone() : new double[data.subjects()];
    solver.addScaled(
        -loading, own ? data.within(layer, new double[][] {z[j]})[0] : z[j], mean, mean.length);
    return OptionalDouble.of(
        Math.max(
            precision / 2,
            Math.min(2 * precision, learnt * mean.length / solver.dot(mean, mean, mean.length))));
  }

  /**
   * The M-step for the loadings at given precisions: each minimises a_k α² − 2 b_k α, subject to
   * their mean being 1.
   */
  List<Double> bestLoadings(List<SymmetricMatrix> own) {
    int groups = data.groups();
    double[] a = new double[groups];
    double[] b = new double[groups];
    for (int k = 0; k < groups; k++) {
      SymmetricMatrix precision = informative(k, own.get(k));
      double[][] weighted = times(precision, data.within(k, z));
      a[k] = inner(weighted, z) + uncertain(k, inverse -> Gaussian.trace(inverse, precision));
      b[k] = inner(weighted, data.group(k));
    }
    double multiplier =
        (groups - IntStream.range(0, groups).mapToDouble(k -> b[k] / a[k]).sum())
            / Arrays.stream(a).map(value -> 1 / value).sum();
    return IntStream.range(0, groups).mapToObj(k -> (b[k] + multiplier) / a[k]).toList();
  }
}
