package org.jointnet.bench;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;

/**
 * The verdicts and the permutation test where rows are not independent, and the warnings where that
 * is not said.
 */
final class RowsBenchmark {
  private static final int RUNS = 100;
  private static final int PERMUTATIONS = 19;
  private static final FitOptions POOLED = FitOptions.defaults();
  private static final FitOptions WITHIN = POOLED.with(Options.LEVEL, SubjectLevel.WITHIN);
  private static final FitOptions BETWEEN = POOLED.with(Options.LEVEL, SubjectLevel.BETWEEN);

  private record Case(String name, FitOptions options, UnaryOperator<DesignBuilder> rows) {
    Design design(double sharing) {
      return rows.apply(
              Design.builder()
                  .graph(DesignBuilder.Graph.RANDOM)
                  .recipe(DesignBuilder.Values.FAMILY)
                  .variables(12)
                  .groups(2)
                  .sharing(sharing))
          .build();
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("5 subjects", POOLED, d -> d.subjects(5).rows(400)),
          new Case("10 subjects", POOLED, d -> d.subjects(10).rows(600)),
          new Case("30 subjects", POOLED, d -> d.subjects(30).rows(1500)),
          new Case("100 subjects", POOLED, d -> d.subjects(100).rows(1500)),
          new Case("5 subjects, within", WITHIN, d -> d.subjects(5).rows(400)),
          new Case("10 subjects, within", WITHIN, d -> d.subjects(10).rows(600)),
          new Case(
              "30 subjects, within, AR 0.5",
              WITHIN,
              d -> d.subjects(30).rows(1500).autocorrelation(0.5)),
          new Case("100 subjects, within", WITHIN, d -> d.subjects(100).rows(500)),
          new Case("100 subjects, between", BETWEEN, d -> d.subjects(100).rows(1000).likeness(0.5)),
          new Case("8 subjects in both groups", POOLED, d -> d.subjects(8).rows(500).crossed(true)),
          new Case(
              "30 subjects in 3 groups",
              POOLED,
              d -> d.subjects(30).rows(750).groups(3).crossed(true)),
          new Case(
              "10 subjects, 4 groups, within", WITHIN, d -> d.subjects(10).rows(600).groups(4)),
          new Case(
              "20 subjects, 10 and 80 rows each",
              POOLED,
              d -> d.subjects(20).rows(200, 1600).likeness(0.1)),
          new Case(
              "20 subjects, 60 variables, within",
              WITHIN,
              d -> d.subjects(20).rows(1000).variables(60).variation(0.05)),
          new Case("one series, AR 0.5", POOLED, d -> d.rows(300).autocorrelation(0.5)),
          new Case("one series, AR 0.8", POOLED, d -> d.rows(600).autocorrelation(0.8)),
          new Case("one series, AR 0.95", POOLED, d -> d.rows(2000).autocorrelation(0.95)),
          new Case("one series, band to 0.2", POOLED, d -> d.rows(300).band(0.2)),
          new Case("one series, band to 0.1", POOLED, d -> d.rows(1000).band(0.1)),
          new Case(
              "one series, band to 0.2, 40 variables",
              POOLED,
              d -> d.rows(300).band(0.2).variables(40)),
          new Case("weights", POOLED, d -> d.rows(600).oversampling(8)),
          new Case(
              "weights, 20 clusters",
              POOLED,
              d -> d.rows(1500).oversampling(5).clusters(20).likeness(0.1)),
          new Case(
              "weights, 30 clusters in 15 strata, both groups",
              POOLED,
              d ->
                  d.rows(1500)
                      .oversampling(5)
                      .clusters(30)
                      .strata(15)
                      .crossed(true)
                      .likeness(0.1)));

  private RowsBenchmark() {}

  static void claims() {
    Markdown.header(
        "Claims at 5%: wrong / found, in %",
        "rows",
        "shared",
        "specific",
        "supported",
        "differing",
        "coverage",
        "differing, of equal groups");
    for (Case own : CASES) {
      Means scores = Means.of(RUNS, own.design(0.6), own.options().with("all-pairs", true));
      Means equal = Means.of(RUNS, own.design(1), own.options());

      Markdown.row(
          Stream.of(
                  Stream.of(own.name()),
                  scores.claims(),
                  Stream.of(
                      scores.percent(Measure.COVERAGE), equal.percent(Measure.DIFFERENT_WRONG)))
              .flatMap(cells -> cells)
              .toArray());
    }
  }

