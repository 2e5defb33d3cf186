package org.jointnet.inference.conditioning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.JointNet;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.estimation.Estimators;
import org.jointnet.inference.estimation.Observations;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Screening in single precision loses nothing of what brute force finds. */
class ScreeningTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  private static final TaskRunner RUNNER = JointNet.create().runner();

  private static Estimators estimators(Dataset data) {
    return new Estimators(
        new Observations(
            data,
            List.of(data),
            Estimand.of(DataKind.CONTINUOUS, Settings.none()),
            Collections.nCopies(data.variables().size(), 0)),
        false,
        SOLVER);
  }

  private static double partial(double[][] columns, int i, int j, List<Integer> given) {
    int[] set = IntStream.concat(IntStream.of(i, j), given.stream().mapToInt(l -> l)).toArray();
    double[][] omega =
        Textbook.inverse(
            Textbook.matrix(
                set.length,
                set.length,
                (a, b) -> SOLVER.dot(columns[set[a]], columns[set[b]], columns[0].length)));
    return -omega[0][1] / Math.sqrt(omega[0][0] * omega[1][1]);
  }

  /**
   * Some columns are all but copies of the response and of the chosen ones, where errors are worst.
   */
  @Property(tries = 20, seed = "1")
  void aRegressionsRoughScoresAreWithinTheirSlackOfTheTextbooks(
      @ForAll long seed, @ForAll boolean held) {
    int size = 30;
    double[][] columns = Textbook.normal(size, 25, seed);
    for (int j = 10; j < 22; j++) {
      SOLVER.addScaled(Math.pow(3, j / 4 * 2 - 3), columns[j % 4], columns[j], 25);
    }
    Arrays.stream(columns).forEach(column -> UnitColumns.unit(column, new double[0], SOLVER));
    GroupCorrelations correlations = GroupCorrelations.of(columns, held, SOLVER);
    StepwiseRegression regression =
        new StepwiseRegression(correlations, 0, 5, new float[1][size], new float[1][size]);
    List<Integer> given = new ArrayList<>();
    for (int next : new int[] {1, 2, 20, 3, 4}) {
      float[][] products = new float[1][size];
      correlations.correlate(new float[][] {regression.pending()}, 0, products);
      regression.take(0, products[0]);
      float[] rough = new float[size];
      float[] slack = new float[size];
      regression.rough(0, 1, rough, slack);
      for (int c = 1; c < size; c++) {
        if (!given.contains(c)) {
          double expected = partial(columns, 0, c, given);
          assertEquals(expected, regression.partialCorrelation(c), 1e-6);
          assertEquals(expected, rough[c], slack[c]);
        }
      }
      // Until the response's near copy is chosen, an ordinary candidate is known closely.
      assertTrue(
          given.contains(20) || slack[size - 1] < 1e-4,
          "a slack of " + slack[size - 1] + " screens nothing");
      regression.add(next);
      given.add(next);
    }
  }

  /** Returns the choices for one variable, by the rule in {@link ForwardSelection}'s comment. */
  private static List<Integer> neighbours(List<double[][]> groups, int response) {
    int size = groups.get(0).length;
    double picking = 2 * Math.log(groups.size()) + 2;
    List<Integer> chosen = new ArrayList<>();
    while (true) {
      double[] freedom =
          groups.stream().mapToDouble(columns -> columns[0].length - chosen.size() - 2).toArray();
      int best = -1;
      double most = 0;
      double ratio = 0;
      for (int c = 0; c < size; c++) {
        double[] pooled = new double[2];
        double[] largest = new double[2];
        for (int k = 0; k < freedom.length && c != response && !chosen.contains(c); k++) {
          double r = partial(groups.get(k), response, c, chosen);
          double[] squares = {freedom[k] * r * r, -freedom[k] * Math.log(1 - r * r)};
          for (int kind = 0; kind < 2; kind++) {
            pooled[kind] +=
                Math.signum(r)
                    * Math.sqrt(squares[kind] * freedom[k] / Arrays.stream(freedom).sum());
            largest[kind] = Math.max(largest[kind], squares[kind] - picking);
          }
        }
        if (Math.max(pooled[0] * pooled[0], largest[0]) > most) {
          best = c;
          most = Math.max(pooled[0] * pooled[0], largest[0]);
          ratio = Math.max(pooled[1] * pooled[1], largest[1]);
        }
      }
      if (ratio < 2.5 * Math.log(size)) {
        return chosen;
      }
      chosen.add(best);
    }
  }

  /** The larger has too many correlations to hold. The second group's chain runs another way. */
  @ParameterizedTest
  @ValueSource(ints = {41, 2301})
  void forwardSelectionChoosesAsBruteForceDoes(int size) {
    Dataset chains = Samples.continuous(size, 1, 150, 110);
    double[][] second = chains.groups().get(1).columns();
    Dataset data =
        Samples.of(
            List.of(
                chains.groups().get(0).columns(),
                IntStream.range(0, size)
                    .mapToObj(j -> second[j < size / 2 ? j : size / 2 + 2 * j % (size - size / 2)])
                    .toArray(double[][]::new)));
    Estimators estimators = estimators(data);
    List<ForwardSelection.Choice> choices =
        new ForwardSelection(
                estimators.samples(),
                estimators.coding(),
                new VariableOrder(data),
                new BitSet(),
                SOLVER,
                RUNNER)
            .run();
    List<double[][]> groups =
        data.groups().stream().map(group -> UnitColumns.of(group, SOLVER)).toList();
    int found = 0;
    for (int j = 0; j < size; j += size / 20) {
      int response = j;
      List<Integer> expected = neighbours(groups, response);
      assertEquals(
          expected,
          choices.stream()
              .filter(choice -> choice.variable() == response)
              .map(ForwardSelection.Choice::neighbour)
              .toList());
      found += expected.size();
    }
    assertTrue(found > 30, found + " neighbours");
  }

  @Test
  void theScreenKeepsThePairsOfHighestPriority() {
    int size = 801;
    int budget = 500;
    Dataset data = Samples.continuous(size, 1, 30, 50, 41);
    Estimators estimators = estimators(data);
    VariableOrder order = new VariableOrder(data);
    ConditioningSets sets =
        new ConditioningSets(estimators, order, new BitSet(), true, SOLVER, RUNNER);
    PairScreen screen =
        new PairScreen(
            estimators.samples(), estimators.coding(), sets, order, budget, SOLVER, RUNNER);
    List<double[][]> scores = Arrays.stream(screen.residuals()).map(SOLVER::gram).toList();
    SamplingPriority priority = new SamplingPriority(3, 0.8);
    record Ranked(int i, int j, double priority) {}
    List<Ranked> others = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = i + 1; j < size; j++) {
        double sum = 0;
        double largest = 0;
        for (double[][] z : scores) {
          sum += z[i][j] * z[i][j];
          largest = Math.max(largest, z[i][j] * z[i][j]);
        }
        if (!sets.areNeighbours(i, j)) {
          others.add(
              new Ranked(
                  i,
                  j,
                  priority.of(sum, largest)
                      / order.uniform(
                          Math.min(order.rank(i), order.rank(j)),
                          Math.max(order.rank(i), order.rank(j)))));
        }
      }
    }
    Set<List<Integer>> expected =
        others.stream()
            .sorted(Comparator.comparingDouble(pair -> -pair.priority()))
            .limit(budget)
            .map(pair -> List.of(pair.i(), pair.j()))
            .collect(Collectors.toSet());
    List<SampledPair> sampled =
        screen.run(Progress.NONE).stream()
            .filter(pair -> !sets.areNeighbours(pair.i(), pair.j()))
            .toList();
    assertEquals(
        expected,
        sampled.stream().map(pair -> List.of(pair.i(), pair.j())).collect(Collectors.toSet()));
    assertEquals(
        others.size(),
        sampled.stream().mapToDouble(SampledPair::weight).sum(),
        0.3 * others.size());
  }
}
