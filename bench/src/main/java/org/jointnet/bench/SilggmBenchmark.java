package org.jointnet.bench;

import static org.jointnet.bench.Cell.each;
import static org.jointnet.lab.DesignBuilder.Graph.RANDOM;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.lab.Simulation;

/**
 * The supported edges beside those of SILGGM's GFC_SL (Liu 2013), which tests one group at a time.
 */
final class SilggmBenchmark implements Bench.Benchmark {
  private static final int RUNS = 5;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    if (!workspace.hasR("SILGGM")) {
      return;
    }
    Markdown.header(
        "Edges at 5%: wrong / found, in %, and seconds on one thread",
        Cell.columns("verdicts", "s", "SILGGM", "s", "ratio"));
    for (Cell cell :
        List.of(
            Cell.of(RANDOM, 100, 1, 200),
            Cell.of(RANDOM, 100, 0.6, each(2, 200)),
            Cell.of(RANDOM, 200, 0.8, each(3, 100)),
            Cell.of(RANDOM, 1000, 0.6, each(2, 200)))) {
      compare(workspace, cell);
    }
  }

  private static void compare(Workspace workspace, Cell cell) throws IOException {
    List<Simulation> simulations = IntStream.range(0, RUNS).mapToObj(cell::simulate).toList();
    List<SymmetricMatrix> truths =
        simulations.stream()
            .flatMap(simulation -> simulation.truth().estimate().matrices().stream())
            .toList();
    JointNet jointNet = JointNet.create().withThreads(1);
    Supplier<List<Verdicts>> judging =
        () ->
            simulations.stream()
                .map(
                    simulation ->
                        jointNet
                            .fit(simulation.data(), VerdictsBenchmark.QUICK)
                            .verdicts()
                            .orElseThrow())
                .toList();
    double ours = Timing.bestSeconds(judging) / RUNS;
    List<SymmetricMatrix> supported = new ArrayList<>();
    for (Verdicts verdicts : judging.get()) {
      for (int k = 0; k < cell.rows().size(); k++) {
        SymmetricMatrix.Builder graph = SymmetricMatrix.builder(cell.variables());
        for (Verdicts.Pair pair : verdicts.pairs()) {
          graph.add(pair.source(), pair.target(), pair.associations().get(k).supported() ? 1 : 0);
        }
        supported.add(graph.build());
      }
    }
    List<Group> groups =
        simulations.stream().flatMap(simulation -> simulation.data().groups().stream()).toList();
    for (int m = 0; m < groups.size(); m++) {
      workspace.write("columns" + (m + 1), groups.get(m).columns());
    }
    double theirs = workspace.runR("silggm.R", 1, groups.size()).lastNumber() / RUNS;
    cell.print(
        rates(supported, truths),
        ours,
        rates(
            workspace.precisions(groups.size()).stream().map(SymmetricMatrix::of).toList(), truths),
        theirs,
        theirs / ours);
  }

  private static String rates(List<SymmetricMatrix> graphs, List<SymmetricMatrix> truths) {
    double right = 0;
    for (int m = 0; m < graphs.size(); m++) {
      SymmetricMatrix graph = graphs.get(m);
      for (int e = 0; e < graph.pairCount(); e++) {
        right += truths.get(m).get(graph.row(e), graph.column(e)) == 0 ? 0 : 1;
      }
    }
    return Markdown.fixed(100 - 100 * right / edges(graphs), 1)
        + " / "
        + Markdown.fixed(100 * right / edges(truths), 1);
  }

  private static int edges(List<SymmetricMatrix> graphs) {
    return graphs.stream().mapToInt(SymmetricMatrix::pairCount).sum();
  }
}
