package org.jointnet.launcher;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Table;
import org.jointnet.api.summary.VerdictWords;
import org.jointnet.api.wording.Phrases;

/** The permutation tests and the CS coefficients, for the terminal. */
final class ResamplingSummary {
  private static final int STRONGEST = 5;
  private static final int MOST_GROUPS = 8;

  private final Fit fit;
  private final List<String> lines = new ArrayList<>();

  private ResamplingSummary(Fit fit) {
    this.fit = fit;
  }

  static List<String> lines(Fit fit) {
    ResamplingSummary summary = new ResamplingSummary(fit);
    fit.comparison()
        .ifPresent(
            comparison -> {
              summary.comparison(comparison);
              fit.tableOf(Table.Kind.STRENGTH_DIFFERENCES)
                  .filter(tests -> fit.tableOf(Table.Kind.CENTRALITY_DIFFERENCES).isEmpty())
                  .ifPresent(summary::strengths);
            });
    fit.tableOf(Table.Kind.STABILITY).ifPresent(summary::stability);
    return summary.lines;
  }

  private void comparison(Comparison comparison) {
    lines.add("");
    VerdictWords.wholeTest(fit).ifPresent(answer -> lines.add("Do the groups differ? " + answer));
    lines.add(
        "Permutation tests of the fitted (shrunk) networks: "
            + comparison.permutations()
            + " permutations"
            + (comparison.paired() ? " within subjects" : ""));
    TextTable tests = new TextTable().add("test", "statistic", "p");
    comparison
        .tests()
        .forEach(
            test ->
                tests.add(
                    labelled(test.name()),
                    Phrases.value(test.statistic()),
                    Phrases.value(test.p())));
    lines.addAll(tests.lines());
    if (fit.verdicts().isEmpty()) {
      pairs(comparison);
    }
  }

  /** Where there are verdicts, those say which pairs differ. */
  private void pairs(Comparison comparison) {
    List<Comparison.Difference> clear =
        comparison.differences().stream()
            .filter(pair -> pair.adjustedP() <= 0.05)
            .sorted(Comparator.comparingDouble(pair -> -pair.statistic()))
            .toList();
    lines.add("");
    lines.add(
        "Pairs that differ at an adjusted p of 0.05: "
            + clear.size()
            + " of "
            + comparison.differences().size());
    TextTable pairs = new TextTable();
    clear.stream()
        .limit(STRONGEST)
        .forEach(
            pair ->
                pairs.add(
                    fit.variables().get(pair.source())
                        + " -- "
                        + fit.variables().get(pair.target()),
                    "by " + Phrases.value(pair.statistic()),
                    "adjusted p " + Phrases.value(pair.adjustedP())));
    lines.addAll(pairs.lines());
  }

  private void strengths(Table tests) {
    List<String> clear =
        IntStream.range(0, tests.rowCount())
            .filter(row -> tests.numbers("adjusted_p").get(row) <= 0.05)
            .mapToObj(tests.texts("variable")::get)
            .toList();
    lines.add(
        "Variables whose strength in the fit differs: "
            + (clear.isEmpty() ? "none" : Phrases.list(clear)));
  }

  private void stability(Table table) {
    List<String> groups = table.texts("group").stream().distinct().toList();
    int measures = table.rowCount() / groups.size();
    TextTable rows =
        new TextTable()
            .add(Stream.concat(Stream.of(""), groups.stream().limit(MOST_GROUPS)).toArray());
    IntStream.range(0, measures)
        .forEach(
            m ->
                rows.add(
                    Stream.concat(
                            Stream.of(labelled(table.texts("measure").get(m))),
                            IntStream.range(0, Math.min(MOST_GROUPS, groups.size()))
                                .mapToObj(
                                    k ->
                                        String.format(
                                            Locale.ROOT,
                                            "%.2f",
                                            table.numbers("cs").get(k * measures + m))))
                        .toArray()));
    lines.add("");
    lines.add("CS coefficients (interpret a measure from 0.25, and better from 0.5)");
    lines.addAll(rows.lines());
  }

  /** Beside lagged effects, each measure says which network it is of. */
  private String labelled(String measure) {
    return (fit.estimate().lagged().isEmpty() || measure.startsWith("lagged_") ? "" : "concurrent ")
        + measure.replace('_', ' ');
  }
}
