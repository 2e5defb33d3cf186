package org.jointnet.inference.changes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.Weighted;

/**
 * Some groups' prepared rows as one table, with each variable standardised within each group, and
 * the units that were sampled independently.
 */
final class Rows {
  /** A series that no sample of subjects speaks for is cut into so many stretches. */
  private static final int STRETCHES = 20;

  final double[][] columns;

  /** Their mean is 1 in each group. */
  final double[] weights;

  /** By row, its group among these, and its unit among all of the fit's. */
  final int[] groups;

  final int[] units;
  private final BitSet[] gaps;

  /**
   * Takes some of a fit's groups.
   *
   * @param known the numbers of the units that have been met, to which these rows' are added
   */
  Rows(AnalysisRequest request, List<Integer> chosen, Map<List<Object>, Integer> known) {
    List<Group> prepared = chosen.stream().map(request.completions().get(0).groups()::get).toList();
    Group read = Group.pooled("all", chosen.stream().map(request.data().groups()::get).toList());
    weights =
        prepared.stream()
            .flatMapToDouble(group -> Arrays.stream(group.design().weights()))
            .toArray();
    groups =
        IntStream.range(0, chosen.size())
            .flatMap(k -> IntStream.generate(() -> k).limit(prepared.get(k).size()))
            .toArray();
    units =
        chosen.stream()
            .flatMap(k -> units(request.completions().get(0).groups().get(k)))
            .mapToInt(unit -> known.computeIfAbsent(unit, key -> known.size()))
            .toArray();
    columns =
        IntStream.range(0, read.variableCount())
            .mapToObj(
                j -> prepared.stream().flatMapToDouble(group -> standardised(group, j)).toArray())
            .toArray(double[][]::new);
    gaps =
        IntStream.range(0, read.variableCount())
            .mapToObj(
                j -> {
                  BitSet own = new BitSet();
                  IntStream.range(0, weights.length)
                      .filter(r -> Double.isNaN(read.value(r, j)) || columns[j][r] == 0)
                      .forEach(own::set);
                  return own;
                })
            .toArray(BitSet[]::new);
  }

  private static DoubleStream standardised(Group group, int variable) {
    Moments moments = Moments.of(group, variable);
    // A value at its very mean is moved by a hair, so that only a constant is 0.
    return Arrays.stream(group.column(variable))
        .map(value -> moments.deviation() == 0 ? 0 : (value - moments.mean()) / moments.deviation())
        .map(value -> value == 0 && moments.deviation() > 0 ? 1e-12 : value);
  }

  private static Stream<List<Object>> units(Group group) {
    List<String> named = group.design().units();
    if (!named.isEmpty()) {
      return named.stream().map(List::of);
    }
    int[] places = IntStream.range(0, group.size()).toArray();
    if (group.design().has(RowDesign.Part.TIME)) {
      int[] order = new Series(group).order();
      IntStream.range(0, order.length)
          .forEach(a -> places[order[a]] = (int) ((long) a * STRETCHES / order.length));
    }
    return Arrays.stream(places).mapToObj(place -> List.of(group.name(), place));
  }

  /** Returns the rows that have no value of a variable, which must not be changed. */
  BitSet gaps(int variable) {
    return gaps[variable];
  }

  boolean has(int row, int i, int j) {
    return !gaps[i].get(row) && !gaps[j].get(row);
  }

  boolean hasAll(int i, int j) {
    return gaps[i].isEmpty() && gaps[j].isEmpty();
  }

  /** Returns the weights, with 0 for the rows that lack either of two variables. */
  double[] weights(int i, int j) {
    double[] seen = weights.clone();
    gaps[i].stream().forEach(r -> seen[r] = 0);
    gaps[j].stream().forEach(r -> seen[r] = 0);
    return seen;
  }

  int size() {
    return weights.length;
  }

  /** Takes from each variable the smooth effects of a moderator on its mean and on its spread. */
  void allowFor(double[] moderator, Solver solver) {
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    Moments moments = Moments.of(moderator);
    Basis curves = new Basis(size(), solver);
    IntStream.rangeClosed(0, size() < 60 ? 2 : 3)
        .forEach(
            power ->
                curves.add(
                    Weighted.times(
                        Arrays.stream(moderator)
                            .map(
                                value ->
                                    Math.pow((value - moments.mean()) / moments.deviation(), power))
                            .toArray(),
                        roots)));
    UnaryOperator<double[]> rest =
        column -> {
          double[] own = curves.residual(Weighted.times(column.clone(), roots));
          return IntStream.range(0, size()).mapToDouble(r -> own[r] / roots[r]).toArray();
        };
    for (int j = 0; j < columns.length; j++) {
      double[] column = rest.apply(columns[j]);
      // The logarithm of a size, kept from the values near 0, which say little of the spread.
      double usual = Moments.of(column).deviation();
      for (int round = 0; round < 3 && usual > 0; round++) {
        double[] sizes =
            Arrays.stream(column).map(value -> Math.log(Math.abs(value) + 0.2 * usual)).toArray();
        double[] noise = rest.apply(sizes);
        double mean = Moments.of(sizes).mean();
        Arrays.setAll(column, r -> column[r] * Math.exp(mean - sizes[r] + noise[r]));
      }
      columns[j] = column;
    }
  }
}
