package org.jointnet.subjects;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.rows.UnitColumns;

/**
 * One group's rows, centred within subjects and with each subject's together.
 *
 * @param measured the rows with their missing values
 * @param imputations the rows as they were prepared, once for each imputation
 * @param starts each subject's first row, and then the number of rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record SubjectRows(Group measured, List<Group> imputations, int[] starts) {

  /** Returns prepared rows in the order of their subjects. */
  static SubjectRows of(Group read, List<Group> imputations) {
    Subjects subjects = new Subjects(read);
    int[] order =
        IntStream.range(0, read.size())
            .boxed()
            .sorted(Comparator.comparingInt(subjects::of))
            .mapToInt(r -> r)
            .toArray();
    int[] starts = new int[subjects.count() + 1];
    IntStream.range(0, read.size()).forEach(r -> starts[subjects.of(r) + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    UnaryOperator<Group> sorted =
        group -> Group.ofColumns(group.name(), group.select(order).columns());
    return new SubjectRows(sorted.apply(read), imputations.stream().map(sorted).toList(), starts);
  }

  /** Takes each subject's complete rows, as {@code [variable][row]}. */
  static SubjectRows of(String name, List<double[][]> subjects) {
    Group all =
        Group.pooled(name, subjects.stream().map(own -> Group.ofColumns(name, own)).toList());
    int[] starts = new int[subjects.size() + 1];
    IntStream.range(0, subjects.size())
        .forEach(s -> starts[s + 1] = starts[s] + subjects.get(s)[0].length);
    return new SubjectRows(all, List.of(all), starts);
  }

  int count() {
    return starts.length - 1;
  }

  int start(int subject) {
    return starts[subject];
  }

  /** Returns a subject's rows in the first imputation, as {@code [variable][row]}. */
  double[][] of(int subject) {
    return imputations
        .get(0)
        .select(IntStream.range(starts[subject], starts[subject + 1]).toArray())
        .columns();
  }

  /** Returns these rows with each subject's values of each variable brought to some variance. */
  SubjectRows scaledTo(IntToDoubleFunction variance) {
    List<String> owners =
        IntStream.range(0, count())
            .boxed()
            .flatMap(s -> Collections.nCopies(starts[s + 1] - starts[s], s.toString()).stream())
            .toList();
    Subjects subjects = new Subjects(owners, measured.design().weights());
    return new SubjectRows(
        measured,
        imputations.stream()
            .map(
                rows ->
                    rows.withColumns(
                        IntStream.range(0, rows.variableCount())
                            .mapToObj(
                                j ->
                                    UnitColumns.scale(
                                        subjects.scaled(rows.column(j)),
                                        Math.sqrt(variance.applyAsDouble(j))))
                            .toArray(double[][]::new)))
            .toList(),
        starts);
  }
}
