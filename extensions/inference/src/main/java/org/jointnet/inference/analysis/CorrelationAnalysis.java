package org.jointnet.inference.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.inference.Inference;
import org.jointnet.inference.multiplicity.FdrControl;
import org.jointnet.inference.variance.PairEvidence;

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
    return FollowUp.refusal(
        "--plain-correlations", 2, data, Capabilities.of(method).takesSeries(), run);
  }

  @Override
  public Findings analyse(AnalysisRequest request) {
    TestedGroups groups = new TestedGroups(request);
    List<String> names = groups.names();
    boolean binary = request.dataKind() == DataKind.BINARY;
    Findings findings =
        FollowUp.caveats(
            "plain correlations", groups, binary || FollowUp.hasBinaryAsNumbers(request));
    if (names.size() < 2) {
      return findings;
    }
    Inference inference =
        groups.inference(
            groups.indices(),
            rows ->
                binary
                    ? rows.estimating(DataKind.CONTINUOUS, Correlation.PEARSON, SubjectLevel.POOLED)
                    : rows,
            Inference.Use.MARGINAL_INFLUENCES);
    double[] p = FollowUp.ofAllPairs(request, pair -> inference.evidence(pair).differenceP());
    double[] q = FdrControl.adjusted(p, p.length);
    List<Integer> listed = FollowUp.listed(request, p, q);
    List<PairEvidence> own =
        listed.stream().map(FollowUp::pairAt).map(inference::evidence).toList();
    double level = FollowUp.level(request);
    Notice note =
        Citations.cited(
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
            "Plain correlations were compared between the groups by {cochran} on Fisher's z, with"
                + " {discoveries}.");
    return findings
        .with(
            FollowUp.table(
                TABLE,
                FollowUp.ends(request.fit(), listed),
                Stream.concat(
                    Stream.of(
                        Table.ofNumbers("difference_p", listed, a -> p[a]),
                        Table.ofNumbers("difference_q", listed, a -> q[a])),
                    IntStream.range(0, names.size())
                        .mapToObj(
                            k ->
                                Table.ofNumbers(
                                    "correlation_" + names.get(k),
                                    own,
                                    pair ->
                                        pair.has(k)
                                            ? inference.scale().weight(pair.values()[k])
                                            : Double.NaN)))))
        .with(note)
        .with(
            new Section(
                "Plain correlations, which are no edges",
                List.of(note.words(Audience.COMMAND_LINE)),
                List.of(TABLE)));
  }
}
