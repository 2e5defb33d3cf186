package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrdinalDataTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final Solver SOLVER = JOINTNET.plugins().defaultSolver();

  @TempDir Path scratch;

  private static Simulation items(int variables, int rows) {
    return Design.builder()
        .recipe(DesignBuilder.Values.FAMILY)
        .graph(DesignBuilder.Graph.RANDOM)
        .answers(4, 0.3)
        .variables(variables)
        .rows(rows)
        .build()
        .simulate(1, SOLVER);
  }

  @Test
  void theDefaultCorrelationsOwnTreatmentOfMissingValuesIsTheOneReported() {
    Dataset data = items(6, 300).data();
    Group first = data.groups().get(0);
    double[][] columns = first.columns();
    columns[0][0] = Double.NaN;
    List<String> warnings =
        JOINTNET
            .fit(data.withGroups(List.of(first.withColumns(columns), data.groups().get(1))))
            .warnings();
    assertTrue(
        warnings.stream()
            .anyMatch(
                warning ->
                    warning.contains(
                        "each correlation is taken over the rows that have both values")),
        warnings.toString());
  }

  @Test
  void polychoricWeightsAreNearerTheTruthAndAreTheDefaultOnlyInAnOpenRun() {
    Simulation simulation = items(10, 3000);
    ToDoubleFunction<Fit> error =
        fit -> {
          Network truth = simulation.truth().estimate().networks().get(0);
          return IntStream.range(0, truth.edgeCount())
              .mapToDouble(
                  e ->
                      Math.abs(
                          truth.weight(e)
                              - fit.estimate()
                                  .networks()
                                  .get(0)
                                  .weightOf(truth.matrix().row(e), truth.matrix().column(e))))
              .sum();
        };
    Fit fit = JOINTNET.fit(simulation.data());
    assertEquals(Correlation.POLYCHORIC, fit.provenance().procedure().correlation());
    assertTrue(
        error.applyAsDouble(fit)
            < 0.6
                * error.applyAsDouble(
                    JOINTNET.fit(
                        simulation.data(),
                        FitOptions.defaults().withCorrelation(Correlation.PEARSON))));
    assertEquals(
        Correlation.PEARSON,
        JOINTNET
            .fit(simulation.data(), FitOptions.defaults().with("lambda", 0.05))
            .provenance()
            .procedure()
            .correlation());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hierarchical", "jgl", "bayesian", "sns"})
  void anIndefiniteMatrixEndsNoRun(String method) {
    Fit fit =
        JOINTNET.compare(
            items(16, 14).data(),
            FitOptions.defaults()
                .withMethod(method)
                .withCorrelation(Correlation.POLYCHORIC)
                .withBootstrap(2),
            2);
    assertTrue(
        fit.notices().stream().anyMatch(notice -> notice.code().equals("correlations-repaired")));
    assertEquals(14, fit.scalings().get(0).rows());
  }

  @Test
  void ranksIgnoreAMonotoneDistortionInFoldsAndPairedGroupsToo() {
    Dataset data = Samples.paired(5, 1, 80, 2);
    FitOptions options =
        FitOptions.defaults()
            .withCorrelation(Correlation.SPEARMAN)
            .withMethod("hierarchical")
            .withTuner("cv");
    Fit fit = JOINTNET.fit(data, options);
    Fit distorted =
        JOINTNET.fit(
            Samples.changed(
                data, columns -> Arrays.setAll(columns[0], i -> Math.exp(columns[0][i]))),
            options.with(fit.provenance().procedure().settled()));
    assertEquals(
        0,
        Textbook.distance(
            fit.estimate().matrices().get(0).toDense(),
            distorted.estimate().matrices().get(0).toDense()),
        1e-6);
    DefaultsTest.assertSystemicChain(
        JOINTNET.fit(
            Samples.paired(5, 3, 1000, 2),
            FitOptions.defaults().withCorrelation(Correlation.SPEARMAN)));
  }

  @Test
  void categoriesArePredictedByName() throws IOException {
    Path fit = scratch.resolve("fit");
    Run.of("fit", "../examples/penguins.csv", "--group", "species", "--out", fit)
        .succeeded()
        .prints("4 numbers, 2 categorical", "Method      mixed", "blocks.csv");
    Path rows =
        Files.writeString(
            scratch.resolve("new.csv"), "species,sex,body_mass_g\nAdelie,,4700\nAdelie,,2900\n");
    Run.of("predict", fit, rows, "--group", "species")
        .succeeded()
        .prints("Adelie,male,4700", "Adelie,female,2900");
    Run.of("fit", "../examples/penguins.csv", "--group", "species", "--method", "jgl", "--out", fit)
        .isRefusedWith("name another method: mixed");
  }
}
