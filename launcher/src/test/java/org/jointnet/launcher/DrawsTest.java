package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.analysis.Refits;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Table;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the draws owe to subjects, to small groups and to other people's analyses. */
class DrawsTest {
  private static final Path ROWS = Path.of("src/test/resources/cases/rows");
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions GAUSSIAN =
      FitOptions.defaults().withMethod("hierarchical").with("lambda", 0.1);

  @Test
  void subjectsWithUnequalRowsAreResampled() {
    Fit fit =
        JOINTNET.fit(
            TableReader.defaults().read(ROWS.resolve("unequal-subjects.csv")),
            GAUSSIAN.withBootstrap(50).withCaseDrop(50));
    Network network = fit.estimate().networks().get(0);
    assertTrue(
        network.edgeCount() > 0
            && IntStream.range(0, network.edgeCount())
                .allMatch(e -> network.value("upper", e) > network.value("lower", e)));
    assertTrue(
        fit.tableOf(Table.Kind.CASE_DROP).orElseThrow().numbers("mean").stream()
            .anyMatch(mean -> mean < 0.9));
  }

  @Test
  void aReversedEdgeIsFoundAmongSubjectsWithUnequalRows() {
    Fit fit =
        JOINTNET.compare(
            TableReader.defaults().read(ROWS.resolve("diary-differs.csv")), GAUSSIAN, 99);
    assertTrue(fit.comparison().orElseThrow().tests().get(0).p() <= 0.05);
  }

  @Test
  void theLeastRowsAreCountedOnceAndNotInEachDraw() {
    Dataset data = Samples.continuous(5, 1, 80, 60);
    FitOptions dropping = GAUSSIAN.withCaseDrop(20);
    assertEquals(
        JOINTNET.fit(data, dropping.withLeastRows(0)).tables(),
        JOINTNET.fit(data, dropping.withLeastRows(55)).tables());
  }

  /** A stranger's bootstrap: the share of the draws that have each edge. */
  private static final class Stability implements Analysis {
    @Override
    public String name() {
      return "own-bootstrap";
    }

    @Override
    public String description() {
      return "Draws and refits";
    }

    @Override
    public Findings analyse(AnalysisRequest request) {
      Refits refits = request.refits();
      List<Fit> fits =
          IntStream.range(0, 200)
              .mapToObj(draw -> refits.refit(refits.bootstrap(draw), request.runner()))
              .toList();
      assertEquals(
          request.fit().estimate().matrices(),
          refits.retune(request.data(), request.runner()).estimate().matrices());
      assertEquals(30, refits.subsample(0.5, 1).groups().get(1).size());
      return Findings.none()
          .withEdgeColumn(
              "own",
              (network, e) ->
                  fits.stream()
                          .filter(
                              fit ->
                                  fit.network(network.name())
                                          .weightOf(
                                              network.matrix().row(e), network.matrix().column(e))
                                      != 0)
                          .count()
                      / 200.0)
          .with(new Table("changes", List.of(new Table.Numbers("mine", List.of(1.0)))));
    }
  }

  @Test
  void aStrangersBootstrapAgreesWithOursAndItsTableIsNotTakenForOurs() {
    Fit fit =
        JointNet.create(Plugins.load().with(new Stability()))
            .fit(
                Samples.continuous(5, 1, 80, 60),
                FitOptions.defaults().withBootstrap(200).withAnalysis("own-bootstrap", true));
    Network network = fit.estimate().networks().get(1);
    assertTrue(network.edgeCount() > 0);
    // Three standard errors of the difference of two shares of 200.
    IntStream.range(0, network.edgeCount())
        .forEach(e -> assertEquals(network.value("stability", e), network.value("own", e), 0.15));
    assertTrue(fit.tableOf(Table.Kind.CHANGES).isEmpty());
  }

  @Test
  void aMethodThatSaysNothingOfWeightsIsRefusedThem() {
    Dataset plain = Samples.continuous(5, 1, 40);
    Group group = plain.groups().get(0);
    Dataset weighted =
        plain.withGroups(
            List.of(
                group.withDesign(
                    group
                        .design()
                        .withWeights(IntStream.rangeClosed(1, 40).asDoubleStream().toArray()))));
    Estimator old = new FirstEnginesTest.Released();
    assertTrue(
        assertThrows(
                InputException.class,
                () ->
                    JointNet.create(Plugins.load().with(old))
                        .fit(weighted, FitOptions.defaults().withMethod(old.name())))
            .getMessage()
            .contains("cannot use the rows' weights"));
  }

  @Test
  void aFailedWriteToStandardOutputIsAFailedRun(@TempDir Path scratch) {
    Run.of("fit", Run.WINE, "--lambda", 0.2, "--out", scratch).succeeded();
    for (String[] args :
        List.of(
            new String[] {"predict", scratch.toString(), Run.WINE},
            new String[] {"summary", scratch.toString(), "--json"},
            new String[] {"--version"})) {
      PrintWriter full = new PrintWriter(new StringWriter());
      full.close();
      StringWriter err = new StringWriter();
      assertEquals(Subcommand.BAD_INPUT, Main.run(args, full, new PrintWriter(err)));
      assertEquals(List.of("Error: " + Terminal.OUTPUT_LOST), err.toString().lines().toList());
    }
  }
}
