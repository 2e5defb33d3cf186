package org.jointnet.io.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.Sheet;

/** The columns of a statistics package's file, which become rows of text and a codebook. */
final class Records {
  private final List<Column> columns = new ArrayList<>();
  private long declared;

  /** One variable, whose cells are numbers or text. */
  static final class Column {
    final String name;
    final String label;

    /** By the cell that holds the code. */
    final Map<String, String> valueLabels = new HashMap<>();

    final DoubleStream.Builder numbers = DoubleStream.builder();
    final List<String> texts = new ArrayList<>();
    boolean ordered;
    boolean date;

    private Column(String name, String label) {
      this.name = name;
      this.label = label;
    }

    /** Returns each row's cell. */
    private IntFunction<String> cells(int column, Sheet.Collector rows) {
      double[] values = numbers.build().toArray();
      IntStream.range(0, texts.size()).forEach(i -> rows.markText(i + 1, column, texts.get(i)));
      return values.length == 0 ? texts::get : i -> NumberStyle.text(values[i]);
    }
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
    List<IntFunction<String>> cells =
        IntStream.range(0, columns.size()).mapToObj(j -> columns.get(j).cells(j, rows)).toList();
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
        Map.of(),
        columns.stream()
            .filter(column -> !column.valueLabels.isEmpty())
            .collect(
                Collectors.toMap(
                    column -> column.name, column -> column.valueLabels, (first, second) -> first)),
        columns.stream()
            .filter(column -> column.ordered)
            .map(column -> column.name)
            .collect(Collectors.toSet()),
        columns.stream().filter(column -> column.date).map(column -> column.name).toList(),
        Codebook.Orientation.UNKNOWN,
        "");
  }
}
