package org.jointnet.plugin.twolayer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;

class UnmatchedSubjectsTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final int SUBJECTS = 90;
  private static final Dataset WHOLE = Samples.paired(5, 3, SUBJECTS, 3);

  /** A third of the subjects lack the first group, and a third the second. */
  private static final Dataset DATA =
      WHOLE.withGroups(
          IntStream.range(0, 3)
              .mapToObj(
                  k ->
                      WHOLE
                          .groups()
                          .get(k)
                          .select(
                              IntStream.range(0, SUBJECTS)
                                  .filter(i -> k == 2 || i % 3 != k)
                                  .toArray()))
              .toList());

  /** The mean over subjects of the Gaussian loss of whatever each has. */
  private static double loss(Dataset data, Layers layers) {
    return IntStream.range(0, 3)
        .mapToDouble(
            cohort -> {
              List<Integer> own =
                  IntStream.range(0, 3).filter(k -> k == 2 || k != cohort).boxed().toList();
              Dataset rows =
                  data.withGroups(
                      own.stream()
                          .map(data.groups()::get)
                          .map(
                              group ->
                                  group.select(
                                      IntStream.range(0, group.size())
                                          .filter(
                                              i ->
                                                  (Integer.parseInt(
                                                                  group
                                                                      .subjects()
                                                                      .get(i)
                                                                      .substring(1))
                                                              - 1)
                                                          % 3
                                                      == cohort)
                                          .toArray()))
                          .toList());
              // With their mirror images the rows have the mean 0 that the model gives them.
              Dataset mirrored =
                  rows.withGroups(
                      rows.groups().stream()
                          .map(
                              group ->
                                  Group.ofColumns(
                                      group.name(),
                                      Arrays.stream(group.columns())
                                          .map(
                                              column ->
                                                  DoubleStream.concat(
                                                          Arrays.stream(column),
                                                          Arrays.stream(column).map(x -> -x))
                                                      .toArray())
                                          .toArray(double[][]::new)))
                          .toList());
              return new FullModel(
                      mirrored,
                      new Layers(
                          Stream.concat(
                                  own.stream().map(layers.own()::get), Stream.of(layers.systemic()))
                              .toList(),
                          own.stream().map(layers.loadings()::get).toList()))
                  .loss();
            })
        .average()
        .orElseThrow();
  }

  private static Dataset centred() {
    return Samples.changed(
        DATA,
        columns ->
            Arrays.stream(columns)
                .forEach(
                    column -> {
                      double mean = Arrays.stream(column).average().orElseThrow();
                      Arrays.setAll(column, i -> column[i] - mean);
                    }));
  }

  @Test
  void theFitIsStationaryForTheLikelihoodOfWhatWasMeasured() {
    Fit fit =
        JOINTNET.fit(
            DATA,
            FitOptions.defaults()
                .withMethod("twolayer")
                .with("lambda1", 0.05)
                .with("lambda2", 0.05)
                .withStandardize(false)
                .withTolerance(1e-8));
    assertEquals(List.of(60, 60, 90), fit.scalings().stream().map(Scaling::rows).toList());
    Layers layers = Layers.of(fit.estimate());
    double penalty =
        layers.precisions().stream()
            .flatMapToDouble(
                matrix ->
                    IntStream.range(0, matrix.pairCount())
                        .mapToDouble(e -> 0.1 * Math.abs(matrix.value(e))))
            .sum();
    assertEquals(loss(centred(), layers) + penalty, fit.estimate().convergence().objective(), 1e-9);
    for (int layer = 0; layer < 4; layer++) {
      SymmetricMatrix matrix = layers.precisions().get(layer);
      assertEquals(0, slope(layers, layer, 0, 0), 1e-5);
      assertEquals(
          -0.1 * Math.signum(matrix.value(0)),
          slope(layers, layer, matrix.row(0), matrix.column(0)),
          1e-5);
    }
  }

  private static double slope(Layers layers, int layer, int i, int j) {
    DoubleUnaryOperator moved =
        step -> {
          List<SymmetricMatrix> precisions = new ArrayList<>(layers.precisions());
          precisions.set(
              layer,
              SymmetricMatrix.builder(5).add(precisions.get(layer), 1).add(i, j, step).build());
          return loss(centred(), new Layers(precisions, layers.loadings()));
        };
    return (moved.applyAsDouble(1e-5) - moved.applyAsDouble(-1e-5)) / 2e-5;
  }

  @Test
  void resamplesAndGapsWorkAndOtherWaysLeaveSuchSubjectsOut() {
    FitOptions options = FitOptions.defaults().withMethod("twolayer").with("lambda1", 0.1);
    Dataset gappy = Samples.changed(DATA, columns -> Arrays.fill(columns[1], 5, 15, Double.NaN));
    assertTrue(JOINTNET.compare(gappy, options.withTuner("cv").withBootstrap(3), 3).converged());
    assertEquals(
        30,
        JOINTNET
            .fit(DATA, options.with("lambda2", 0.1).withMissing(Missing.DROP))
            .scalings()
            .get(2)
            .rows());
  }
}