  static void level() {

    Markdown.header(
        "Rejections of equal networks by compare at 5%, in % of " + 3 * RUNS,
        "rows",
        "structure",
        "distance",
        "strength");
    for (Case own :
        CASES.stream().filter(candidate -> !candidate.name().contains("variables")).toList()) {
      List<Comparison> tests =
          Replications.of(
              3 * RUNS,
              (jointNet, seed) ->
                  jointNet
                      .compare(
                          own.design(1).simulate(seed, Inputs.SOLVER).data(),
                          own.options()
                              .withSeed(seed)
                              .withAnalysis(Verdicts.ANALYSIS, false)
                              .withAnalysis("checks", false),
                          PERMUTATIONS)
                      .comparison()
                      .orElseThrow());
      Markdown.row(
          Stream.concat(
                  Stream.of(own.name()),
                  IntStream.range(0, 3)
                      .mapToObj(
                          t ->
                              Replications.percent(
                                  tests,
                                  comparison -> comparison.tests().get(t).p() <= 0.05 ? 1 : 0)))
              .toArray());
    }
  }

  /**
   * The peer estimates each subject's own partial correlations, and compares the groups' by Welch's
   * t-test.
   */
  static void power() {
    Markdown.header(
        "True differences found at 5%, with 30 subjects a group: wrong / found, in %",
        "rows per subject", "strength", "verdicts, within", "t-test on each subject's weight");
    for (int rows : new int[] {30, 100}) {
      for (double strength : new double[] {0.4, 0.7}) {
        Design design =
            new Case(
                    "", WITHIN, d -> d.subjects(30).rows(30 * rows).strength(strength).variables(8))
                .design(0.6);
        Means ours = Means.of(RUNS, design, WITHIN);
        List<SubjectTests.Found> theirs =
            Replications.of(
                RUNS, (jointNet, seed) -> SubjectTests.of(design.simulate(seed, Inputs.SOLVER)));
        Markdown.row(
            rows,
            strength,
            ours.percent(Measure.DIFFERENT_WRONG) + " / " + ours.percent(Measure.DIFFERENT_FOUND),
            Replications.percent(theirs, SubjectTests.Found::wrong)
                + " / "
                + Replications.percent(theirs, SubjectTests.Found::found));
      }
    }
  }

  /** The design is hidden, and the subjects are only a column that has no role. */
  static void warnings() {
    Markdown.header(
        "Runs that say the error rate does not hold, in % of " + 5 * RUNS, "rows", "warned");
    for (Case own :
        List.of(
            new Case("independent, 30 a group", POOLED, d -> d.rows(30)),
            new Case("independent, 300 a group", POOLED, d -> d.rows(300)),
            new Case("independent, t on 3", POOLED, d -> d.rows(100).tails(3)),
            new Case(
                "independent, skewed answers, 6 groups",
                POOLED,
                d -> d.rows(40).groups(6).answers(4, 0.2)),
            new Case(
                "independent, 50 variables and a factor",
                POOLED,
                d -> d.rows(40).variables(50).factors(1)),
            new Case(
                "independent, with an identifier",
                POOLED,
                d -> d.rows(300).subjects(30).likeness(0).variation(0).tails(4)),
            new Case(
                "subjects, likeness 0.2",
                POOLED,
                d -> d.rows(300).subjects(30).likeness(0.2).variation(0)),
            new Case(
                "subjects with only their own networks",
                POOLED,
                d -> d.rows(1500).subjects(30).likeness(0).variation(0.15)),
            new Case("series, AR 0.3", POOLED, d -> d.rows(200).autocorrelation(0.3)),
            new Case("series, AR 0.5", POOLED, d -> d.rows(100).autocorrelation(0.5)))) {
      Markdown.row(
          own.name(),
          Replications.percent(
              Replications.of(
                  5 * RUNS,
                  (jointNet, seed) ->
                      jointNet.fit(
                          hidden(own.design(0.6).simulate(seed, Inputs.SOLVER).data()),
                          POOLED.with("lambda", 0.3).withAnalysis(Verdicts.ANALYSIS, false))),
              fit ->
                  fit.notices().stream()
                          .anyMatch(
                              notice ->
                                  Set.of("rows-repeated", "rows-serial").contains(notice.code()))
                      ? 1
                      : 0));
    }
  }

  private static Dataset hidden(Dataset data) {
    return data.withGroups(
        data.groups().stream()
            .map(
                group -> {
                  RowDesign design =
                      group
                          .design()
                          .with(RowDesign.Part.SUBJECT, List.of())
                          .withTimes(new double[0]);
                  return group.withDesign(
                      data.hasSubjects() ? design.withIdentifier("id", group.subjects()) : design);
                })
            .toList());
  }
}
