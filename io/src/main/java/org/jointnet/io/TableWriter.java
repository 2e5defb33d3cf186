package org.jointnet.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.VariableType;
import org.jointnet.io.folder.CsvOut;

/** Writes tables as UTF-8 CSV, with numbers that read back exactly and names that stay text. */
public final class TableWriter {
  private TableWriter() {}

  /** Writes data with their group and subject columns, as {@link TableReader} reads them. */
  public static void write(Dataset data, Path file) throws IOException {
    List<Domain> domains = data.domains();
    List<String> roles = data.hasSubjects() ? List.of("group", "subject") : List.of("group");
    try (CsvOut out =
        new CsvOut(file, Stream.concat(roles.stream(), data.variables().stream()).toList())) {
      for (Group group : data.groups()) {
        for (int i = 0; i < group.size(); i++) {
          out.text(group.name());
          if (data.hasSubjects()) {
            out.text(group.subjects().get(i));
          }
          for (int j = 0; j < group.variableCount(); j++) {
            Domain domain = domains.get(j);
            int level =
                domain.type() == VariableType.CATEGORICAL ? domain.indexOf(group.value(i, j)) : -1;
            if (level < 0) {
              out.number(group.value(i, j));
            } else {
              out.text(domain.levels().get(level).label());
            }
          }
          out.endRow();
        }
      }
    }
  }

  /** Writes rows of names and numbers. NaN is an empty cell. */
  public static void write(List<String> header, List<? extends List<?>> rows, Path file)
      throws IOException {
    try (CsvOut out = new CsvOut(file, header)) {
      for (List<?> row : rows) {
        row.forEach(out::cell);
        out.endRow();
      }
    }
  }
}
