package org.jointnet.inference.analysis;

import java.util.List;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.inference.Inference;
import org.jointnet.inference.estimation.Observations;
import org.jointnet.inference.variance.RemovedComponents;

/**
 * Tests the edges of the layer that a subject's rows in all groups have in common. Its covariance
 * is that of the subjects' means over the groups, less what the groups' own layers leave in those:
 * the network between subjects.
 */
final class SystemicLayer {
  private static final String TABLE = "systemic-associations";

  private SystemicLayer() {}

  /** Returns the inference between subjects, on all groups' rows as one. */
  static Inference inference(AnalysisRequest request, Inference.Use use) {

    return new Inference(
        Observations.of(request)
            .map(groups -> List.of(Group.pooled("all groups", groups)))
            .estimating(DataKind.CONTINUOUS, Correlation.PEARSON, SubjectLevel.BETWEEN),
        RemovedComponents.NONE,
        use,
        request);
  }

  static Findings added(Findings findings, Verdicts verdicts, Fit fit) {
    List<Verdicts.Pair> pairs = verdicts.pairs();
    Table table =
        PairTables.associations(
            TABLE, Table.Kind.LAYER_ASSOCIATIONS, verdicts, List.of(), fit.variables());
    long untested =
        pairs.stream().filter(pair -> Double.isNaN(pair.associations().get(0).weight())).count();
    Notice note =
        Notice.note(
                "verdicts-systemic",
                "The systemic layer has {supported:supported edge}, in "
                    + TABLE
                    + ".csv"
                    + (untested > 0
                        ? "; for {untested:pair} its variance is too small to test"
                        : "")
                    + ". The edges of the groups' own layers are not tested.")
            .with("supported", verdicts.supportedIn(0).size())
            .with("untested", untested)
            .inMethods(
                "The systemic layer's edges were tested likewise, on the moment estimate of its"
                    + " covariance, with the jackknife over subjects.");
    return findings
        .with(table)
        .with(
            new Section(
                "The systemic layer's edges",
                List.of(
                    note.words(Audience.COMMAND_LINE),
                    "Weights are unpenalised, with 95% confidence intervals."),
                List.of(TABLE)))
        .with(note);
  }
}
