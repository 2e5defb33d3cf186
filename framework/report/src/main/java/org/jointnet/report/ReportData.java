package org.jointnet.report;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.data.Source;
import org.jointnet.api.notice.Fact;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.summary.VerdictWords;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.report.json.JsonOut;

/**
 * Writes what the page needs of a fit: all of its summary and variables, and its strongest pairs.
 */
final class ReportData {

  /** The page shows so many rows of an analysis's table. */
  private static final int TABLE_ROWS = 500;

  /** Absent pairs are listed, and so can be drawn, up to so many variables. */
  private static final int MOST_STATES = 100;

  /** The tables that the page has figures or places of its own for, and gets whole. */
  private static final Set<Table.Kind> DRAWN =
      Set.of(
          Table.Kind.STABILITY,
          Table.Kind.CASE_DROP,
          Table.Kind.STRENGTH_DIFFERENCES,
          Table.Kind.CHANGES,
          Table.Kind.TREND_CURVES,
          Table.Kind.LOADINGS,
          Table.Kind.COMPONENTS,
          Table.Kind.BETWEEN,
          Table.Kind.BETWEEN_ASSOCIATIONS,
          Table.Kind.CENTRALITIES);

  private final Fit fit;
  private final JsonOut json;
  private final List<Network> networks;

  ReportData(Fit fit, JsonOut json) {
    this.fit = fit;
    this.json = json;
    networks = fit.estimate().networksAndLayers();
  }

  void write(JsonOut.Body<JsonOut> summary, Optional<String> title, int maxEdges)
      throws IOException {
    json.object(
        fit,
        whole -> {
          json.field("title", title.orElseGet(this::inputNames));
          json.name("fit").object(json, summary);
          MethodsParagraph methods = new MethodsParagraph(fit);
          json.field("methods", methods.text());
          json.name("references").array(methods.references());
          Headlines headlines = new Headlines(fit);
          json.name("headlines").array(headlines.lines());
          json.name("doubts").array(headlines.doubts());
          json.field("maxEdges", maxEdges);
          json.field("along", moderator());
          json.field("wholeTest", VerdictWords.wholeTest(fit).orElse(""));
          json.name("states").array(states());
          json.name("moreCentral").array(moreCentral());
          variables();
          json.name("tables").objects(shownTables(), this::table);
          json.name("networks").objects(networks, this::network);
          ListedPairs listed = new ListedPairs(fit, maxEdges);
          json.name("pairs").object(listed, this::pairs);
          json.name("axes").array(Drawing.axes(fit));
          json.name("drawings")
              .map(
                  Drawing.of(fit, listed, maxEdges),
                  drawing -> json.object(drawing, own -> own.write(json)));
          if (!fit.estimate().lagged().isEmpty()) {
            json.name("lagged").object(fit.estimate().lagged(), this::lagged);
          }
        });
  }

  /**
   * Returns for each group a letter for each pair, row by row: + or - for a supported edge, 0 for
   * an absent one, and else ?.
   */
  private List<String> states() {
    int size = fit.variables().size();
    return fit
        .verdicts()
        .filter(verdicts -> size <= MOST_STATES && verdicts.equivalence().exists())
        .stream()
        .flatMap(
            verdicts ->
                IntStream.range(0, fit.scalings().size())
                    .mapToObj(
                        k -> {
                          char[] letters = "?".repeat(size * size).toCharArray();
                          for (Verdicts.Pair pair : verdicts.pairs()) {
                            Verdicts.Association own = pair.associations().get(k);
                            letters[pair.source() * size + pair.target()] =
                                own.supported()
                                    ? (own.weight() > 0 ? '+' : '-')
                                    : own.absent() ? '0' : '?';
                          }
                          return new String(letters);
                        }))
        .toList();
  }

  /** Returns the variables whose centrality of some kind differs between the groups. */
  private List<String> moreCentral() {
    return fit.tableOf(Table.Kind.CENTRALITY_DIFFERENCES).stream()
        .flatMap(
            table ->
                IntStream.range(0, table.rowCount())
                    .filter(
                        row ->
                            table.numbers("q").get(row) <= fit.verdicts().orElseThrow().level()
                                && !table
                                    .texts("group")
                                    .get(row)
                                    .equals(table.texts("other_group").get(row)))
                    .mapToObj(
                        row ->
                            table.texts("variable").get(row)
                                + " ("
                                + table.texts("measure").get(row).replace('_', ' ')
                                + ")"))
        .distinct()
        .toList();
  }

