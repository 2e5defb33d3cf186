package org.jointnet.io.formats;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.filter.FilterManager;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.io.sheet.Limits;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.Sheet;
import org.jointnet.io.sheet.SparseRows;

/** Reads the arrays of an HDF5 file, each once its size is known to be possible. */
record Hdf(int fileSize, Sheet.Collector limits) {
  /** Deflate packs at most about this many bytes into one. */
  private static final long PACKING = 1100;

  static {
    FilterManager.addFilter(new UnsizedLzf());
  }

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
        ? NumberStyle.text(number.doubleValue())
        : String.valueOf(value);
  }

  private static int whole(Object array, int index) {
    return Math.toIntExact(((Number) Array.get(array, index)).longValue());
  }

  List<String> texts(Node node) {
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

  /** Returns the matrix's rows, each of which can be asked for once. */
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
    SparseRows rows = sparse(parts, height, width, byColumn);
    return i -> Arrays.stream(rows.take(i)).mapToObj(NumberStyle::text).toList();
  }

  /** Reads a matrix that is compressed by rows or by columns. */
  SparseRows sparse(Group parts, int height, int width, boolean byColumn) {
    Object values = flat(parts.getChild("data"));
    Object indices = flat(parts.getChild("indices"));
    Object starts = flat(parts.getChild("indptr"));
    SparseRows rows = new SparseRows(height, width, limits);
    for (int line = 0; line < (byColumn ? width : height); line++) {
      for (int at = whole(starts, line); at < whole(starts, line + 1); at++) {
        rows.add(
            byColumn ? whole(indices, at) : line,
            byColumn ? line : whole(indices, at),
            number(values, at));
      }
    }
    return rows;
  }

  /** A single-precision number counts as the shortest decimal that gives it. */
  private static double number(Object array, int index) {
    String text = text(array, index);
    return text.isEmpty()
        ? Double.NaN
        : text.equalsIgnoreCase("true")
            ? 1
            : text.equalsIgnoreCase("false") ? 0 : Double.parseDouble(text);
  }
}
