package org.jointnet.io.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;

/**
 * The two layouts of the Gene Expression Omnibus that hold a table of values. What they say of the
 * samples becomes rows that describe them.
 */
final class Geo {
  private Geo() {}

  /**
   * A characteristic such as "tissue: liver" is named by its key, and those of a second channel end
   * in "_ch2".
   */
  static Sheet seriesMatrix(Sheet sheet) {
    List<Row> rows = sheet.rows();
    if (!rows.get(rows.size() - 1).cell(0).equalsIgnoreCase("!series_matrix_table_end")) {
      throw new InputException(
          sheet.place() + " is a GEO series matrix that is cut short. Copy it again.");
    }
    List<Row> table = rows.stream().filter(row -> !row.cell(0).startsWith("!")).toList();
    if (table.size() < 2) {
      throw new InputException(
          sheet.place()
              + " is a GEO series matrix without values. Give the series' supplementary table of"
              + " counts.");
    }
    int width = table.get(0).width();
    Map<String, List<String>> described = new LinkedHashMap<>();
    for (Row row :
        rows.stream()
            .filter(own -> own.cell(0).matches("!Sample_(characteristics|source_name|title).*"))
            .toList()) {
      boolean keyed = row.cell(0).contains("characteristics");
      for (int j = 1; j < Math.min(width, row.width()); j++) {
        String[] parts = row.cell(j).split(":", keyed ? 2 : 1);
        String name =
            (parts.length == 2 ? parts[0].strip() : row.cell(0).replaceAll("!Sample_|_ch\\d", ""))
                + (row.cell(0).endsWith("_ch2") ? "_ch2" : "");
        if (!row.cell(j).isEmpty()) {
          describe(described, name, width).set(j, parts[parts.length - 1]);
        }
      }
    }
    return with(sheet, table, described);
  }

  /** Each subset of a DataSet gives some samples one level of a factor, such as "disease state". */
  static Sheet dataSet(Sheet sheet) {
    List<Row> rows = sheet.rows();
    int start =
        1
            + (int)
                rows.stream()
                    .takeWhile(row -> !row.cell(0).equalsIgnoreCase("!dataset_table_begin"))
                    .count();
    if (start > rows.size()) {
      throw new InputException(
          sheet.place()
              + " is a GEO SOFT file of a series or a platform, which jointnet does not read. Give"
              + " the series matrix, or a DataSet (GDS).");
    }
    if (!rows.get(rows.size() - 1).cell(0).equalsIgnoreCase("!dataset_table_end")) {
      throw new InputException(
          sheet.place() + " is a GEO DataSet that is cut short. Copy it again.");
    }
    Row header = rows.get(start);
    int[] kept =
        IntStream.range(0, header.width())
            .filter(j -> j == 0 || header.cell(j).matches("GSM\\d+"))
            .toArray();
    List<Row> table =
        Row.reduced(
            rows.subList(start, rows.size() - 1),
            row -> Arrays.stream(kept).mapToObj(row::cell).toList());
    List<String> samples = table.get(0).cells();
    Map<String, List<String>> described = new LinkedHashMap<>();
    Map<String, String> subset = new HashMap<>();
    for (Row row : rows.subList(0, start)) {
      String[] field = row.cell(0).split(" = ", 2);
      if (field.length == 2 && field[0].matches("!subset_(description|sample_id|type)")) {
        subset.put(field[0], field[1]);
      }
      if (subset.size() == 3) {
        List<String> cells =
            describe(described, subset.getOrDefault("!subset_type", ""), kept.length);
        Stream.of(subset.getOrDefault("!subset_sample_id", "").split(",", -1))
            .mapToInt(samples::indexOf)
            .filter(j -> j > 0)
            .forEach(j -> cells.set(j, subset.getOrDefault("!subset_description", "")));
        subset.clear();
      }
    }
    return with(sheet, table, described);
  }

  private static List<String> describe(
      Map<String, List<String>> described, String name, int width) {
    List<String> cells =
        described.computeIfAbsent(name, key -> new ArrayList<>(Collections.nCopies(width, "")));
    cells.set(0, name);
    return cells;
  }

  private static Sheet with(Sheet sheet, List<Row> values, Map<String, List<String>> described) {
    List<Row> table = new ArrayList<>(values);
    table.addAll(
        1,
        described.values().stream().map(cells -> new Row(values.get(0).number(), cells)).toList());
    return new Sheet(
        sheet.place(),
        sheet.name(),
        Sheet.RECORDS,
        table,
        Codebook.of(Codebook.Orientation.VARIABLES_IN_ROWS, List.copyOf(described.keySet())));
  }
}
