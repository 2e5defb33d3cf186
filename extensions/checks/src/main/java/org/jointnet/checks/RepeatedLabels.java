package org.jointnet.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.wording.Phrases;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.rows.Thinning;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;

/**
 * Finds an identifier that was given no role, and whose rows are alike: in their values, or in the
 * products that make an edge.
 */
final class RepeatedLabels {
  /** The chance that it speaks of independent rows. */
  private static final double LEVEL = 0.004;

  /** Values are cut off at so many standard deviations, so that an F test holds for any tails. */
  private static final double FAR = 2.5;

  /** It matters if it would raise a correlation's variance by this factor. */
  private static final double MATTERS = 1.15;

  private final Dataset rows;
  private final Solver solver;

  RepeatedLabels(Dataset rows, Solver solver) {
    this.rows = Thinning.of(rows);
    this.solver = solver;
  }

  Optional<Notice> find() {
    List<String> names = List.copyOf(rows.groups().get(0).design().identifiers().keySet());
    return names.stream()
        .map(name -> alike(name, names.size()))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Notice> alike(String name, int candidates) {
    List<String> labels =
        rows.groups().stream()
            .flatMap(group -> group.design().identifiers().getOrDefault(name, List.of()).stream())
            .toList();
    int size = rows.groups().stream().mapToInt(Group::size).sum();
    int[] known =
        IntStream.range(0, labels.size())
            .filter(i -> !labels.get(i).isEmpty() && !labels.get(i).equals("NA"))
            .toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(known.length).toArray();
    Subjects units = new Subjects(Arrays.stream(known).mapToObj(labels::get).toList(), ones);
    // A few labels that are a variable are that variable's levels.
    if (labels.size() < size
        || units.count() < (rows.variables().contains(name) ? 8 : 2)
        || known.length - units.count() < 8) {
      return Optional.empty();
    }
    List<double[]> values =
        IntStream.range(0, rows.variables().size())
            .filter(j -> !rows.variables().get(j).equals(name))
            .mapToObj(j -> stacked(group -> scores(group.column(j)), known))
            .toList();
    int[] others =
        IntStream.range(0, rows.variables().size())
            .filter(j -> !rows.variables().get(j).equals(name))
            .toArray();
    List<double[]> products =
        IntStream.range(1, others.length)
            .mapToObj(
                a ->
                    stacked(
                        group ->
                            scores(
                                Weighted.times(
                                    scores(group.column(others[a - 1])),
                                    scores(group.column(others[a])))),
                        known))
            .toList();
    double level = LEVEL / candidates / Math.max(1, values.size() + products.size());
    double[] counts = units.sums(ones);
    double companions = solver.dot(counts, counts, counts.length) / known.length - 1;
    double[] shares =
        values.stream()
            .mapToDouble(column -> share(column, units, counts, level))
            .sorted()
            .toArray();
    double ofValues =
        shares.length < 2 ? 0 : shares[shares.length - 1] * Math.max(shares[shares.length - 2], 0);
    double ofProducts =
        products.stream()
            .mapToDouble(column -> share(column, units, counts, level / 10))
            .max()
            .orElse(0);
    if (1 + companions * Math.max(ofValues, ofProducts) < MATTERS) {
      return Optional.empty();
    }
    return Optional.of(
        Notice.warning(
                "rows-repeated",
                "Rows with the same '{column}' are alike, and were counted as {rows} independent"
                    + " ones although they have only {labels} labels. Many edges and differences"
                    + " may be false.")
            .with("column", name)
            .with("rows", size)
            .with("labels", units.count())
            .with("flag", Phrases.typed(name))
            .with(Verdicts.DOUBT, "rows with the same " + name + " are alike")
            .withRemedy(
                "Give --subject {flag}, or for a school or the like --cluster.",
                "Use TableReader.withSubject, or for a school or the like withCluster."));
  }

  private double[] stacked(Function<Group, double[]> column, int[] kept) {
    double[] all = rows.groups().stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    return Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
  }

  private double[] scores(double[] column) {
    double root = Math.sqrt(column.length);
    return Arrays.stream(UnitColumns.unit(column, new double[0], solver))
        .map(value -> Math.max(-FAR, Math.min(FAR, root * value)))
        .toArray();
  }

  /**
   * Returns the share of a column's variance that lies between the units, or 0 if chance explains
   * it.
   */
  private double share(double[] column, Subjects units, double[] counts, double level) {
    double[] unit = UnitColumns.unit(column, new double[0], solver);
    double[] sums = units.sums(unit);
    double between =
        Math.min(
            1,
            IntStream.range(0, sums.length).mapToDouble(u -> sums[u] * sums[u] / counts[u]).sum());
    double chance = (units.count() - 1.0) / (unit.length - 1);
    // Rare values that meet by chance make the tail heavier than the F's, as their kurtosis tells.
    double tails =
        Math.max(1, unit.length * Arrays.stream(unit).map(value -> Math.pow(value, 4)).sum() / 5);
    return RegularizedBeta.complement(
                between,
                (units.count() - 1) / 2.0 / tails,
                (unit.length - units.count()) / 2.0 / tails)
            < level
        ? (between - chance) / (1 - chance)
        : 0;
  }
}
