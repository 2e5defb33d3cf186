package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Scaling;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PredictionTest {
  private static final JointNet JOINTNET = JointNet.create();

  @TempDir Path scratch;

  @ParameterizedTest
  @EnumSource(names = {"NONE", "LOG"})
  void predictionIsTheCovarianceFormOfTheConditionalMean(Transform transform) {
    Dataset wine = TableReader.defaults().read(Path.of(Run.WINE));
    Fit fit =
        JOINTNET.fit(wine, FitOptions.defaults().withMethod("bayesian").withTransform(transform));
    Group group = wine.groups().get(1);
    DoubleUnaryOperator forward = x -> transform == Transform.LOG ? Math.log(x) : x;
    Dataset filled =
        JOINTNET.predict(
            fit,
            wine.withGroups(
                List.of(
                    Group.ofColumns(
                        group.name(),
                        Textbook.matrix(
                            13, 1, (j, i) -> j < 6 ? Double.NaN : group.value(0, j))))));

    Scaling scaling = fit.scalings().get(1);
    double[][] standard = Textbook.inverse(fit.estimate().matrices().get(1).toDense());
    Textbook.Entries sigma = (i, j) -> standard[i][j] * scaling.scale(i) * scaling.scale(j);
    double[][] slopes =
        Textbook.multiply(
            Textbook.matrix(6, 7, (i, j) -> sigma.at(i, 6 + j)),
            Textbook.inverse(Textbook.matrix(7, 7, (i, j) -> sigma.at(6 + i, 6 + j))));
    double[][] shift =
        Textbook.multiply(
            slopes,
            Textbook.matrix(
                7,
                1,
                (j, i) -> forward.applyAsDouble(group.value(0, 6 + j)) - scaling.mean(6 + j)));
    assertNotEquals(0, shift[5][0]);
    IntStream.range(0, 6)
        .forEach(
            j ->
                assertEquals(
                    scaling.mean(j) + shift[j][0],
                    forward.applyAsDouble(filled.groups().get(0).value(0, j)),
                    1e-9));
  }

  /** y is close to x³, which a straight line would miss at x = 2 by a factor of several. */
  @Test
  void theCommandAppliesAndUndoesSavedNormalScores() throws IOException {
    Random random = new Random(1);
    Path data =
        Files.writeString(
            scratch.resolve("cubes.csv"),
            "x,y\n"
                + random
                    .doubles(400, 0, 10)
                    .mapToObj(x -> x + "," + Math.pow(x + 0.02 * random.nextGaussian(), 3) + "\n")
                    .collect(Collectors.joining()));
    Run.of(
            "fit",
            data,
            "--transform",
            "normal-scores",
            "--lambda",
            "0",
            "--out",
            scratch.resolve("fit"))
        .succeeded();
    Run run =
        Run.of(
                "predict",
                scratch.resolve("fit"),
                Files.writeString(scratch.resolve("new.csv"), "x,y\n2,\n"))
            .succeeded()
            .warns("Filled 1 cell");
    assertEquals(8, Double.parseDouble(run.out().substring(run.out().lastIndexOf(',') + 1)), 1);
  }

  /**
   * Without edges the forecast is the mean, and the values 1, 2, 6 miss their mean by 2 on average.
   */
  @Test
  void theForecastErrorIsTheMeanAbsoluteMiss() throws IOException {
    Path data = Files.writeString(scratch.resolve("t.csv"), "x,y\n1,1\n3,2\n2,6\n");
    Run.of("fit", data, "--lambda", "99", "--out", scratch.resolve("fit")).succeeded();
    Run.of("predict", scratch.resolve("fit"), data, "--forecast", "y")
        .succeeded()
        .prints("2.00000");
  }
}
