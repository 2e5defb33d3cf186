package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Prior;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Table;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.JsonFile;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What must hold for each of our methods: the hard cases, prior knowledge, and files that read
 * back.
 */
class EveryMethodTest {
  private static final JointNet JOINTNET = JointNet.create();

  static List<String> methods() {
    // TemporalCommandTest has the methods for series, which refuse some of these options.
    return JOINTNET.plugins().estimators().all().stream()
        .filter(method -> !Capabilities.of(method).takesSeries())
        .map(Estimator::name)
        .toList();
  }

  static List<String> continuous() {
    return methods().stream().filter(name -> kind(name) != DataKind.BINARY).toList();
  }

  static List<String> unscaled() {
    return continuous().stream().filter(name -> kind(name) != DataKind.MIXED).toList();
  }

  private static DataKind kind(String method) {
    return Capabilities.of(JOINTNET.plugins().estimators().get(method)).dataKind();
  }

  private static Dataset data(String method, int variables, int rows) {
    return switch (kind(method)) {
      case CONTINUOUS -> Samples.continuous(variables, 1, rows, rows);
      case BINARY -> Samples.binary(variables, 1, rows, rows);
      case PAIRED -> Samples.paired(variables, 1, rows, 2);
      case MIXED -> Samples.mixed(variables, 1, rows, rows);
    };
  }

  private static FitOptions at(String method, double lambda) {
    FitOptions options = FitOptions.defaults().withMethod(method);
    return switch (method) {
      case "jgl", "twolayer" -> options.with("lambda1", lambda).with("lambda2", lambda);
      case "bayesian" -> options.with("v0", 0.05).with("v1", 0.1 / lambda);
      case "latent" -> options.with("lambda", lambda).with("mu", 1);
      case "sampler" -> options.with("threshold", lambda < 0.05 ? 0.05 : 0.4);
      default -> options.with("lambda", lambda);
    };
  }

  private static Fit sound(Dataset data, FitOptions options) {
    Fit fit = JOINTNET.fit(data, options);
    assertTrue(fit.converged(), fit.warnings().toString());
    for (Network network : fit.estimate().networksAndLayers()) {
      assertTrue(
          IntStream.range(0, network.edgeCount())
              .allMatch(e -> Double.isFinite(network.weight(e))));
      assertTrue(
          network.model() != Model.GAUSSIAN
              || Double.isFinite(Textbook.logDeterminant(network.matrix().toDense())));
    }
    return fit;
  }

