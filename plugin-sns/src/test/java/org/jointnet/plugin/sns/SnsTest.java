package org.jointnet.plugin.sns;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.jointnet.testkit.EstimatorContract;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnsTest {
  private static final FitOptions TIGHT =
      FitOptions.defaults().withMethod("sns").withTolerance(1e-9);

  @Nested
  class Contract extends EstimatorContract {
    @Override
    protected Estimator plugin() {
      return new SnsEstimator();
    }
  }

  @Nested
  class ContractWithTheLasso extends Contract {
    @Override
    protected FitOptions options() {
      return FitOptions.defaults().withPenalty("l1");
    }
  }

  private static Fit fit(Dataset data, FitOptions options) {
    Fit fit = JointNet.create().fit(data, options);
    assertTrue(fit.converged(), fit.warnings().toString());
    return fit;
  }

  private static double[][] dense(Fit fit, int k) {
    int size = fit.variables().size();
    return Textbook.matrix(size, size, fit.estimate().coefficients().get(k)::get);
  }

  private static double norm(Fit fit, int response, int predictor) {
    return fit.estimate().coefficients().stream()
        .mapToDouble(all -> Math.abs(all.get(response, predictor)))
        .sum();
  }

  /** Checks every coefficient of every regression against the weighted lasso's conditions. */
  private static void assertOptimal(Dataset data, Fit fit, Textbook.Entries weights) {
    double n = data.groups().stream().mapToInt(Group::size).max().orElseThrow();
    assertTrue(fit.estimate().edgeCount() > 0);
    for (int k = 0; k < data.groups().size(); k++) {
      double[][] s = Textbook.covariance(data.groups().get(k), true);
      double[][] theta = dense(fit, k);
      double[][] fitted = Textbook.multiply(theta, s);
      for (int j = 0; j < s.length; j++) {
        assertEquals(0, theta[j][j]);
        for (int l = 0; l < s.length; l++) {
          double gradient = (fitted[j][l] - s[j][l]) * data.groups().get(k).size() / n;
          double violation =
              theta[j][l] == 0
                  ? Math.abs(gradient) - weights.at(j, l)
                  : Math.abs(gradient + Math.copySign(weights.at(j, l), theta[j][l]));
          assertTrue(l == j || violation <= 1e-8, "violation " + violation);
        }
      }
    }
  }

  @Test
  void theLassoMatchesGlmnetNodeByNode() throws IOException {
    Dataset wine = TableReader.defaults().read(Path.of("../examples/wine.csv"));
    Fit fit =
        fit(
            wine.withGroups(wine.groups().subList(1, 2)),
            TIGHT.withPenalty("l1").with("lambda", 0.1));
    assertEquals(
        0,
        Textbook.distance(
            Textbook.read(Path.of("src/test/resources/wine-glmnet.txt")), dense(fit, 0)),
        1e-6);
  }

  @Property(tries = 12, seed = "1")
  void theLassoIsOptimalOverAllPredictors(
      @ForAll @IntRange(min = 3, max = 300) int variables,
      @ForAll @IntRange(min = 8, max = 40) int rows,
      @ForAll long seed) {
    Dataset data = Samples.continuous(variables, seed, rows, 30);
    assertOptimal(data, fit(data, TIGHT.withPenalty("l1").with("lambda", 0.15)), (j, l) -> 0.15);
  }

  /** One common factor makes most predictors near-violators, which the pools must not miss. */
  @Test
  void theLassoIsOptimalOnStronglyCorrelatedVariables() {
    double[] factor = Textbook.normal(1, 30, 5)[0];
    Dataset data =
        Samples.changed(
            Samples.continuous(801, 1, 30),
            columns ->
                Arrays.stream(columns)
                    .forEach(column -> Arrays.setAll(column, i -> column[i] + 3 * factor[i])));
    assertOptimal(data, fit(data, TIGHT.withPenalty("l1").with("lambda", 0.1)), (j, l) -> 0.1);
  }

  @Test
  void aStepIsTheLassoUnderTheTangentAtTheStepBefore() {
    Dataset data = Samples.continuous(25, 2, 60, 45, 50);
    Fit start = fit(data, TIGHT.withPenalty("l1").with("lambda", 0.05));
    Fit one = fit(data, TIGHT.with("lambda", 0.1));
    Fit two = fit(data, TIGHT.with("lambda", 0.1).with("steps", 2));
    assertOptimal(data, two, (j, l) -> 0.05 / Math.sqrt(norm(one, j, l)));
    for (int j = 0; j < 25; j++) {
      for (int l = 0; l < 25; l++) {
        assertTrue(norm(start, j, l) > 0 || norm(one, j, l) == 0);
      }
    }
    assertTrue(two.estimate().convergence().objective() < one.estimate().convergence().objective());
  }

  @Test
  void theRulesJoinTheTwoCoefficientsOfAPair() {
    Dataset data = Samples.continuous(20, 3, 40);
    Fit either = fit(data, TIGHT.with("lambda", 0.1));
    Fit both = fit(data, TIGHT.with("lambda", 0.1).with("rule", "and"));
    double[][] theta = dense(either, 0);
    assertTrue(both.estimate().edgeCount() < either.estimate().edgeCount());
    for (int j = 0; j < 20; j++) {
      for (int l = 0; l < j; l++) {
        assertEquals(theta[j][l] != 0 || theta[l][j] != 0, either.estimate().isShared(j, l));
        assertEquals(theta[j][l] != 0 && theta[l][j] != 0, both.estimate().isShared(j, l));
      }
    }
  }

  @Test
  void withoutAPenaltyTheWeightsAreThePartialCorrelations() {
    Dataset data = Samples.continuous(6, 4, 80);
    Network network =
        fit(data, TIGHT.withPenalty("l1").with("lambda", 0)).estimate().networks().get(0);
    double[][] omega = Textbook.inverse(Textbook.covariance(data.groups().get(0), true));
    assertEquals(15, network.edgeCount());
    for (int e = 0; e < 15; e++) {
      int i = network.matrix().row(e);
      int j = network.matrix().column(e);
      assertEquals(-omega[i][j] / Math.sqrt(omega[i][i] * omega[j][j]), network.weight(e), 1e-7);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ebic", "cv"})
  void tuningDoesNotRunToAPerfectFitWithAHundredVariablesARow(String tuner) {
    Fit fit = fit(Samples.continuous(2100, 5, 21, 21), FitOptions.defaults().withTuner(tuner));
    assertEquals("sns", fit.provenance().method());
    for (Network network : fit.estimate().networks()) {
      assertTrue(network.edgeCount() < 2 * 2100, network.edgeCount() + " edges");
    }
  }

  @Test
  void theDefaultTunerFindsAClearChainAmongHundredsOfVariables() {
    Fit fit = fit(Samples.continuous(400, 6, 40, 40, 40), FitOptions.defaults().withMethod("sns"));
    assertTrue(
        IntStream.range(1, 400).filter(j -> fit.network("g1").weightOf(j - 1, j) > 0).count()
            > 350);
    assertTrue(fit.network("g1").edgeCount() < 440);
  }

  @Test
  void theDefaultTunerFindsNextToNothingInNoise() {
    assertTrue(
        fit(
                    Samples.of(List.of(Textbook.normal(1000, 30, 1), Textbook.normal(1000, 30, 2))),
                    FitOptions.defaults().withMethod("sns"))
                .estimate()
                .edgeCount()
            < 200);
  }
}
