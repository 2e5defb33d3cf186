package org.jointnet.io.folder;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.report.json.JsonOut;

/** Writes and reads the tables and sections that analyses added. {@code fit.json} lists them. */
public final class AnalysisTables {
  /**
   * Format version 2 saved no kinds. Our own tables had their kinds' names, and were in no section.
   */
  private static final Set<String> KNOWN_BY_NAME =
      Set.of(
          "loadings",
          "components",
          "changes",
          "stability",
          "case-drop",
          "strength-differences",
          "blocks");

  private AnalysisTables() {}

  private static Table.Kind kind(JsonNode listed, JsonNode json, int version) {
    if (version >= 3 && listed.has("kind")) {
      return new Table.Kind(JsonIn.text(listed, "kind"));
    }
    String name = JsonIn.text(listed, "name");
    boolean ours =
        KNOWN_BY_NAME.contains(name)
            && sections(json).stream().noneMatch(section -> section.tables().contains(name))
            && (!name.equals("stability") || json.path("options").has("case-drop"));
    return ours ? new Table.Kind(name) : Table.Kind.OTHER;
  }

  public static void write(Fit fit, Path folder) throws IOException {
    for (Table table : fit.tables()) {
      try (CsvOut out =
          new CsvOut(
              folder.resolve(table.name() + ".csv"),
              table.columns().stream().map(Table.Column::name).toList())) {
        for (int row = 0; row < table.rowCount(); row++) {
          for (Table.Column column : table.columns()) {
            out.cell(column.values().get(row));
          }
          out.endRow();
        }
      }
    }
  }

  static void list(Fit fit, JsonOut json) throws IOException {
    json.name("tables")
        .objects(
            fit.tables(),
            table -> {
              json.field("name", table.name());
              json.field("kind", table.kind().word());
              json.name("columns")
                  .objects(
                      table.columns(),
                      column -> {
                        json.field("name", column.name());
                        json.field("numeric", column instanceof Table.Numbers);
                      });
            });
    json.name("sections")
        .objects(
            fit.sections(),
            section -> {
              json.field("title", section.title());
              json.name("paragraphs").array(section.paragraphs());
              json.name("tables").array(section.tables());
            });
  }

  static List<Section> sections(JsonNode json) {
    return JsonIn.list(
        json,
        "sections",
        section ->
            new Section(
                JsonIn.text(section, "title"),
                JsonIn.texts(section, "paragraphs"),
                JsonIn.texts(section, "tables")));
  }

  static List<Table> read(Path folder, JsonNode json, int version) throws IOException {
    List<Table> tables = new ArrayList<>();
    for (JsonNode listed : json.path("tables")) {
      // Making the table checks its name before that is used as a path.
      Table empty =
          new Table(
              JsonIn.text(listed, "name"),
              JsonIn.list(
                  listed,
                  "columns",
                  column ->
                      column.required("numeric").asBoolean()
                          ? new Table.Numbers(JsonIn.text(column, "name"), List.of())
                          : new Table.Texts(JsonIn.text(column, "name"), List.of())),
              kind(listed, json, version));
      tables.add(filled(empty, folder.resolve(empty.name() + ".csv")));
    }
    return tables;
  }

  private static Table filled(Table empty, Path file) throws IOException {
    List<Table.Column> columns = empty.columns();
    List<List<Double>> numbers =
        Stream.<List<Double>>generate(ArrayList::new).limit(columns.size()).toList();
    List<List<String>> texts =
        Stream.<List<String>>generate(ArrayList::new).limit(columns.size()).toList();
    CsvIn.read(
        file,
        columns.stream().map(Table.Column::name).toList(),
        columns.size() == 1,
        row -> {
          for (int c = 0; c < columns.size(); c++) {
            if (columns.get(c) instanceof Table.Numbers) {
              numbers.get(c).add(row.number(c));
            } else {
              texts.get(c).add(row.text(c));
            }
          }
        });
    return new Table(
        empty.name(),
        IntStream.range(0, columns.size())
            .<Table.Column>mapToObj(
                c ->
                    columns.get(c) instanceof Table.Numbers
                        ? new Table.Numbers(columns.get(c).name(), numbers.get(c))
                        : new Table.Texts(columns.get(c).name(), texts.get(c)))
            .toList(),
        empty.kind());
  }
}
