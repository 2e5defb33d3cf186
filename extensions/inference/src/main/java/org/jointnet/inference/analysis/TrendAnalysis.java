package org.jointnet.inference.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.engines.rows.Moments;
import org.jointnet.inference.Inference;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.multiplicity.FdrControl;

/**
 * Tests each pair for a trend along a moderator, or along the order of the groups. With neither, it
 * does nothing.
 */
public final class TrendAnalysis implements Analysis {
  private static final String TABLE = "trends";
  private static final int DRAWN = 6;

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public String description() {
    return "Tests each edge for a trend along a moderator, or along ordered groups";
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
  public Optional<String> refusal(Dataset data, Estimator method, Procedure run) {
    return data.has(RowDesign.Part.MODERATOR)
        ? FollowUp.refusal("--moderator", 1, data, Capabilities.of(method).takesSeries(), run)
        : Optional.empty();
  }

  @Override
  public Findings analyse(AnalysisRequest request) {
    Dataset data = request.data();
    boolean moderated = data.has(RowDesign.Part.MODERATOR);
    boolean ordered =
        request.fit().tableOf(Table.Kind.CHANGES).isPresent()
            || !data.reading().get(Reading.Role.TIMES).isEmpty();
    if (!moderated && !ordered) {
      return Findings.none();
    }
    Optional<String> refusal =
        FollowUp.refusal(
            "A test of trends",
            1,
            data,
            !request.fit().estimate().lagged().isEmpty(),
            request.fit().provenance().procedure());
    if (refusal.isPresent()) {
      return Findings.none()
          .with(Notice.note("trends-untested", "{reason}").with("reason", refusal.get()));
    }
    TestedGroups groups = new TestedGroups(request);
    IntFunction<double[]> moderator =
        k ->
            moderated
                ? data.groups().get(k).design().numbers(RowDesign.Part.MODERATOR)
                : time(data, k);
    List<Integer> tested =
        groups.indices().stream()
            .filter(k -> !moderated || Moments.of(moderator.apply(k)).deviation() > 0)
            .toList();
    Findings findings = FollowUp.caveats("trends", groups, FollowUp.hasBinaryAsNumbers(request));
    if (tested.size() < (moderated ? 1 : 2)) {
      return findings.with(
          Notice.warning(
              "trends-untested",
              "No trend was tested, because "
                  + (moderated
                      ? "the moderator varies within no group that is large enough. For the groups'"
                          + " own times or doses, give their times."
                      : "under two groups are large enough.")));
    }
    String along =
        moderated
            ? "'" + data.reading().get(Reading.Choice.MODERATOR).orElse("the moderator") + "'"
            : "the order of the groups";
    Inference inference =
        groups.inference(
            tested,
            rows -> moderated ? ModeratorAdjustment.of(rows, request.solver()) : rows,
            Inference.Use.INFLUENCES);
    return tested(
        request,
        inference,
        new TrendRegression(
            inference, tested.stream().map(moderator::apply).toList(), moderated, request.solver()),
        along,
        findings);
  }

  /** Returns, for each of a group's rows, the group's time or else its place in the order. */
  private static double[] time(Dataset data, int group) {
    List<String> times = data.reading().get(Reading.Role.TIMES);
    double[] time = new double[data.groups().get(group).size()];
    Arrays.fill(time, times.isEmpty() ? group + 1 : Double.parseDouble(times.get(group)));
    return time;
  }

  /**
   * Returns the test of the pairs to estimate: all of a few variables, and else those that pass a
   * screen.
   */
  private static Predicate<SampledPair> candidates(
      AnalysisRequest request, Inference inference, TrendRegression regression) {
    if (inference.size() <= FollowUp.ALL_LISTED) {
      return pair -> true;
    }
    List<BitSet> screened = TrendScreen.candidates(inference, regression, request);
    return pair -> screened.get(pair.j()).get(pair.i());
  }

  private static Findings tested(
      AnalysisRequest request,
      Inference inference,
      TrendRegression regression,
      String along,
      Findings findings) {
    Fit fit = request.fit();
    Predicate<SampledPair> candidate = candidates(request, inference, regression);
    double[] p =
        FollowUp.ofAllPairs(
            request, pair -> candidate.test(pair) ? regression.of(pair).p() : Double.NaN);
    double[] q = FdrControl.adjusted(p, p.length);
    List<Integer> listed = FollowUp.listed(request, p, q);
    Map<Integer, TrendRegression.Trend> trends =
        listed.stream().collect(Collectors.toMap(a -> a, a -> regression.of(FollowUp.pairAt(a))));
    Function<Integer, TrendRegression.Trend> at = a -> Objects.requireNonNull(trends.get(a));
    double level = FollowUp.level(request);
    List<Integer> found = listed.stream().filter(a -> q[a] <= level).toList();
    Notice note =
        Citations.cited(
            Notice.note(
                    "trends",
                    "{count} of {pairs:pair} {count?changes|change} along {along}, at a false"
                        + " discovery rate of {percent}%{clearest}. All are in "
                        + TABLE
                        + ".csv.")
                .with("count", found.size())
                .with("pairs", p.length)
                .with("along", along)
                .with("percent", 100 * level)
                .with(
                    "clearest",
                    FollowUp.clearest(
                        found.stream()
                            .map(
                                a ->
                                    fit.variables().get(FollowUp.pairAt(a).i())
                                        + " -- "
                                        + fit.variables().get(FollowUp.pairAt(a).j())
                                        + (at.apply(a).slope() > 0 ? " (rising)" : " (falling)")))),
            "Each pair was tested for a linear trend along {along}, by regressing the jackknife"
                + " pseudo-values of its "
                + inference.weightName()
                + " after allowing for changes in the variables' means and spreads, with standard"
                + " errors from the jackknife and {discoveries}.");
    return findings
        .with(
            FollowUp.table(
                TABLE,
                FollowUp.ends(fit, listed),
                Stream.of(
                    Table.ofNumbers("slope", listed, a -> at.apply(a).slope()),
                    Table.ofNumbers(
                        "lower", listed, a -> at.apply(a).slope() - at.apply(a).margin()),
                    Table.ofNumbers(
                        "upper", listed, a -> at.apply(a).slope() + at.apply(a).margin()),
                    Table.ofNumbers("p", listed, a -> p[a]),
                    Table.ofNumbers("q", listed, a -> q[a]),
                    Table.ofNumbers("weight", listed, a -> at.apply(a).weight()))))
        .with(curves(fit, regression, found.stream().limit(DRAWN).toList()))
        .with(note)
        .with(
            new Section(
                "Trends",
                List.of(
                    note.words(Audience.COMMAND_LINE),
                    "A slope is the change in the "
                        + inference.weightName()
                        + " for each unit, with its 95%"
                        + " interval; the weight is that at the mean."),
                List.of(TABLE)));
  }

  private static Table curves(Fit fit, TrendRegression regression, List<Integer> drawn) {
    List<Map.Entry<Integer, TrendRegression.Point>> points =
        drawn.stream()
            .flatMap(
                a ->
                    regression.curve(FollowUp.pairAt(a)).stream().map(point -> Map.entry(a, point)))
            .toList();
    List<TrendRegression.Point> own = points.stream().map(Map.Entry::getValue).toList();
    return new Table(
        "trend-curves",
        Stream.concat(
                FollowUp.ends(fit, points.stream().map(Map.Entry::getKey).toList()).stream(),
                Stream.of(
                    Table.ofNumbers("at", own, TrendRegression.Point::at),
                    Table.ofNumbers("weight", own, TrendRegression.Point::weight),
                    Table.ofNumbers("lower", own, TrendRegression.Point::lower),
                    Table.ofNumbers("upper", own, TrendRegression.Point::upper),
                    Table.ofNumbers("line", own, TrendRegression.Point::line)))
            .toList(),
        Table.Kind.TREND_CURVES);
  }
}
