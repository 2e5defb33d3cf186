package org.jointnet.io.sheet;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a file says of its columns, by their names.
 *
 * @param labels each one's description
 * @param levels the labels of its values, in the order of their codes
 * @param ordered those whose levels the file calls ordered
 * @param describing those that describe the rows, and are variables only if the user names them
 * @param variablesInRows whether the format has a row for each variable
 */
public record Codebook(
    Map<String, String> labels,
    Map<String, List<String>> levels,
    Set<String> ordered,
    List<String> describing,
    boolean variablesInRows) {
  public static final Codebook NONE = new Codebook(Map.of(), Map.of(), Set.of(), List.of(), false);

  static final Codebook TURNED = new Codebook(Map.of(), Map.of(), Set.of(), List.of(), true);
}
