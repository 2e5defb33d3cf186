package org.jointnet.api.result;

import java.io.Serializable;
import java.util.List;

/**
 * A part of the report.
 *
 * @param title its heading
 * @param paragraphs its plain text
 * @param tables the names of the fit's {@link Table}s that it shows
 */
public record Section(String title, List<String> paragraphs, List<String> tables)
    implements Serializable {
  /** Copies the lists. */
  public Section {
    paragraphs = List.copyOf(paragraphs);
    tables = List.copyOf(tables);
  }
}
