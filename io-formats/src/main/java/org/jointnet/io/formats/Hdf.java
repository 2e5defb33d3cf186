package org.jointnet.io.formats;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.io.sheet.Limits;
import org.jointnet.io.sheet.Sheet;

/** Reads the arrays of an AnnData file, each once its size is known to be possible. */
record Hdf(int fileSize, Sheet.Collector limits) {
  /** Deflate packs at most about this many bytes into one. */
  private static final long PACKING = 1100;

  static String attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null || attribute.getSize() != 1 ? "" : String.valueOf(attribute.getData());
  }

  private Object flat(Node node) {
    Dataset array = (Dataset) node;
    if (array.getSize() > Limits.CELLS
        || array.getSizeInBytes() > Math.min(Limits.UNPACKED_BYTES, PACKING * fileSize)) {
      throw Limits.exceeded(
          limits.place() + ", array " + array.getName(),
          Math.min(Limits.UNPACKED_BYTES, PACKING * fileSize),
          "bytes when unpacked");
    }
    return array.getSize() == 0 ? new int[0] : array.getDataFlat();
  }

  private static String text(Object array, int index) {
    if (array instanceof float[] singles
        && singles[index] != Math.rint(singles[index])
        && !Float.isNaN(singles[index])) {
      return Float.toString(singles[index]);
    }
    Object value = Array.get(array, index);
    return value instanceof Number number
        ? Records.text(number.doubleValue())
        : String.valueOf(value);
  }

  private static int whole(Object array, int index) {
    return Math.toIntExact(((Number) Array.get(array, index)).longValue());
  }

  private List<String> texts(Node node) {
    Object array = flat(node);
    return IntStream.range(0, Array.getLength(array)).mapToObj(i -> text(array, i)).toList();
  }

  /** Returns a factor's levels, which AnnData 0.7 keeps apart from its codes. */
  Optional<List<String>> categories(Node column, Group frame) {
    return Optional.ofNullable(
            column instanceof Group parts
                ? parts.getChild("categories")
                : frame.getChild("__categories") instanceof Group all
                    ? all.getChild(column.getName())
                    : null)
        .map(this::texts);
  }

  /** Returns a column of a data frame, with its gaps empty. */
  List<String> texts(Node column, Group frame) {
    Optional<List<String>> levels = categories(column, frame);
    if (levels.isPresent()) {
      return texts(column instanceof Group parts ? parts.getChild("codes") : column).stream()
          .map(Integer::parseInt)
          .map(code -> code < 0 ? "" : levels.get().get(code))
          .toList();
    }
    if (column instanceof Group parts) {
      List<String> values = texts(parts.getChild("values"));
      List<String> mask = texts(parts.getChild("mask"));
      return IntStream.range(0, values.size())
          .mapToObj(i -> mask.get(i).equalsIgnoreCase("true") ? "" : values.get(i))
          .toList();
    }
    return texts(column);
  }

  /** Returns the matrix's rows, which must be asked for in order. */
  IntFunction<List<String>> matrix(Node node, int height, int width) throws IOException {
    if (!(node instanceof Group parts)) {
      if (!Arrays.equals(((Dataset) node).getDimensions(), new int[] {height, width})) {
        throw new IOException("X has another shape");
      }
      Object values = flat(node);
      return i -> IntStream.range(0, width).mapToObj(j -> text(values, i * width + j)).toList();
    }
    boolean byColumn =
        (attribute(node, "encoding-type") + attribute(node, "h5sparse_format")).contains("csc");
    Object values = flat(parts.getChild("data"));
    Object indices = flat(parts.getChild("indices"));
    Object starts = flat(parts.getChild("indptr"));
    // By row, each entry's column and its place among the values.
    List<IntStream.Builder> entries = Stream.generate(IntStream::builder).limit(height).toList();
    for (int line = 0; line < (byColumn ? width : height); line++) {
      for (int at = whole(starts, line); at < whole(starts, line + 1); at++) {
        entries
            .get(byColumn ? whole(indices, at) : line)
            .add(byColumn ? line : whole(indices, at))
            .add(at);
      }
    }
    return i -> {
      List<String> cells = new ArrayList<>(Collections.nCopies(width, "0"));
      int[] own = entries.get(i).build().toArray();
      for (int a = 0; a < own.length; a += 2) {
        cells.set(own[a], text(values, own[a + 1]));
      }
      return cells;
    };
  }
}
