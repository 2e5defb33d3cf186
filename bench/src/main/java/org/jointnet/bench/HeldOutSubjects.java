package org.jointnet.bench;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Table;
import org.jointnet.core.JointNet;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.series.Matrices;
import org.jointnet.engines.series.Panel;

/**
 * How well subjects' own weights, their separate least-squares fits and the group's weights predict
 * the rows that end each subject's series.
 */
final class HeldOutSubjects {
  private final Dataset data;
  private final Group all;
  private final int size;
  private final BitSet training = new BitSet();
  private final Fit fit;

  /** By kind and subject, or by kind and an empty name for the group, the weights. */
  private final Map<List<String>, double[][]> weights = new HashMap<>();

  /** Takes one group, and the share of each subject's rows that is fitted. */
  HeldOutSubjects(Dataset data, double share) {
    this.data = data;
    all = data.groups().get(0);
    size = all.variableCount();
    Subjects subjects = new Subjects(all);
    double[] places = subjects.places();
    double[] counts = subjects.sums(all.design().weights());
    IntStream.range(0, all.size())
        .filter(i -> places[i] <= share * counts[subjects.of(i)])
        .forEach(training::set);
    fit =
        JointNet.create()
            .fit(
                data.withGroups(List.of(all.select(training.stream().toArray()))),
                TemporalBenchmark.TEMPORAL.withAnalysis(Options.EACH_SUBJECT, true));
    read(fit.table("subject-edges").orElseThrow(), true);
    read(fit.table("subject-variation").orElseThrow(), false);
  }

  private void read(Table table, boolean own) {
    Map<String, Integer> index =
        IntStream.range(0, size).boxed().collect(Collectors.toMap(data.variables()::get, j -> j));
    for (int row = 0; row < table.rowCount(); row++) {
      String kind = table.texts("kind").get(row);
      double[][] matrix =
          weights.computeIfAbsent(
              List.of(kind, own ? table.texts("subject").get(row) : ""),
              key -> new double[size][size]);
      int i = index.getOrDefault(table.texts("source").get(row), -1);
      int j = index.getOrDefault(table.texts("target").get(row), -1);
      matrix[i][j] = table.numbers("weight").get(row);
      matrix[j][i] = kind.equals("lagged") ? matrix[j][i] : matrix[i][j];
    }
  }

  private double[][] weights(String kind, String subject) {
    return Objects.requireNonNull(weights.get(List.of(kind, subject)));
  }

  void print(String name) {
    Group scaled =
        all.standardised(
            new double[size],
            IntStream.range(0, size).mapToDouble(fit.scalings().get(0)::scale).toArray());
    Panel panel = new Panel(scaled, all);
    double[] errors = new double[6];
    for (int s = 0; s < panel.subjects().count(); s++) {
      String subject = all.subjects().get(panel.subjects().firstRows()[s]);
      Map<Boolean, List<Panel.Transition>> parts =
          panel.transitions(s).stream()
              .filter(step -> isComplete(step.before()) && isComplete(step.after()))
              .collect(Collectors.partitioningBy(step -> training.get(step.after())));
      List<Panel.Transition> fitted = parts.getOrDefault(true, List.of());
      List<Panel.Transition> later = parts.getOrDefault(false, List.of());
      if (fitted.size() > 2 && !later.isEmpty()) {
        double[][] before = panel.at(later, Panel.Transition::before);
        double[][] after = panel.at(later, Panel.Transition::after);
        double[][] earlier = panel.at(fitted, Panel.Transition::before);
        errors[0] += error(before, after, weights("lagged", ""));
        errors[1] += error(before, after, weights("lagged", subject));
        errors[2] +=
            error(
                before,
                after,
                Inputs.SOLVER.multiply(
                    inverse(earlier),
                    Inputs.SOLVER.multiplyTransposed(
                        earlier, panel.at(fitted, Panel.Transition::after))));
        DirectedNetwork effects = DirectedNetwork.of("", weights("lagged", ""));
        double[][] known = panel.innovations(fitted, effects, Inputs.SOLVER);
        double[][] left = panel.innovations(later, effects, Inputs.SOLVER);
        double[][] precision = inverse(known);
        errors[3] += error(left, left, regressions(weights("concurrent", ""), known));
        errors[4] += error(left, left, regressions(weights("concurrent", subject), known));
        errors[5] +=
            error(
                left, left, matrix((i, j) -> i.equals(j) ? 0 : -precision[i][j] / precision[j][j]));
      }
    }
    Markdown.row(
        Stream.concat(
                Stream.of(name),
                IntStream.of(1, 2, 4, 5)
                    .mapToObj(
                        a -> String.format(Locale.ROOT, "%.3f", errors[a] / errors[a / 3 * 3])))
            .toArray());
  }

  private boolean isComplete(int row) {
    return IntStream.range(0, size).noneMatch(j -> Double.isNaN(all.value(row, j)));
  }

  private double[][] matrix(ToDoubleBiFunction<Integer, Integer> entry) {
    return IntStream.range(0, size)
        .mapToObj(
            i -> IntStream.range(0, size).mapToDouble(j -> entry.applyAsDouble(i, j)).toArray())
        .toArray(double[][]::new);
  }

  /**
   * Turns partial correlations into each variable's coefficients, on the scale of a subject's known
   * rows.
   */
  private double[][] regressions(double[][] partial, double[][] known) {
    Network network = fit.estimate().networks().get(0);
    double[][] covariance = Gaussian.inverse(network.matrix(), Inputs.SOLVER);
    double[] scales =
        IntStream.range(0, size)
            .mapToDouble(
                j ->
                    Math.sqrt(
                        (Inputs.SOLVER.dot(known[j], known[j], known[j].length) / covariance[j][j]
                                + 2)
                            / network.matrix().diagonal(j)))
            .toArray();
    return matrix((i, j) -> partial[i][j] * scales[j] / scales[i]);
  }

  /** One row's worth of ridge lets a subject have fewer rows than variables. */
  private static double[][] inverse(double[][] columns) {
    double[][] gram = Inputs.SOLVER.gram(columns);
    IntStream.range(0, gram.length).forEach(j -> gram[j][j]++);
    return Inputs.SOLVER.cholesky(gram).inverse();
  }

  private static double error(double[][] predictors, double[][] targets, double[][] coefficients) {
    double[][] left =
        Matrices.add(
            -1,
            targets,
            Inputs.SOLVER.multiply(Matrices.transposed(coefficients), predictors),
            Inputs.SOLVER);
    return Arrays.stream(left)
        .mapToDouble(column -> Inputs.SOLVER.dot(column, column, column.length))
        .sum();
  }
}
