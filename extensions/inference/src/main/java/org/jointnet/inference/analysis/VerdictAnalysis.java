package org.jointnet.inference.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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
import org.jointnet.inference.SampledPair;
import org.jointnet.inference.estimation.PairEstimator;
import org.jointnet.inference.multiplicity.EdgeClassifier;
import org.jointnet.inference.variance.PairEvidence;

/**
 * Says which edges the groups share, with a known error rate.
 *
 * <p>The pairs that could matter are estimated in each group without a penalty, by {@link
 * Inference}, and an {@link EdgeClassifier} gives each claim a probability.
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
    return List.of(Verdicts.FDR, ALL_PAIRS);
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
      return new SeriesVerdicts(request, request.settings().get(ALL_PAIRS)).findings();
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

  private static Findings judge(AnalysisRequest request, TestedGroups groups, Findings findings) {
    Estimate estimate = request.fit().estimate();
    Inference.Use use =
        request.settings().get(ALL_PAIRS) ? Inference.Use.ALL_PAIRS : Inference.Use.SCREENED_PAIRS;
    Inference inference = groups.inference(use);
    EdgeClassifier classifier = classifier(inference, request);
    Verdicts verdicts =
        classifier.verdicts(
            groups.indices(),
            estimate.networks().size(),
            listed(estimate.networksAndLayers(), use));
    // The two shares tell a plan how many small edges the unlisted pairs hide.
    Findings told =
        findings
            .with(verdicts)
            .with(
                method(verdicts, inference.inWords())
                    .with("under-one", classifier.shareUnder(1))
                    .with("under-two", classifier.shareUnder(2)));
    for (Notice notice :
        Stream.concat(inference.notices().stream(), caveat(request).stream()).toList()) {
      told = told.with(notice);
    }
    return request.dataKind() != DataKind.PAIRED || estimate.layers().size() != 1
        ? told
        : SystemicLayer.added(
            told,
            classifier(SystemicLayer.inference(request, use), request)
                .verdicts(List.of(0), 1, listed(estimate.layers(), use)),
            request.fit());
  }

  private static EdgeClassifier classifier(Inference inference, AnalysisRequest request) {
    PairEvidence[] evidence = new PairEvidence[inference.pairs().size()];
    request
        .runner()
        .forEach(evidence.length, a -> evidence[a] = inference.evidence(inference.pairs().get(a)));
    return new EdgeClassifier(
        List.of(evidence),
        inference.size() * (inference.size() - 1.0) / 2,
        inference.variance(),
        inference.scale(),
        inference.coding(),
        request);
  }

  /** Returns the test of the pairs that are listed even without a claim. */
  private static Predicate<SampledPair> listed(List<Network> networks, Inference.Use use) {
    return pair ->
        use == Inference.Use.ALL_PAIRS
            || networks.stream()
                .anyMatch(network -> network.matrix().indexOf(pair.i(), pair.j()) >= 0);
  }

  private static Optional<Notice> caveat(AnalysisRequest request) {
    if (request.data().origin().summaryOnly()) {
      return Optional.of(
          Notice.note(
              "verdicts-normal",
              "A covariance matrix has no rows to check, so the verdicts assume normal data. Heavy"
                  + " tails would make them too confident."));
    }
    int draws = request.completions().size();
    return Optional.of(
            Notice.note(
                    "verdicts-drawn",
                    "Where a pair is given variables with gaps, it rests on {draws} random draws of"
                        + " those, so another seed may change a borderline verdict.")
                .with("draws", draws)
                .inMethods("Gaps in the variables that a pair was given were drawn {draws} times."))
        .filter(notice -> draws > 1);
  }

  /** Returns a notice that is only for the methods paragraph. */
  static Notice method(Verdicts verdicts, String measured) {
    boolean several = verdicts.judgedGroups().size() > 1;
    return Citations.cited(
        Notice.note("verdicts-method", "").with("percent", 100 * verdicts.level()),
        measured
            + " Edges were called "
            + (several ? "supported, shared or specific" : "supported")
            + " by {mixture} at a false discovery rate of {percent}%"
            + (several
                ? ", and differences were tested by {cochran}, with {discoveries} over all pairs."
                : "."));
  }
}
