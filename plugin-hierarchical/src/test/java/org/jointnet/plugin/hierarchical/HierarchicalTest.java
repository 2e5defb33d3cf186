package org.jointnet.plugin.hierarchical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Tuning;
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

class HierarchicalTest {
  private static final Dataset WINE = TableReader.defaults().read(Path.of("../examples/wine.csv"));
  private static final FitOptions TIGHT = FitOptions.defaults().withTolerance(1e-8);

  @Nested
  class Contract extends EstimatorContract {
    @Override
    protected Estimator plugin() {
      return new HierarchicalEstimator();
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

  private static double norm(Fit fit, int i, int j) {
    return fit.estimate().matrices().stream()
        .mapToDouble(matrix -> Math.abs(matrix.get(i, j)))
        .sum();
  }

  private static void assertStationary(
      Dataset data,
      Fit fit,
      boolean standardize,
      IntToDoubleFunction groupWeight,
      DoubleUnaryOperator slope) {
    assertTrue(fit.estimate().edgeCount() > 0);
    for (int k = 0; k < data.groups().size(); k++) {
      double weight = groupWeight.applyAsDouble(k);
      double residual =
          Textbook.graphicalLassoResidual(
              Textbook.covariance(data.groups().get(k), standardize),
              fit.estimate().matrices().get(k).toDense(),
              (i, j) -> slope.applyAsDouble(norm(fit, i, j)) / weight);
      assertTrue(residual <= 1e-8, "residual " + residual);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"simd", "ejml", "ojalgo"})
  void theLassoMatchesRsGlasso(String solver) throws IOException {
    double[][] expected = Textbook.read(Path.of("src/test/resources/wine-glasso.txt"));
    Fit fit = fit(WINE, TIGHT.withPenalty("l1").with("lambda", 0.1).withSolver(solver));
    assertEquals(
        0,
        Textbook.distance(
            expected,
            fit.estimate().matrices().stream()
                .flatMap(matrix -> Arrays.stream(matrix.toDense()))
                .toArray(double[][]::new)),
        1e-6);
  }

  @Property(tries = 25, seed = "1")
  void meetsTheFirstOrderConditions(
      @ForAll @IntRange(min = 3, max = 40) int variables,
      @ForAll @IntRange(min = 8, max = 50) int rows,
      @ForAll long seed) {
    Dataset data = Samples.continuous(variables, seed, rows, rows + 5, 30);
    assertStationary(
        data, fit(data, TIGHT.with("lambda", 0.2)), true, k -> 1, norm -> 0.1 / Math.sqrt(norm));
  }

  @Test
  void meetsThemUnscaledAndWithGroupsWeightedBySize() {
    Fit fit =
        fit(WINE, TIGHT.with("lambda", 0.1).with("weights", "sample-size").withStandardize(false));
    assertStationary(
        WINE,
        fit,
        false,
        k -> WINE.groups().get(k).size() / (178 / 3.0),
        norm -> 0.05 / Math.sqrt(norm));
  }

  @Test
  void meetsThemUnderTheOtherPenalties() {
    Dataset data = Samples.continuous(30, 1, 25, 28);
    FitOptions options = TIGHT.with("lambda", 0.4);
    assertStationary(
        data,
        fit(data, options.withPenalty("scad")),
        true,
        k -> 1,
        t -> t <= 0.4 ? 0.4 : Math.max(0, 3.7 * 0.4 - t) / 2.7);
    assertStationary(
        data, fit(data, options.withPenalty("mcp")), true, k -> 1, t -> Math.max(0, 0.4 - t / 3));
    assertStationary(
        data, fit(data, options.withPenalty("truncated-l1")), true, k -> 1, t -> t < 0.2 ? 0.4 : 0);
  }

  /** At the grid's top, rounding decides whether the first round lets in one pair. */
  @Test
  void convergesAtEveryStrengthWithinRoundingOfTheEmptyGraph() {
    double lambda =
        fit(WINE, FitOptions.defaults().withTuner("bic"))
            .tunings()
            .get(0)
            .candidates()
            .get(0)
            .parameters()
            .get(HierarchicalEstimator.LAMBDA);
    for (int step = -4; step <= 4; step++) {
      FitOptions options =
          FitOptions.defaults()
              .with("weights", "balanced")
              .with("lambda", lambda + step * Math.ulp(lambda));
      assertEquals(0, fit(WINE, options).estimate().edgeCount());
    }
  }

  @Test
  void theSketchOfALargeCandidateHasAboutTheEdgesOfItsFit() {
    Fit fit = fit(Samples.continuous(120, 1, 60, 80), FitOptions.defaults());
    Tuning tuning = fit.tunings().get(0);
    double sketched =
        tuning.candidates().stream()
            .filter(one -> one.parameters().equals(tuning.best()))
            .findFirst()
            .orElseThrow()
            .edges();
    assertTrue(sketched > 200);
    assertEquals(1, sketched / fit.estimate().edgeCount(), 0.03);
  }

  /** A covariate that is 0 in every row changes no fit, but keeps draws from being condensed. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void condensedDrawsGiveTheIntervalsOfWholeOnes(boolean retune) {
    Dataset data =
        Samples.changed(
            Samples.continuous(6, 2, 90, 150),
            columns -> IntStream.range(0, 12).forEach(i -> columns[i % 6][5 * i] = Double.NaN));
    Dataset adjusted =
        data.withGroups(
            data.groups().stream()
                .map(group -> group.withCovariates(new double[1][group.size()]))
                .toList());
    FitOptions options = TIGHT.withBootstrap(10).withRetune(retune);
    Network whole = fit(adjusted, options).estimate().networks().get(0);
    Network condensed = fit(data, options).estimate().networks().get(0);
    assertEquals(whole.edgeCount(), condensed.edgeCount());
    for (int e = 0; e < whole.edgeCount(); e++) {
      assertEquals(whole.value("lower", e), condensed.value("lower", e), 1e-5);
      assertEquals(whole.value("upper", e), condensed.value("upper", e), 1e-5);
    }
  }

  @Test
  void reportsTheStatedObjectiveAndCriteria() {
    FitOptions paper = TIGHT.withGrid("lambda", List.of(0.2)).with("weights", "equal");
    Fit fit = fit(WINE, paper.withTuner("bic").withPenalty("hierarchical"));
    double objective = 0;
    double bic = 0;
    for (int k = 0; k < 3; k++) {
      Group group = WINE.groups().get(k);
      SymmetricMatrix precision = fit.estimate().matrices().get(k);
      double loss = Textbook.gaussianLoss(Textbook.covariance(group, true), precision.toDense());
      objective += loss;
      bic += group.size() * loss + precision.pairCount() * Math.log(group.size());
    }
    objective +=
        IntStream.range(0, 169)
            .filter(e -> e / 13 != e % 13)
            .mapToDouble(e -> 0.2 * Math.sqrt(norm(fit, e / 13, e % 13)))
            .sum();
    assertEquals(objective, fit.estimate().convergence().objective(), 1e-9);
    // A candidate stops at a residual of 1e-3.
    double score = fit.tunings().get(0).candidates().get(0).score();
    assertEquals(bic, score, 1e-3 * bic);
    Tuning.Candidate extended =
        fit(WINE, paper.withTuner("ebic")).tunings().get(0).candidates().get(0);
    assertEquals(score + 4 * 0.5 * Math.log(13) * extended.edges(), extended.score(), 1e-9);
  }

  /**
   * With no edges and one row held out, the loss is that row's squared z-scores under the others.
   */
  @Test
  void crossValidationLearnsTheScalingOnTheTrainingRows() {
    Dataset data = Samples.continuous(3, 2, 6);
    double expected = 0;
    for (double[] column : data.groups().get(0).columns()) {
      for (double held : column) {
        double mean = Arrays.stream(column).filter(x -> x != held).average().orElseThrow();
        expected +=
            Math.pow(held - mean, 2)
                / Arrays.stream(column)
                    .filter(x -> x != held)
                    .map(x -> Math.pow(x - mean, 2))
                    .average()
                    .orElseThrow()
                / 6;
      }
    }
    Fit fit =
        fit(
            data,
            TIGHT
                .withPenalty("l1")
                .withGrid("lambda", List.of(2.0))
                .withTuner("cv")
                .with("folds", 6));
    assertEquals(expected, fit.tunings().get(0).candidates().get(0).score(), 1e-10);
  }

  @Test
  void theThreeSolversAgree() {
    Dataset data = Samples.continuous(60, 3, 50, 40);
    List<SymmetricMatrix> simd = fit(data, TIGHT.withSolver("simd")).estimate().matrices();
    for (String solver : List.of("ejml", "ojalgo")) {
      List<SymmetricMatrix> other = fit(data, TIGHT.withSolver(solver)).estimate().matrices();
      IntStream.range(0, 2)
          .forEach(
              k ->
                  assertEquals(
                      0, Textbook.distance(simd.get(k).toDense(), other.get(k).toDense()), 1e-6));
    }
  }

  @Test
  void findsThePapersPhrasesInEveryGroupOfWebPages() {
    Path file = Path.of("../../shared/data/webkb-top100.csv");
    assumeTrue(Files.exists(file), "the web page data are absent");
    Fit fit = fit(TableReader.defaults().read(file), FitOptions.defaults());
    List<String> terms = fit.variables();
    assertTrue(fit.estimate().isShared(terms.indexOf("home"), terms.indexOf("page")));
    assertTrue(fit.estimate().isShared(terms.indexOf("comput"), terms.indexOf("scienc")));
    assertEquals(0, fit.network("project").degrees()[terms.indexOf("instructor")]);
  }
}
