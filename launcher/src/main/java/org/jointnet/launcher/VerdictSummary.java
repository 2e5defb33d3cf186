package org.jointnet.launcher;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.summary.VerdictWords;

/** The verdicts, for the terminal. */
final class VerdictSummary {
  private static final int STRONGEST = 4;
  private static final int GROUPS_NAMED = 3;

  private final Fit fit;
  private final Verdicts verdicts;
  private final List<String> lines = new ArrayList<>();

  private VerdictSummary(Fit fit, Verdicts verdicts) {
    this.fit = fit;
    this.verdicts = verdicts;
  }

  static List<String> lines(Fit fit, Verdicts verdicts) {
    VerdictSummary summary = new VerdictSummary(fit, verdicts);
    summary.lines.add(VerdictWords.heading(verdicts));
    VerdictWords.sentences(verdicts).forEach(sentence -> summary.lines.add("  " + sentence));
    summary.lines.add("");
    summary.groupTable();
    summary.list(
        verdicts.judgedGroups().size() > 1
            ? "Strongest shared edges (mean weight)"
            : "Strongest supported edges",
        Verdicts.Verdict.SHARED);
    summary.list("Strongest specific edges", Verdicts.Verdict.SPECIFIC);
    return summary.lines;
  }

  private void groupTable() {
    Columns table =
        new Columns()
            .add("group", "rows", "edges of the fit", "supported edges", "smallest visible weight");
    for (int k = 0; k < fit.scalings().size(); k++) {
      Network network = fit.estimate().networks().get(k);
      double visible = verdicts.smallestVisible().get(k);
      table.add(
          network.name(),
          fit.scalings().get(k).rows(),
          network.edgeCount(),
          Double.isNaN(visible) ? "too few rows" : verdicts.supportedIn(k).size(),
          Double.isNaN(visible) ? "" : String.format(Locale.ROOT, "%.2f", visible));
    }
    lines.addAll(table.lines());
  }

  private static double supportedWeight(Verdicts.Pair pair) {
    return pair.associations().stream()
        .filter(Verdicts.Association::supported)
        .mapToDouble(Verdicts.Association::weight)
        .average()
        .orElseThrow();
  }

  private void list(String title, Verdicts.Verdict verdict) {
    Columns table = new Columns();
    verdicts.with(verdict).stream()
        .filter(pair -> pair.associations().stream().anyMatch(Verdicts.Association::supported))
        .sorted(Comparator.comparingDouble(pair -> -Math.abs(supportedWeight(pair))))
        .limit(STRONGEST)
        .forEach(
            pair ->
                table.add(
                    String.format(Locale.ROOT, "%+.2f", supportedWeight(pair)),
                    fit.variables().get(pair.source())
                        + " -- "
                        + fit.variables().get(pair.target()),
                    verdict == Verdicts.Verdict.SPECIFIC ? where(pair) : ""));
    if (!table.lines().isEmpty()) {
      lines.add("");
      lines.add(title);
      lines.addAll(table.lines());
    }
  }

  private String where(Verdicts.Pair pair) {
    List<String> groups =
        IntStream.range(0, pair.associations().size())
            .filter(k -> pair.associations().get(k).supported())
            .mapToObj(k -> fit.estimate().networks().get(k).name())
            .toList();
    return "supported in "
        + (groups.size() > GROUPS_NAMED ? groups.size() + " groups" : String.join(", ", groups));
  }
}
