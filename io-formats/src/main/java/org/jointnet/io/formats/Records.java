package org.jointnet.io.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Sheet;

/** The columns of a statistics package's file, which become rows of text and a codebook. */
final class Records {
  private final List<Column> columns = new ArrayList<>();
  private long declared;

  /** One variable, whose cells are numbers or text. */
  static final class Column {
    final String name;
    final String label;
    final Map<Double, String> valueLabels = new TreeMap<>();
    final DoubleStream.Builder numbers = DoubleStream.builder();
    final List<String> texts = new ArrayList<>();
    boolean ordered;
    boolean date;

    private Column(String name, String label) {
      this.name = name;
      this.label = label;
    }

    /**
     * Labels stand for the values if every value has its own; with only the ends of a scale
     * labelled, the numbers stay.
     */
    private IntFunction<String> cells(Map<String, List<String>> levels) {
      double[] values = numbers.build().toArray();
      if (values.length == 0) {
        return texts::get;
      }
      List<Double> used =
          valueLabels.isEmpty()
              ? List.of()
              : Arrays.stream(values)
                  .filter(value -> !Double.isNaN(value))
                  .distinct()
                  .sorted()
                  .boxed()
                  .toList();
      List<String> labels =
          used.stream()
              .map(value -> valueLabels.getOrDefault(value, "").strip())
              .filter(text -> !text.isEmpty())
              .distinct()
              .toList();
      if (!used.isEmpty() && labels.size() == used.size()) {
        levels.put(name, labels);
        return i ->
            Double.isNaN(values[i]) ? "" : labels.get(Collections.binarySearch(used, values[i]));
      }
      return i -> text(values[i]);
    }
  }

  static String text(double value) {
    return Double.isNaN(value)
        ? ""
        : value == 0
            ? "0"
            : value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
  }

  Column add(String name, String label) {
    columns.add(new Column(name, label));
    return columns.get(columns.size() - 1);
  }

  /** Counts a value that the file declares to be missing, and returns a gap. */
  double declaredGap() {
    declared++;
    return Double.NaN;
  }

  Codebook writeTo(int height, Sheet.Collector rows, Consumer<Notice> notes) {
    Map<String, List<String>> levels = new HashMap<>();
    List<IntFunction<String>> cells = columns.stream().map(column -> column.cells(levels)).toList();
    rows.add(0, columns.stream().map(column -> column.name).toList());
    IntStream.range(0, height)
        .forEach(i -> rows.add(i + 1, cells.stream().map(column -> column.apply(i)).toList()));
    if (declared > 0) {
      notes.accept(
          Notice.note(
                  "codes-in-file", "{file}: took {cells:cell} as missing, as the file declares.")
              .with("file", rows.place())
              .with("cells", declared));
    }
    return new Codebook(
        columns.stream()
            .collect(
                Collectors.toMap(
                    column -> column.name, column -> column.label, (first, second) -> first)),
        levels,
        columns.stream()
            .filter(column -> column.ordered)
            .map(column -> column.name)
            .collect(Collectors.toSet()),
        columns.stream().filter(column -> column.date).map(column -> column.name).toList(),
        false);
  }
}
