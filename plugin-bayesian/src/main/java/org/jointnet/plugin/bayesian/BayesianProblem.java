package org.jointnet.plugin.bayesian;

import static org.jointnet.plugin.bayesian.BayesianEstimator.ALPHA;
import static org.jointnet.plugin.bayesian.BayesianEstimator.BOUND;
import static org.jointnet.plugin.bayesian.BayesianEstimator.RESCALE;
import static org.jointnet.plugin.bayesian.BayesianEstimator.TAU;
import static org.jointnet.plugin.bayesian.BayesianEstimator.THRESHOLD;
import static org.jointnet.plugin.bayesian.SpikeSlabPenalty.P1;
import static org.jointnet.plugin.bayesian.SpikeSlabPenalty.V0;
import static org.jointnet.plugin.bayesian.SpikeSlabPenalty.V1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Presence;
import org.jointnet.engines.reweighting.Reweighting;
import org.jointnet.engines.reweighting.Tangent;
import org.jointnet.engines.reweighting.WeightedProblem;

/**
 * The EM algorithm of the paper's §4.1. The E-step's inclusion probabilities give the prior's
 * tangent, and the M-step is a weighted graphical lasso for each group.
 *
 * <p>The paper's grid suits a precision whose diagonal is near 1. So the prior is put on D⁻¹ΘD⁻¹,
 * where D² is the diagonal of a pilot graphical lasso, and the result is reported on the usual
 * scale.
 */
final class BayesianProblem extends GaussianProblem {
  private static final double PILOT_TOLERANCE = 1e-3;

  /**
   * From so many variables on, an M-step is one sweep over the columns that need it. Checking that
   * the posterior rose would cost more than that sweep.
   */
  private static final int LEAST_FOR_STEPS = 300;

  /**
   * The widest slab's start is nearly unpenalised and dear, so it is tried only if the next is
   * best.
   */
  private static final int WIDTHS_UNDER_A_POWER = 3;

  /** Hears the estimates after each M-step, on the prior's scale. */
  private final Consumer<List<SymmetricMatrix>> observer;

  /** Each group's D. */
  private final double[][] roots;

  /** The all-slab fits so far, by their lasso weight. Candidates with the same v1 share one. */
  private final Map<Double, List<SymmetricMatrix>> slabFits = new ConcurrentHashMap<>();

  BayesianProblem(Setup setup, Consumer<List<SymmetricMatrix>> observer) {
    super(setup);
    this.observer = observer;
    roots =
        setup.settings().get(RESCALE)
            ? pilotRoots()
            : Stream.generate(() -> DoubleStream.generate(() -> 1).limit(variableCount()).toArray())
                .limit(groupCount())
                .toArray(double[][]::new);
  }

  /** Fits the correlation matrices, so that the data's units cancel. */
  private double[][] pilotRoots() {
    int size = variableCount();
    double[][] units = new double[groupCount()][size];
    List<Pilots.Pilot> pilots = new ArrayList<>();
    for (int k = 0; k < groupCount(); k++) {
      double[][] s = covariance(k);
      Arrays.setAll(units[k], i -> 1 / Math.sqrt(s[i][i]));
      pilots.add(
          new Pilots.Pilot(
              new GraphicalLasso(scaled(s, units[k], 0), setup().solver()),
              PairWeights.uniform(size, 0.25 * Math.sqrt(Math.log(size) / rows(k))),
              0));
    }
    Pilots.solve(pilots, PILOT_TOLERANCE, setup().runner());
    for (int k = 0; k < groupCount(); k++) {
      for (int i = 0; i < size; i++) {
        units[k][i] *= Math.sqrt(pilots.get(k).lasso().estimate().diagonal(i));
      }
    }
    return units;
  }

  /** Returns DSD + shift I. */
  private static double[][] scaled(double[][] s, double[] d, double shift) {
    double[][] result = new double[d.length][d.length];
    for (int i = 0; i < d.length; i++) {
      for (int j = 0; j < d.length; j++) {
        result[i][j] = s[i][j] * (d[i] * d[j]);
      }
      result[i][i] += shift;
    }
    return result;
  }

  private double alpha(Settings settings) {
    return settings.get(ALPHA) instanceof Double value ? value : meanRows();
  }

  @Override
  public Grid grid() {
    double u = 1 / Math.sqrt(meanRows() * Math.log(variableCount()));
    double alpha = alpha(setup().settings());
    return Grid.of(
        List.of(
            Axis.of(
                    V0.name(),
                    Stream.of(0.25, 0.5, 0.75, 1.0).map(multiple -> multiple * u).toList())
                .open(),
            Axis.of(
                    V1.name(),
                    Stream.of(2.5, 10.0, 30.0, 100.0)
                        .limit(alpha > 1 ? WIDTHS_UNDER_A_POWER : Long.MAX_VALUE)
                        .map(multiple -> multiple * u * alpha)
                        .toList())
                .open()));
  }

