package org.jointnet.inference.changes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.inference.Claims;
import org.jointnet.inference.Works;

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
        ? Questions.refusal("--moderator", 1, data, method.takesSeries(), run)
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
        Questions.refusal(
            "A test of trends",
            1,
            data,
            !request.fit().estimate().lagged().isEmpty(),
            request.fit().provenance().procedure());
    if (refusal.isPresent()) {
      return Findings.none()
          .with(Notice.note("trends-untested", "{reason}").with("reason", refusal.get()));
    }
    List<Integer> judged = Questions.judged(request);
    Map<List<Object>, Integer> units = new HashMap<>();
    List<Slopes.Stratum> strata =
        moderated ? moderated(request, judged, units) : ordered(request, judged, units);
    Findings findings = Questions.reservations("trends", request, judged);
    if (strata.isEmpty()) {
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
    return tested(request, new Slopes(strata, units.size()), along, findings);
  }

  /** Each group has residuals of its own, and all have one slope. */
  private static List<Slopes.Stratum> moderated(
      AnalysisRequest request, List<Integer> judged, Map<List<Object>, Integer> units) {
    List<Slopes.Stratum> strata = new ArrayList<>();
    for (int k : judged) {
      Group group = request.completions().get(0).groups().get(k);
      double[] moderator =
          request.data().groups().get(k).design().numbers(RowDesign.Part.MODERATOR);
      if (Arrays.stream(moderator).anyMatch(value -> value != moderator[0])) {
        Rows rows = new Rows(request, List.of(k), units);
        rows.allowFor(moderator, request.solver());
        strata.add(
            new Slopes.Stratum(
                new Products(
                    rows,
                    Products.neighbours(request.fit(), group.size()),
                    request.solver(),
                    request.runner()),
                moderator));
      }
    }
    return strata;
  }

  private static List<Slopes.Stratum> ordered(
      AnalysisRequest request, List<Integer> judged, Map<List<Object>, Integer> units) {
    if (judged.size() < 2) {
      return List.of();
    }
    List<String> times = request.data().reading().get(Reading.Role.TIMES);
    Rows rows = new Rows(request, judged, units);
    return List.of(
        new Slopes.Stratum(
            new Products(
                rows,
                Products.neighbours(request.fit(), rows.size()),
                request.solver(),
                request.runner()),
            Arrays.stream(rows.groups)
                .map(judged::get)
                .mapToDouble(k -> times.isEmpty() ? k + 1 : Double.parseDouble(times.get(k)))
                .toArray()));
  }

  private static Findings tested(
      AnalysisRequest request, Slopes slopes, String along, Findings findings) {
    Fit fit = request.fit();
    double[] p = Questions.ofAllPairs(request, pair -> slopes.of(pair.i(), pair.j()).p());
    double[] q = Claims.adjusted(p, p.length);
    List<Integer> listed = Questions.listed(request, p, q);
    Map<Integer, Slopes.Trend> trends =
        listed.stream()
            .collect(
                Collectors.toMap(
                    a -> a, a -> slopes.of(Questions.Pair.at(a).i(), Questions.Pair.at(a).j())));
    Function<Integer, Slopes.Trend> at = a -> Objects.requireNonNull(trends.get(a));
    double level = Questions.level(request);
    List<Integer> found = listed.stream().filter(a -> q[a] <= level).toList();
    Notice note =
        Works.cited(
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
                    Questions.clearest(
                        found.stream()
                            .map(
                                a ->
                                    fit.variables().get(Questions.Pair.at(a).i())
                                        + " -- "
                                        + fit.variables().get(Questions.Pair.at(a).j())
                                        + (at.apply(a).slope() > 0 ? " (rising)" : " (falling)")))),
            "Each pair was tested for a linear trend along {along}, by regressing the products of"
                + " its residuals after allowing for changes in the variables' means and spreads,"
                + " with errors from the jackknife and {discoveries}.");
    return findings
        .with(
            Questions.table(
                TABLE,
                Questions.ends(fit, listed),
                Stream.of(
                    Table.ofNumbers("slope", listed, a -> at.apply(a).slope()),
                    Table.ofNumbers(
                        "lower", listed, a -> at.apply(a).slope() - at.apply(a).margin()),
                    Table.ofNumbers(
                        "upper", listed, a -> at.apply(a).slope() + at.apply(a).margin()),
                    Table.ofNumbers("p", listed, a -> p[a]),
                    Table.ofNumbers("q", listed, a -> q[a]),
                    Table.ofNumbers("weight", listed, a -> at.apply(a).weight()))))
        .with(curves(fit, slopes, found.stream().limit(DRAWN).toList()))
        .with(note)
        .with(
            new Section(
                "Trends",
                List.of(
                    note.words(Audience.COMMAND_LINE),
                    "A slope is the change in the partial correlation for each unit, with its 95%"
                        + " interval; the weight is that at the mean."),
                List.of(TABLE)));
  }

  private static Table curves(Fit fit, Slopes slopes, List<Integer> drawn) {
    List<Map.Entry<Integer, Slopes.Point>> points =
        drawn.stream()
            .flatMap(
                a ->
                    slopes.curve(Questions.Pair.at(a).i(), Questions.Pair.at(a).j()).stream()
                        .map(point -> Map.entry(a, point)))
            .toList();
    List<Slopes.Point> own = points.stream().map(Map.Entry::getValue).toList();
    return new Table(
        "trend-curves",
        Stream.concat(
                Questions.ends(fit, points.stream().map(Map.Entry::getKey).toList()).stream(),
                Stream.of(
                    Table.ofNumbers("at", own, Slopes.Point::at),
                    Table.ofNumbers("weight", own, point -> cut(point.weight())),
                    Table.ofNumbers("lower", own, point -> cut(point.weight() - point.margin())),
                    Table.ofNumbers("upper", own, point -> cut(point.weight() + point.margin())),
                    Table.ofNumbers("line", own, point -> cut(point.line()))))
            .toList(),
        Table.Kind.TREND_CURVES);
  }

  /** A straight line, and a mean of products, can pass the ends of a correlation's range. */
  private static double cut(double correlation) {
    return Math.max(-1, Math.min(1, correlation));
  }
}