  /** Returns what the trends run along, in words. */
  private String moderator() {
    for (Notice notice : fit.notices()) {
      if (notice.code().equals("trends")
          && notice.facts().get("along") instanceof Fact.Text along) {
        return along.value().replaceAll("^'|'$", "");
      }
    }
    return "the moderator";
  }

  /** The page gets the effects that a fit has or that have a claim, the strongest first. */
  private void lagged(List<DirectedNetwork> effects) throws IOException {
    int size = fit.variables().size();
    Optional<Verdicts> tested = fit.laggedVerdicts();
    double[] sizes = new double[size * size];
    effects.forEach(
        network ->
            IntStream.range(0, network.edgeCount())
                .forEach(
                    e ->
                        sizes[network.source(e) * size + network.target(e)] +=
                            Math.abs(network.estimate(e))));
    tested.ifPresent(
        verdicts ->
            verdicts.pairs().stream()
                .filter(
                    pair ->
                        pair.differenceQ() <= verdicts.level()
                            || pair.associations().stream()
                                .anyMatch(Verdicts.Association::supported))
                .forEach(pair -> sizes[pair.source() * size + pair.target()] += Double.MIN_VALUE));
    List<Integer> kept =
        IntStream.range(0, sizes.length)
            .filter(key -> sizes[key] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(key -> -sizes[key]))
            .limit(ListedPairs.WEIGHTS / effects.size())
            .toList();
    json.name("source").array(kept.stream().map(key -> key / size).toList());
    json.name("target").array(kept.stream().map(key -> key % size).toList());
    json.name("estimate")
        .array(
            effects,
            network ->
                json.rounded(
                    kept.size(), a -> network.estimateOf(kept.get(a) / size, kept.get(a) % size)));
    if (tested.isPresent()) {
      Verdicts verdicts = tested.get();
      json.name("verdicts")
          .object(
              kept.stream().map(key -> verdicts.from(key / size, key % size)).toList(),
              found ->
                  verdicts(
                      VerdictWords.laggedHeading(fit, verdicts),
                      VerdictWords.laggedSentences(fit, verdicts),
                      found,
                      effects.size(),
                      (a, k) ->
                          found
                              .get(a)
                              .map(pair -> pair.associations().get(k))
                              .orElse(Verdicts.Association.NONE)));
    }
  }

  private List<Table> shownTables() {
    return fit.tables().stream()
        .filter(
            table ->
                DRAWN.contains(table.kind())
                    || fit.sections().stream()
                        .anyMatch(section -> section.tables().contains(table.name())))
        .toList();
  }

  private void table(Table table) throws IOException {
    json.field("name", table.name());
    json.field("kind", table.kind().word());
    json.field("rows", table.rowCount());
    json.name("cells")
        .array(
            table.columns(),
            column ->
                json.array(
                    column
                        .values()
                        .subList(
                            0,
                            Math.min(
                                DRAWN.contains(table.kind()) ? ListedPairs.WEIGHTS : TABLE_ROWS,
                                table.rowCount()))));
  }

  private String inputNames() {
    List<String> files =
        fit.provenance().sources().stream()
            .map(Source::file)
            .filter(file -> !file.equals("-"))
            .toList();
    return files.isEmpty() || files.size() > 4
        ? "Estimated networks"
        : "Networks in " + String.join(", ", files);
  }

  private void variables() throws IOException {
    json.name("variables").array(fit.variables());
    json.name("types")
        .array(fit.domains().stream().map(domain -> EnumWords.of(domain.type())).toList());
    // An edge's sign speaks of the later of two levels.
    json.name("levels")
        .array(
            fit.domains().stream()
                .map(
                    domain ->
                        domain.isCategory()
                                && domain.levels().size() == 2
                                && !domain.levels().get(1).label().matches("(?i)1|y(es|ea)?|true")
                            ? domain.levels().get(1).label()
                            : "")
                .toList());
    json.name("attributes")
        .objects(
            fit.attributes().columns(),
            column -> {
              json.field("name", column);
              json.name("values")
                  .array(
                      fit.variables(),
                      variable -> json.value(fit.attributes().get(variable, column)));
            });
  }

