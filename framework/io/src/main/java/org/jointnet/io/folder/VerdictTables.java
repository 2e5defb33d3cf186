package org.jointnet.io.folder;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.report.json.JsonOut;

/**
 * Writes and reads the verdicts: {@code pairs.csv}, {@code associations.csv} and their part of
 * {@code fit.json}.
 */
public final class VerdictTables {
  private static final String PAIRS = "pairs.csv";
  private static final String ASSOCIATIONS = "associations.csv";
  private static final List<String> PAIR_COLUMNS =
      List.of(
          "source",
          "target",
          "verdict",
          "probability_shared",
          "probability_specific",
          "difference_p",
          "difference_q");
  private static final List<String> DIFFERENCE_COLUMNS =
      List.of("difference", "difference_lower", "difference_upper");
  private static final List<String> ASSOCIATION_COLUMNS =
      List.of(
          "group", "source", "target", "weight", "lower", "upper", "p", "probability", "supported");

  /** These follow all other columns, since format 4. */
  static final List<String> LAST_COLUMNS = List.of("absent", "se", "df");

  private VerdictTables() {}

  public static void write(Fit fit, Path folder) throws IOException {
    if (fit.verdicts().isEmpty()) {
      return;
    }
    writePairs(fit, fit.verdicts().get(), folder.resolve(PAIRS));
    List<String> names = fit.variables();
    try (CsvOut out =
        new CsvOut(
            folder.resolve(ASSOCIATIONS),
            Stream.concat(ASSOCIATION_COLUMNS.stream(), LAST_COLUMNS.stream()).toList())) {
      for (int k = 0; k < fit.scalings().size(); k++) {
        for (Verdicts.Pair pair : fit.verdicts().get().pairs()) {
          out.text(fit.estimate().networks().get(k).name())
              .text(names.get(pair.source()))
              .text(names.get(pair.target()));
          write(pair.associations().get(k), out);
          endRow(pair.associations().get(k), out);
        }
      }
    }
  }

  static void endRow(Verdicts.Association own, CsvOut out) {
    out.flag(own.absent()).number(own.standardError()).number(own.freedom()).endRow();
  }

  static void write(Verdicts.Association own, CsvOut out) {
    out.number(own.weight())
        .number(own.lower())
        .number(own.upper())
        .number(own.p())
        .number(own.probability())
        .flag(own.supported());
  }

  static void writePairs(Fit fit, Verdicts verdicts, Path file) throws IOException {
    List<Verdicts.Pair> pairs = verdicts.pairs();
    List<String> names = fit.variables();
    boolean two = fit.scalings().size() == 2;
    try (CsvOut out =
        new CsvOut(
            file,
            Stream.of(
                    PAIR_COLUMNS,
                    List.of("reversed"),
                    two ? DIFFERENCE_COLUMNS : List.<String>of(),
                    List.of("equal"))
                .flatMap(List::stream)
                .toList())) {
      for (Verdicts.Pair pair : pairs) {
        out.text(names.get(pair.source()))
            .text(names.get(pair.target()))
            .text(EnumWords.of(pair.verdict()))
            .number(pair.probabilityShared())
            .number(pair.probabilitySpecific())
            .number(pair.differenceP())
            .number(pair.differenceQ())
            .flag(pair.reversed());
        if (two) {
          out.number(pair.difference().weight())
              .number(pair.difference().lower())
              .number(pair.difference().upper());
        }
        out.flag(pair.equal()).endRow();
      }
    }
  }

  /** The counts that the tables give too are for people, and are not read back. */
  static void summarise(Verdicts verdicts, List<String> groups, JsonOut json) throws IOException {
    json.field("fdr", verdicts.level());
    json.field("shared", verdicts.with(Verdicts.Verdict.SHARED).size());
    json.field("specific", verdicts.with(Verdicts.Verdict.SPECIFIC).size());
    json.field("differing", verdicts.differing().size());
    json.field("reversed", verdicts.reversed().size());
    json.field("differenceP", verdicts.differenceP());
    if (verdicts.equivalence().exists()) {
      json.name("equivalence")
          .object(
              verdicts.equivalence(),
              tests -> {
                json.field("negligible", tests.bound());
                json.field("pairs", tests.pairs());
                json.name("absent").array(tests.absent());
                json.field("equal", tests.equal());
                json.field("estimated", tests.estimated());
                json.field("rowsNeeded", tests.rowsNeeded());
              });
    }
    json.name("groups")
        .objects(
            IntStream.range(0, groups.size()).boxed().toList(),
            k -> {
              json.field("name", groups.get(k));
              json.field("supported", verdicts.supportedIn(k).size());
              json.field("smallestVisible", verdicts.smallestVisible().get(k));
            });
    json.name("sharing")
        .objects(
            verdicts.overlaps(),
            overlap -> {
              json.name("groups")
                  .array(List.of(groups.get(overlap.first()), groups.get(overlap.second())));
              json.field("share", overlap.share());
              json.field("lower", overlap.lower());
              json.field("upper", overlap.upper());
            });
  }

