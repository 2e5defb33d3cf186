package org.jointnet.engines.pseudo;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Reweighting;
import org.jointnet.engines.reweighting.Tangent;
import org.jointnet.engines.sharing.GraphRefits;
import org.jointnet.engines.sharing.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * Penalised pseudo-likelihood by the algorithm of Guo et al. (2015, §2.3): reweighting, from a
 * dense separate fit where the penalty traps zeros. Each edge enters two conditionals, so criteria
 * halve the loss.
 *
 * @param <S> one group's parameters
 */
public abstract class PseudoProblem<S> implements Problem {
  public static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", "the penalty's strength: larger gives fewer edges").atLeast(0);
  public static final Parameter<Double> LAMBDA0 =
      Parameter.real("lambda0", "the strength of the separate lassos that reweighting starts from")
          .above(0);
  public static final Parameter<Double> RIDGE =
      Parameter.real("ridge", "a squared penalty, which steadies small groups")
          .atLeast(0)
          .withDefault(0.0);

  private static final double START_TOLERANCE = 2e-4;
  private static final double REFIT_TOLERANCE = 5e-4;

  /**
   * Times 1/n, a wide normal prior on each edge of a refit. It keeps that finite where variables
   * predict each other perfectly.
   */
  private static final double REFIT_RIDGE = 1.0 / 9;

  private final Setup setup;
  private final ReweightingPenalty penalty;
  private final Sharing sharing;
  private final double[] groupWeights;
  private final int[] rows;
  private final int size;

  /** (log p / n)^½, the scale of noise in a derivative. */
  private final double noise;

  private final Lassos<S> lassos;

  /** The largest derivative at the empty graph. */
  private final double steepest;

  /** The separate fits so far, by lambda0 and ridge. */
  private final Map<List<Double>, Start<S>> starts = new HashMap<>();

  /**
   * Makes a group's lasso, at some parameters or at the empty graph.
   *
   * @param <S> the parameters
   */
  public interface Lassos<S> {
    PseudoLasso<S> of(int group, double ridge, @Nullable S start);
  }

  private record Start<S>(List<S> states, List<SymmetricMatrix> sizes) {}

  protected PseudoProblem(Setup setup, Lassos<S> lassos) {
    this.setup = setup;
    this.lassos = lassos;
    penalty = (ReweightingPenalty) setup.penalty();
    sharing = Sharing.of(setup, Sharing.EQUALLY);
    groupWeights = sharing.lossWeights();
    rows = setup.data().groups().stream().mapToInt(Group::effectiveSize).toArray();
    size = setup.data().variables().size();
    noise = Math.sqrt(Math.log(size) / Arrays.stream(rows).average().orElseThrow());
    steepest =
        IntStream.range(0, rows.length)
            .mapToDouble(k -> lassos.of(k, 0, null).residual(PairWeights.uniform(size, 0)))
            .max()
            .orElseThrow();
  }

  /** Returns each group's parameters in one of this problem's estimates. */
  protected abstract List<S> statesOf(Estimate estimate);

  /** Returns the estimate that some lassos have reached. */
  protected abstract Estimate estimateOf(List<PseudoLasso<S>> groups, Convergence convergence);

  protected final int rows(int group) {
    return rows[group];
  }

  private double lambda0(Settings settings) {
    return settings.find(LAMBDA0).orElse(Math.max(1e-6, Math.min(0.16 * noise, 0.2 * steepest)));
  }

  private synchronized Start<S> separateFit(Settings settings) {
    return starts.computeIfAbsent(
        List.of(lambda0(settings), settings.get(RIDGE)),
        key -> {
          List<PseudoLasso<S>> groups = lassos(settings, List.of());
          setup
              .runner()
              .forEach(
                  groups.size(),
                  k ->
                      groups
                          .get(k)
                          .solve(
                              PairWeights.uniform(
                                      size, lambda0(settings) / Math.sqrt(groupWeights[k]))
                                  .times(setup.priors()),
                              START_TOLERANCE));
          return new Start<>(
              groups.stream().map(PseudoLasso::state).toList(),
              groups.stream().map(PseudoLasso::estimate).toList());
        });
  }

  private List<PseudoLasso<S>> lassos(Settings settings, List<S> start) {
    return IntStream.range(0, rows.length)
        .mapToObj(k -> lassos.of(k, settings.get(RIDGE), start.isEmpty() ? null : start.get(k)))
        .toList();
  }

