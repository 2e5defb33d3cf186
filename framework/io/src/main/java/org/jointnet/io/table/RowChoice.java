package org.jointnet.io.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/** Leaves out the rows that the user does not want, and those without a group or a covariate. */
final class RowChoice {
  private final SheetTable table;
  private final SheetTable descriptions;
  private final IntUnaryOperator describedAt;
  private final Consumer<Notice> notes;
  private final BitSet kept = new BitSet();
  private final List<Condition> conditions;

  /**
   * Takes the table that describes the rows, and each one's place in it, which is −1 if it has
   * none.
   */
  RowChoice(
      SheetTable table,
      SheetTable descriptions,
      IntUnaryOperator describedAt,
      Roles roles,
      Dialect dialect,
      Consumer<Notice> notes) {
    this.table = table;
    this.descriptions = descriptions;
    this.describedAt = describedAt;
    this.notes = notes;
    IntStream.range(0, table.height())
        .filter(i -> describedAt.applyAsInt(i) >= 0)
        .forEach(kept::set);
    conditions =
        dialect.more().get(Reading.Role.WHERE).stream()
            .map(text -> Condition.of(text, descriptions))
            .toList();
    conditions.forEach(
        condition -> meet(condition, condition.test(descriptions, dialect, roles.exactLabels())));
    for (int column : roles.groupColumns(descriptions)) {
      Gaps gaps = Gaps.own(dialect, descriptions.names().get(column));
      int[] lacking = lacking(column, cell -> Part.isMissing(cell) || gaps.isDeclared(cell));
      if (2 * lacking.length > kept.cardinality()) {
        throw new InputException(
            table.place(lacking[0])
                + ": the group is missing, as it is in most rows. If each label stands for the rows"
                + " under it too, fill those in.");
      }
      leaveOut(lacking, "rows-ungrouped", "no group", column);
    }
    roles.covariates().forEach(name -> require(name, "covariate", "rows-unadjusted", dialect));
    roles
        .design()
        .column(Reading.Choice.MODERATOR)
        .ifPresent(name -> require(name, "moderator", "rows-unmoderated", dialect));
  }

  private void require(String name, String role, String code, Dialect dialect) {
    int column = descriptions.require(name);
    int[] lacking =
        lacking(
            column,
            new Gaps(dialect, descriptions.names().get(column), NumberStyle.POINT)::includes);
    if (lacking.length == kept.cardinality()) {
      throw new InputException(
          descriptions.place()
              + ": the "
              + role
              + " '"
              + name
              + "' has no values. Fill it in, or name another.");
    }
    leaveOut(lacking, code, "no value of the " + role + " '{column}'", column);
  }

  private void meet(Condition condition, IntPredicate test) {
    int before = kept.cardinality();
    Arrays.stream(kept.stream().filter(i -> !test.test(describedAt.applyAsInt(i))).toArray())
        .forEach(kept::clear);
    if (kept.isEmpty()) {
      throw new InputException(
          table.place() + " has no row left with " + condition.text() + ". Correct --where.");
    }
    String what = "Kept the {kept} of {rows:row} with {condition}.";
    notes.accept(
        Notice.note("rows-chosen", "{file}: kept the {kept} of {rows:row} with {condition}.")
            .with("file", table.place())
            .with("kept", kept.cardinality())
            .with("rows", before)
            .with("condition", condition.text())
            .inMethods(what));
  }

  private int[] lacking(int column, Predicate<String> isGap) {
    return kept.stream()
        .filter(i -> isGap.test(descriptions.cell(describedAt.applyAsInt(i), column)))
        .toArray();
  }

  private void leaveOut(int[] rows, String code, String reason, int column) {
    if (rows.length > 0) {
      String what = "Left out {rows:row} with " + reason;
      notes.accept(
          Notice.warning(code, what + ", the first at {first}.")
              .with("rows", rows.length)
              .with("first", table.place(rows[0]))
              .with("column", descriptions.names().get(column))
              .inMethods(what + "."));
      Arrays.stream(rows).forEach(kept::clear);
    }
  }

  SheetTable kept() {
    return kept.cardinality() == table.height() ? table : table.keeping(kept::get);
  }

  /** Returns the columns of the descriptions that a condition has left with one value. */
  List<Integer> settled() {
    return conditions.stream()
        .map(Condition::column)
        .filter(
            column ->
                kept.stream()
                        .mapToObj(
                            i ->
                                Spellings.key(descriptions.cell(describedAt.applyAsInt(i), column)))
                        .distinct()
                        .count()
                    == 1)
        .toList();
  }
}
