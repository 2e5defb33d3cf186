package org.jointnet.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;

/**
 * Says which edges the groups share, with a known error rate.
 *
 * <ol>
 *   <li>The fit chooses what each pair is conditioned on ({@link Neighbourhoods}).
 *   <li>The pairs that could matter ({@link Screen}) are measured in each group, without a penalty
 *       ({@link PartialCorrelations}, {@link LogOddsRatios}), and tested for a difference ({@link
 *       Jackknife}).
 *   <li>A {@link Mixture} learns how much these groups share, and gives each claim a probability.
 * </ol>
 */
public final class VerdictAnalysis implements Analysis {
  private static final Parameter<Boolean> ALL_PAIRS =
      Parameter.flag(
          "all-pairs",
          "measures and lists every pair, which takes long beyond a few hundred variables");

  /** Beside the fit's edges, so many pairs are measured, and two more for each variable. */
  private static final int SAMPLED = 1000;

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
    return Optional.of(Works.MIXTURE);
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
    List<Group> groups = request.prepared().groups();
    List<Group> all = request.completions().get(0).groups();
    int least = fit.provenance().procedure().leastRows();
    boolean between = fit.provenance().procedure().get(Options.LEVEL) == SubjectLevel.BETWEEN;
    List<Sample> samples =
        all.stream()
            .map(group -> group.keeping(new int[] {0}))
            .map(
                group ->
                    new Sample(between ? BetweenPartials.means(group) : group, request.solver()))
            .toList();
    // The run has already said which groups have too few subjects, and what to do about it.
    IntPredicate few =
        k ->
            !samples.get(k).blocks().isEmpty()
                && samples.get(k).blocks().size() < Verdicts.LEAST_SUBJECTS;
    IntPredicate small =
        k ->
            (samples.get(k).blocks().isEmpty()
                        ? samples.get(k).effectiveRows()
                        : samples.get(k).freeRows())
                    < Measurer.LEAST_ROWS
                || all.get(k).size() < least;
    List<Integer> judged =
        IntStream.range(0, all.size()).filter(few.or(small).negate()).boxed().toList();
    List<String> left =
        IntStream.range(0, all.size())
            .filter(small.and(few.negate()))
            .mapToObj(k -> groups.get(k).name())
            .toList();
    Findings findings = Findings.none();
    if (!left.isEmpty()) {
      String noun = between ? "subjects" : samples.get(0).isSeries() ? "independent rows" : "rows";
      findings =
          findings.with(
              Notice.note(
                      "verdicts-few-rows",
                      left.size() == all.size()
                          ? "There are no verdicts, because no group has the {least} "
                              + noun
                              + " that they need."
                          : "The verdicts leave out {groups}, which {groups?has|have} too few "
                              + noun
                              + ".")
                  .with("least", Measurer.LEAST_ROWS)
                  .with("groups", left));
    }
    return judged.isEmpty() ? findings : judge(request, judged, findings);
  }

  private static Findings judge(AnalysisRequest request, List<Integer> judged, Findings findings) {
    Reservations reservations = new Reservations(request, judged);
    Measuring measuring = new Measuring(request, judged, reservations);
    Judgement judgement = judgement(request, measuring);
    Verdicts verdicts = verdicts(request, judged, judgement);
    // The two shares tell a plan how many small edges the unlisted pairs hide.
    Findings told =
        findings
            .with(verdicts)
            .with(
                method(verdicts, measuring.inWords())
                    .with("under-one", judgement.shareUnder(1))
                    .with("under-two", judgement.shareUnder(2)));
    for (Notice notice :
        Stream.concat(reservations.notices().stream(), caveat(request).stream()).toList()) {
      told = told.with(notice);
    }
    if (request.dataKind() != DataKind.PAIRED || request.fit().estimate().layers().size() != 1) {
      return told;
    }
    AnalysisRequest layer = SystemicLayer.request(request);
    return SystemicLayer.added(
        told,
        verdicts(
            layer,
            List.of(0),
            judgement(
                layer, new Measuring(layer, List.of(0), new Reservations(layer, List.of(0))))),
        request.fit());
  }

  private static Judgement judgement(AnalysisRequest request, Measuring measuring) {
    return measuring.judge(
        measuring.screen(
            request.settings().get(ALL_PAIRS)
                ? Integer.MAX_VALUE - 1
                : SAMPLED + 2 * request.fit().variables().size()),
        measuring.errors());
  }

  private static Verdicts verdicts(
      AnalysisRequest request, List<Integer> judged, Judgement judgement) {
    Estimate estimate = request.fit().estimate();
    boolean allPairs = request.settings().get(ALL_PAIRS);
    return judgement.verdicts(
        judged,
        estimate.networks().size(),
        pick ->
            allPairs
                || estimate.networksAndLayers().stream()
                    .anyMatch(network -> network.matrix().indexOf(pick.i(), pick.j()) >= 0));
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
    return Works.cited(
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
