package org.jointnet.io.sheet;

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
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(__)?(no_feature|alignment_not_unique|too_low_aQual|not_aligned)|__ambiguous|N_(unmapped|multimapping|noFeature|ambiguous)");
  private static final int SAMPLE_ROWS = 20;
  private static final int MOST_NAMES = 5000;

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
      return Optional.of(turned(Geo.seriesMatrix(sheet), "a GEO series matrix"));
    }
    if (rows.get(0).cell(0).matches("\\^[A-Z]+ = .*")) {
      return Optional.of(turned(Geo.dataSet(sheet), "a GEO DataSet"));
    }
    refuseUnsupported();
    if (MaxQuant.is(rows.get(0))) {
      return Optional.of(turned(MaxQuant.intensities(sheet, notes), "a table from MaxQuant"));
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
    if (Stream.of(table.get(1), table.get(table.size() - 1)).anyMatch(Assays::isSummary)) {
      return Optional.of(genes(table));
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
    return turned(
        sheet.with(table, Codebook.of(Codebook.Orientation.VARIABLES_IN_ROWS, List.of())), what);
  }

  private Sheet turned(Sheet plain, String what) {
    notes.accept(
        Notice.note("variables-in-rows", "{file} is {layout}, so its rows are the variables.")
            .with("file", sheet.place())
            .with("layout", what));
    return plain;
  }

  private void refuseUnsupported() {
    Row first = rows.get(0);
    Consumer<String> refuse =
        what -> {
          throw new InputException(sheet.place() + " is " + what + ".");
        };
    if (first.cell(0).startsWith("%%MatrixMarket")) {
      refuse.accept(
          "a Matrix Market file, which has no names. Name the folder that holds it with"
              + " features.tsv and barcodes.tsv");
    }
    if (first.cell(0).startsWith("##fileformat=VCF")) {
      refuse.accept(
          "a VCF file, which jointnet does not read. Export the genotypes as a table of allele"
              + " counts");
    }
    if (first.width() <= MOST_NAMES
        && first.cell(0).equals("Sequence")
        && first.cells().contains("Leading razor protein")) {
      refuse.accept(
          "MaxQuant's table of peptides or of evidence, which jointnet does not read. Give"
              + " proteinGroups.txt");
    }
  }

  private static boolean isSummary(Row row) {
    return SUMMARY.matcher(row.cell(0)).matches();
  }

  /** HTSeq and STAR count the reads that belong to no gene in rows of their own. */
  private Sheet genes(List<Row> table) {
    if (table.get(0).width() <= 4 && NumberStyle.isNumber(table.get(0).cell(1))) {
      throw new InputException(
          sheet.place()
              + " holds one sample's counts from HTSeq or STAR. Join the samples' files into one"
              + " table, with a named column for each.");
    }
    notes.accept(
        Notice.note("summaries-left-out", "{rows} count reads of no gene, and were left out.")
            .with(
                "rows", table.stream().filter(Assays::isSummary).map(row -> row.cell(0)).toList()));
    return turned(Row.among(table, i -> !isSummary(table.get(i))), "a table of reads by gene");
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
}
