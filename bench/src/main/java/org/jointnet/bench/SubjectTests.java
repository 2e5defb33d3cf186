package org.jointnet.bench;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Network;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.lab.Simulation;

/**
 * The usual two-stage test: each subject's own partial correlations, Welch's t-test, and Benjamini
 * and Hochberg's rule.
 */
final class SubjectTests {
  /** The share of the claims that are wrong, and of the true differences that are found. */
  record Found(double wrong, double found) {}

  private record Test(double p, boolean differs) {}

  private SubjectTests() {}

  static Found of(Simulation simulation) {
    List<List<double[][]>> precisions =
        simulation.data().groups().stream().map(SubjectTests::precisions).toList();
    List<Network> truth = simulation.truth().estimate().networks();
    List<Test> tests =
        IntStream.range(0, simulation.data().variables().size())
            .boxed()
            .flatMap(
                i ->
                    IntStream.range(0, i)
                        .mapToObj(
                            j ->
                                new Test(
                                    welch(
                                        weights(precisions.get(0), i, j),
                                        weights(precisions.get(1), i, j)),
                                    Math.abs(
                                            truth.get(0).weightOf(i, j)
                                                - truth.get(1).weightOf(i, j))
                                        > 1e-9)))
            .sorted(Comparator.comparingDouble(Test::p))
            .toList();
    int made =
        IntStream.rangeClosed(1, tests.size())
            .filter(rank -> tests.get(rank - 1).p() <= 0.05 * rank / tests.size())
            .max()
            .orElse(0);
    double right = (double) tests.stream().limit(made).filter(Test::differs).count();
    return new Found(
        (made - right) / Math.max(1, made), right / tests.stream().filter(Test::differs).count());
  }

  /** A subject with too few rows for an estimate is left out. */
  private static List<double[][]> precisions(Group group) {
    return group.subjects().stream()
        .distinct()
        .map(
            subject ->
                group.select(
                    IntStream.range(0, group.size())
                        .filter(i -> group.subjects().get(i).equals(subject))
                        .toArray()))
        .filter(own -> own.size() > group.variableCount() + 3)
        .map(
            own ->
                Inputs.SOLVER
                    .cholesky(Inputs.SOLVER.gram(UnitColumns.of(own, Inputs.SOLVER)))
                    .inverse())
        .toList();
  }

  private static Moments weights(List<double[][]> precisions, int i, int j) {
    return Moments.of(
        precisions.stream()
            .mapToDouble(omega -> -omega[i][j] / Math.sqrt(omega[i][i] * omega[j][j]))
            .map(FisherZ::of)
            .toArray());
  }

  private static double welch(Moments first, Moments second) {
    double a = first.deviation() * first.deviation() / (first.count() - 1);
    double b = second.deviation() * second.deviation() / (second.count() - 1);
    double freedom =
        (a + b) * (a + b) / (a * a / (first.count() - 1) + b * b / (second.count() - 1));
    return RegularizedBeta.value(
        freedom / (freedom + Math.pow(first.mean() - second.mean(), 2) / (a + b)),
        freedom / 2,
        0.5);
  }
}
