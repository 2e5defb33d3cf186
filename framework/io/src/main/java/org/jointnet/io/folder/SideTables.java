package org.jointnet.io.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Fit;

/**
 * Writes and reads {@code transform.csv} and {@code attributes.csv}, which only some results have.
 */
public final class SideTables {
  private static final String TRANSFORM = "transform.csv";
  private static final String ATTRIBUTES = "attributes.csv";
  private static final List<String> TRANSFORM_COLUMNS = List.of("group", "variable", "value");
  private static final List<String> ATTRIBUTE_COLUMNS = List.of("variable");

  private SideTables() {}

  private static boolean learns(Transform transform) {
    return transform.isRanked() || transform == Transform.LOG_ENTROPY;
  }

  public static void write(Fit fit, Path folder) throws IOException {
    if (learns(fit.scalings().get(0).transform())) {
      try (CsvOut out = new CsvOut(folder.resolve(TRANSFORM), TRANSFORM_COLUMNS)) {
        for (int k = 0; k < fit.scalings().size(); k++) {
          for (int j = 0; j < fit.variables().size(); j++) {
            for (double value : fit.scalings().get(k).learnt(j)) {
              out.text(fit.estimate().networks().get(k).name())
                  .text(fit.variables().get(j))
                  .number(value)
                  .endRow();
            }
          }
        }
      }
    }
    Attributes attributes = fit.attributes();
    if (!attributes.columns().isEmpty()) {
      try (CsvOut out =
          new CsvOut(
              folder.resolve(ATTRIBUTES),
              Stream.concat(ATTRIBUTE_COLUMNS.stream(), attributes.columns().stream()).toList())) {
        for (String variable : fit.variables().stream().filter(attributes::has).toList()) {
          out.text(variable);
          attributes.columns().forEach(column -> out.text(attributes.get(variable, column)));
          out.endRow();
        }
      }
    }
  }

  /** Returns what the transform learnt, as {@code [group][variable]}. */
  static double[][][] learnt(
      Path folder, Transform transform, List<String> groups, List<String> variables)
      throws IOException {
    int size = variables.size();
    if (!learns(transform)) {
      return new double[groups.size()][size][0];
    }
    Map<String, Integer> groupIndex = CsvIn.indices(groups);
    Map<String, Integer> variableIndex = CsvIn.indices(variables);
    List<DoubleStream.Builder> values =
        Stream.generate(DoubleStream::builder).limit((long) groups.size() * size).toList();
    CsvIn.read(
        folder.resolve(TRANSFORM),
        TRANSFORM_COLUMNS,
        row ->
            values
                .get(row.index(0, groupIndex) * size + row.index(1, variableIndex))
                .add(row.number(2)));
    return IntStream.range(0, groups.size())
        .mapToObj(
            k ->
                values.subList(k * size, (k + 1) * size).stream()
                    .map(own -> own.build().toArray())
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  static Attributes attributes(Path folder) throws IOException {
    if (!Files.exists(folder.resolve(ATTRIBUTES))) {
      return Attributes.NONE;
    }
    Map<String, List<String>> rows = new HashMap<>();
    List<String> header =
        CsvIn.read(
            folder.resolve(ATTRIBUTES),
            ATTRIBUTE_COLUMNS,
            row ->
                rows.put(
                    row.text(0), IntStream.range(1, row.width()).mapToObj(row::text).toList()));
    return new Attributes(header.subList(1, header.size()), rows);
  }
}
