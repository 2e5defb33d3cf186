package org.jointnet.inference.variance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.inference.estimation.Sample;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;

class RowJackknifeTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  private static final SampledPair PAIR = new SampledPair(0, 1);

  @Test
  void cochransQOfThreeGroupsHasAnExponentialTail() {
    List<Sample> samples =
        Samples.continuous(2, 1, 20, 20, 20).groups().stream()
            .map(group -> new Sample(group, SOLVER))
            .toList();
    List<Statistic> values =
        List.of(
            new Statistic(0.1, 0.01, new double[0]),
            new Statistic(0.4, 0.01, new double[0]),
            new Statistic(0.5, 0.02, new double[0]));
    // The weighted mean is 0.3, so Q = 4 + 1 + 2.
    assertEquals(
        Math.exp(-7.0 / 2),
        new RowJackknife(samples.stream().map(Sample::design).toList(), List.of(), SOLVER)
            .evidence(PAIR, values)
            .differenceP(),
        1e-12);
  }

  @Test
  void pairingSharpensTheTestOfADifference() {
    List<Sample> paired =
        Samples.paired(2, 1, 400, 2).groups().stream()
            .map(group -> new Sample(group, SOLVER))
            .toList();
    double[][] noise = Textbook.normal(2, 400, 5);
    double[] first = Arrays.stream(noise[0]).map(value -> value / 200).toArray();
    double[] second =
        IntStream.range(0, 400)
            .mapToDouble(r -> (0.8 * noise[0][r] + 0.6 * noise[1][r]) / 200)
            .toArray();
    double variance =
        399
            * Textbook.covariance(
                Group.ofColumns(
                    "d",
                    new double[][] {
                      IntStream.range(0, 400).mapToDouble(r -> first[r] - second[r]).toArray()
                    }),
                false)[0][0];
    PairEvidence found =
        new RowJackknife(paired.stream().map(Sample::design).toList(), List.of(), SOLVER)
            .evidence(
                PAIR, List.of(new Statistic(0.3, 1e-9, first), new Statistic(0.1, 1e-9, second)));
    assertEquals(0.2 / Math.sqrt(variance), Distributions.quantile(found.differenceP()), 1e-6);
  }
}
