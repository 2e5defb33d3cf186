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
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.EnumWords;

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
  private static final List<String> ASSOCIATION_COLUMNS =
      List.of(
          "group", "source", "target", "weight", "lower", "upper", "p", "probability", "supported");

  private VerdictTables() {}

  public static void write(Fit fit, Path folder) throws IOException {
    if (fit.verdicts().isEmpty()) {
      return;
    }
    List<Verdicts.Pair> pairs = fit.verdicts().get().pairs();
    List<String> names = fit.variables();
    try (CsvOut out = new CsvOut(folder.resolve(PAIRS), PAIR_COLUMNS)) {
      for (Verdicts.Pair pair : pairs) {
        out.text(names.get(pair.source()))
            .text(names.get(pair.target()))
            .text(EnumWords.of(pair.verdict()))
            .number(pair.probabilityShared())
            .number(pair.probabilitySpecific())
            .number(pair.differenceP())
            .number(pair.differenceQ())
            .endRow();
      }
    }
    try (CsvOut out = new CsvOut(folder.resolve(ASSOCIATIONS), ASSOCIATION_COLUMNS)) {
      for (int k = 0; k < fit.scalings().size(); k++) {
        for (Verdicts.Pair pair : pairs) {
          Verdicts.Association own = pair.associations().get(k);
          out.text(fit.estimate().networks().get(k).name())
              .text(names.get(pair.source()))
              .text(names.get(pair.target()))
              .number(own.weight())
              .number(own.lower())
              .number(own.upper())
              .number(own.p())
              .number(own.probability())
              .flag(own.supported())
              .endRow();
        }
      }
    }
  }

  /** The counts are for people, and are not read back. */
  static void summarise(Verdicts verdicts, List<String> groups, JsonOut json) throws IOException {
    json.field("fdr", verdicts.level());
    json.field("shared", verdicts.with(Verdicts.Verdict.SHARED).size());
    json.field("specific", verdicts.with(Verdicts.Verdict.SPECIFIC).size());
    json.field("differing", verdicts.differing().size());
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
            });
  }

  static Verdicts read(Path folder, JsonNode json, List<String> groups, List<String> variables)
      throws IOException {
    Map<String, Integer> variable = CsvIn.indices(variables);
    Map<String, Integer> group = CsvIn.indices(groups);
    Map<List<Integer>, List<Verdicts.Association>> associations = new HashMap<>();
    CsvIn.read(
        folder.resolve(ASSOCIATIONS),
        ASSOCIATION_COLUMNS,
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
                  row.number(3),
                  row.number(4),
                  row.number(5),
                  row.number(6),
                  row.number(7),
                  Boolean.parseBoolean(row.text(8))));
        });
    List<Verdicts.Pair> pairs = new ArrayList<>();
    CsvIn.read(
        folder.resolve(PAIRS),
        PAIR_COLUMNS,
        row -> {
          List<Integer> ends = List.of(row.index(0, variable), row.index(1, variable));
          List<Verdicts.Association> own = associations.remove(ends);
          if (own == null || own.size() != groups.size()) {
            throw row.damaged(ASSOCIATIONS + " does not have this pair once for each group");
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
                  own));
        });
    List<Double> visible =
        JsonIn.list(json, "groups", own -> own.required("smallestVisible").asDouble(Double.NaN));
    if (!associations.isEmpty() || visible.size() != groups.size()) {
      throw new InputException(
          folder.resolve(PAIRS)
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
                    overlap.required("share").asDouble(Double.NaN))));
  }
}
