package org.jointnet.io.sheet;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a file says of its columns, by their names.
 *
 * @param labels each one's description
 * @param levels the words that it holds, in their order
 * @param values the label of each code that it holds
 * @param ordered those whose levels the file calls ordered
 * @param describing those that describe the rows, and are variables only if the user names them
 * @param weight the column that the file weighs its rows by, or an empty text
 */
public record Codebook(
    Map<String, String> labels,
    Map<String, List<String>> levels,
    Map<String, Map<String, String>> values,
    Set<String> ordered,
    List<String> describing,
    Orientation orientation,
    String weight) {
  public static final Codebook NONE = of(Orientation.UNKNOWN, List.of());

  /** What the format says of its rows. */
  public enum Orientation {
    UNKNOWN,
    VARIABLES_IN_ROWS,
    /** The first column names them, as a sample sheet would. */
    SAMPLES_IN_ROWS
  }

  public static Codebook of(Orientation orientation, List<String> describing) {
    return new Codebook(Map.of(), Map.of(), Map.of(), Set.of(), describing, orientation, "");
  }

  public Codebook weightedBy(String column) {
    return new Codebook(labels, levels, values, ordered, describing, orientation, column);
  }
}
