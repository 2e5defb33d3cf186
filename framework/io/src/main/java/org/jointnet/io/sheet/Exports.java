package org.jointnet.io.sheet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.notice.Notice;

/** Knows the layouts that survey tools write. */
final class Exports {
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "StartDate|EndDate|Status|IPAddress|Progress|Duration \\(in"
              + " seconds\\)|Finished|RecordedDate|ResponseId|Recipient\\w+|ExternalReference|Location(Latitude|Longitude)|DistributionChannel|UserLanguage|Q_\\w+|.*_(First"
              + " Click|Last Click|Page Submit|Click Count|TEXT)|.*_DO(_.*)?");

  private Exports() {}

  /** Returns a sheet as a plain table, with what its layout says of it. */
  static Sheet plain(Sheet sheet, Dialect dialect, Consumer<Notice> notes) {
    return new Assays(sheet, notes).plain(dialect).orElseGet(() -> survey(sheet, notes));
  }

  private static Sheet survey(Sheet sheet, Consumer<Notice> notes) {
    List<Row> rows = sheet.rows();
    Row header = rows.get(0);
    int first =
        rows.size() > 2 && rows.get(2).cell(0).startsWith("{\"ImportId\"")
            ? 3
            : rows.size() > 1
                    && header.cells().contains("ResponseId")
                    && rows.get(1).cells().contains("Response ID")
                ? 2
                : 0;
    if (first == 0) {
      return sheet;
    }
    notes.accept(
        Notice.note(
                "survey-export",
                "{file} is a Qualtrics export: the names are in its first row, and {rows:row} of"
                    + " descriptions {rows?was|were} left out.")
            .with("file", sheet.place())
            .with("rows", first - 1));
    Map<String, String> questions = new HashMap<>();
    IntStream.range(0, header.width())
        .forEach(j -> questions.put(header.cell(j), rows.get(1).cell(j)));
    return sheet.with(
        Stream.concat(Stream.of(header), rows.stream().skip(first)).toList(),
        new Codebook(
            questions,
            Map.of(),
            Map.of(),
            Set.of(),
            header.cells().stream().filter(BOOKKEEPING.asMatchPredicate()).toList(),
            Codebook.Orientation.UNKNOWN,
            ""));
  }
}
