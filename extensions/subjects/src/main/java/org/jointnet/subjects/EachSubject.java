package org.jointnet.subjects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.influence.PseudoValues;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.Phrases;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.series.SeriesSums;

/**
 * Each subject's own weights, shrunk towards their group's by as much as their rows leave in doubt;
 * and for each edge, how much subjects vary.
 */
public final class EachSubject implements Analysis {
  /** Beyond so many rows, the table holds only the edges of the fit. */
  private static final double MOST_ROWS = 6e6;

  private static final Notice LEAKAGE =
      Notice.warning(
              "each-subject-leakage",
              "Each subject's weights are shrunk towards their own group's, so they reveal the"
                  + " group even where the groups do not differ. Do not predict or test the group"
                  + " from them.")
          .withRemedy(
              "For that, fit all subjects as one group: leave out --group, and give its column to"
                  + " --ignore.",
              "For that, fit all subjects as one group.");

  @Override
  public String name() {
    return Options.EACH_SUBJECT;
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public String description() {
    return "Each subject's own weights, shrunk towards their group's, and how much subjects vary";
  }

  @Override
  public Optional<String> refusal(Dataset data, Estimator method, Procedure run) {
    if (PseudoValues.find().isEmpty()) {
      return Optional.of("--each-subject needs jointnet-inference. Install it.");
    }
    if (!data.hasSubjects()) {
      return Optional.of(
          "--each-subject needs to know whose each row is. Name that column with --subject.");
    }
    if (!Capabilities.of(method).takesSeries() && run.get(Options.LEVEL) != SubjectLevel.WITHIN) {
      return Optional.of(
          "--each-subject gives networks within subjects. Add --within, or name a method for"
              + " series, such as --method temporal.");
    }
    double needed = memory(data, run, Capabilities.of(method).takesSeries());
    if (needed > Runtime.getRuntime().maxMemory()) {
      return Optional.of(
          "--each-subject would need about "
              + Phrases.number(needed / 1e9)
              + " GB, and Java has "
              + Phrases.number(Runtime.getRuntime().maxMemory() / 1e9)
              + " GB. Leave it out, keep fewer variables, or allow more with JAVA_OPTS=-Xmx"
              + (long) Math.ceil(1.2 * needed / 1e9)
              + "g.");
    }
    if (data.groups().stream().allMatch(group -> Variation.informative(new Subjects(group)) == 0)) {
      return Optional.of(
          "--each-subject needs subjects with at least "
              + (Variation.LEAST_ROWS + 1)
              + " rows, and these have too few. Leave out --each-subject.");
    }
    return data.groups().stream()
        .filter(group -> Variation.informative(new Subjects(group)) < Verdicts.LEAST_SUBJECTS)
        .findFirst()
        .map(
            group ->
                "--each-subject learns how subjects vary from at least "
                    + Verdicts.LEAST_SUBJECTS
                    + " a group with "
                    + (Variation.LEAST_ROWS + 1)
                    + " rows each, and group '"
                    + group.name()
                    + "' has fewer. Leave the group out, or make each subject a group.");
  }

  /**
   * Each subject's weight takes some six numbers while it is estimated, and some 120 bytes as a row
   * of the table.
   */
  private static double memory(Dataset data, Procedure run, boolean lagged) {
    double size = Math.min(run.get(Options.TOP), data.variables().size());
    double weights =
        data.groups().stream().mapToInt(group -> new Subjects(group).count()).sum()
            * size
            * size
            * (lagged ? 1.5 : 0.5);
    return 48 * weights + (weights <= MOST_ROWS ? 120 * weights : 0);
  }

  @Override
  public Findings analyse(AnalysisRequest request) {
    Estimate estimate = request.fit().estimate();
    boolean lagged = !estimate.lagged().isEmpty();
    int size = request.fit().variables().size();
    double count =
        request.data().groups().stream().mapToInt(group -> new Subjects(group).count()).sum();
    boolean all = count * size * size * (lagged ? 1.5 : 0.5) <= MOST_ROWS;
    SubjectTables tables = new SubjectTables(request.fit().variables());
    List<SeriesSums> sums =
        lagged
            ? SeriesSums.of(
                request
                    .prepared()
                    .withGroups(
                        request.prepared().groups().stream().map(Subjects::scaled).toList()),
                request.data(),
                request.solver(),
                request.runner())
            : List.of();
    for (int k = 0; k < estimate.networks().size(); k++) {
      Network network = estimate.networks().get(k);
      Group rows = request.completions().get(0).groups().get(k);
      List<String> names =
          Arrays.stream(new Subjects(rows).firstRows()).mapToObj(rows.subjects()::get).toList();
      SubjectRows subjects;
      if (lagged) {
        DirectedNetwork effects = estimate.lagged().get(k);
        OwnLagged own = new OwnLagged(sums.get(k), effects, request.solver(), request.runner());
        tables.add(
            network.name(),
            "lagged",
            names,
            own.weights(),
            (i, j) -> all || effects.indexOf(i, j) >= 0);
        subjects =
            SubjectRows.of(
                network.name(),
                IntStream.range(0, names.size()).mapToObj(own::innovations).toList());
      } else {
        int group = k;
        subjects =
            SubjectRows.of(
                request.data().groups().get(k),
                request.completions().stream().map(data -> data.groups().get(group)).toList());
      }
      tables.add(
          network.name(),
          "concurrent",
          names,
          new OwnPartials(network, subjects, PseudoValues.find().orElseThrow(), request).weights(),
          (i, j) -> i < j && (all || network.matrix().indexOf(i, j) >= 0));
      request.progress().report("subjects", (k + 1.0) / estimate.networks().size());
    }
    Notice note =
        Notice.note(
                "each-subject",
                "Each subject's own weights are in "
                    + SubjectTables.EDGES
                    + ".csv"
                    + (all ? "" : ", for the fit's edges only")
                    + ", and how much they vary is in "
                    + SubjectTables.VARIATION
                    + ".csv.")
            .inMethods(
                "Each subject's weights were shrunk towards their group's, by a variance between"
                    + " subjects that was estimated for each edge from the agreement of the two"
                    + " halves of their rows.");
    return (estimate.networks().size() > 1 ? Findings.none().with(LEAKAGE) : Findings.none())
        .with(tables.edges())
        .with(tables.variation())
        .with(note)
        .with(
            new Section(
                "How much subjects vary",
                List.of(
                    "The standard deviation between subjects of each edge's true weight, the"
                        + " largest first. "
                        + note.words(Audience.COMMAND_LINE)),
                List.of(SubjectTables.VARIATION)));
  }
}
