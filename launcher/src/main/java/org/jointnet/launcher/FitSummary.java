package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Fact;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.api.wording.Phrases;

/** A fit in a screenful of words. */
final class FitSummary {
  private static final int STRONGEST = 5;

  private final Fit fit;
  private final Estimate estimate;
  private final List<String> lines = new ArrayList<>();

  /** An edge, with the strength that it is ranked and shown by. */
  private record Edge(int source, int target, double weight) {}

  private FitSummary(Fit fit) {
    this.fit = fit;
    estimate = fit.estimate();
  }

  static List<String> lines(Fit fit) {
    FitSummary summary = new FitSummary(fit);
    fit.verdicts()
        .ifPresentOrElse(
            verdicts -> summary.lines.addAll(VerdictSummary.lines(fit, verdicts)), summary::edges);

    summary.lines.addAll(ResamplingSummary.lines(fit));
    summary.lines.add("");
    summary.overview();
    summary.lines.add("");
    Notice.words(fit.notices(), Notice.Level.NOTE, Audience.COMMAND_LINE)
        .forEach(note -> summary.lines.add("Note: " + note));
    return summary.lines;
  }

  static String files(Fit fit, Path folder) {
    return "Results are in "
        + folder
        + ": report.html, "
        + (fit.estimate().lagged().isEmpty() ? "" : "lagged.csv, ")
        + (fit.laggedVerdicts().isPresent() ? "lagged-pairs.csv, " : "")
        + (fit.verdicts().isPresent() ? "pairs.csv, associations.csv, " : "")
        + "edges.csv, nodes.csv, "
        + (fit.comparison().isPresent() ? "differences.csv, " : "")
        + fit.tables().stream().map(table -> table.name() + ".csv, ").collect(Collectors.joining())
        + "fit.json";
  }

  private String correlation(boolean ordinal) {
    return !ordinal
        ? ""
        : switch (fit.provenance().procedure().correlation()) {
          case PEARSON -> "; Pearson's correlations";
          case SPEARMAN -> "; Spearman's correlations";
          case POLYCHORIC -> "; polychoric correlations";
        };
  }

