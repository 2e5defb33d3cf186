package org.jointnet.inference;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;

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

  /**
   * Binary data are conditioned on all other variables only up to so many, since each needs a
   * regression.
   */
  private static final int MOST_WHOLE_BINARY = 25;

  /** Beside the fit's edges, so many pairs are measured, and two more for each variable. */
  private static final int SAMPLED = 1000;

  /** So many random pairs show how heavy the tails usually are. */
  private static final int PILOT = 61;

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
    List<Sample> all =
        IntStream.range(0, groups.size()).mapToObj(k -> sample(request, 0, k)).toList();
    int least = fit.provenance().procedure().leastRows();
    List<Integer> judged =
        IntStream.range(0, all.size())
            .filter(
                k ->
                    all.get(k).effectiveRows() >= Measurer.LEAST_ROWS && all.get(k).rows() >= least)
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
    return judged.isEmpty()
        ? findings
        : judge(request, judged, judged.stream().map(all::get).toList(), findings);
  }

  private static Sample sample(AnalysisRequest request, int completion, int group) {
    return new Sample(
        request.data().groups().get(group),
        request.completions().get(completion).groups().get(group),
        request.solver());
  }

  private static Findings judge(
      AnalysisRequest request, List<Integer> judged, List<Sample> samples, Findings findings) {
    Estimate estimate = request.fit().estimate();
    Solver solver = request.solver();
    int size = samples.get(0).size();
    boolean binary = request.dataKind() == DataKind.BINARY;
    boolean realRows = !request.data().origin().summaryOnly();
    boolean allPairs = request.settings().get(ALL_PAIRS);
    double[] balance = binary ? LogOddsRatios.balance(samples) : new double[0];
    List<Measurer> measurers =
        IntStream.range(0, judged.size())
            .<Measurer>mapToObj(
                a ->
                    new PooledMeasurer(
                        samples.get(a),
                        IntStream.range(0, request.completions().size())
                            .mapToObj(
                                c -> c == 0 ? samples.get(a) : sample(request, c, judged.get(a)))
                            .map(
                                sample ->
                                    binary
                                        ? new LogOddsRatios(sample, balance, solver)
                                        : new PartialCorrelations(sample, realRows, solver))
                            .toList(),
                        solver))
            .toList();
    // Given all other parts of a whole, any two determine each other.
    boolean parts = request.fit().provenance().procedure().transform().isCompositional();
    Neighbourhoods neighbourhoods =
        new Neighbourhoods(
            judged.stream().map(estimate.networks()::get).toList(),
            samples,
            parts || (binary && samples.stream().anyMatch(Sample::hasGaps))
                ? 0
                : binary ? MOST_WHOLE_BINARY : Integer.MAX_VALUE);
    List<Screen.Pick> picks =
        new Screen(
                samples,
                neighbourhoods,
                allPairs ? Integer.MAX_VALUE - 1 : SAMPLED + 2 * size,
                request)
            .run();
    List<List<Measurement>> pilot =
        new Random(request.seed())
            .longs(PILOT, 0, (long) size * (size - 1))
            .mapToObj(
                pair ->
                    new Screen.Pick(
                        (int) (pair % size), (int) ((pair % size + 1 + pair / size) % size), 0))
            .map(pick -> measure(pick, measurers, neighbourhoods))
            .toList();
    Jackknife jackknife = new Jackknife(samples, pilot, solver);
    PairEvidence[] evidence = new PairEvidence[picks.size()];
    request
        .runner()
        .forEach(
            evidence.length,
            a ->
                evidence[a] =
                    jackknife.evidence(
                        picks.get(a), measure(picks.get(a), measurers, neighbourhoods)));
    Verdicts verdicts =
        new Judgement(List.of(evidence), measurers.get(0)::weight, request)
            .verdicts(
                judged,
                estimate.networks().size(),
                pick -> allPairs || estimate.groupsWith(pick.i(), pick.j()) > 0);
    Findings told =
        findings
            .with(verdicts)
            .with(
                method(
                    verdicts, binary, realRows, neighbourhoods.areWhole(), jackknife.isPaired()));
    return realRows
        ? told
        : told.with(
            Notice.note(
                "verdicts-normal",
                "A covariance matrix has no rows to check, so the verdicts assume normal data."
                    + " Heavy tails would make them too confident."));
  }

  private static List<Measurement> measure(
      Screen.Pick pick, List<Measurer> measurers, Neighbourhoods neighbourhoods) {
    if (neighbourhoods.areWhole()) {
      return measurers.stream().map(measurer -> measurer.givenAll(pick.i(), pick.j())).toList();
    }
    int[][] given = neighbourhoods.given(pick.i(), pick.j());
    return IntStream.range(0, given.length)
        .mapToObj(k -> measurers.get(k).given(pick.i(), pick.j(), given[k]))
        .toList();
  }

  /** Returns a notice that is only for the methods paragraph. */
  private static Notice method(
      Verdicts verdicts, boolean binary, boolean realRows, boolean whole, boolean paired) {
    boolean several = verdicts.judgedGroups().size() > 1;
    return Notice.note("verdicts-method", "")
        .with("percent", 100 * verdicts.level())
        .inMethods(
            "Each pair's "
                + (binary
                    ? "log odds ratio was then estimated by Firth's logistic regression"
                    : "partial correlation was then estimated without a penalty")
                + ", given "
                + (whole ? "all other variables" : "its neighbours in the fitted networks")
                + ", with a standard error from "
                + (!realRows
                    ? "normal theory"
                    : paired ? "the jackknife over subjects" : "the jackknife")
                + ". Edges were called "
                + (several ? "supported, shared or specific" : "supported")
                + " by an empirical Bayes mixture (after Urbut et al. 2019) at a false discovery"
                + " rate of {percent}%"
                + (several
                    ? ", and differences were tested by Cochran's Q, with Benjamini and Hochberg's"
                        + " adjustment over all pairs."
                    : "."));
  }
}
