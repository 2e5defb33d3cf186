package org.jointnet.io.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Fit;

/** Writes and reads {@code differences.csv}, which only a comparison has. */
public final class ComparisonTable {
  private static final String FILE = "differences.csv";
  private static final List<String> COLUMNS =
      List.of("source", "target", "statistic", "p", "adjusted_p");

  private ComparisonTable() {}

  public static void write(Fit fit, Path folder) throws IOException {
    if (fit.comparison().isPresent()) {
      try (CsvOut out = new CsvOut(folder.resolve(FILE), COLUMNS)) {
        for (Comparison.Difference pair : fit.comparison().get().differences()) {
          out.text(fit.variables().get(pair.source()))
              .text(fit.variables().get(pair.target()))
              .number(pair.statistic())
              .number(pair.p())
              .number(pair.adjustedP())
              .endRow();
        }
      }
    }
  }

  static List<Comparison.Difference> read(Path folder, List<String> variables) throws IOException {
    Map<String, Integer> index = CsvIn.indices(variables);
    List<Comparison.Difference> pairs = new ArrayList<>();
    CsvIn.read(
        folder.resolve(FILE),
        COLUMNS,
        row ->
            pairs.add(
                new Comparison.Difference(
                    row.index(0, index),
                    row.index(1, index),
                    row.number(2),
                    row.number(3),
                    row.number(4))));
    return pairs;
  }
}
