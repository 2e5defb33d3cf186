package org.jointnet.io.sheet;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.notice.Notice;

/** A matrix of samples by variables that a file gives entry by entry. Repeated entries add up. */
public final class SparseRows {
  private static final String GENE = "Gene Expression";

  private final int width;
  private final List<IntStream.Builder> columns;
  private final List<DoubleStream.Builder> values;
  private final BitSet used = new BitSet();
  private final BitSet others = new BitSet();

  public SparseRows(int height, int width, Sheet.Collector limits) {
    limits.expect(height, 0);
    limits.expect(0, width);
    this.width = width;
    columns = Stream.generate(IntStream::builder).limit(height).toList();
    values = Stream.generate(DoubleStream::builder).limit(height).toList();
  }

  public void add(int row, int column, double value) {
    if (value != 0) {
      used.set(Objects.checkIndex(column, width));
      columns.get(row).add(column);
      values.get(row).add(value);
    }
  }

  /**
   * Leaves out the antibodies, tags and other features that 10x lists beside genes. Takes each
   * feature's type, or none.
   */
  public SparseRows genesOnly(List<String> types, String place, Consumer<Notice> notes) {
    if (types.contains(GENE)) {
      IntStream.range(0, width).filter(j -> !types.get(j).equals(GENE)).forEach(others::set);
      if (!others.isEmpty()) {
        notes.accept(
            Notice.note(
                    "features-left-out",
                    "{file}: left out {count:feature} of {types}, which are no genes.")
                .with("file", place)
                .with("count", others.cardinality())
                .with("types", others.stream().mapToObj(types::get).distinct().toList()));
      }
    }
    return this;
  }

  /** Returns a row, which can be asked for once. */
  public double[] take(int row) {
    double[] whole = new double[width];
    PrimitiveIterator.OfDouble next = values.get(row).build().iterator();
    columns.get(row).build().forEach(column -> whole[column] += next.nextDouble());
    return whole;
  }

  /**
   * Writes a table of counts, without the variables that are never counted.
   *
   * @param described by its name, each column that describes the samples
   */
  public Codebook writeTo(
      Sheet.Collector rows,
      List<String> samples,
      Map<String, List<String>> described,
      List<String> variables,
      Consumer<Notice> notes) {
    used.andNot(others);
    int uncounted = width - others.cardinality() - used.cardinality();
    // The checks of the data then need no guess at what the values are.
    notes.accept(Notice.note("counts-read", ""));
    rows.expect(samples.size(), used.cardinality());
    rows.add(
        0,
        Stream.of(
                Stream.of(""), described.keySet().stream(), used.stream().mapToObj(variables::get))
            .flatMap(part -> part)
            .toList());
    for (int i = 0; i < samples.size(); i++) {
      int row = i;
      double[] counts = take(i);
      rows.add(
          i + 1,
          Stream.of(
                  Stream.of(samples.get(i)),
                  described.values().stream().map(column -> column.get(row)),
                  used.stream().mapToObj(j -> NumberStyle.text(counts[j])))
              .flatMap(part -> part)
              .toList());
    }
    if (uncounted > 0) {
      notes.accept(
          Notice.note(
                  "variables-uncounted", "{file}: left out {count:variable} that no sample has.")
              .with("file", rows.place())
              .with("count", uncounted));
    }
    return Codebook.of(Codebook.Orientation.SAMPLES_IN_ROWS, List.copyOf(described.keySet()));
  }

  /** Returns genes' symbols, each with its identifier if another gene has it too. */
  public static List<String> distinct(List<String> symbols, List<String> identifiers) {
    Map<String, Long> counts =
        symbols.stream().collect(Collectors.groupingBy(symbol -> symbol, Collectors.counting()));
    return IntStream.range(0, symbols.size())
        .mapToObj(
            j ->
                symbols.get(j)
                    + (counts.getOrDefault(symbols.get(j), 0L) > 1 ? " " + identifiers.get(j) : ""))
        .toList();
  }
}
