package org.jointnet.io.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;
import org.jointnet.api.notice.Notice;

/** Knows the layouts in which genomics tools and archives write a row for each gene or taxon. */
final class Assays {
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)#? ?((OTU|ASV|Feature|gene|probe|transcript)[ _.-]?(ID|symbol|name)|ID_REF)");
  private static final Pattern FEATURE =
      Pattern.compile(
          "(?i)(z?OTU|ASV)[_.-]?\\d+|ENS[A-Z]{0,4}[GT]\\d{9,}.*|[kdpcofgs]__.+|\\w+_at|ILMN_\\d+|[ACGT]{40,}");
  private static final List<String> PLACES =
      List.of("Geneid", "Chr", "Start", "End", "Strand", "Length");
  private static final List<String> RANKS =
      List.of("kingdom", "phylum", "class", "order", "family", "genus", "species");
  private static final int SAMPLE_ROWS = 20;

  private final Sheet sheet;
  private final List<Row> rows;
  private final Consumer<Notice> notes;

  Assays(Sheet sheet, Consumer<Notice> notes) {
    this.sheet = sheet;
    this.notes = notes;
    rows = sheet.rows();
  }

  /** Returns the sheet as a plain table with its variables in rows, if it has such a layout. */
  Optional<Sheet> plain(Dialect dialect) {
    if (rows.get(0).cell(0).startsWith("!")
        && rows.stream()
            .anyMatch(row -> row.cell(0).equalsIgnoreCase("!series_matrix_table_begin"))) {
      return Optional.of(seriesMatrix());
    }
    int start =
        (int)
            rows.stream()
                .takeWhile(row -> row.cell(0).startsWith("#") && row.filled() == 1)
                .count();
    if (start + 2 >= rows.size()) {
      return Optional.empty();
    }
    Row header = rows.get(start);
    List<Row> table = rows.subList(start, rows.size());
    List<String> first = table.stream().skip(1).limit(SAMPLE_ROWS).map(row -> row.cell(0)).toList();
    if (header.width() > PLACES.size()
        && header.cell(0).equals(PLACES.get(0))
        && header.cells().subList(0, PLACES.size()).equals(PLACES)) {
      return Optional.of(
          turned(
              table.stream().map(row -> without(row, 1, PLACES.size(), row.cell(0))).toList(),
              "a table from featureCounts"));
    }
    if (first.stream().anyMatch(name -> name.matches("[kd]__[^|;]+"))
        && first.stream().anyMatch(name -> name.matches("[kd]__.*\\|[a-z]__.*"))) {
      return Optional.of(clades(table, dialect.more().get(Reading.Choice.RANK)));
    }
    boolean named =
        Set.copyOf(first).size() == first.size()
            && first.stream().allMatch(FEATURE.asMatchPredicate());
    // In a long table, a gene or taxon comes once for each sample.
    boolean headed =
        HEADING.matcher(header.cell(0)).matches() && 2 * Set.copyOf(first).size() > first.size();
    return (named || headed)
            && header.cells().stream()
                .noneMatch(
                    dialect.more().get(Reading.Choice.GROUP).orElse("group")::equalsIgnoreCase)
        ? Optional.of(turned(table, "a table of genes or taxa"))
        : Optional.empty();
  }

  private static Row without(Row row, int from, int to, String name) {
    return new Row(
        row.number(),
        Stream.concat(
                Stream.of(name),
                IntStream.range(1, row.width())
                    .filter(j -> j < from || j >= to)
                    .mapToObj(row::cell))
            .toList());
  }

  private Sheet turned(List<Row> table, String what) {
    say(what);
    return sheet.with(table, Codebook.of(Codebook.Orientation.VARIABLES_IN_ROWS, List.of()));
  }

  private void say(String what) {
    notes.accept(
        Notice.note("variables-in-rows", "{file} is {layout}, so its rows are the variables.")
            .with("file", sheet.place())
            .with("layout", what));
  }

  /** MetaPhlAn lists every rank, and each clade is the sum of those under it. */
  private Sheet clades(List<Row> table, Optional<String> asked) {
    Map<String, List<Row>> byLetter =
        table.stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(
                    row -> clade(row).replaceFirst("^d__", "k__").replaceFirst("(?<=.)__.*", "")));
    List<String> ranks =
        RANKS.stream().filter(rank -> byLetter.containsKey(rank.substring(0, 1))).toList();
    String rank = asked.orElse(ranks.get(ranks.size() - 1)).toLowerCase(Locale.ROOT);
    if (!ranks.contains(rank)) {
      throw new InputException(
          sheet.place()
              + " has no rank '"
              + rank
              + "'. Give --rank with one of: "
              + String.join(", ", ranks)
              + ".");
    }
    List<Row> kept = byLetter.getOrDefault(rank.substring(0, 1), List.of());
    notes.accept(
        Notice.note(
                "rank-chosen", "Of the {clades} clades, the {kept} of the rank {rank} were read.")
            .with("clades", table.size() - 1)
            .with("kept", kept.size())
            .with("rank", rank)
            .withRemedy("--rank names another.", "TableReader.withRank names another.")
            .inMethods("Taxa were taken at the rank of {rank}."));
    int end = table.get(0).cell(1).matches("(?i).*tax_?id") ? 2 : 1;
    return turned(
        Stream.concat(Stream.of(table.get(0)), kept.stream())
            .map(row -> without(row, 1, end, clade(row)))
            .toList(),
        "a table from MetaPhlAn");
  }

  private static String clade(Row row) {
    return row.cell(0).substring(row.cell(0).lastIndexOf('|') + 1);
  }

  /** The samples' characteristics, as in "tissue: liver", become rows that describe them. */
  private Sheet seriesMatrix() {
    if (!rows.get(rows.size() - 1).cell(0).equalsIgnoreCase("!series_matrix_table_end")) {
      throw new InputException(
          sheet.place() + " is a GEO series matrix that is cut short. Copy it again.");
    }
    List<Row> table =
        new ArrayList<>(rows.stream().filter(row -> !row.cell(0).startsWith("!")).toList());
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
            parts.length == 2 ? parts[0].strip() : row.cell(0).replaceAll("!Sample_|_ch\\d", "");
        if (!row.cell(j).isEmpty()) {
          described
              .computeIfAbsent(name, key -> new ArrayList<>(Collections.nCopies(width, "")))
              .set(j, parts[parts.length - 1]);
        }
      }
    }
    described.forEach((name, cells) -> cells.set(0, name));
    table.addAll(
        1,
        described.values().stream().map(cells -> new Row(table.get(0).number(), cells)).toList());
    say("a GEO series matrix");
    return new Sheet(
        sheet.place(),
        sheet.name(),
        Sheet.RECORDS,
        table,
        Codebook.of(Codebook.Orientation.VARIABLES_IN_ROWS, List.copyOf(described.keySet())));
  }
}
