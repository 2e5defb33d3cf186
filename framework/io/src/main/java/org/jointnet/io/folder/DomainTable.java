package org.jointnet.io.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.result.Fit;
import org.jointnet.api.wording.EnumWords;

/**
 * Writes and reads {@code variables.csv}: a row for each number, and for each level of any other
 * variable.
 */
public final class DomainTable {
  private static final String FILE = "variables.csv";
  private static final List<String> COLUMNS = List.of("variable", "type", "value", "label");

  private DomainTable() {}

  public static void write(Fit fit, Path folder) throws IOException {
    try (CsvOut out = new CsvOut(folder.resolve(FILE), COLUMNS)) {
      for (int j = 0; j < fit.variables().size(); j++) {
        Domain domain = fit.domains().get(j);
        for (Domain.Level level :
            domain.levels().isEmpty()
                ? List.of(new Domain.Level(Double.NaN, ""))
                : domain.levels()) {
          out.text(fit.variables().get(j))
              .text(EnumWords.of(domain.type()))
              .number(level.value())
              .text(level.label())
              .endRow();
        }
      }
    }
  }

  static List<Domain> read(Path folder, List<String> variables) throws IOException {
    Map<String, Integer> index = CsvIn.indices(variables);
    List<VariableType> types =
        new ArrayList<>(Collections.nCopies(variables.size(), VariableType.NUMBER));
    List<List<Domain.Level>> levels =
        Stream.<List<Domain.Level>>generate(ArrayList::new).limit(variables.size()).toList();
    CsvIn.read(
        folder.resolve(FILE),
        COLUMNS,
        row -> {
          int j = row.index(0, index);
          types.set(j, row.word(1, VariableType.class));
          if (types.get(j) != VariableType.NUMBER) {
            levels.get(j).add(new Domain.Level(row.number(2), row.text(3)));
          }
        });
    return IntStream.range(0, variables.size())
        .mapToObj(j -> new Domain(types.get(j), levels.get(j)))
        .toList();
  }
}
