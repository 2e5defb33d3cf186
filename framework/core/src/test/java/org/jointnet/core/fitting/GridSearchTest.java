package org.jointnet.core.fitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search, on an estimator whose score is a known bowl in log a and log b. */
class GridSearchTest {
  private static final Parameter<Double> A = Parameter.real("a", "first").above(0);
  private static final Parameter<Double> B = Parameter.real("b", "second").above(0);
  private static final int SIZE = 40;

  private record Bowl(double bestA, double bestB, double solvableFrom)
      implements Estimator, Problem {
    @Override
    public String name() {
      return "bowl";
    }

    @Override
    public String description() {
      return "A known score";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(A, B);
    }

    @Override
    public String defaultPenalty() {
      return "l1";
    }

    @Override
    public Problem pose(Setup setup) {
      return this;
    }

    @Override
    public Grid grid() {
      return Grid.of(
          List.of(Axis.geometric("a", 1, 1.0 / 4000, 2), Axis.geometric("b", 1, 0.25, 2)));
    }

    @Override
    public Estimate fit(FitRequest request) {
      double a = request.settings().get(A);
      if (a < solvableFrom) {
        throw new NoSolutionException("too small");
      }
      SymmetricMatrix.Builder matrix = SymmetricMatrix.builder(SIZE);
      IntStream.range(0, SIZE * SIZE)
          .filter(e -> e / SIZE < e % SIZE)
          .limit((long) (1 + 10 / a))
          .forEach(e -> matrix.add(e / SIZE, e % SIZE, 1));
      double score =
          Math.pow(Math.log(a / bestA), 2)
              + Math.pow(Math.log(request.settings().get(B) / bestB), 2);
      return Estimate.of(
          List.of(Network.of("g", Model.OTHER, matrix.build(), e -> 1)),
          new Convergence(score, 0, 1));
    }

    @Override
    public double heldOutLoss(Estimate estimate, Dataset rows) {
      return estimate.convergence().objective();
    }

    @Override
    public Evidence evidence(Estimate estimate) {
      return new Evidence(estimate.convergence().objective(), List.of(), 0);
    }
  }

  private static Fit fit(Bowl bowl, FitOptions options) {
    return fit(bowl, options, 100);
  }

  private static Fit fit(Bowl bowl, FitOptions options, int rows) {
    Random random = new Random(1);
    double[][] columns =
        Stream.generate(() -> random.doubles(rows).toArray()).limit(SIZE).toArray(double[][]::new);
    // Independent columns would draw a warning of their own.
    Arrays.setAll(columns[1], i -> columns[0][i] + 0.1 * columns[1][i]);
    return JointNet.create(Plugins.load().with(bowl))
        .fit(
            Dataset.of(
                IntStream.range(0, SIZE).mapToObj(j -> "v" + j).toList(),
                List.of(Group.ofColumns("g", columns))),
            options);
  }

  @Test
  void findsTheBestAndSkipsTheFarDenseEnd() {
    Fit fit = fit(new Bowl(0.25, 0.5, 0), FitOptions.defaults());
    assertEquals(Map.of("a", 0.25, "b", 0.5), fit.provenance().parameters().asMap());
    assertEquals(8 * 3, fit.tunings().get(0).candidates().size());
    assertEquals(List.of(), fit.warnings());
  }

  @ParameterizedTest
  @CsvSource({"4, 0.0625", "0.00006103515625, 8"})
  void continuesAnAxisWhoseEndIsBest(double a, double b) {
    assertEquals(
        Map.of("a", a, "b", b),
        fit(new Bowl(a, b, 0), FitOptions.defaults()).provenance().parameters().asMap());
  }

  @Test
  void aUsersGridIsKeptToAndItsEndIsWarnedOf() {
    Fit fit =
        fit(
            new Bowl(0.01, 1, 0),
            FitOptions.defaults().with("b", 3).withGrid("a", List.of(0.2, 0.1, 0.3)));
    assertEquals(Map.of("a", 0.1, "b", 3.0), fit.provenance().parameters().asMap());
    assertEquals(3, fit.tunings().get(0).candidates().size());
    assertTrue(fit.warnings().get(0).contains("at an end of the grid"));
  }

  @Test
  void candidatesWithoutASolutionArePassedOverAloud() {
    Fit fit = fit(new Bowl(0.01, 0.5, 0.1), FitOptions.defaults());
    assertEquals(0.125, fit.provenance().parameters().get(A));
    assertTrue(fit.warnings().get(0).contains("no solution"));
    assertThrows(NoSolutionException.class, () -> fit(new Bowl(1, 1, 100), FitOptions.defaults()));
  }

  @Test
  void anAxisIsNotContinuedPastWhatTheRowsSupport() {
    Fit fit = fit(new Bowl(1e-6, 0.5, 0), FitOptions.defaults(), 10);
    assertEquals(1.0 / 4096, fit.provenance().parameters().get(A));
    assertTrue(fit.warnings().toString().contains("more edges than these rows can support"));
  }
}
