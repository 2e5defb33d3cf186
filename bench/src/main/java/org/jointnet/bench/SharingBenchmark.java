package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.io.TableReader;

/**
 * Where the share of edges that two groups have in common is given, and how often its interval
 * covers the truth.
 */
final class SharingBenchmark implements Bench.Benchmark {
  private static final int RUNS = 100;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "The sharing, in % of " + RUNS + " runs", Cell.columns("given", "covered, where given"));
    for (Cell cell : VerdictsBenchmark.CELLS) {
      List<List<Double>> covered =
          cell.replicate(
              RUNS,
              (simulation, jointNet) ->
                  jointNet
                      .fit(simulation.data(), VerdictsBenchmark.options(cell))
                      .verdicts()
                      .orElseThrow()
                      .overlaps()
                      .stream()
                      .map(overlap -> covers(overlap, sharing(overlap, simulation.truth())))
                      .toList());
      cell.print(cells(covered.stream().flatMap(List::stream).toList()).toArray());
    }
    wide(inputs);
  }

  static void wide(Inputs inputs) throws IOException {
    Markdown.header(
        "Dense truths with few rows",
        "truth",
        "p",
        "rows",
        "runs",
        "supported edges",
        "with a wrong sign, %",
        "sharing given, %",
        "covered, where given");
    for (WideTruth truth : truths(inputs)) {
      for (List<Integer> rows : List.of(List.of(95, 33), List.of(150, 150))) {
        int runs = truth.size() > 500 ? 4 : 20;
        List<Verdicts> all =
            Replications.of(
                runs,
                (jointNet, seed) ->
                    jointNet
                        .fit(truth.draw(rows, seed), VerdictsBenchmark.QUICK.withMethod("sns"))
                        .verdicts()
                        .orElseThrow());
        Markdown.row(
            Stream.concat(
                    Stream.of(
                        truth.name(),
                        truth.size(),
                        rows.get(0) + ", " + rows.get(1),
                        runs,
                        all.stream()
                                .mapToInt(
                                    verdicts ->
                                        verdicts.supportedIn(0).size()
                                            + verdicts.supportedIn(1).size())
                                .sum()
                            / runs,
                        Replications.percent(all, truth::wrongShare)),
                    cells(
                        all.stream()
                            .map(verdicts -> covers(verdicts.overlaps().get(0), truth.sharing()))
                            .toList()))
                .toArray());
      }
    }
  }

  static List<WideTruth> truths(Inputs inputs) throws IOException {
    Map<Path, List<Integer>> sizes = new LinkedHashMap<>();
    inputs.stocks().ifPresent(file -> sizes.put(file, List.of(100, 400)));
    inputs.file("mouse-f2-two-tissues.csv.gz").ifPresent(file -> sizes.put(file, List.of(200)));
    inputs.file("leukemia-all.csv.gz").ifPresent(file -> sizes.put(file, List.of(300, 2000)));
    List<WideTruth> truths = new ArrayList<>();
    sizes.forEach(
        (file, own) -> {
          Dataset table = TableReader.defaults().read(file);
          own.forEach(
              size ->
                  Stream.of(true, false)
                      .forEach(
                          factor ->
                              truths.add(
                                  WideTruth.of(TableReader.stem(file), table, size, factor))));
        });
    return truths;
  }

  private static Stream<String> cells(List<Double> covered) {
    return Stream.of(
        Replications.percent(covered, one -> one.isNaN() ? 0 : 1),
        Replications.percent(covered, one -> one));
  }

  private static double sharing(Verdicts.Overlap overlap, Fit truth) {
    SymmetricMatrix first = truth.estimate().matrices().get(overlap.first());
    SymmetricMatrix second = truth.estimate().matrices().get(overlap.second());
    return 2.0
        * IntStream.range(0, first.pairCount())
            .filter(e -> second.indexOf(first.row(e), first.column(e)) >= 0)
            .count()
        / (first.pairCount() + second.pairCount());
  }

  private static double covers(Verdicts.Overlap overlap, double share) {
    return Double.isNaN(overlap.lower())
        ? Double.NaN
        : overlap.lower() <= share && share <= overlap.upper() ? 1 : 0;
  }
}
