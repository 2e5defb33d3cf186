package org.jointnet.inference.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Verdicts;
import org.jointnet.inference.Inference;
import org.jointnet.inference.estimation.Observations;
import org.jointnet.inference.estimation.PairEstimator;
import org.jointnet.inference.estimation.SampledPair;

/**
 * Says which edges the groups share, with a known error rate.
 *
 * <p>The pairs that could matter are estimated in each group without a penalty, by {@link
 * Inference}, and {@link PairClaims} makes the claims on them.
 */
public final class VerdictAnalysis implements Analysis {
  private static final Parameter<Boolean> ALL_PAIRS =
      Parameter.flag(
          "all-pairs",
          "measures and lists every pair, which takes long beyond a few hundred variables");

  @Override
  public String name() {
    return Verdicts.ANALYSIS;
  }

  @Override
  public String description() {
    return "Says which edges are shared or specific, and which differ, at a false discovery rate";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(Verdicts.FDR, Verdicts.NEGLIGIBLE, ALL_PAIRS);
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(Citations.MIXTURE);
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public boolean runsUnasked() {
    return true;
  }

  @Override
  public Findings analyse(AnalysisRequest request) {
    Fit fit = request.fit();
    if (!fit.estimate().lagged().isEmpty()) {
      return fit.converged()
          ? new SeriesVerdicts(request, listsAll(request)).findings()
          : Findings.none()
              .with(
                  Notice.note(
                      "verdicts-not-converged",
                      "There are no verdicts, because the fit did not converge."));
    }
    TestedGroups groups = new TestedGroups(request);
    List<String> small = groups.tooSmall();
    Findings findings =
        small.isEmpty()
            ? Findings.none()
            : Findings.none()
                .with(
                    Notice.note(
                            "verdicts-few-rows",
                            small.size() == fit.estimate().networks().size()
                                ? "There are no verdicts, because no group has the {least} "
                                    + groups.rowsInWords()
                                    + " that they need."
                                : "The verdicts leave out {groups}, which {groups?has|have} too few"
                                    + " "
                                    + groups.rowsInWords()
                                    + ".")
                        .with("least", PairEstimator.LEAST_ROWS)
                        .with("groups", small));
    return groups.indices().isEmpty() ? findings : judge(request, groups, findings);
  }

  /** Whoever asks for the weights' covariances needs all the weights. */
  private static boolean listsAll(AnalysisRequest request) {
    return request.settings().get(ALL_PAIRS)
        || request.fit().provenance().plugins().stream()
            .anyMatch(plugin -> plugin.name().equals(WeightCovariances.NAME));
  }

  private static Findings judge(AnalysisRequest request, TestedGroups groups, Findings findings) {
    Estimate estimate = request.fit().estimate();
    CentralityTables centralities = new CentralityTables(request, groups.indices());
    Inference.Use use =
        request.settings().get(ALL_PAIRS)
            ? Inference.Use.ALL_PAIRS
            : centralities.areAffordable()
                ? Inference.Use.INFLUENCES
                : Inference.Use.SCREENED_PAIRS;
    Inference inference = groups.inference(use);
    List<Network> fitted = estimate.networksAndLayers();
    PairClaims claims =
        new PairClaims(
            inference,
            listsAll(request) ? inference.allPairs() : edges(fitted),
            centralities.undirected(inference),
            request);
    Verdicts verdicts =
        claims.verdicts(groups.indices(), estimate.networks().size(), listed(fitted, request));
    // The two shares tell a plan how many small edges the unlisted pairs hide.
    Findings told =
        findings
            .with(verdicts)
            .with(
                method(verdicts, inference.inWords())
                    .with("under-one", claims.edges().shareUnder(1))
                    .with("under-two", claims.edges().shareUnder(2)));
    List<Notice> notices = new ArrayList<>(inference.notices());
    notices.addAll(caveats(request));
    if (request.completions().size() > 1) {
      Inference half = groups.inference(groups.indices(), Observations::withLaterImputations, use);
      notices.add(
          ImputationCheck.of(
              verdicts,
              new PairClaims(half, Stream.empty(), Optional.empty(), request)
                  .verdicts(groups.indices(), estimate.networks().size(), pair -> false),
              request.completions().size()));
    }
    for (Notice notice : notices) {
      told = told.with(notice);
    }
    told = centralities.addedTo(told);
    return request.dataKind() != DataKind.PAIRED || estimate.layers().isEmpty()
        ? told
        : SystemicLayer.added(
            told,
            new PairClaims(
                    SystemicLayer.inference(request, use),
                    edges(estimate.layers().subList(0, 1)),
                    Optional.empty(),
                    request)
                .verdicts(List.of(0), 1, listed(estimate.layers().subList(0, 1), request)),
            request.fit());
  }

  private static Stream<SampledPair> edges(List<Network> networks) {
    return networks.stream()
        .map(Network::matrix)
        .flatMap(
            edges ->
                IntStream.range(0, edges.pairCount())
                    .mapToObj(e -> new SampledPair(edges.row(e), edges.column(e))));
  }

  /** Returns the test of the pairs that are listed even without a claim. */
  private static Predicate<SampledPair> listed(List<Network> networks, AnalysisRequest request) {
    boolean all = listsAll(request);
    return pair ->
        all
            || networks.stream()
                .anyMatch(network -> network.matrix().indexOf(pair.i(), pair.j()) >= 0);
  }

  private static List<Notice> caveats(AnalysisRequest request) {
    List<Notice> caveats = new ArrayList<>();
    if (request.data().origin().summaryOnly()) {
      caveats.add(
          Notice.note(
              "verdicts-normal",
              "A covariance matrix has no rows to check, so the verdicts assume normal data. Heavy"
                  + " tails would make them too confident."));
    }
    if (!request.fit().provenance().procedure().priors().isEmpty()) {
      caveats.add(
          Notice.note(
              "verdicts-prior",
              "The prior shapes the fit (edges.csv) alone. The verdicts (associations.csv) rest on"
                  + " the rows, so the two may disagree on the pairs that it names."));
    }
    return caveats;
  }

  /** Returns a notice that is only for the methods paragraph. */
  static Notice method(Verdicts verdicts, String measured) {
    boolean several = verdicts.judgedGroups().size() > 1;
    return Citations.cited(
        Notice.note("verdicts-method", "")
            .with("percent", 100 * verdicts.level())
            .with("negligible", verdicts.equivalence().bound()),
        measured
            + " Edges were called "
            + (several ? "supported, shared or specific" : "supported")
            + " by {mixture} at a false discovery rate of {percent}%"
            + (several
                ? ", and differences were tested by {cochran}, with {discoveries} over all pairs."
                : ".")
            + " A pair was called absent"
            + (several
                ? ", or equal across the groups, if its weight or every difference"
                : " if its weight")
            + " was shown to be under {negligible} in size, by {equivalence} at the same rate.");
  }
}