  private void network(Network network) throws IOException {
    int[] degrees = network.degrees();

    json.field("name", network.name());

    json.name("degree").rounded(degrees.length, j -> degrees[j]);
    json.name("nodes")
        .map(
            network.nodeColumns().stream()
                .filter(
                    column ->
                        !column.startsWith("mds_")
                            && IntStream.range(0, degrees.length)
                                .anyMatch(j -> !Double.isNaN(network.nodeValue(column, j))))
                .collect(
                    Collectors.toMap(
                        column -> column,
                        column -> column,
                        (first, second) -> first,
                        TreeMap::new)),
            column -> json.rounded(degrees.length, j -> network.nodeValue(column, j)));
  }

  private void pairs(ListedPairs listed) throws IOException {
    int count = listed.count();
    json.field("total", listed.total());
    json.name("source").rounded(count, listed::source);
    json.name("target").rounded(count, listed::target);
    json.name("weight")
        .array(
            networks,
            network ->
                json.rounded(count, a -> network.weightOf(listed.source(a), listed.target(a))));
    json.name("columns")
        .objects(
            fit.estimate().columnsOf(Network::columns),
            column -> {
              json.field("name", column);
              json.name("values")
                  .array(
                      networks,
                      network ->
                          json.rounded(
                              count,
                              a -> {
                                int edge =
                                    network.matrix().indexOf(listed.source(a), listed.target(a));
                                return edge < 0 ? Double.NaN : network.value(column, edge);
                              }));
            });
    if (fit.verdicts().isPresent()) {
      Verdicts verdicts = fit.verdicts().get();
      json.name("verdicts")
          .object(
              IntStream.range(0, count).mapToObj(listed::verdict).toList(),
              found ->
                  verdicts(
                      VerdictWords.heading(fit, verdicts),
                      VerdictWords.sentences(fit, verdicts),
                      found,
                      networks.size(),
                      listed::association));
    }
    Map<List<Integer>, Double> adjusted =
        fit.comparison().stream()
            .flatMap(comparison -> comparison.differences().stream())
            .collect(
                Collectors.toMap(
                    pair -> List.of(pair.source(), pair.target()),
                    Comparison.Difference::adjustedP));
    json.name("adjustedP")
        .rounded(
            adjusted.isEmpty() ? 0 : count,
            a -> adjusted.getOrDefault(List.of(listed.source(a), listed.target(a)), Double.NaN));
  }

  private void verdicts(
      String heading,
      List<String> sentences,
      List<Optional<Verdicts.Pair>> found,
      int count,
      BiFunction<Integer, Integer, Verdicts.Association> association)
      throws IOException {
    json.field("heading", heading);
    json.name("sentences").array(sentences);
    List<Verdicts.Verdict> kinds = List.of(Verdicts.Verdict.values());
    json.name("names").array(kinds.stream().map(EnumWords::of).toList());
    json.name("verdict")
        .rounded(
            found.size(),
            a ->
                kinds.indexOf(
                    found.get(a).map(Verdicts.Pair::verdict).orElse(Verdicts.Verdict.UNDECIDED)));
    json.name("reversed")
        .rounded(
            found.size(), a -> found.get(a).filter(Verdicts.Pair::reversed).isPresent() ? 1 : 0);
    json.name("differenceQ")
        .rounded(
            found.size(), a -> found.get(a).map(Verdicts.Pair::differenceQ).orElse(Double.NaN));
    Map<String, ToDoubleFunction<Verdicts.Association>> fields =
        new TreeMap<>(
            Map.of(
                "weight",
                Verdicts.Association::weight,
                "lower",
                Verdicts.Association::lower,
                "upper",
                Verdicts.Association::upper,
                "supported",
                own -> own.supported() ? 1 : 0));
    for (Map.Entry<String, ToDoubleFunction<Verdicts.Association>> field : fields.entrySet()) {
      json.name(field.getKey())
          .array(
              IntStream.range(0, count).boxed().toList(),
              k ->
                  json.rounded(
                      found.size(), a -> field.getValue().applyAsDouble(association.apply(a, k))));
    }
  }
}
