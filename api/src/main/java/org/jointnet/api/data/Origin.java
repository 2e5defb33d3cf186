package org.jointnet.api.data;

import java.io.Serializable;
import java.util.List;

/**
 * Where data came from, and what reading did to them.
 *
 * @param sources the files; none for data made in memory
 * @param notes what the reader decided, such as a column that it took for identifiers
 * @param summaryOnly whether the rows are stand-ins that merely have a given covariance matrix, so
 *     that nothing may draw from them or transform them
 */
public record Origin(List<Source> sources, List<String> notes, boolean summaryOnly)
    implements Serializable {
  /** The origin of data made in memory. */
  public static final Origin MEMORY = new Origin(List.of(), List.of(), false);

  /** Copies the lists. */
  public Origin {
    sources = List.copyOf(sources);
    notes = List.copyOf(notes);
  }
}
