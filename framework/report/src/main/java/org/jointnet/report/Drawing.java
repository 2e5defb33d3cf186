package org.jointnet.report;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.report.json.JsonOut;

/**
 * The variables that one picture of a fit holds, and their places in the unit square, with y
 * downwards.
 */
final class Drawing {
  private static final Pattern ACROSS = Pattern.compile("(?i)x|lon|long|longitude");
  private static final Pattern UP = Pattern.compile("(?i)y|lat|latitude");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Fit fit;
  private final List<Integer> variables;

  /** The pairs among those, by the variables' own indices. */
  private final List<ForceLayout.Spring> pairs;

  /**
   * Takes some pairs, the strongest first. It holds all variables if there is room, and else the
   * ends of the strongest pairs.
   */
  private Drawing(Fit fit, List<ForceLayout.Spring> strongest, int maxEdges) {
    this.fit = fit;
    Set<Integer> held = new TreeSet<>();
    int room = maxEdges / 3;
    IntStream.range(0, fit.variables().size())
        .filter(j -> fit.variables().size() <= room)
        .forEach(held::add);
    for (ForceLayout.Spring pair : strongest) {
      if (held.size() + 2 <= room) {
        held.addAll(List.of(pair.from(), pair.to()));
      }
    }
    variables = List.copyOf(held);
    pairs =
        strongest.stream()
            .filter(pair -> held.contains(pair.from()) && held.contains(pair.to()))
            .limit(maxEdges)
            .toList();
  }

  /**
   * Returns the one drawing of a small fit, named "all"; or for each set of edges of a large one,
   * that of its strongest.
   */
  static Map<String, Drawing> of(Fit fit, ListedPairs listed, int maxEdges) {
    if (fit.variables().size() <= maxEdges / 3) {
      return Map.of(
          "all",
          new Drawing(
              fit,
              listed.strongest(e -> Math.max(listed.fitted(e), listed.supported(e))),
              maxEdges));
    }
    Map<String, Drawing> drawings = new LinkedHashMap<>();
    drawings.put("all", new Drawing(fit, listed.strongest(listed::fitted), maxEdges));
    if (fit.verdicts().isPresent()) {
      drawings.put("supported", new Drawing(fit, listed.strongest(listed::supported), maxEdges));
      drawings.put(
          "specific",
          new Drawing(
              fit,
              listed.strongest(e -> listed.isSpecific(e) ? listed.supported(e) : 0),
              maxEdges));
    }
    return drawings;
  }

  /**
   * Returns the columns of the attributes that place the variables, across and up; none if either
   * is lacking.
   */
  static List<String> axes(Fit fit) {
    List<String> axes =
        Stream.of(ACROSS, UP)
            .flatMap(
                name ->
                    fit.attributes().columns().stream()
                        .filter(
                            column -> {
                              List<String> cells =
                                  fit.variables().stream()
                                      .map(
                                          variable ->
                                              fit.attributes().get(variable, column).strip())
                                      .filter(cell -> !cell.isEmpty())
                                      .toList();
                              return name.matcher(column).matches()
                                  && !cells.isEmpty()
                                  && cells.stream().allMatch(NUMBER.asMatchPredicate());
                            })
                        .limit(1))
            .toList();
    return axes.size() == 2 ? axes : List.of();
  }

  /** Writes the variables, and their places in each layout, the usual one first. */
  void write(JsonOut json) throws IOException {
    json.name("variables").array(variables);
    Map<String, double[][]> layouts = new LinkedHashMap<>();
    if (!axes(fit).isEmpty()) {
      layouts.put("given", given());
    }
    layouts.put("force", byForce());
    if (fit.estimate().networks().get(0).nodeColumns().contains("mds_x")) {
      layouts.put("mds", started(variables).spread(0.22));
    }
    json.name("layouts")
        .map(
            layouts,
            places -> json.array(List.of(places), axis -> json.rounded(axis.length, a -> axis[a])));
  }

  /** Returns a column of the first network's nodes, with 0 for what it lacks. */
  private double[] column(String name, List<Integer> some) {
    Network first = fit.estimate().networks().get(0);
    return some.stream()
        .mapToDouble(j -> first.nodeValue(name, j))
        .map(value -> Double.isNaN(value) ? 0 : value)
        .toArray();
  }

  private ForceLayout started(List<Integer> some) {
    return new ForceLayout(column("mds_x", some), column("mds_y", some));
  }

  /** Variables without any edge line up below the others. */
  private double[][] byForce() {
    List<Integer> joined =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.from(), pair.to()))
            .distinct()
            .sorted()
            .toList();
    double[][] found =
        started(joined)
            .byForce(
                pairs.stream()
                    .map(
                        pair ->
                            new ForceLayout.Spring(
                                Collections.binarySearch(joined, pair.from()),
                                Collections.binarySearch(joined, pair.to()),
                                pair.size()))
                    .toList(),
                Arrays.stream(column("shared_community", joined))
                    .mapToInt(own -> (int) own)
                    .toArray());
    int alone = variables.size() - joined.size();
    int across = (int) Math.ceil(2 * Math.sqrt(variables.size()));
    double rows = Math.ceil((double) alone / across);
    double depth = joined.isEmpty() ? 1 : alone == 0 ? 0 : (rows + 0.5) / across;
    double[][] places = new double[2][variables.size()];
    for (int a = 0, lined = 0; a < variables.size(); a++) {
      int at = Collections.binarySearch(joined, variables.get(a));
      places[0][a] = at >= 0 ? found[0][at] : (lined % across + 0.5) / Math.min(across, alone);
      places[1][a] =
          at >= 0
              ? found[1][at] * (1 - depth)
              : 1 - Math.floorDiv(lined++, across) * depth / (rows + 0.5);
    }
    return places;
  }

  /** The given places keep their shape. A variable without one goes in a line below. */
  private double[][] given() {
    double[][] places =
        axes(fit).stream()
            .map(
                column ->
                    variables.stream()
                        .map(j -> fit.attributes().get(fit.variables().get(j), column).strip())
                        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
            .toArray(double[][]::new);
    int[] unknown =
        IntStream.range(0, variables.size())
            .filter(a -> Double.isNaN(places[0][a] + places[1][a]))
            .toArray();
    List<DoubleSummaryStatistics> ranges =
        Stream.of(places)
            .map(axis -> Arrays.stream(axis).filter(Double::isFinite).summaryStatistics())
            .toList();
    double span =
        ranges.stream()
                .mapToDouble(range -> range.getMax() - range.getMin())
                .filter(own -> own > 0)
                .max()
                .orElse(1)
            / (unknown.length > 0 ? 0.85 : 1);
    Arrays.setAll(
        places[0],
        a -> 0.5 + (places[0][a] - (ranges.get(0).getMax() + ranges.get(0).getMin()) / 2) / span);
    Arrays.setAll(
        places[1],
        a ->
            (unknown.length > 0 ? 0.43 : 0.5)
                - (places[1][a] - (ranges.get(1).getMax() + ranges.get(1).getMin()) / 2) / span);
    for (int u = 0; u < unknown.length; u++) {
      places[0][unknown[u]] = (u + 0.5) / unknown.length;
      places[1][unknown[u]] = 1;
    }
    return places;
  }
}
