package org.jointnet.plugin.twolayer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.Checkpoints;
import org.jointnet.engines.reweighting.Momentum;
import org.jointnet.engines.reweighting.PairWeights;

/**
 * The paper's Algorithm 1: the E-step gives a covariance for each layer, and the M-step is a
 * graphical lasso on each.
 *
 * <p>Each lasso carries on from the round before, and is solved only as closely as the rounds still
 * move. The next E-step is taken ahead of the M-step's result, with {@link Momentum}. Both are
 * checked: a point is kept only if its objective is no worse.
 */
final class GraphicalEm {
  private static final int MAX_ROUNDS = 3000;
  private static final int MAX_PROVISIONAL_ROUNDS = 20;
  private static final double FIRST_GOAL = 1e-2;
  private static final double LEAD = 0.95;

  /** An M-step is solved until its violations are this share of those of the one before. */
  private static final double CLOSENESS = 0.1;

  /**
   * A lasso's violations are relative to its own layer's variances, which are a small share of the
   * data's.
   */
  private static final double GUIDE_SHARE = 0.2;

  /**
   * Where a layer's variance vanishes the guide can stay large, so the residual is also checked
   * this often.
   */
  private static final int CHECK_INTERVAL = 50;

  /** The lasso weights of each layer, and the penalty that they stand for. */
  interface Weighting {
    List<PairWeights> first(List<double[][]> covariances);

    List<PairWeights> at(List<SymmetricMatrix> precisions);

    double total(Layers layers);
  }

  private final Setup setup;
  private final PairedData data;
  private final Weighting penalty;
  private final boolean loadings;
  private final List<GraphicalLasso> lassos = new ArrayList<>();
  private final Momentum momentum = new Momentum();
  private Expectation current;
  private List<PairWeights> weights;
  private double objective = Double.POSITIVE_INFINITY;

  GraphicalEm(
      Setup setup, PairedData data, Weighting penalty, boolean loadings, Optional<Layers> start) {
    this.setup = setup;
    this.data = data;
    this.penalty = penalty;
    this.loadings = loadings;
    current =
        new Expectation(
            data, start.orElseGet(data::independentLayers), setup.solver(), setup.runner());
    List<double[][]> covariances =
        IntStream.rangeClosed(0, data.groups()).mapToObj(current::covariance).toList();
    covariances.forEach(covariance -> lassos.add(new GraphicalLasso(covariance, setup.solver())));
    start.ifPresent(
        near ->
            IntStream.range(0, lassos.size())
                .forEach(k -> lassos.get(k).startFrom(near.precisions().get(k))));
    weights = penalty.first(covariances);
  }

  /** Makes the first M-step's weights the tangent at the start, so that its zeros stay. */
  GraphicalEm resuming() {
    weights = penalty.at(layers().precisions());
    return this;
  }

  Layers layers() {
    return current.layers();
  }

  /**
   * Runs until the residual is within the tolerance, telling {@code observer} of each point that is
   * kept.
   */
  Convergence run(double tolerance, boolean provisional, Consumer<Layers> observer) {
    int limit = provisional ? MAX_PROVISIONAL_ROUNDS : MAX_ROUNDS;
    Checkpoints checkpoints = new Checkpoints(tolerance, setup.progress());
    double goal = FIRST_GOAL;
    for (int round = 1; ; round++) {

      double violation = maximise(goal);
      double guide = Math.max(violation * GUIDE_SHARE, varianceStep());
      boolean check = checkpoints.isDue(guide) || round % CHECK_INTERVAL == 0 || round == limit;
      if (check
          || !accept(
              new Layers(current.hastened(momentum.lead(estimates(), LEAD)), nextLoadings()))) {
        momentum.reject();
        acceptPlainStep(goal);
      }
      observer.accept(layers());
      setup
          .runner()
          .forEach(lassos.size(), k -> lassos.get(k).setCovariance(current.covariance(k)));
      weights = penalty.at(layers().precisions());
      if (check) {
        double residual = residual();
        if (checkpoints.isDone(guide, residual) || round == limit) {
          return new Convergence(objective, residual, round);
        }
      }
      goal = Math.min(FIRST_GOAL, CLOSENESS * violation);
    }
  }

  /**
   * Returns about how far the M-step moved any variance, on the data's scale; the lassos'
   * violations do not show that.
   */
  private double varianceStep() {
    List<SymmetricMatrix> now = estimates();
    return IntStream.range(0, now.size())
        .mapToDouble(
            k ->
                IntStream.range(0, data.size())
                    .mapToDouble(
                        j ->
                            Math.abs(
                                    1 / now.get(k).diagonal(j)
                                        - 1 / layers().precisions().get(k).diagonal(j))
                                / data.variance(j))
                    .max()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  private double maximise(double goal) {
    return largest(k -> lassos.get(k).improve(weights.get(k), goal));
  }

  private List<SymmetricMatrix> estimates() {
    return lassos.stream().map(GraphicalLasso::estimate).toList();
  }

  private List<Double> nextLoadings() {
    return loadings ? current.bestLoadings(estimates()) : layers().loadings();
  }

  /**
   * An exact M-step never worsens the objective, so a loose one that does is solved more closely.
   */
  private void acceptPlainStep(double goal) {
    for (double closer = goal / 10;
        !accept(new Layers(estimates(), nextLoadings()));
        closer /= 10) {
      if (closer < 1e-13) {
        if (objective == Double.POSITIVE_INFINITY) {
          throw Gaussian.singular();
        }
        // All that is left of the step is rounding error.
        objective = Double.POSITIVE_INFINITY;
      }
      maximise(closer);
    }
  }

  private boolean accept(Layers point) {
    try {
      Expectation there = new Expectation(data, point, setup.solver(), setup.runner());
      double value = there.loss() + penalty.total(point);
      if (!(value <= objective + 1e-13 * Math.abs(value))) {
        return false;
      }
      current = there;
      objective = value;
      return true;
    } catch (NotPositiveDefiniteException e) {
      return false;
    }
  }

  /**
   * The likelihood's gradient in Ω_k is the E-step's Σ_k − Ω_k⁻¹ (Fisher's identity), which is the
   * lasso's.
   */
  private double residual() {
    List<Double> next = nextLoadings();
    double ofLoadings =
        IntStream.range(0, next.size())
            .mapToDouble(k -> Math.abs(next.get(k) - layers().loadings().get(k)))
            .max()
            .orElseThrow();
    return Math.max(
        ofLoadings, largest(k -> lassos.get(k).residual(weights.get(k), data::variance)));
  }

  private double largest(IntToDoubleFunction ofLayer) {
    double[] values = new double[lassos.size()];
    setup.runner().forEach(values.length, k -> values[k] = ofLayer.applyAsDouble(k));
    return Arrays.stream(values).max().orElseThrow();
  }
}
