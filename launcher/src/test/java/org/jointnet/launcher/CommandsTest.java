package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.io.ResultFolder;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** The commands beside {@code fit}, each run as a user would. */
class CommandsTest {
  @TempDir Path scratch;

  private Run run(String line) {
    return Run.of(
        Stream.of(line.split(" "))
            .map(word -> word.startsWith("@") ? scratch.resolve(word.substring(1)) : word)
            .toArray());
  }

  @Test
  void aSimulatedChainIsFoundAndScored() {
    run("simulate chain -p 12 -n 300 --out @sim").succeeded();
    run("fit @sim/data.csv --out @fit").succeeded();
    assertTrue(run("score @fit @sim").succeeded().out().matches("(?s).*sensitivity +1\\.000000.*"));
    run("score @fit @absent").isRefusedWith("is not a jointnet result");
  }

  @Test
  void aStudyWritesItsTablesOrNamesTheFieldAtFault() throws IOException {
    String study =
        "{\"replications\": 2, \"designs\": [{\"graph\": \"chain\", \"variables\": 8}],"
            + " \"methods\": [{\"method\": \"jgl\"}]}";
    Files.writeString(scratch.resolve("s.json"), study);
    run("study @s.json --out @study").succeeded().prints("chain", "jgl");
    assertTrue(
        Files.readString(scratch.resolve("study/study.csv"))
            .startsWith("design,method,measure,mean,standard_error"));
    Files.writeString(scratch.resolve("s.json"), study.replace("chain", "ring"));
    run("study @s.json --out @study").isRefusedWith("designs[0]");
  }

  @Test
  void aComparisonListsEachPairThatIsAnEdgeAnywhere() throws IOException {
    run("compare " + Run.WINE + " --permutations 19 --out @c")
        .succeeded()
        .prints("19 permutations", "structure");
    Function<String, Set<List<String>>> pairs =
        file -> {
          try (Stream<String> lines = Files.lines(scratch.resolve("c").resolve(file))) {
            return lines
                .map(
                    line ->
                        Stream.of(line.split(","))
                            .skip(file.equals("edges.csv") ? 1 : 0)
                            .limit(2)
                            .toList())
                .collect(Collectors.toSet());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertEquals(pairs.apply("edges.csv"), pairs.apply("differences.csv"));
    assertEquals(
        19, ResultFolder.read(scratch.resolve("c")).comparison().orElseThrow().permutations());
    assertFalse(Files.exists(scratch.resolve("c.resume")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compare --permutations 0 | permutations must be",
        "compare --pooled | nothing to compare",
        "fit --stability-cutoff 0.5 | needs the bootstrap",
        "fit --bootstrap -1 | bootstrap must be",
        "fit --master local | Add --runner spark",
        "fit --runner spark | There is no runner named",
        "fit --method ising | 14.23 is not binary",
        "fit --method jgl --penalty scad | cannot use penalty scad"
      })
  void whatCannotWorkIsRefusedBeforeAnyFitting(String command, String expected) {
    run(command + " " + Run.WINE + " --out @out").isRefusedWith(expected);
    assertEquals(0, scratch.toFile().list().length);
  }

  @Test
  void theReportIsDrawnAgainAndNothingElseChanges() throws IOException {
    run("fit ../examples/votes.csv --lambda 0.05 --out @fit")
        .succeeded()
        .prints("Method      ising");
    assertTrue(
        Files.readString(scratch.resolve("fit/report.html"))
            .matches(
                "(?s).*\"methods\":\"[^\"]*Guo et al\\. \\(2015\\)[^\"]*Treated 376 missing"
                    + " cells.*"));
    String json = Files.readString(scratch.resolve("fit/fit.json"));
    run("report @fit --title Ninety-eighth --matrices").succeeded();
    assertTrue(Files.readString(scratch.resolve("fit/report.html")).contains("Ninety-eighth"));
    assertEquals(json, Files.readString(scratch.resolve("fit/fit.json")));
    Network network = ResultFolder.read(scratch.resolve("fit")).network("democrat");
    double[][] written =
        Files.readAllLines(scratch.resolve("fit/matrices/weight-2-democrat.csv")).stream()
            .skip(1)
            .map(
                line ->
                    Stream.of(line.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    assertEquals(0, Textbook.distance(Textbook.matrix(16, 16, network::weightOf), written));
    run("fit ../examples/votes.csv --lambda 0.1 --out @fit").succeeded();
    assertFalse(Files.exists(scratch.resolve("fit/matrices")), "matrices of an earlier fit");
  }

  @Test
  void namesSurviveInTheGraphMl() throws Exception {
    String name = "</data> & \"\u03b2\" \ud83c\udf47";
    Files.writeString(
        scratch.resolve("w.csv"),
        Files.readString(Path.of(Run.WINE))
            .replace("alcohol", "\"" + name.replace("\"", "\"\"") + "\"")
            .replace("cultivar1", "<a>"));
    run("fit @w.csv --out @fit").succeeded();
    Document graph =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(scratch.resolve("fit/network.graphml").toFile());
    Fit fit = ResultFolder.read(scratch.resolve("fit"));
    assertEquals(name, graph.getElementsByTagName("node").item(0).getFirstChild().getTextContent());
    assertEquals(fit.estimate().edgeCount(), graph.getElementsByTagName("edge").getLength());
    NodeList first = graph.getElementsByTagName("edge").item(0).getChildNodes();
    assertEquals("<a>", first.item(0).getTextContent());
    // Gephi keeps parallel edges apart by this attribute alone.
    assertEquals(
        "<a>",
        graph
            .getElementsByTagName("edge")
            .item(0)
            .getAttributes()
            .getNamedItem("label")
            .getNodeValue());
    assertEquals(fit.network("<a>").weight(0), Double.parseDouble(first.item(3).getTextContent()));
  }

  @Test
  void completionKnowsTheCommandsAndTheirOptions() {
    run("completion").succeeded().prints("compare", "--stability-cutoff");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bfi.csv", "house-votes-84.csv"})
  void realDataWithGapsRunWithDefaultOptions(String name) {
    Path file = Path.of("../../shared/data", name);
    assumeTrue(Files.exists(file), name + " is absent");
    run("fit " + file + " --out @fit").succeeded().warns("missing cells");
  }
}
