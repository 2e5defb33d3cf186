package org.jointnet.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Prior;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.InputFile;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;
import org.jointnet.io.table.Roles;
import org.jointnet.io.table.ValueLabels;

/**
 * Reads the small tables that say what is known beforehand. They may be saved in any way that data
 * may.
 */
public final class KnowledgeReader {
  private KnowledgeReader() {}

  private static SheetTable table(Path file) {
    return ValueLabels.shown(
        SheetTable.first(InputFile.read(file), note -> {}),
        Roles.DEFAULT,
        Dialect.DETECT,
        note -> {});
  }

  /**
   * Reads a table whose column "variable", or else whose first, names the variables, and whose
   * others describe them.
   *
   * @throws InputException naming the place at fault
   */
  public static Attributes attributes(Path file) {
    SheetTable table = table(file);
    int key = Math.max(0, table.find("variable"));
    List<Integer> columns =
        IntStream.range(0, table.width())
            .filter(j -> j != key && !table.names().get(j).isEmpty())
            .boxed()
            .toList();
    if (columns.isEmpty()) {
      throw new InputException(
          table.place()
              + " needs a column of variables, and at least one named column that describes them.");
    }
    Map<String, List<String>> rows = new HashMap<>();
    for (int i = 0; i < table.height(); i++) {
      int row = i;
      if (rows.put(table.cell(i, key), columns.stream().map(j -> table.cell(row, j)).toList())
          != null) {
        throw new InputException(
            table.place(i, key)
                + ": '"
                + table.cell(i, key)
                + "' is listed twice. Remove one row.");
      }
    }
    return new Attributes(columns.stream().map(table.names()::get).toList(), rows);
  }

  /**
   * Reads a GMT file, whose lines hold a set's name, a description and its members, with tabs
   * between.
   *
   * @return the sets of each of some variables, with semicolons between them
   * @throws InputException if it names none of them
   */
  public static Map<String, String> sets(Path file, List<String> variables) {
    Map<String, List<String>> sets = new HashMap<>();
    try (BufferedReader text =
        new BufferedReader(
            new InputStreamReader(InputFile.read(file).open(), StandardCharsets.UTF_8))) {
      text.lines()
          .map(line -> line.split("\t", -1))
          .forEach(
              cells ->
                  Stream.of(cells)
                      .skip(2)
                      .map(String::strip)
                      .distinct()
                      .forEach(
                          member ->
                              sets.computeIfAbsent(member, name -> new ArrayList<>())
                                  .add(cells[0].strip().replace(';', ','))));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(file + " cannot be read. Copy it again.", e);
    }
    if (variables.stream().noneMatch(sets::containsKey)) {
      throw new InputException(
          file
              + " names none of the variables, such as '"
              + variables.get(0)
              + "'. A GMT file has a set's name, a description and its members on each line, with"
              + " tabs between. For probes, --merge gives the genes' names.");
    }
    return variables.stream()
        .collect(
            Collectors.toMap(
                name -> name, name -> String.join(";", sets.getOrDefault(name, List.of()))));
  }

  /**
   * Reads a table with the columns source, target and factor. A factor is a number of at least 0,
   * "free" or "forbidden".
   *
   * @throws InputException naming the place at fault
   */
  public static List<Prior> priors(Path file) {
    SheetTable table = table(file);
    int[] columns =
        table.width() == 3
                && table.find("source") < 0
                && table.find("factor") % 3 != 0
                && Double.isNaN(factor(table.names().get(2), NumberStyle.POINT))
            ? new int[] {0, 1, 2}
            : Stream.of("source", "target", "factor").mapToInt(table::require).toArray();
    NumberStyle style = NumberStyle.of(table, new int[] {columns[2]}, Dialect.DETECT);
    Map<Set<String>, Prior> priors = new LinkedHashMap<>();
    for (int i = 0; i < table.height(); i++) {
      String source = table.cell(i, columns[0]);
      String target = table.cell(i, columns[1]);
      double factor = factor(table.cell(i, columns[2]), style);
      if (!(factor >= 0) || source.equals(target)) {
        throw new InputException(
            table.place(i)
                + ": a row needs two different variables, and a factor that is a number of at least"
                + " 0, free or forbidden.");
      }
      Prior earlier = priors.put(Set.of(source, target), new Prior(source, target, factor));
      if (earlier != null && earlier.factor() != factor) {
        throw new InputException(
            table.place(i)
                + ": the pair '"
                + source
                + "' and '"
                + target
                + "' already has another factor. Keep one.");
      }
    }
    return List.copyOf(priors.values());
  }

  private static double factor(String cell, NumberStyle style) {
    return cell.equalsIgnoreCase("free")
        ? 0
        : cell.equalsIgnoreCase("forbidden")
            ? Double.POSITIVE_INFINITY
            : cell.startsWith("-") ? -1 : style.parse(cell);
  }
}
