package org.jointnet.launcher;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.summary.VerdictWords;

/** The verdicts, for the terminal. */
final class VerdictSummary {
  private static final int STRONGEST = 4;
  private static final int GROUPS_NAMED = 3;

  private final Fit fit;
  private final Verdicts verdicts;
  private final boolean lagged;
  private final List<String> lines = new ArrayList<>();

  private VerdictSummary(Fit fit, Verdicts verdicts, boolean lagged) {
    this.fit = fit;
    this.verdicts = verdicts;
    this.lagged = lagged;
  }

  static List<String> lines(Fit fit, Verdicts verdicts) {
    Optional<Verdicts> effects = fit.laggedVerdicts();
    VerdictSummary summary =
        new VerdictSummary(
            fit,
            effects
                .map(all -> all.keeping(pair -> pair.source() != pair.target()))
                .orElse(verdicts),
            effects.isPresent());
    effects.ifPresent(
        all ->
            summary.add(
                VerdictWords.laggedHeading(fit, all), VerdictWords.laggedSentences(fit, all)));
    summary.add(VerdictWords.heading(fit, verdicts), VerdictWords.sentences(fit, verdicts));
    summary.groupTable();
    summary.list(
        verdicts.judgedGroups().size() > 1
            ? "Strongest shared edges (mean weight)"
            : "Strongest supported edges",
        Verdicts.Verdict.SHARED);
    summary.list("Strongest specific edges", Verdicts.Verdict.SPECIFIC);
    return summary.lines;
  }

  private void add(String heading, List<String> sentences) {
    lines.add(heading);
    sentences.forEach(sentence -> lines.add("  " + sentence));
    lines.add("");
  }

  private void groupTable() {
    TextTable table =
        new TextTable()
            .add(
                "group",
                "rows",
                lagged ? "lagged edges of the fit" : "edges of the fit",
                "supported edges",
                "smallest detectable weight");
    for (int k = 0; k < fit.scalings().size(); k++) {
      Network network = fit.estimate().networks().get(k);
      double visible = verdicts.smallestVisible().get(k);
      table.add(
          network.name(),
          fit.scalings().get(k).rows(),
          lagged ? fit.estimate().lagged().get(k).crossEdgeCount() : network.edgeCount(),
          Double.isNaN(visible) ? "too few to judge" : verdicts.supportedIn(k).size(),
          Double.isNaN(visible) ? "" : String.format(Locale.ROOT, "%.2f", visible));
    }
    fit.estimate()
        .layers()
        .forEach(
            layer ->
                table.add(
                    layer.name(),
                    "",
                    layer.edgeCount(),
                    fit.tableOf(Table.Kind.LAYER_ASSOCIATIONS)
                        .filter(tests -> layer.equals(fit.estimate().layers().get(0)))
                        .map(
                            tests ->
                                tests.texts("supported").stream()
                                        .filter(Boolean::parseBoolean)
                                        .count()
                                    + "")
                        .orElse("")));
    lines.addAll(table.lines());
    lines.add(
        fit.estimate().layers().isEmpty()
            ? "  The fit is one best guess at the networks. Quote the supported edges, which passed"
                + " a test."
            : "  A group's fit is its own layer; its supported edges are tests of both layers"
                + " together.");
  }

  private static double supportedWeight(Verdicts.Pair pair) {
    return pair.associations().stream()
        .filter(Verdicts.Association::supported)
        .mapToDouble(Verdicts.Association::weight)
        .average()
        .orElseThrow();
  }

  private void list(String title, Verdicts.Verdict verdict) {
    TextTable table = new TextTable();
    verdicts.with(verdict).stream()
        .filter(pair -> !pair.reversed())
        .filter(pair -> pair.associations().stream().anyMatch(Verdicts.Association::supported))
        .sorted(Comparator.comparingDouble(pair -> -Math.abs(supportedWeight(pair))))
        .limit(STRONGEST)
        .forEach(
            pair ->
                table.add(
                    String.format(Locale.ROOT, "%+.2f", supportedWeight(pair)),
                    fit.variables().get(pair.source())
                        + (lagged ? " -> " : " -- ")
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
