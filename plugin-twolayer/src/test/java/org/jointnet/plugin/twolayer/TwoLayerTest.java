package org.jointnet.plugin.twolayer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.testkit.EstimatorContract;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class TwoLayerTest {
  private static final FitOptions TIGHT =
      FitOptions.defaults()
          .withMethod("twolayer")
          .withTolerance(1e-8)
          .with("lambda1", 0.05)
          .with("lambda2", 0.04);

  @Nested
  class Contract extends EstimatorContract {
    @Override
    protected Estimator plugin() {
      return new TwoLayerEstimator();
    }
  }

  @Nested
  class ContractInOneStep extends Contract {
    @Override
    protected FitOptions options() {
      return FitOptions.defaults().with("algorithm", "one-step");
    }
  }

  private static Fit fit(Dataset data, FitOptions options) {
    Fit fit = JointNet.create().fit(data, options);
    assertTrue(fit.converged(), fit.warnings().toString());
    return fit;
  }

  private static double derived(Fit fit, String name) {
    return fit.provenance().parameters().get(Parameter.real(name, ""));
  }

  @Test
  void meetsTheFirstOrderConditionsOfTheFullLikelihood() {
    Dataset data = Samples.paired(6, 1, 150, 3);
    Fit fit = fit(data, TIGHT.withStandardize(false));
    Layers layers = Layers.of(fit.estimate());
    FullModel full = new FullModel(data, layers);
    double penalty = 0;
    for (int layer = 0; layer <= 3; layer++) {
      double lambda = layer < 3 ? 0.05 : 0.04;
      SymmetricMatrix precision = layers.precisions().get(layer);
      assertTrue(precision.pairCount() > 0);
      assertTrue(
          Textbook.graphicalLassoResidual(
                  full.expectedCovariance(layer), precision.toDense(), (i, j) -> lambda)
              < 1e-7);
      penalty +=
          2
              * lambda
              * IntStream.range(0, precision.pairCount())
                  .mapToDouble(e -> Math.abs(precision.value(e)))
                  .sum();
    }
    assertEquals(full.loss() + penalty, fit.estimate().convergence().objective(), 1e-9);
  }

  @Test
  void recoversKnownLoadings() {
    double[] loadings = {0.5, 1, 1.5};
    double[][] z = Samples.continuous(8, 7, 3000).groups().get(0).columns();
    Dataset own = Samples.continuous(8, 8, 3000, 3000, 3000);
    List<String> subjects = IntStream.range(0, 3000).mapToObj(i -> "s" + i).toList();
    Dataset data =
        own.withGroups(
            IntStream.range(0, 3)
                .mapToObj(
                    k ->
                        own.groups()
                            .get(k)
                            .withSubjects(subjects)
                            .withColumns(
                                Textbook.matrix(
                                    8,
                                    3000,
                                    (j, i) ->
                                        own.groups().get(k).value(i, j) + loadings[k] * z[j][i])))
                .toList());
    Fit fit =
        fit(
            data,
            TIGHT
                .withTolerance(1e-5)
                .with("lambda1", 0.005)
                .with("lambda2", 0.005)
                .with("loadings", true));
    IntStream.range(0, 3)
        .forEach(k -> assertEquals(loadings[k], derived(fit, "loading[g" + (k + 1) + "]"), 0.04));
  }

  @Test
  void theAggregateNetworkIsThePrecisionOfBothLayersTogether() {
    Fit fit = fit(Samples.paired(5, 2, 80, 2), TIGHT.with("aggregate", true));
    double[][] own = Textbook.inverse(fit.network("g2").matrix().toDense());
    double[][] systemic = Textbook.inverse(fit.network("systemic").matrix().toDense());
    assertEquals(
        0,
        Textbook.distance(
            Textbook.inverse(Textbook.matrix(5, 5, (i, j) -> own[i][j] + systemic[i][j])),
            fit.network("aggregate g2").matrix().toDense()),
        1e-9);
  }

  @Test
  void theTestForASystemicLayerFindsOneAndHoldsItsLevel() {
    FitOptions options =
        FitOptions.defaults()
            .withMethod("twolayer")
            .with("lambda1", 9)
            .with("lambda2", 9)
            .with("permutations", 19);
    assertEquals(0.05, derived(fit(Samples.paired(5, 3, 60, 3), options), "systemic-p"));
    List<String> subjects = IntStream.range(0, 30).mapToObj(i -> "s" + i).toList();
    long small =
        IntStream.range(0, 100)
            .filter(
                seed -> {
                  Dataset independent = Samples.continuous(3, seed, 30, 30);
                  return derived(
                          JointNet.create()
                              .fit(
                                  independent.withGroups(
                                      independent.groups().stream()
                                          .map(group -> group.withSubjects(subjects))
                                          .toList()),
                                  options.withSeed(seed)),
                          "systemic-p")
                      <= 0.25;
                })
            .count();
    // Binomial(100, 0.25) lies here 99 times in 100.
    assertTrue(small >= 14 && small <= 37, small + " of 100");
  }

  /** Moving each entry by t takes the eigenvalue 1 − 3 to 1 − 3 + 2t, so t must be 1. */
  @Test
  void theProjectionIsNearestInTheMaxNorm() {
    double[][] target = {{1, 3, 0}, {3, 1, 0}, {0, 0, 2}};
    double[][] projected = MaxNormProjection.of(target, Plugins.load().defaultSolver()).matrix();
    assertEquals(1, Textbook.distance(target, projected), MaxNormProjection.CLOSE);
    assertTrue(
        Double.isFinite(
            Textbook.logDeterminant(
                Textbook.matrix(3, 3, (i, j) -> projected[i][j] + (i == j ? 1e-9 : 0)))));
  }

  private static Dataset withLast(Dataset data, UnaryOperator<Group> change) {
    return data.withGroups(List.of(data.groups().get(0), change.apply(data.groups().get(1))));
  }

  @Test
  void rowsAreMatchedBySubjectInAnyOrder() {
    Dataset data = Samples.paired(5, 4, 40, 2);
    Fit shuffled =
        fit(
            withLast(
                data, group -> group.select(IntStream.range(0, 40).map(i -> i * 7 % 40).toArray())),
            TIGHT);
    assertEquals(
        fit(data, TIGHT).network("systemic").matrix(), shuffled.network("systemic").matrix());
  }

  @Test
  void aSubjectWhoLacksAGroupIsUsedAndNamed() {
    Fit fit =
        fit(
            withLast(
                Samples.paired(5, 4, 40, 2),
                group -> group.select(IntStream.range(0, 39).toArray())),
            TIGHT);
    assertEquals(List.of(40, 39), fit.scalings().stream().map(Scaling::rows).toList());
    assertTrue(fit.notes().toString().contains("'s40'"), fit.notes().toString());
  }

  @Test
  void dataThatAreNotPairedAreRefusedWithTheReason() {
    Dataset data = Samples.paired(5, 4, 40, 2);
    Map.of(
            "'s3'",
            withLast(
                data,
                group ->
                    group.select(
                        IntStream.concat(IntStream.range(0, 40), IntStream.of(2)).toArray())),
            "--subject",
            Samples.continuous(5, 1, 20, 20),
            "two or more groups",
            data.withGroups(data.groups().subList(0, 1)))
        .forEach(
            (expected, bad) -> {
              String message =
                  assertThrows(InputException.class, () -> fit(bad, TIGHT)).getMessage();
              assertTrue(message.contains(expected), message);
            });
  }

  @Test
  void aGroupCalledSystemicIsNotTheLayer() {
    Dataset data = Samples.paired(5, 4, 60, 2);
    Fit fit =
        fit(
            withLast(
                data,
                group ->
                    Group.ofColumns("systemic", group.columns()).withSubjects(group.subjects())),
            TIGHT);
    assertEquals(fit(data, TIGHT).network("g2").matrix(), fit.network("systemic").matrix());
    assertEquals(
        fit(data, TIGHT).network("systemic").matrix(), fit.network("systemic layer").matrix());
  }
}
