package org.jointnet.plugin.ising;

import static org.jointnet.plugin.ising.IsingEstimator.LAMBDA;
import static org.jointnet.plugin.ising.IsingEstimator.LAMBDA0;
import static org.jointnet.plugin.ising.IsingEstimator.RIDGE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.iteration.Completions;
import org.jointnet.core.reweighting.PairWeights;
import org.jointnet.core.reweighting.Reweighting;
import org.jointnet.core.reweighting.Tangent;
import org.jointnet.core.sharing.GraphRefits;
import org.jointnet.core.sharing.Sharing;

/**
 * The algorithm of the paper's §2.3: reweighting, from a dense separate fit where the penalty traps
 * zeros.
 */
final class IsingProblem implements Problem {
  private static final double START_TOLERANCE = 2e-4;

  /** A log odds ratio beyond this says only that the data have no counter-example. */
  private static final double SEPARATED = 12;

  private final Setup setup;
  private final ReweightingPenalty penalty;
  private final Sharing sharing;
  private final double[] groupWeights;
  private final List<double[][]> data;
  private final int[] rows;
  private final int size;

  /** (log p / n)^½, the scale of noise in a derivative. */
  private final double noise;

  /** The largest derivative at the empty graph. */
  private final double steepest;

  /** The separate fits so far, by lambda0 and ridge. */
  private final Map<List<Double>, List<SymmetricMatrix>> starts = new HashMap<>();

  IsingProblem(Setup setup) {
    this.setup = setup;
    penalty = (ReweightingPenalty) setup.penalty();
    sharing = Sharing.of(setup, Sharing.EQUALLY);
    groupWeights = sharing.lossWeights();
    data = Completions.stacked(setup).stream().map(Group::columns).toList();
    rows = setup.data().groups().stream().mapToInt(Group::effectiveSize).toArray();
    size = setup.data().variables().size();
    noise = Math.sqrt(Math.log(size) / Arrays.stream(rows).average().orElseThrow());
    steepest =
        data.stream()
            .mapToDouble(
                x ->
                    new IsingLasso(x, 0, null, setup.solver())
                        .residual(PairWeights.uniform(size, 0)))
            .max()
            .orElseThrow();
  }

  private double lambda0(Settings settings) {
    return settings.find(LAMBDA0).orElse(Math.max(1e-6, Math.min(0.16 * noise, 0.2 * steepest)));
  }

  private synchronized List<SymmetricMatrix> separateFit(Settings settings) {
    return starts.computeIfAbsent(
        List.of(lambda0(settings), settings.get(RIDGE)),
        key -> {
          List<IsingLasso> groups = lassos(settings, List.of());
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
          return groups.stream().map(IsingLasso::estimate).toList();
        });
  }

  private List<IsingLasso> lassos(Settings settings, List<SymmetricMatrix> start) {
    return IntStream.range(0, data.size())
        .mapToObj(
            k ->
                new IsingLasso(
                    data.get(k),
                    settings.get(RIDGE),
                    start.isEmpty() ? null : start.get(k),
                    setup.solver()))
        .toList();
  }

  @Override
  public Estimate fit(FitRequest request) {
    Settings settings = request.settings();
    Tangent tangent = new Tangent(sharing.penalty(penalty, settings.get(LAMBDA), settings), setup);
    List<SymmetricMatrix> dense = tangent.trapsZeros() ? separateFit(settings) : List.of();
    List<IsingLasso> groups =
        lassos(settings, request.start().map(Estimate::matrices).orElse(dense));
    Reweighting.Result result =
        new Reweighting(groups, estimates -> sharing.perUnitLoss(tangent.at(estimates)), setup)
            .run(
                sharing.perUnitLoss(dense.isEmpty() ? tangent.atZero() : tangent.at(dense)),
                request);
    double objective =
        IntStream.range(0, groups.size())
                .mapToDouble(k -> groupWeights[k] * groups.get(k).smoothPart())
                .sum()
            + tangent.total(result.estimates());
    List<Network> networks =
        IntStream.range(0, data.size())
            .mapToObj(
                k ->
                    Network.of(
                        setup.data().groups().get(k).name(),
                        Model.ISING,
                        result.estimates().get(k),
                        result.estimates().get(k)::value))
            .toList();
    return Estimate.of(networks, new Convergence(objective, result.residual(), result.rounds()))
        .withDerived(
            dense.isEmpty()
                ? Settings.none()
                : Settings.none().with(LAMBDA0.name(), lambda0(settings)))
        .withNotices(warnings(networks));
  }

  private List<Notice> warnings(List<Network> networks) {
    List<Notice> warnings = new ArrayList<>(sharing.warnings());
    for (Network network : networks) {
      int[] extreme =
          IntStream.range(0, network.edgeCount())
              .filter(e -> Math.abs(network.weight(e)) > SEPARATED)
              .toArray();
      if (extreme.length > 0) {
        List<String> names = setup.data().variables();
        warnings.add(
            Notice.warning(
                    "ising-separation",
                    "In group '{group}' some variables predict others perfectly, such as '{source}'"
                        + " and '{target}', so the size of {edges} of the edges means little.")
                .with("group", network.name())
                .with("source", names.get(network.matrix().row(extreme[0])))
                .with("target", names.get(network.matrix().column(extreme[0])))
                .with("edges", extreme.length)
                .withRemedy(
                    "--set ridge=0.01 steadies them.",
                    "The parameter ridge = 0.01 steadies them."));
      }
    }
    return warnings;
  }

  private double loss(double[][] x, SymmetricMatrix theta) {
    return new PseudoLikelihood(x, setup.solver())
        .moveTo(theta, IntStream.range(0, size).toArray());
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset others) {
    return IntStream.range(0, data.size())
        .mapToDouble(k -> loss(others.groups().get(k).columns(), estimate.matrices().get(k)))
        .sum();
  }

  /** Each edge enters two conditionals, so the pseudo-likelihood is halved. */
  @Override
  public Evidence evidence(Estimate estimate) {
    return Evidence.ofEdges(
        IntStream.range(0, data.size())
            .mapToDouble(k -> rows[k] * loss(data.get(k), estimate.matrices().get(k)))
            .sum(),
        estimate,
        setup.data());
  }

  @Override
  public Optional<Refit> refit() {
    Refit refits = new GraphRefits(setup, new IsingRefits(data, rows, setup.solver()));
    return Optional.of(
        estimate -> refits.deviance(estimate) - GraphRefits.PSEUDO_GAIN * estimate.edgeCount());
  }

  /** From a λ at which the first round is empty. */
  @Override
  public Grid grid() {
    Settings settings = setup.settings();
    if (settings.has(LAMBDA.name())) {
      return Grid.of(List.of());
    }
    ReweightingPenalty.Concave unit = sharing.penalty(penalty, 1, settings);
    Tangent tangent = new Tangent(unit, setup);
    double least =
        IntStream.range(0, data.size())
            .mapToDouble(k -> tangent.slopeAtZero(k) / groupWeights[k])
            .min()
            .orElseThrow();
    if (tangent.trapsZeros()) {
      List<SymmetricMatrix> dense = separateFit(settings);
      List<PairWeights> slopes = sharing.perUnitLoss(tangent.at(dense));
      least =
          IntStream.range(0, data.size())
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