  @Override
  public Estimate fit(FitRequest request) {
    Settings settings = request.settings();
    double alpha = alpha(settings);
    double tau = settings.find(TAU).orElse(settings.get(V0) / alpha);
    SpikeSlab prior = new SpikeSlab(alpha, settings.get(V0), settings.get(V1), settings.get(P1));
    Tangent tangent = new Tangent(prior, setup());
    List<WeightedProblem> groups =
        IntStream.range(0, groupCount())
            .mapToObj(k -> maximisation(k, 2 * alpha * tau / rows(k), settings))
            .toList();
    boolean plain = alpha == 1 && !request.provisional() && !settings.has(BOUND.name());
    boolean stepwise = plain && variableCount() >= LEAST_FOR_STEPS;
    boolean guarded = plain && !stepwise;
    Function<List<SymmetricMatrix>, List<PairWeights>> expectation =
        estimates -> {
          if (!guarded) {
            observer.accept(estimates);
          }
          return perRow(tangent.at(estimates));
        };
    // A prior raised to a large power never leaves the empty graph, so it starts from the slab
    // instead of from I.
    List<PairWeights> first =
        alpha > 1
            ? tangent.at(slabFits.computeIfAbsent(alpha / settings.get(V1), this::slabFit))
            : tangent.atZero();
    Reweighting loop = new Reweighting(groups, expectation, setup());
    // Rounds are quick and loose, except under a steep prior, where those would end at another
    // mode.
    // In the fit that is returned each must raise the posterior, unless it is large.
    Reweighting.Result mode =
        stepwise
            ? loop.runStepwise(perRow(first), request)
            : guarded
                ? loop.runGuarded(perRow(first), request, rising(tangent, tau))
                : request.provisional() && alpha == 1
                    ? loop.run(perRow(first), request)
                    : loop.runMonotone(perRow(first), request);
    Convergence convergence =
        new Convergence(
            objective(mode.estimates(), tangent, alpha * tau), mode.residual(), mode.rounds());
    return Estimate.of(select(mode.estimates(), prior, groups, request), convergence)
        .withDerived(Settings.none().with(ALPHA.name(), alpha).with(TAU.name(), tau));
  }

  private Predicate<List<SymmetricMatrix>> rising(Tangent tangent, double diagonalRate) {
    double[] lowest = {Double.MAX_VALUE};
    return estimates -> {
      double value = objective(estimates, tangent, diagonalRate);
      boolean rose = value - lowest[0] <= 1e-14 * Math.abs(lowest[0]);
      if (rose) {
        lowest[0] = value;
        observer.accept(estimates);
      }
      return rose;
    };
  }

  private List<SymmetricMatrix> slabFit(double weight) {
    return IntStream.range(0, groupCount())
        .mapToObj(
            k -> {
              GraphicalLasso lasso =
                  new GraphicalLasso(scaled(covariance(k), roots[k], 0), setup().solver());
              lasso.improve(
                  PairWeights.uniform(variableCount(), weight / rows(k)).times(setup().priors()),
                  PILOT_TOLERANCE);
              return lasso.estimate();
            })
        .toList();
  }

  /** Returns a group's M-step, on the prior's scale. The diagonal's penalty is added to S. */
  private WeightedProblem maximisation(int k, double diagonalWeight, Settings settings) {
    double[][] s = scaled(covariance(k), roots[k], diagonalWeight);
    return settings
        .find(BOUND)
        .<WeightedProblem>map(bound -> new BoundedLasso(s, roots[k], bound, setup().solver()))
        .orElseGet(() -> new GraphicalLasso(s, setup().solver()));
  }

  private List<PairWeights> perRow(List<PairWeights> weights) {
    return IntStream.range(0, groupCount())
        .mapToObj(k -> weights.get(k).times(1.0 / rows(k)))
        .toList();
  }

  private SymmetricMatrix reported(int k, SymmetricMatrix estimate) {
    return estimate.scaled(i -> roots[k][i]);
  }

  private double objective(List<SymmetricMatrix> estimates, Tangent tangent, double diagonalRate) {
    double diagonals =
        estimates.stream()
            .mapToDouble(
                theta -> IntStream.range(0, theta.size()).mapToDouble(theta::diagonal).sum())
            .sum();
    return loss(
            IntStream.range(0, groupCount()).mapToObj(k -> reported(k, estimates.get(k))).toList(),
            k -> rows(k) / 2.0)
        + diagonalRate * diagonals
        + tangent.total(estimates);
  }

  /**
   * Zeroes the improbable pairs. A matrix that is then not positive definite is refitted on what is
   * left.
   */
  private List<Network> select(
      List<SymmetricMatrix> mode,
      SpikeSlab prior,
      List<WeightedProblem> groups,
      FitRequest request) {
    Presence presence = new Presence(setup().data());
    double threshold = request.settings().get(THRESHOLD);
    List<Network> networks = new ArrayList<>();
    for (int k = 0; k < groupCount(); k++) {
      SymmetricMatrix own = mode.get(k);
      double[] probability =
          IntStream.range(0, own.pairCount())
              .mapToDouble(
                  e -> {
                    double[] theta =
                        mode.stream()
                            .mapToDouble(matrix -> matrix.get(own.row(e), own.column(e)))
                            .toArray();
                    return prior.inclusionProbability(
                        presence.present(theta, own.row(e), own.column(e)));
                  })
              .toArray();
      SymmetricMatrix kept =
          own.map(
              own::diagonal,
              e ->
                  probability[e] > threshold || setup().priors().get(own.row(e), own.column(e)) == 0
                      ? own.value(e)
                      : 0);
      if (!Double.isFinite(Gaussian.logDeterminant(kept, setup().solver()))
          || request.settings().has(BOUND.name())) {
        groups
            .get(k)
            .solve(
                perRow(new Tangent(prior, setup()).at(mode)).get(k).within(kept),
                request.tolerance());
        kept = groups.get(k).estimate();
      }
      SymmetricMatrix precision = reported(k, kept);
      networks.add(
          Network.ofPrecision(setup().data().groups().get(k).name(), precision)
              .withColumn(
                  "probability",
                  e -> probability[own.indexOf(precision.row(e), precision.column(e))]));
    }
    return networks;
  }
}
