package org.jointnet.io.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;

/**
 * MaxQuant's proteinGroups.txt, which has several kinds of column for each sample among its
 * bookkeeping.
 */
final class MaxQuant {
  /** The kinds of intensity, the best first. */
  private static final List<String> KINDS =
      List.of("LFQ intensity ", "Reporter intensity corrected ", "Intensity ");

  /** A plus in one of these marks a decoy, a contaminant or a doubtful match. */
  private static final Set<String> FLAGS =
      Set.of("Reverse", "Potential contaminant", "Contaminant", "Only identified by site");

  private MaxQuant() {}

  static boolean is(Row header) {
    return header.cell(0).equals("Protein IDs")
        && header.cells().stream()
            .anyMatch(name -> FLAGS.contains(name) || KINDS.stream().anyMatch(name::startsWith));
  }

  /**
   * Returns a row for each protein group, named by its first protein, and a column for each sample.
   * MaxQuant writes 0 for a missing value.
   */
  static List<Row> intensities(Sheet sheet, Consumer<Notice> notes) {
    List<String> names = sheet.rows().get(0).cells();
    String kind =
        KINDS.stream()
            .filter(own -> names.stream().filter(name -> name.startsWith(own)).count() > 1)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        sheet.place()
                            + " is a table from MaxQuant without intensities by sample. Name the"
                            + " experiments there, and run it again."));
    int[] samples =
        IntStream.range(0, names.size()).filter(j -> names.get(j).startsWith(kind)).toArray();
    int[] flags =
        IntStream.range(0, names.size()).filter(j -> FLAGS.contains(names.get(j))).toArray();
    List<Row> kept =
        sheet.rows().stream()
            .filter(
                row ->
                    !row.cell(0).matches("(REV|CON)__.*")
                        && Arrays.stream(flags).noneMatch(j -> row.cell(j).equals("+")))
            .toList();
    String what =
        "Read MaxQuant's columns '{kind}', with 0 as a missing value, and left out {left:row} of"
            + " decoys, contaminants and proteins identified only by site.";
    notes.accept(
        Notice.note("maxquant-read", what)
            .with("kind", kind.strip())
            .with("left", sheet.rows().size() - kept.size())
            .inMethods(what));
    return Row.reduced(
        kept,
        row ->
            Stream.concat(
                    Stream.of(row.cell(0).split(";", 2)[0]),
                    Arrays.stream(samples)
                        .mapToObj(row::cell)
                        .map(
                            cell ->
                                cell.startsWith(kind)
                                    ? cell.substring(kind.length())
                                    : cell.equals("0") ? "" : cell))
                .toList());
  }
}
