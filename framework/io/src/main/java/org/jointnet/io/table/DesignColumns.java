package org.jointnet.io.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading.Choice;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/** Reads the columns that say how the rows were sampled. */
final class DesignColumns {
  private static final int MOST_IDENTIFIERS = 6;

  private final List<Part> parts;
  private final Roles roles;
  private final Dialect dialect;

  DesignColumns(List<Part> parts, Roles roles, Dialect dialect) {
    this.parts = parts;
    this.roles = roles;
    this.dialect = dialect;
  }

  private List<String> cells(Choice choice, String what) {
    return roles
        .design()
        .column(choice)
        .map(
            name ->
                parts.stream()
                    .flatMap(part -> part.labels(part.descriptions().require(name), what).stream())
                    .toList())
        .orElse(List.of());
  }

  private double[] numbers(Choice choice, String what) {
    return roles
        .design()
        .column(choice)
        .map(
            name ->
                parts.stream()
                    .flatMapToDouble(part -> Covariates.numbers(part, name, what, dialect))
                    .toArray())
        .orElse(new double[0]);
  }

  /** Returns each row's weight, which is 0 for one that is outside the sample; or none. */
  double[] weights() {
    double[] weights = numbers(Choice.ROW_WEIGHTS, "weight");
    IntStream.range(0, weights.length)
        .filter(i -> weights[i] < 0)
        .findFirst()
        .ifPresent(
            i -> {
              throw new InputException(
                  place(i)
                      + ": the weight is "
                      + Phrases.number(weights[i])
                      + ", and cannot be negative. Correct it, or remove the row.");
            });
    return weights;
  }

  String place(int row) {
    int rest = row;
    for (Part part : parts) {
      if (rest < part.table().height()) {
        return part.table().place(rest);
      }
      rest -= part.table().height();
    }
    throw new IndexOutOfBoundsException(row);
  }

  /**
   * Returns the design of all parts' rows with all but the weights added. Takes each row's group.
   */
  RowDesign addTo(RowDesign given, List<String> groups, Consumer<Notice> notes) {
    RowDesign design =
        given
            .with(RowDesign.Part.CLUSTER, cells(Choice.CLUSTER, "cluster"))
            .with(RowDesign.Part.STRATUM, cells(Choice.STRATA, "stratum"))
            .withModerator(numbers(Choice.MODERATOR, "moderator"));
    if (roles.design().isSeries()) {
      design =
          design.has(RowDesign.Part.SUBJECT)
              ? design
              : design.with(RowDesign.Part.SUBJECT, files(groups, notes));
      design =
          design
              .withTimes(times(groups, design.labels(RowDesign.Part.SUBJECT)))
              .with(
                  RowDesign.Part.DAY,
                  new Times(cells(Choice.DAY, "day")).days(dialect.more().get(Choice.DATE_ORDER)));
    }
    if (roles.design().column(Choice.TIME).isEmpty()
        && (roles.design().isSeries() || design.has(RowDesign.Part.SUBJECT))) {
      TimeOrder.check(parts, roles, dialect, groups, design, notes);
    }
    for (String name : design.units().isEmpty() ? identifiers() : List.<String>of()) {
      design =
          design.withIdentifier(
              name,
              parts.stream()
                  .flatMap(part -> part.cells(part.descriptions().find(name)).stream())
                  .toList());
    }
    return design;
  }

  /** Where a group's series come in several files, each file is a subject. */
  private List<String> files(List<String> groups, Consumer<Notice> notes) {
    List<String> files =
        parts.stream()
            .flatMap(
                part -> Collections.nCopies(part.table().height(), part.table().place()).stream())
            .toList();
    if (IntStream.range(0, files.size())
            .mapToObj(i -> List.of(groups.get(i), files.get(i)))
            .distinct()
            .count()
        == groups.stream().distinct().count()) {
      return List.of();
    }
    notes.accept(
        Notice.note(
                "files-subjects", "Each of the {files} tables was taken for one subject's series.")
            .with("files", parts.size())
            .withRemedy(
                "If they are not, name a column with --subject.",
                "If they are not, use TableReader.withSubject."));
    return files;
  }

  /** Without a column, a row's time is its place among the rows of its series. */
  private double[] times(List<String> groups, List<String> subjects) {
    List<String> cells = cells(Choice.TIME, "time");
    if (cells.isEmpty()) {
      Map<List<String>, Integer> counts = new HashMap<>();
      return IntStream.range(0, groups.size())
          .mapToDouble(
              i ->
                  counts.merge(
                      List.of(groups.get(i), subjects.isEmpty() ? "" : subjects.get(i)),
                      1,
                      Integer::sum))
          .toArray();
    }
    return Times.areAmounts(cells)
        ? numbers(Choice.TIME, "time")
        : new Times(cells).seconds(dialect.more().get(Choice.DATE_ORDER), this::place);
  }

  /**
   * Returns the columns that may name subjects or clusters: by their names, or as text that was
   * left out.
   */
  private List<String> identifiers() {
    Part first = parts.get(0);
    SheetTable table = first.descriptions();
    Set<String> variables = Set.copyOf(first.variables().names());
    Set<Integer> reserved = roles.reserved(table);
    return IntStream.range(0, table.width())
        .filter(
            j ->
                !roles.groupColumns(table).contains(j)
                    && roles.covariates().stream()
                        .noneMatch(table.names().get(j)::equalsIgnoreCase))
        .filter(
            j ->
                (Identifiers.mayNameUnits(table.names().get(j))
                        && !(variables.contains(table.names().get(j)) && isMeasured(table, j)))
                    || (!variables.contains(table.names().get(j))
                        && !reserved.contains(j)
                        && !table.names().get(j).isEmpty()
                        && !NumberStyle.isNumber(table.cell(0, j))
                        && !Times.isTime(table.cell(0, j))))
        .mapToObj(table.names()::get)
        .filter(name -> parts.stream().allMatch(part -> part.descriptions().find(name) >= 0))
        .limit(MOST_IDENTIFIERS)
        .toList();
  }

  /** Fractions, or many zeros, mark an amount such as the count of the word "student". */
  private static boolean isMeasured(SheetTable table, int column) {
    double[] values = table.plainNumbers(new int[] {column}, '.')[0];
    return Arrays.stream(values).anyMatch(value -> Math.abs(value - Math.rint(value)) > 0)
        || 4 * Arrays.stream(values).filter(value -> value == 0).count() > values.length;
  }
}
