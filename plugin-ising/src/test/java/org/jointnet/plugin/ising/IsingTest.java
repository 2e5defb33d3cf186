package org.jointnet.plugin.ising;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Tuning;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.io.KnowledgeReader;
import org.jointnet.io.TableReader;
import org.jointnet.testkit.EstimatorContract;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IsingTest {
  private static final FitOptions TIGHT = FitOptions.defaults().withTolerance(1e-9);

  @Nested
  class Contract extends EstimatorContract {
    @Override
    protected Estimator plugin() {
      return new IsingEstimator();
    }
  }

  @Nested
  class ContractWithTheLassoAndEbic extends Contract {
    @Override
    protected FitOptions options() {
      return FitOptions.defaults().withPenalty("l1").withTuner("ebic");
    }
  }

  private static Fit fit(Dataset data, FitOptions options) {
    Fit fit = JointNet.create().fit(data, options);
    assertTrue(fit.converged(), fit.warnings().toString());
    return fit;
  }

  /** The mean negative log pseudo-likelihood, from its definition. */
  private static double loss(double[][] x, double[][] theta) {
    double sum = 0;
    for (int i = 0; i < x[0].length; i++) {
      for (int j = 0; j < x.length; j++) {
        double eta = theta[j][j];
        for (int l = 0; l < x.length; l++) {
          eta += l == j ? 0 : theta[j][l] * x[l][i];
        }
        sum += Math.log1p(Math.exp(eta)) - x[j][i] * eta;
      }
    }
    return sum / x[0].length;
  }

  private static double finiteDifference(double[][] x, double[][] theta, int j, int l) {
    DoubleUnaryOperator moved =
        step ->
            loss(
                x,
                Textbook.matrix(
                    x.length,
                    x.length,
                    (a, b) -> theta[a][b] + ((a == j && b == l) || (a == l && b == j) ? step : 0)));
    return (moved.applyAsDouble(1e-5) - moved.applyAsDouble(-1e-5)) / 2e-5;
  }

  @Property(tries = 10, seed = "1")
  void theGradientMatchesFiniteDifferences(@ForAll long seed) {
    double[][] x = Samples.binary(5, seed, 30).groups().get(0).columns();
    SymmetricMatrix theta = SymmetricMatrix.of(Textbook.normal(5, 5, seed));
    PseudoLikelihood loss =
        new PseudoLikelihood(x, new double[0], theta, Plugins.load().defaultSolver());
    loss.allowAll();
    assertEquals(
        loss(x, theta.toDense()), loss.moveTo(theta, IntStream.range(0, 5).toArray()), 1e-12);
    double[][] halves = loss.halfGradients();
    for (int j = 0; j < 5; j++) {
      assertEquals(finiteDifference(x, theta.toDense(), j, j), loss.gradient(j), 1e-8);
      for (int l = 0; l < j; l++) {
        double expected = finiteDifference(x, theta.toDense(), j, l);
        assertEquals(expected, loss.gradient(j, l), 1e-8);
        assertEquals(expected, (halves[j][l] + halves[l][j]) / 30, 1e-8);
      }
    }
  }

  @Property(tries = 10, seed = "2")
  void mergingLikeRowsLeavesTheLossAndItsGradient(@ForAll long seed) {
    double[][] x = Samples.binary(4, seed, 200).groups().get(0).columns();
    SymmetricMatrix theta = SymmetricMatrix.of(Textbook.normal(4, 4, seed));
    PseudoLikelihood loss =
        new PseudoLikelihood(x, new double[0], theta, Plugins.load().defaultSolver());
    assertEquals(
        loss(x, theta.toDense()), loss.moveTo(theta, IntStream.range(0, 4).toArray()), 1e-12);
    for (int j = 0; j < 4; j++) {
      assertTrue(loss.of(j).errors.length <= 16);
      for (int l = 0; l < j; l++) {
        assertEquals(finiteDifference(x, theta.toDense(), j, l), loss.gradient(j, l), 1e-8);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"hierarchical, 0", "hierarchical, 0.01", "l1, 0", "l1, 0.01"})
  void meetsTheFirstOrderConditionsAndReportsTheObjective(String penalty, double ridge) {
    Dataset data = Samples.binary(10, 1, 90, 70);
    Fit fit = fit(data, TIGHT.withPenalty(penalty).with("lambda", 0.05).with("ridge", ridge));
    assertTrue(fit.estimate().edgeCount() > 10);
    double objective = 0;
    for (int k = 0; k < 2; k++) {
      double[][] x = data.groups().get(k).columns();
      double[][] theta = fit.estimate().matrices().get(k).toDense();
      objective += loss(x, theta);
      for (int j = 0; j < 10; j++) {
        assertEquals(0, finiteDifference(x, theta, j, j), 1e-7);
        for (int l = 0; l < j; l++) {
          double norm =
              Math.abs(fit.estimate().matrices().get(0).get(j, l))
                  + Math.abs(fit.estimate().matrices().get(1).get(j, l));
          double weight = penalty.equals("l1") ? 0.05 : 0.025 / Math.sqrt(norm);
          double gradient = finiteDifference(x, theta, j, l) + 2 * ridge * theta[j][l];
          assertTrue(
              (theta[j][l] == 0
                      ? Math.abs(gradient) - weight
                      : Math.abs(gradient + Math.copySign(weight, theta[j][l])))
                  < 1e-7);
          objective +=
              0.05 * (penalty.equals("l1") ? norm : Math.sqrt(norm)) / 2
                  + ridge * theta[j][l] * theta[j][l];
        }
      }
    }
    assertEquals(objective, fit.estimate().convergence().objective(), 1e-10);
  }

  /** Returns two variables with so many rows of 00, 01, 10 and 11. */
  private static Dataset table(int... counts) {
    double[][] rows =
        IntStream.range(0, 4)
            .boxed()
            .flatMap(
                cell ->
                    Collections.nCopies(counts[cell], new double[] {cell >> 1, cell & 1}).stream())
            .toArray(double[][]::new);
    return Dataset.of(List.of("a", "b"), List.of(Group.ofRows("g", rows)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hierarchical", "l1"})
  void twoVariablesWithoutAPenaltyGiveTheTablesLogOddsRatio(String penalty) {
    Fit fit = fit(table(30, 10, 15, 45), TIGHT.withPenalty(penalty).with("lambda", 0));
    assertEquals(Math.log(30.0 * 45 / (10 * 15)), fit.network("g").weight(0), 1e-7);
    assertEquals(Math.log(15.0 / 30), fit.network("g").matrix().diagonal(0), 1e-7);
    Dataset filled =
        JointNet.create()
            .predict(
                fit,
                Dataset.of(
                    List.of("a", "b"),
                    List.of(
                        Group.ofRows(
                            "g",
                            new double[][] {
                              {Double.NaN, 1}, {0, Double.NaN}, {Double.NaN, Double.NaN}
                            }))));
    assertEquals(
        0,
        Textbook.distance(
            new double[][] {{45.0 / 55, 0, 0.6}, {1, 0.25, 0.55}},
            filled.groups().get(0).columns()),
        1e-7);
  }

  @Test
  void perfectSeparationGivesAFiniteEstimateAndAWarning() {
    Fit fit = fit(table(20, 0, 0, 20), FitOptions.defaults().withPenalty("l1").with("lambda", 0));
    assertTrue(Double.isFinite(fit.network("g").weight(0)));
    assertTrue(
        fit.warnings().toString().contains("predict others perfectly"), fit.warnings().toString());
  }

  @Test
  void anItemThatIsConstantInSomeFoldsDoesNoHarm() {
    Dataset data =
        Samples.changed(
            Samples.binary(8, 2, 40, 35),
            columns -> Arrays.setAll(columns[3], i -> i == 0 ? 1 : 0));
    Tuning tuning = fit(data, FitOptions.defaults().withTuner("cv")).tunings().get(0);
    assertEquals("cv", tuning.tuner());
    assertTrue(
        tuning.candidates().stream().allMatch(candidate -> Double.isFinite(candidate.score())));
  }

  /**
   * A chain's marginals come from multiplying its transfer matrices. 20 gaps are too many to
   * enumerate.
   */
  @ParameterizedTest
  @CsvSource({"10, 1e-12", "20, 0.01"})
  void manyJoinedGapsGetTheirMarginalProbabilities(int size, double tolerance) {
    double[][] theta = Textbook.matrix(size, size, (i, j) -> i == j ? -0.4 : j == i + 1 ? 0.9 : 0);
    double[] row = new double[size];
    Arrays.fill(row, Double.NaN);
    new IsingConditional(SymmetricMatrix.of(theta), 1).fill(row);
    double[] rest = {1, 1};
    for (int j = 1; j < size; j++) {
      rest = new double[] {rest[0] + Math.exp(-0.4) * rest[1], rest[0] + Math.exp(0.5) * rest[1]};
    }
    assertEquals(
        Math.exp(-0.4) * rest[1] / (rest[0] + Math.exp(-0.4) * rest[1]), row[0], tolerance);
  }

  @Test
  void sharedPositiveEdgesOfTheSenateLieWithinAParty() {
    Path file = Path.of("../../shared/data/senate109.csv");
    assumeTrue(Files.exists(file), "the Senate data are absent");
    Attributes parties = KnowledgeReader.attributes(file.resolveSibling("senate109-parties.csv"));
    Fit fit =
        fit(
            TableReader.defaults().read(file),
            FitOptions.defaults()
                .withAttributes(parties)
                .withMissing(Missing.BLOCK)
                .withUnanimityLimit(0.9)
                .with("ridge", 0.01));
    SymmetricMatrix theta = fit.estimate().matrices().get(0);
    IntFunction<String> party = j -> parties.get(fit.variables().get(j), "party");
    List<Boolean> within =
        IntStream.range(0, theta.pairCount())
            .filter(
                e -> theta.value(e) > 0 && fit.estimate().isShared(theta.row(e), theta.column(e)))
            .mapToObj(e -> party.apply(theta.row(e)).equals(party.apply(theta.column(e))))
            .toList();
    assertTrue(
        within.size() > 50 && Collections.frequency(within, true) >= 0.9 * within.size(),
        Collections.frequency(within, true) + " of " + within.size());
  }

  @Property(seed = "1", tries = 2000)
  void theTabulatedExponentialIsTheLibrarys(@ForAll long seed) {
    double x = 45 * new Random(seed).nextDouble();
    assertEquals(1, Logistic.decay(x) / Math.exp(-x), 1e-15);
  }
}
