package org.jointnet.engines.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.rows.UnitColumns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamicsTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  static final TaskRunner RUNNER = new InTurn();

  private static final class InTurn implements TaskRunner {
    @Override
    public <S extends Serializable, R extends Serializable> void run(
        S shared, List<? extends Task<S, R>> tasks, ObjIntConsumer<R> results) {
      IntStream.range(0, tasks.size())
          .forEach(t -> results.accept(tasks.get(t).run(shared, this), t));
    }
  }

  private static final double[][] EFFECTS = {{0.5, 0.3, 0}, {0, 0.2, -0.25}, {0, 0, 0.4}};

  /**
   * Innovations are independent but for a correlation of 0.6 between the first two; so are the
   * means, with −0.6.
   */
  private static Dataset diary(int subjects, int prompts, double skipped, double gaps, long seed) {
    Random random = new Random(seed);
    List<double[]> rows = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    DoubleStream.Builder times = DoubleStream.builder();
    for (int s = 0; s < subjects; s++) {
      double[] mean = pair(random, -0.6);
      double[] now = new double[3];
      for (int t = -30; t < prompts; t++) {
        double[] next = pair(random, 0.6);
        for (int i = 0; i < 3; i++) {
          SOLVER.addScaled(now[i], EFFECTS[i], next, 3);
        }
        now = next;
        if (t >= 0 && random.nextDouble() >= skipped) {
          rows.add(
              IntStream.range(0, 3)
                  .mapToDouble(j -> random.nextDouble() < gaps ? Double.NaN : next[j] + mean[j])
                  .toArray());
          labels.add("s" + s);
          times.add(t);
        }
      }
    }
    Group group = Group.ofRows("g", rows.toArray(double[][]::new)).withSubjects(labels);
    return Dataset.of(
        List.of("a", "b", "c"),
        List.of(group.withDesign(group.design().withTimes(times.build().toArray()))));
  }

  private static double[] pair(Random random, double correlation) {
    double first = random.nextGaussian();
    return new double[] {
      first,
      correlation * first + Math.sqrt(1 - correlation * correlation) * random.nextGaussian(),
      random.nextGaussian()
    };
  }

  private static SeriesSums sums(Dataset data) {
    return SeriesSums.of(data, data, SOLVER, RUNNER).get(0);
  }

  @ParameterizedTest
  @CsvSource({"60000, 3, 0, 0", "20000, 5, 0.2, 0", "2000, 30, 0.2, 0.15"})
  void allThreeNetworksAreFreeOfTheBiasOfCentring(
      int subjects, int prompts, double skipped, double gaps) {
    Parents all = Parents.of(3, (i, j) -> true).orAll();
    Parents others = Parents.of(3, (i, j) -> !i.equals(j));
    Dynamics dynamics =
        new Dynamics(sums(diary(subjects, prompts, skipped, gaps, 1)), all, false, SOLVER, RUNNER);
    double[][] found = dynamics.lagged().coefficients(all);
    for (int i = 0; i < 3; i++) {
      assertArrayEquals(EFFECTS[i], found[i], 0.03);
    }
    assertEquals(0.6, Math.tanh(dynamics.concurrent(all).measure(others).value(0, 1)), 0.02);
    assertEquals(0, dynamics.concurrent(all).measure(others).value(1, 2), 0.02);
    assertEquals(-0.6, Math.tanh(dynamics.between().measure(others).value(0, 1)), 0.06);
  }

  /** The losses are those of M L M for the centring matrix M, formed in full. */
  @Property(tries = 25, seed = "1")
  void theLossOfCentringIsThatOfItsMatrix(@ForAll long seed, @ForAll boolean trend) {
    Group plain = diary(1, 14, 0.25, 0, seed).groups().get(0);
    Group group = trend ? plain.withDesign(plain.design().withOwnTrends()) : plain;
    Panel panel = new Panel(group, group);
    int n = group.size();
    double[] times = group.design().numbers(RowDesign.Part.TIME);
    double[] slope = UnitColumns.unit(times.clone(), new double[0], SOLVER);
    ToDoubleBiFunction<Integer, Integer> centring =
        (a, c) -> (a.equals(c) ? 1 : 0) - 1.0 / n - (trend ? slope[a] * slope[c] : 0);
    double[] expected = new double[2 * Centring.REACH + 1];
    for (Panel.Transition step : panel.transitions(0)) {
      expected[Centring.REACH + 1]++;
      for (int c = 0; c < n; c++) {
        for (int d = 0; d < n; d++) {
          expected[
                  Centring.REACH
                      + (int) Math.round((times[d] - times[c]) / panel.series().step())] -=
              centring.applyAsDouble(step.before(), c) * centring.applyAsDouble(step.after(), d);
        }
      }
    }
    assertArrayEquals(expected, new Centring(panel, 0, SOLVER).across, 1e-10);
  }

  @Property(tries = 10, seed = "2")
  void aPairGivenSomeParentsIsAsInTheRegressionOnAll(@ForAll long seed) {
    Parents all = Parents.of(3, (i, j) -> true).orAll();
    Replicates lagged =
        new Dynamics(sums(diary(8, 20, 0.1, 0, seed)), all, true, SOLVER, RUNNER).lagged();
    Replicates.Measured whole = lagged.measure(all);
    Replicates.Measured listed = lagged.measure(Parents.of(3, (i, j) -> i != 1));
    for (int j = 0; j < 3; j++) {
      assertEquals(whole.value(1, j), listed.value(1, j), 1e-10);
      assertArrayEquals(whole.shifts(1, j), listed.shifts(1, j), 1e-10);
    }
  }

  @Test
  void noTransitionCrossesASkippedPromptANightOrASubject() {
    Group group =
        Group.ofColumns("g", new double[][] {{1, 2, 3, 4, 5, 6, 7, 8}})
            .withSubjects(List.of("a", "a", "a", "a", "a", "b", "b", "b"));
    Group timed =
        group.withDesign(
            group
                .design()
                .withTimes(new double[] {2, 1, 4, 5, 6, 7, 8, 9})
                .with(RowDesign.Part.DAY, List.of("1", "1", "1", "1", "2", "2", "2", "2")));
    Panel panel = new Panel(timed, timed);
    assertEquals(
        List.of(new Panel.Transition(1, 0, 1), new Panel.Transition(2, 3, 1)),
        panel.transitions(0));
    assertEquals(
        List.of(new Panel.Transition(5, 6, 1), new Panel.Transition(6, 7, 1)),
        panel.transitions(1));
  }
}