  @Override
  public final Estimate fit(FitRequest request) {
    Settings settings = request.settings();
    Tangent tangent = new Tangent(sharing.penalty(penalty, settings.get(LAMBDA), settings), setup);
    Start<S> dense =
        tangent.trapsZeros() ? separateFit(settings) : new Start<>(List.of(), List.of());
    List<PseudoLasso<S>> groups =
        lassos(settings, request.start().map(this::statesOf).orElse(dense.states()));
    Reweighting loop =
        new Reweighting(groups, estimates -> sharing.perUnitLoss(tangent.at(estimates)), setup);
    List<PairWeights> first =
        sharing.perUnitLoss(tangent.trapsZeros() ? tangent.at(dense.sizes()) : tangent.atZero());
    Reweighting.Result result =
        request.forRefit() ? loop.runForGraphs(first, request) : loop.run(first, request);
    double objective =
        IntStream.range(0, groups.size())
                .mapToDouble(k -> groupWeights[k] * groups.get(k).smoothPart())
                .sum()
            + tangent.total(result.estimates());
    Estimate estimate =
        estimateOf(groups, new Convergence(objective, result.residual(), result.rounds()));
    return estimate
        .withDerived(
            tangent.trapsZeros()
                ? Settings.none().with(LAMBDA0.name(), lambda0(settings))
                : Settings.none())
        .withNotices(
            Stream.concat(sharing.warnings().stream(), estimate.notices().stream()).toList());
  }

  /** Returns the greatest pseudo-likelihood on a graph. */
  protected final Refit refits() {
    Refit refits =
        new GraphRefits(
            setup,
            new GraphRefits.Losses() {
              @Override
              public double refitted(int group, SymmetricMatrix graph) {
                PseudoLasso<S> lasso = lassos.of(group, REFIT_RIDGE / rows[group], null);
                double empty = lasso.smoothPart();
                lasso.improve(PairWeights.uniform(size, 0).within(graph), REFIT_TOLERANCE);
                return lasso.smoothPart() - empty;
              }

              @Override
              public double asFitted(int group, SymmetricMatrix estimate) {
                return stateOf(estimate)
                    .map(
                        state ->
                            lassos.of(group, REFIT_RIDGE / rows[group], state).smoothPart()
                                - lassos.of(group, 0, null).smoothPart())
                    .orElse(0.0);
              }
            });
    return estimate -> refits.deviance(estimate) - GraphRefits.PSEUDO_GAIN * estimate.edgeCount();
  }

  /** Returns the parameters that a network's matrix holds, if it holds them all. */
  protected Optional<S> stateOf(SymmetricMatrix matrix) {
    return Optional.empty();
  }

  /** From a λ at which the first round is empty. */
  @Override
  public final Grid grid() {
    Settings settings = setup.settings();
    if (settings.has(LAMBDA.name())) {
      return Grid.of(List.of());
    }
    ReweightingPenalty.Concave unit = sharing.penalty(penalty, 1, settings);
    Tangent tangent = new Tangent(unit, setup);
    double least =
        IntStream.range(0, rows.length)
            .mapToDouble(k -> tangent.slopeAtZero(k) / groupWeights[k])
            .min()
            .orElseThrow();
    if (tangent.trapsZeros()) {
      List<SymmetricMatrix> dense = separateFit(settings).sizes();
      List<PairWeights> slopes = sharing.perUnitLoss(tangent.at(dense));
      least =
          IntStream.range(0, rows.length)
              .boxed()
              .flatMapToDouble(
                  k ->
                      IntStream.range(0, dense.get(k).pairCount())
                          .mapToDouble(
                              e -> slopes.get(k).get(dense.get(k).row(e), dense.get(k).column(e))))
              .filter(slope -> slope > 0)
              .min()
              .orElse(1);
    }
    double top = steepest / least;
    Grid grid =
        Grid.of(
            List.of(
                steepest > 1e-12
                    ? Axis.geometric(LAMBDA.name(), top, Math.min(0.1 * top, 0.08 * noise), 1.3)
                    : Axis.of(LAMBDA.name(), List.of(1.0))));
    return penalty.couplesGroups() ? sharing.withCoupling(grid, penalty) : grid.withWarmStarts();
  }
}
