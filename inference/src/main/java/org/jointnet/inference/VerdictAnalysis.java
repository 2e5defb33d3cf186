package org.jointnet.inference;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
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
    return Optional.of(
        new Citation(
            "an empirical Bayes mixture (after Urbut et al. 2019)",
            "Urbut, S. M., Wang, G., Carbonetto, P. and Stephens, M. (2019). Flexible statistical"
                + " methods for estimating and testing effects in genomic studies with multiple"
                + " conditions. Nature Genetics 51, 187-195."));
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
    if (!fit.estimate().layers().isEmpty()) {
      return Findings.none()
          .with(
              Notice.note(
                      "verdicts-layers",
                      "There are no verdicts, because this method's layers are not observed, so no"
                          + " pair can be tested in them. Its edges have no error rate.")
                  .withRemedy(
                      "For verdicts on the measured networks, which allow for the pairing, give"
                          + " --method hierarchical.",
                      "For verdicts on the measured networks, which allow for the pairing, use the"
                          + " method hierarchical."));
    }
    List<Group> groups = request.prepared().groups();
    List<Group> all = request.completions().get(0).groups();
    int least = fit.provenance().procedure().leastRows();
    List<Integer> judged =
        IntStream.range(0, all.size())
            .filter(
                k ->
                    new Sample(
                                    all.get(k).withColumns(new double[][] {all.get(k).column(0)}),
                                    request.solver())
                                .effectiveRows()
                            >= Measurer.LEAST_ROWS
                        && all.get(k).size() >= least)
            .boxed()
            .toList();
    Findings findings = Findings.none();
    if (judged.size() < all.size()) {
      findings =
          findings.with(
              Notice.note(
                      "verdicts-few-rows",
                      judged.isEmpty()
                          ? "There are no verdicts, because no group has the {least} rows that they"
                              + " need."
                          : "The verdicts leave out {groups}, which {groups?has|have} too few"
                              + " rows.")
                  .with("least", Measurer.LEAST_ROWS)
                  .with(
                      "groups",
                      IntStream.range(0, all.size())
                          .filter(k -> !judged.contains(k))
                          .mapToObj(k -> groups.get(k).name())
                          .toList()));
    }
    return judged.isEmpty() ? findings : judge(request, judged, findings);
  }

  private static Findings judge(AnalysisRequest request, List<Integer> judged, Findings findings) {
    Estimate estimate = request.fit().estimate();
    boolean realRows = !request.data().origin().summaryOnly();
    boolean allPairs = request.settings().get(ALL_PAIRS);
    Measuring measuring = new Measuring(request, judged);
    List<Screen.Pick> picks =
        measuring.screen(
            allPairs ? Integer.MAX_VALUE - 1 : SAMPLED + 2 * request.fit().variables().size());
    Jackknife jackknife = measuring.jackknife();
    Verdicts verdicts =
        measuring
            .judge(picks, jackknife)
            .verdicts(
                judged,
                estimate.networks().size(),
                pick -> allPairs || estimate.groupsWith(pick.i(), pick.j()) > 0);
    Findings told =
        findings.with(verdicts).with(method(verdicts, measuring.inWords(jackknife.isPaired())));
    return realRows
        ? told
        : told.with(
            Notice.note(
                "verdicts-normal",
                "A covariance matrix has no rows to check, so the verdicts assume normal data."
                    + " Heavy tails would make them too confident."));
  }

  /** Returns a notice that is only for the methods paragraph. */
  private static Notice method(Verdicts verdicts, String measured) {
    boolean several = verdicts.judgedGroups().size() > 1;
    return Notice.note("verdicts-method", "")
        .with("percent", 100 * verdicts.level())
        .inMethods(
            measured
                + " Edges were called "
                + (several ? "supported, shared or specific" : "supported")
                + " by an empirical Bayes mixture (after Urbut et al. 2019) at a false discovery"
                + " rate of {percent}%"
                + (several
                    ? ", and differences were tested by Cochran's Q, with Benjamini and Hochberg's"
                        + " adjustment over all pairs."
                    : "."));
  }
}