  static Verdicts read(Path folder, JsonNode json, List<String> groups, List<String> variables)
      throws IOException {
    return read(
        folder.resolve(PAIRS),
        folder.resolve(ASSOCIATIONS),
        ASSOCIATION_COLUMNS,
        json,
        groups,
        variables);
  }

  /**
   * Takes the files of the pairs and of the associations, and the leading columns of the second.
   */
  static Verdicts read(
      Path ofPairs,
      Path ofGroups,
      List<String> columns,
      JsonNode json,
      List<String> groups,
      List<String> variables)
      throws IOException {
    int at = columns.indexOf("weight");
    Map<String, Integer> variable = CsvIn.indices(variables);
    Map<String, Integer> group = CsvIn.indices(groups);
    Map<List<Integer>, List<Verdicts.Association>> associations = new HashMap<>();
    CsvIn.read(
        ofGroups,
        columns,
        row -> {
          List<Verdicts.Association> own =
              associations.computeIfAbsent(
                  List.of(row.index(1, variable), row.index(2, variable)),
                  pair -> new ArrayList<>());
          if (row.index(0, group) != own.size()) {
            throw row.damaged("the groups are out of order");
          }
          own.add(
              new Verdicts.Association(
                  row.number(at),
                  row.number(at + 1),
                  row.number(at + 2),
                  row.number(at + 3),
                  row.number(at + 4),
                  Boolean.parseBoolean(row.text(at + 5)),
                  row.flag("absent"),
                  row.number("se"),
                  row.number("df")));
        });
    List<Verdicts.Pair> pairs = new ArrayList<>();
    CsvIn.read(
        ofPairs,
        PAIR_COLUMNS,
        row -> {
          List<Integer> ends = List.of(row.index(0, variable), row.index(1, variable));
          List<Verdicts.Association> own = associations.remove(ends);
          if (own == null || own.size() != groups.size()) {
            throw row.damaged(
                ofGroups.getFileName() + " does not have this pair once for each group");
          }
          pairs.add(
              new Verdicts.Pair(
                  ends.get(0),
                  ends.get(1),
                  row.word(2, Verdicts.Verdict.class),
                  row.number(3),
                  row.number(4),
                  row.number(5),
                  row.number(6),
                  own,
                  new Verdicts.Difference(
                      row.number("difference"),
                      row.number("difference_lower"),
                      row.number("difference_upper")),
                  row.flag("reversed"),
                  row.flag("equal")));
        });
    List<Double> visible =
        JsonIn.list(json, "groups", own -> own.required("smallestVisible").asDouble(Double.NaN));
    if (!associations.isEmpty() || visible.size() != groups.size()) {
      throw new InputException(
          ofPairs
              + " lacks rows, or "
              + FitJson.FILE
              + " groups. Restore them, or run the command again.");
    }
    return new Verdicts(
        JsonIn.number(json, "fdr"),
        pairs,
        visible,
        JsonIn.list(
            json,
            "sharing",
            overlap ->
                new Verdicts.Overlap(
                    Objects.checkIndex(
                        groups.indexOf(overlap.required("groups").required(0).asText()),
                        groups.size()),
                    Objects.checkIndex(
                        groups.indexOf(overlap.required("groups").required(1).asText()),
                        groups.size()),
                    overlap.required("share").asDouble(Double.NaN),
                    overlap.path("lower").asDouble(Double.NaN),
                    overlap.path("upper").asDouble(Double.NaN))),
        json.has("equivalence") ? equivalence(json.get("equivalence")) : Verdicts.Equivalence.NONE);
  }

  private static Verdicts.Equivalence equivalence(JsonNode json) {
    return new Verdicts.Equivalence(
        JsonIn.number(json, "negligible"),
        json.required("pairs").asLong(),
        JsonIn.list(json, "absent", JsonNode::asLong),
        json.required("equal").asLong(),
        json.required("estimated").asBoolean(),
        json.required("rowsNeeded").asLong());
  }
}
