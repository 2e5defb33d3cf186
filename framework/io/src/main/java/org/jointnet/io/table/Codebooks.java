package org.jointnet.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.SheetTable;

/**
 * Turns what a file says of its columns into what the user could have said. The user's own word
 * prevails.
 */
public final class Codebooks {
  private Codebooks() {}

  public static Roles applied(
      SheetTable table, Roles roles, Dialect dialect, Consumer<Notice> notes) {
    ColumnChoice chosen = ColumnChoice.of(dialect);
    Codebook book = table.codebook();

    List<String> unused =
        book.describing().stream()
            .filter(
                name ->
                    !roles.hasRole(name)
                        && !roles.ignores(name)
                        && !roles.keeps(name)
                        && !chosen.names(name)
                        && chosen.includes(name)
                        && roles.types().of(name).isEmpty())
            .toList();
    if (!unused.isEmpty()) {
      notes.accept(
          Notice.note(
                  "columns-describing",
                  "{columns} {columns?describes|describe} the rows, and {columns?was|were} left"
                      + " out.")
              .with("columns", unused)
              .withRemedy(
                  "Name any that you need in --group, --adjust or --keep.",
                  "Name any that you need in TableReader.withGroup, withCovariates or withKept."));
    }
    Types types = roles.types();
    for (Map.Entry<String, List<String>> column : new TreeMap<>(book.levels()).entrySet()) {
      String name = column.getKey();
      List<String> levels = column.getValue();
      if (!roles.hasRole(name)
          && !roles.ignores(name)
          && !unused.contains(name)
          && !(levels.size() <= 2 && BinaryWords.of(levels).isPresent())) {
        boolean ordered =
            book.ordered().contains(name)
                || Scales.nearest(levels.stream().map(Spellings::key).toList())
                    .filter(
                        scale ->
                            Stream.of(levels.get(0), levels.get(levels.size() - 1))
                                .map(Spellings::key)
                                .allMatch(scale::containsKey))
                    .isPresent();
        // A scale with an answer beyond its ends, such as "Don't know", is left to be refused with
        // advice.
        if (ordered || Scales.nearest(levels.stream().map(Spellings::key).toList()).isEmpty()) {
          types =
              types.plus(ordered ? VariableType.ORDINAL : VariableType.CATEGORICAL, List.of(name));
          types =
              types.withLevels(
                  Stream.concat(
                          types.levels().stream(),
                          Stream.of(
                              name
                                  + "="
                                  + levels.stream()
                                      .map(level -> level.replace(",", "\\,"))
                                      .collect(Collectors.joining(","))))
                      .toList());
        }
      }
    }
    // Numbered batches that the file calls a factor stay one.
    types =
        types.plus(
            VariableType.CATEGORICAL,
            roles.covariates().stream().filter(book.levels()::containsKey).toList());
    return roles
        .withTypes(types)
        .withIgnored(Stream.concat(roles.ignored().stream(), unused.stream()).toList());
  }

  public static Map<String, String> labels(List<SheetTable> tables) {
    Map<String, String> labels = new HashMap<>();
    tables.forEach(table -> table.codebook().labels().forEach(labels::putIfAbsent));
    labels
        .entrySet()
        .removeIf(label -> label.getValue().isBlank() || label.getValue().equals(label.getKey()));
    return labels;
  }
}