  private static void assertSameWeights(Fit expected, Fit actual, double tolerance) {
    assertTrue(expected.estimate().edgeCount() > 0);
    int size = expected.variables().size();
    for (Network network : expected.estimate().networksAndLayers()) {
      assertEquals(
          0,
          Textbook.distance(
              Textbook.matrix(size, size, network::weightOf),
              Textbook.matrix(size, size, actual.network(network.name())::weightOf)),
          tolerance);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void twoRowsOfFiveVariablesUnderAWeakPenalty(String method) {
    sound(data(method, 5, 2), at(method, 0.004));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void tenRowsOf120VariablesUnderAWeakPenalty(String method) {
    // With factors that use up all rows, latent takes minutes and may end unconverged, as the
    // manual says.
    sound(
        data(method, 120, 10),
        method.equals("latent") ? at(method, 0.01).with("mu", 1000) : at(method, 0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hierarchical", "jgl"})
  void theLassoOfAKnownCovarianceMatrix(String method, @TempDir Path scratch) throws IOException {
    Dataset data =
        TableReader.defaults()
            .withCovarianceOf(List.of(50))
            .read(Files.writeString(scratch.resolve("s.csv"), "x,y\n6,2\n2,1\n"));
    Fit fit =
        sound(data, at(method, 0.1).withPenalty("l1").withStandardize(false).withTolerance(1e-8));
    assertEquals(
        0,
        Textbook.distance(
            new double[][] {{0.41841, -0.79498}, {-0.79498, 2.51046}},
            fit.estimate().matrices().get(0).toDense()),
        1e-5);
  }

  private static Dataset mapped(Dataset data, DoubleBinaryOperator byVariableAndValue) {
    return Samples.changed(
        data,
        columns ->
            IntStream.range(0, columns.length)
                .filter(j -> data.domains().get(j).levels().isEmpty())
                .forEach(
                    j ->
                        Arrays.setAll(
                            columns[j], i -> byVariableAndValue.applyAsDouble(j, columns[j][i]))));
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void unitsAndOffsetsChangeNoEdge(String method) {
    Dataset data = data(method, 8, 60);
    Fit plain = sound(data, at(method, 0.1));
    assertSameWeights(
        plain,
        sound(mapped(data, (j, x) -> j % 2 == 0 ? 1e-6 * x : 1e6 * x), at(method, 0.1)),
        1e-3);
    assertSameWeights(plain, sound(mapped(data, (j, x) -> 1e9 + x), at(method, 0.1)), 1e-3);
  }

  @ParameterizedTest
  @MethodSource("unscaled")
  void unscaledCovariancesNearATrillionthAreTunedLikeAnyOthers(String method) {
    Dataset data = data(method, 8, 60);
    FitOptions options =
        FitOptions.defaults()
            .withMethod(method)
            .withStandardize(false)
            .withPenalty(
                method.equals("sns")
                    ? "l1"
                    : JOINTNET.plugins().estimators().get(method).defaultPenalty());
    assertSameWeights(sound(data, options), sound(mapped(data, (j, x) -> 1e-6 * x), options), 0.01);
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void unscaledColumnsATrillionTimesApartConvergeOrAreRefused(String method) {
    Dataset data = mapped(data(method, 8, 60), (j, x) -> j % 2 == 0 ? 1e-6 * x : 1e6 * x);
    FitOptions options = at(method, 0.1).withStandardize(false);
    if (method.equals("latent") || method.equals("mixed")) {
      assertTrue(
          assertThrows(InputException.class, () -> JOINTNET.fit(data, options))
              .getMessage()
              .contains("--no-standardize"));
    } else {
      sound(data, options);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void duplicateColumnsAreJoined(String method) {
    Fit fit =
        sound(
            Samples.changed(data(method, 8, 60), columns -> columns[7] = columns[0].clone()),
            at(method, 0.1));
    assertTrue(
        fit.estimate().networksAndLayers().stream()
            .anyMatch(network -> network.weightOf(0, 7) > 0.5));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void priorsHoldAlongTheWholeGrid(String method) {
    FitOptions options =
        FitOptions.defaults()
            .withMethod(method)
            .withPriors(
                List.of(new Prior("v1", "v2", Double.POSITIVE_INFINITY), new Prior("v8", "v1", 0)));
    List<Estimate> path = new ArrayList<>(List.of(sound(data(method, 8, 100), options).estimate()));
    JOINTNET.path(
        data(method, 8, 100),
        method.equals("sampler") ? options.withGrid("threshold", List.of(0.9, 0.5, 0.1)) : options,
        path::add);
    assertTrue(path.size() > 3);
    for (Network network :
        path.stream().flatMap(estimate -> estimate.networksAndLayers().stream()).toList()) {
      assertEquals(0, network.matrix().get(0, 1));
      assertNotEquals(0, network.matrix().get(0, 7));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aVariableThatAGroupNeverMeasuredIsMarkedAndKeepsItsEdgesElsewhere(String method) {
    Dataset data = data(method, 6, 150);
    Dataset lacking =
        data.withGroups(
            List.of(
                data.groups().get(0),
                Samples.changed(data, columns -> Arrays.fill(columns[2], Double.NaN))
                    .groups()
                    .get(1)));
    Fit fit = sound(lacking, at(method, 0.1));
    assertEquals(0, fit.network("g2").degrees()[2]);
    assertEquals(0, fit.network("g2").nodeValue("measured", 2));
    assertTrue(
        fit.estimate().networksAndLayers().stream()
            .anyMatch(network -> network.weightOf(2, 3) > 0));
    assertTrue(fit.warnings().toString().contains("never measured in group 'g2'"));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anEmptyGraphIsExplained(String method) {
    FitOptions options =
        method.equals("bayesian")
            ? FitOptions.defaults().withMethod(method).with("v0", 1e-4).with("v1", 1e-3)
            : at(method, 50);
    // No setting makes the sampler overlook a clear edge.
    Dataset data =
        method.equals("sampler")
            ? Samples.of(List.<double[][]>of(Textbook.normal(5, 40, 1)))
            : data(method, 5, 40);
    assertTrue(sound(data, options).warnings().toString().contains("The graph is empty"));
  }

  /**
   * The folder in the resources is as format version 1 was released, and must never be written
   * again.
   */
  @ParameterizedTest
  @ValueSource(strings = {"bayesian", "hierarchical", "ising", "jgl", "sns", "twolayer"})
  void aFolderOfFormatVersionOneOpensWhole(String method, @TempDir Path scratch)
      throws IOException {
    assertOpensWhole(Path.of("src/test/resources/format-1", method), scratch);
  }

  /** As above, for a folder with verdicts. */
  @Test
  void aFolderOfFormatVersionTwoOpensWhole(@TempDir Path scratch) throws IOException {
    assertOpensWhole(Path.of("src/test/resources/format-2/hierarchical"), scratch);
    assertOpensWhole(Path.of("src/test/resources/format-2/ising"), scratch);
    assertOpensWhole(Path.of("src/test/resources/format-2/mixed"), scratch);
    assertOpensWhole(Path.of("src/test/resources/format-2/latent"), scratch);
  }

  /** As above, with a design of rows, differences, and the tests of a layer. */
  @ParameterizedTest
  @ValueSource(strings = {"subjects", "twolayer", "temporal"})
  void aFolderOfFormatVersionThreeOpensWhole(String name, @TempDir Path scratch)
      throws IOException {
    assertOpensWhole(Path.of("src/test/resources/format-3", name), scratch);
  }

  /** As above, with absent and equal pairs, standard errors and centralities. */
  @ParameterizedTest
  @ValueSource(strings = {"hierarchical", "temporal"})
  void aFolderOfFormatVersionFourOpensWhole(String name, @TempDir Path scratch) throws IOException {
    assertOpensWhole(Path.of("src/test/resources/format-4", name), scratch);
  }

  @Test
  void theTablesOfFormatVersionTwoGetTheirKinds() {
    assertEquals(
        List.of("blocks", "stability", "case-drop"),
        ResultFolder.read(Path.of("src/test/resources/format-2/mixed")).tables().stream()
            .map(table -> table.kind().word())
            .limit(3)
            .toList());
    assertTrue(
        ResultFolder.read(Path.of("src/test/resources/format-2/latent"))
            .tableOf(Table.Kind.LOADINGS)
            .isPresent());
  }

  private static void assertOpensWhole(Path fixture, Path scratch) throws IOException {
    Fit fit = ResultFolder.read(fixture);
    ResultFolder.write(fit, scratch);
    try (Stream<Path> files = Files.list(fixture)) {
      for (Path file : files.toList()) {
        Path copy = scratch.resolve(file.getFileName());
        if (file.toString().endsWith(".json")) {
          assertHolds(JsonFile.read(file), JsonFile.read(copy), file.toString());
        } else if (file.endsWith(".jointnet")) {
          assertTrue(Files.readAllLines(copy).containsAll(Files.readAllLines(file)));
        } else {
          assertKeepsColumns(Files.readAllLines(file), Files.readAllLines(copy), file.toString());
        }
      }
    }
    double[][] gaps = Textbook.matrix(fit.variables().size(), 1, (j, i) -> j == 0 ? Double.NaN : 1);
    assertTrue(
        Double.isFinite(
            JOINTNET
                .predict(
                    fit,
                    Dataset.of(
                        fit.variables(),
                        List.of(Group.ofColumns(fit.estimate().networks().get(0).name(), gaps))))
                .groups()
                .get(0)
                .value(0, 0)));
  }

  /** A later format may add columns at the end. */
  private static void assertKeepsColumns(List<String> old, List<String> now, String file) {
    assertEquals(old.size(), now.size(), file);
    boolean grown = !old.get(0).equals(now.get(0));
    for (int r = 0; r < old.size(); r++) {
      assertTrue(
          grown ? now.get(r).startsWith(old.get(r) + ",") : now.get(r).equals(old.get(r)), file);
    }
  }

  /** A later format may add fields and citations, and must keep the rest. */
  private static void assertHolds(Object old, Object now, String file) {
    ((Map<?, ?>) old)
        .forEach(
            (field, value) -> {
              Object kept = ((Map<?, ?>) now).get(field);
              if (field.equals("citations")) {
                assertTrue(((List<?>) kept).containsAll((List<?>) value), file);
              } else if (value instanceof Map) {
                assertHolds(value, kept, file + ", " + field);
              } else if (field.equals("tables") || field.equals("sharing")) {
                List<?> tables = (List<?>) value;
                assertEquals(tables.size(), ((List<?>) kept).size(), file);
                IntStream.range(0, tables.size())
                    .forEach(t -> assertHolds(tables.get(t), ((List<?>) kept).get(t), file));
              } else if (!field.equals("formatVersion")) {
                assertEquals(value, kept, file + ", " + field);
              }
            });
  }

  @Test
  void aDenseMethodRefusesAGenomeAtOnceAndPointsToSns() {
    String message =
        assertThrows(
                InputException.class,
                () -> JOINTNET.fit(Samples.continuous(200_000, 1, 3), at("hierarchical", 0.5)))
            .getMessage();
    assertTrue(message.contains("GB") && message.contains("--method sns"), message);
  }
}
