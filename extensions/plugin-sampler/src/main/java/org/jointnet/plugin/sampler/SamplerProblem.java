package org.jointnet.plugin.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.regression.Regressions;
import org.jointnet.engines.rows.Noise;

/** Chooses a pool of pairs, runs the chains until they agree, and fits the probable edges. */
final class SamplerProblem implements Problem {
  /** The sweeps in which a chain forgets its start. */
  private static final int DROPPED = 6;

  /** The sweeps that count before the chains are first compared. */
  private static final int FIRST = 14;

  /** A draw starts near its answer, and its noise is averaged over the draws. */
  private static final int DRAW_DROPPED = 2;

  private static final int DRAW_COUNTED = 5;

  private final Setup setup;
  private final SampleCorrelations data;
  private final List<Noise> noises;

  SamplerProblem(Setup setup) {
    this.setup = setup;
    data = new SampleCorrelations(setup);
    noises =
        setup.measured().stream()
            .flatMap(rows -> rows.groups().stream())
            .map(group -> new Noise(group, setup.solver()))
            .toList();
  }

  @Override
  public Grid grid() {
    return Grid.of(List.of());
  }

  @Override
  public Estimate fit(FitRequest request) {
    Settings settings = request.settings();
    double threshold = settings.get(SamplerEstimator.THRESHOLD);
    EdgePrior initial = EdgePrior.initial(data.rows(), data.size());
    MarkovChain.State start =
        request
            .parent()
            .map(parent -> new MarkovChain.State(edgesOf(parent), initial))
            .orElse(MarkovChain.State.empty(data.groups(), initial));
    PoolSearch pilot = new PoolSearch(data, noises, setup, start);
    CandidatePairs pool = pilot.pool();
    if (request.parent().isPresent()) {
      Chains draw = new Chains(pool, start, 1, setup.seed(), setup.runner());
      draw.run(DRAW_DROPPED, DRAW_COUNTED);
      return estimate(pool, draw, request, 0);
    }
    int count = settings.get(SamplerEstimator.CHAINS);
    int most = settings.get(SamplerEstimator.SWEEPS);
    double allowed = settings.get(SamplerEstimator.ERROR);
    Chains chains =
        new Chains(
            pool,
            MarkovChain.State.empty(data.groups(), pilot.prior()),
            count,
            setup.seed(),
            setup.runner());
    chains.run(DROPPED, FIRST);
    double error = chains.error(threshold);
    while (error > allowed && chains.sweeps() < most) {
      setup.progress().report("sampling", Math.pow(allowed / error, 2));
      chains.run(0, Math.min(most - chains.sweeps(), chains.sweeps() / 2));
      error = chains.error(threshold);
    }
    Estimate estimate =
        estimate(
            pool, chains, request, error > allowed ? Math.max(error, 2 * request.tolerance()) : 0);
    List<Notice> notices = new ArrayList<>(estimate.notices());
    notices.add(
        agreement(error, allowed)
            .with("chains", count)
            .with("sweeps", chains.sweeps())
            .with("threshold", threshold));
    if (estimate.edgeCount() == 0) {
      notices.add(
          Notice.warning(
                  "graph-empty",
                  "The graph is empty: no pair has a probability above {threshold}, as happens with"
                      + " few rows or weak dependence.")
              .with("threshold", threshold));
    }
    return estimate.withNotices(notices);
  }

  private static Notice agreement(double error, double allowed) {
    String usual = "the edges' probabilities have a standard error of about {error}";
    return (error <= allowed
            ? Notice.note(
                "chains-agree", "The {chains} chains agree: after {sweeps} sweeps " + usual + ".")
            : Notice.warning(
                    "not-converged",
                    "The {chains} chains do not agree: after {sweeps} sweeps "
                        + usual
                        + ", so another seed would give other edges.")
                .withRemedy(
                    "Raise --set sweeps or chains.", "Raise the parameter sweeps or chains."))
        .with("error", Math.ceil(1000 * error) / 1000)
        .inMethods(
            "Of {chains} chains of {sweeps} sweeps each, the edges with a probability above"
                + " {threshold} were kept; those probabilities had a Monte Carlo error of about"
                + " {error}.");
  }

  /** A pooled fit's networks are all alike. */
  private List<long[]> edgesOf(Estimate parent) {
    return setup.data().groups().stream()
        .map(
            group ->
                parent.networks().stream()
                    .filter(network -> network.name().equals(group.name()))
                    .findFirst()
                    .orElse(parent.networks().get(0))
                    .matrix())
        .map(
            matrix ->
                IntStream.range(0, matrix.pairCount())
                    .mapToLong(e -> CandidatePairs.key(matrix.row(e), matrix.column(e)))
                    .sorted()
                    .toArray())
        .toList();
  }

  private Estimate estimate(
      CandidatePairs pool, Chains chains, FitRequest request, double disagreement) {
    double threshold = request.settings().get(SamplerEstimator.THRESHOLD);
    List<long[]> edges =
        IntStream.range(0, data.groups())
            .mapToObj(
                k ->
                    IntStream.range(0, pool.count())
                        .filter(pair -> chains.probability(pair, k) > threshold)
                        .mapToLong(pool::keyOf)
                        .toArray())
            .toList();
    Estimate fitted = new Fits(data, setup).of(edges, request.tolerance());
    return Estimate.of(
            fitted.networks(),
            new Convergence(
                deviance(fitted),
                Math.max(disagreement, fitted.convergence().residual()),
                chains.sweeps()))
        .withCoefficients(fitted.coefficients())
        .withNotices(fitted.notices())
        .map(
            (network, k) ->
                network.withColumn(
                    "probability",
                    e ->
                        chains.probability(
                            pool.find(
                                CandidatePairs.key(
                                    network.matrix().row(e), network.matrix().column(e))),
                            k)));
  }

  /** Returns that of the pseudo-likelihood, from each variable's variance given its neighbours. */
  private double deviance(Estimate estimate) {
    return IntStream.range(0, data.groups())
        .mapToDouble(
            k ->
                -data.rows(k)
                    * IntStream.range(0, data.size())
                        .mapToDouble(j -> Math.log(estimate.networks().get(k).matrix().diagonal(j)))
                        .sum()
                    / 2)
        .sum();
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset rows) {
    return IntStream.range(0, data.groups())
        .mapToDouble(
            k ->
                estimate.coefficients().isEmpty()
                    ? Gaussian.loss(
                        rows.groups().get(k), estimate.networks().get(k).matrix(), setup.solver())
                    : Regressions.loss(
                        estimate.coefficients().get(k), rows.groups().get(k), setup.solver()))
        .sum();
  }

  @Override
  public Evidence evidence(Estimate estimate) {
    return Evidence.ofEdges(deviance(estimate), estimate, setup.data());
  }
}
