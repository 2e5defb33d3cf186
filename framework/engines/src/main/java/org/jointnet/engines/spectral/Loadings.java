package org.jointnet.engines.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Table;

/** Each group's factors as a table, with a row for each factor and variable. */
public final class Loadings {
  private Loadings() {}

  /**
   * Takes {@code loadings.get(group)[factor][variable]}. A factor's sign is arbitrary, and is made
   * that of its largest loading.
   */
  public static Table table(Table.Kind kind, Dataset data, List<double[][]> loadings) {
    List<String> groups = new ArrayList<>();
    List<Double> factors = new ArrayList<>();
    List<String> variables = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    for (int k = 0; k < loadings.size(); k++) {
      for (int f = 0; f < loadings.get(k).length; f++) {
        double[] own = loadings.get(k)[f];
        double sign =
            Math.signum(Arrays.stream(own).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a));
        groups.addAll(Collections.nCopies(own.length, data.groups().get(k).name()));
        factors.addAll(Collections.nCopies(own.length, f + 1.0));
        variables.addAll(data.variables());
        Arrays.stream(own).forEach(value -> values.add(sign * value));
      }
    }
    return new Table(
        kind.word(),
        List.of(
            new Table.Texts("group", groups),
            new Table.Numbers("factor", factors),
            new Table.Texts("variable", variables),
            new Table.Numbers("loading", values)),
        kind);
  }

  /** Returns one group's factors in such a table. */
  public static double[][] read(Table table, String group, int variables) {
    List<String> groups = table.texts("group");
    List<Double> values = table.numbers("loading");
    double[] own =
        IntStream.range(0, groups.size())
            .filter(row -> groups.get(row).equals(group))
            .mapToDouble(values::get)
            .toArray();
    return IntStream.range(0, own.length / variables)
        .mapToObj(f -> Arrays.copyOfRange(own, f * variables, (f + 1) * variables))
        .toArray(double[][]::new);
  }
}
