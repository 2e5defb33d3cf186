package org.jointnet.inference.changes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.inference.Claims;
import org.jointnet.inference.Works;

/** Tests whether each pair's plain correlation differs between the groups. */
public final class CorrelationAnalysis implements Analysis {
  private static final String TABLE = "correlations";

  @Override
  public String name() {
    return TABLE;
  }

  @Override
  public String description() {
    return "Tests whether plain correlations differ, which says nothing of direct edges";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Optional<String> refusal(Dataset data, Estimator method, Procedure run) {
    return Questions.refusal("--plain-correlations", 2, data, method.takesSeries(), run);
  }

  @Override
  public Findings analyse(AnalysisRequest request) {
    List<Integer> judged = Questions.judged(request);
    Findings findings = Questions.reservations("plain correlations", request, judged);
    if (judged.size() < 2) {
      return findings;
    }
    Rows rows = new Rows(request, judged, new HashMap<>());
    Contrasts contrasts =
        new Contrasts(
            new Products(
                rows, Products.none(rows.columns.length), request.solver(), request.runner()),
            Integer.MAX_VALUE);
    double[] p =
        Questions.ofAllPairs(request, pair -> contrasts.p(pair.i(), pair.j(), request.solver()));
    double[] q = Claims.adjusted(p, p.length);
    List<Integer> listed = Questions.listed(request, p, q);
    List<double[]> own =
        listed.stream()
            .map(Questions.Pair::at)
            .map(pair -> contrasts.of(pair.i(), pair.j()).weights())
            .toList();
    double level = Questions.level(request);
    Notice note =
        Works.cited(
            Notice.note(
                    TABLE,
                    "Another question: the plain correlations of {count} of {pairs:pair} differ"
                        + " between the groups, at a false discovery rate of {percent}%. One"
                        + " changed edge can move many of them, so they are no edges. All are in "
                        + TABLE
                        + ".csv.")
                .with("count", Arrays.stream(q).filter(value -> value <= level).count())
                .with("pairs", p.length)
                .with("percent", 100 * level),
            "Plain correlations were compared between the groups by a score test over the sampled"
                + " units, with {discoveries}.");
    return findings
        .with(
            Questions.table(
                TABLE,
                Questions.ends(request.fit(), listed),
                Stream.concat(
                    Stream.of(
                        Table.ofNumbers("difference_p", listed, a -> p[a]),
                        Table.ofNumbers("difference_q", listed, a -> q[a])),
                    IntStream.range(0, judged.size())
                        .mapToObj(
                            k ->
                                Table.ofNumbers(
                                    "correlation_"
                                        + request.data().groups().get(judged.get(k)).name(),
                                    own,
                                    weights -> Math.max(-1, Math.min(1, weights[k])))))))
        .with(note)
        .with(
            new Section(
                "Plain correlations, which are no edges",
                List.of(note.words(Audience.COMMAND_LINE)),
                List.of(TABLE)));
  }
}
