package org.jointnet.inference;

import java.util.List;
import org.jointnet.api.Settings;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;

/**
 * Tests the edges of the layer that a subject's rows in all groups have in common. Its covariance
 * is that of the subjects' means over the groups, less what the groups' own layers leave in those:
 * the network between subjects.
 */
final class SystemicLayer {
  private static final String TABLE = "systemic-associations";

  private SystemicLayer() {}

  private record View(
      Fit fit,
      Dataset data,
      Dataset prepared,
      DataKind dataKind,
      Settings settings,
      Solver solver,
      long seed,
      TaskRunner runner,
      Progress progress)
      implements AnalysisRequest {}

  /** Returns the request for all groups' rows as one, with the layer as its network. */
  static AnalysisRequest request(AnalysisRequest whole) {
    Fit fit = whole.fit();
    Estimate layer = Estimate.of(fit.estimate().layers(), fit.estimate().convergence());
    Procedure between =
        fit.provenance().procedure().toBuilder()
            .with(Options.LEVEL, SubjectLevel.BETWEEN)
            .correlation(Correlation.PEARSON)
            .build();
    return new View(
        Fit.builder(
                fit.variables(),
                fit.scalings().subList(0, 1),
                layer,
                fit.provenance().withProcedure(between))
            .build(),
        pooled(whole.data()),
        pooled(whole.completions().get(0)),
        DataKind.CONTINUOUS,
        whole.settings(),
        whole.solver(),
        whole.seed(),
        whole.runner(),
        whole.progress());
  }

  private static Dataset pooled(Dataset data) {
    return data.withGroups(List.of(Group.pooled("all groups", data.groups())));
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
                    + (untested > 0 ? "; for {untested:pair} it is too faint to test" : "")
                    + ". The groups' own layers have no error rate.")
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
                    "Weights are unshrunk, with 95% confidence intervals."),
                List.of(TABLE)))
        .with(note);
  }
}
