package org.jointnet.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.io.folder.CsvOut;

/** Writes tables as UTF-8 CSV, with numbers that read back exactly and names that stay text. */
public final class TableWriter {
  private TableWriter() {}

  /**
   * Writes data with their groups and their design, as {@link TableReader} reads them. The design's
   * columns are subject, cluster, stratum, sampling_weight, time and day.
   */
  public static void write(Dataset data, Path file) throws IOException {
    List<Domain> domains = data.domains();
    List<RowDesign.Part> design = Stream.of(RowDesign.Part.values()).filter(data::has).toList();
    List<String> roles =
        Stream.concat(
                Stream.of("group"),
                design.stream()
                    .map(
                        part ->
                            part == RowDesign.Part.WEIGHT ? "sampling_weight" : EnumWords.of(part)))
            .toList();
    try (CsvOut out =
        new CsvOut(file, Stream.concat(roles.stream(), data.variables().stream()).toList())) {
      for (Group group : data.groups()) {
        List<List<?>> cells =
            design.stream()
                .<List<?>>map(
                    part ->
                        group.design().labels(part).isEmpty()
                            ? Arrays.stream(group.design().numbers(part)).boxed().toList()
                            : group.design().labels(part))
                .toList();
        for (int i = 0; i < group.size(); i++) {
          out.text(group.name());
          for (List<?> column : cells) {
            out.cell(column.get(i));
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