  private void overview() {
    Provenance provenance = fit.provenance();
    int groups = estimate.networks().size();
    lines.add(
        "Data        "
            + fit.scalings().stream().mapToInt(Scaling::rows).sum()
            + " rows of "
            + fit.variables().size()
            + " variables in "
            + groups
            + (groups == 1 ? " group" : " groups")
            + fit.notices().stream()
                .filter(notice -> notice.code().equals("rows-dependent"))
                .map(notice -> notice.facts().get("units"))
                .map(fact -> fact instanceof Fact.Text units ? ", from " + units.value() : "")
                .collect(Collectors.joining()));
    Map<VariableType, Long> types =
        fit.domains().stream()
            .collect(Collectors.groupingBy(Domain::type, TreeMap::new, Collectors.counting()));
    if (types.size() > 1
        || types.containsKey(VariableType.ORDINAL)
        || types.containsKey(VariableType.CATEGORICAL)) {
      lines.add(
          "Types       "
              + types.entrySet().stream()
                  .map(
                      type ->
                          type.getKey() == VariableType.NUMBER
                              ? Phrases.count(type.getValue(), "number")
                              : type.getValue() + " " + EnumWords.of(type.getKey()))
                  .collect(Collectors.joining(", "))
              + correlation(types.containsKey(VariableType.ORDINAL)));
    }
    lines.add(
        "Method      "
            + provenance.method()
            + (provenance.hasPenalty()
                ? ", with penalty " + provenance.penalty() + " and solver "
                : ", with solver ")
            + provenance.solver());
    lines.add(
        "Parameters  "
            + provenance.parameters().asMap().entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Phrases.value(entry.getValue()))
                .collect(Collectors.joining(", ")));
    if (!fit.tunings().isEmpty()) {
      Tuning tuning = fit.tunings().get(0);
      lines.add(
          "Tuning      "
              + Phrases.series(tuning.best().asMap().keySet())
              + " chosen by "
              + tuning.tuner()
              + (fit.tunings().size() > 1
                  ? ", for each group alone"
                  : " from " + Phrases.count(tuning.candidates().size(), "candidate")));
    }
    int draws = provenance.procedure().bootstrap();
    if (draws > 0) {
      long stable =
          estimate.networksAndLayers().stream()
              .mapToLong(
                  network ->
                      IntStream.range(0, network.edgeCount())
                          .filter(e -> network.value("stability", e) >= 0.9)
                          .count())
              .sum();
      lines.add(
          "Bootstrap   "
              + draws
              + " resamples; "
              + stable
              + " of "
              + estimate.edgeCount()
              + " edges are in at least 90% of them");
    }
    Convergence convergence = estimate.convergence();
    lines.add(
        "Converged   "
            + (fit.converged() ? "yes" : "NO")
            + ": residual "
            + Phrases.value(convergence.residual())
            + " after "
            + convergence.iterations()
            + (convergence.iterations() == 1 ? " iteration" : " iterations")
            + (provenance.procedure().stabilityCutoff() > 0
                ? ", before any edge was removed"
                : ""));
  }

  /** Returns the table of a simulation's groups, whose zeros are true ones. */
  static List<String> groups(Fit truth) {
    return new FitSummary(truth).groupTable("in all groups");
  }

  private List<String> groupTable(String everywhere) {
    int groups = estimate.networks().size();
    boolean lagged = !estimate.lagged().isEmpty();
    TextTable table =
        new TextTable()
            .add(
                "group",
                "rows",
                lagged ? "concurrent edges" : "edges",
                groups > 1 ? everywhere : "",
                lagged ? "lagged edges" : "");
    for (int k = 0; k < groups; k++) {
      Network network = estimate.networks().get(k);
      table.add(
          network.name(),
          fit.scalings().get(k).rows(),
          network.edgeCount(),
          groups > 1 ? edges(network, groups).count() : "",
          lagged ? estimate.lagged().get(k).crossEdgeCount() : "");
    }
    estimate.layers().forEach(layer -> table.add(layer.name(), "", layer.edgeCount()));
    return table.lines();
  }

  private Stream<Edge> edges(Network network) {
    SymmetricMatrix matrix = network.matrix();
    return IntStream.range(0, network.edgeCount())
        .mapToObj(e -> new Edge(matrix.row(e), matrix.column(e), network.weight(e)));
  }

  private Stream<Edge> edges(Network network, int groupsWith) {
    return edges(network)
        .filter(edge -> estimate.groupsWith(edge.source(), edge.target()) == groupsWith);
  }

  private Edge averaged(Edge edge) {
    double mean =
        estimate.networks().stream()
            .mapToDouble(network -> network.weightOf(edge.source(), edge.target()))
            .average()
            .orElseThrow();
    return new Edge(edge.source(), edge.target(), mean);
  }

  /** Without verdicts a zero proves nothing, so no edge is called shared or a group's own. */
  private void edges() {
    List<Network> networks = estimate.networks();
    lines.add("The fit's edges, which have no error rate");
    lines.addAll(groupTable("in every group's fit"));
    if (!estimate.layers().isEmpty()) {
      list(
          "Strongest edges of " + estimate.layers().get(0).name(), edges(estimate.layers().get(0)));
    }
    list(
        networks.size() == 1
            ? "Strongest edges"
            : "Strongest edges in every group's fit (mean weight)",
        edges(networks.get(0), networks.size()).map(this::averaged));
  }

  private void list(String title, Stream<Edge> edges) {
    TextTable table = new TextTable();
    edges
        .sorted(Comparator.comparingDouble(edge -> -Math.abs(edge.weight())))
        .limit(STRONGEST)
        .forEach(
            edge ->
                table.add(
                    String.format(Locale.ROOT, "%+.2f", edge.weight()),
                    fit.variables().get(edge.source())
                        + " -- "
                        + fit.variables().get(edge.target())));
    if (!table.lines().isEmpty()) {
      lines.add("");
      lines.add(title);
      lines.addAll(table.lines());
    }
  }
}
