package org.jointnet.bench;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.PlanResult;
import org.jointnet.lab.Planner;

/**
 * Plans from 400 rows a group of a large real table, beside the claims that real subsamples of it
 * give.
 */
final class PlanBenchmark implements Bench.Benchmark {
  private static final int PILOT = 400;
  private static final int PILOTS = 3;
  private static final int SUBSAMPLES = 12;

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Mean claims: in real subsamples / as " + PILOTS + " pilots foretold them",
        "data",
        "rows per group",
        "shared",
        "supported",
        "differing");
    compare(
        "simulated and sparse, five answers",
        Design.builder()
            .recipe(DesignBuilder.Values.FAMILY)
            .variables(20)
            .groups(2)
            .answers(5, 1)
            .rows(20_000)
            .build()
            .simulate(1, Inputs.SOLVER)
            .data(),
        FitOptions.defaults(),
        List.of(200, 800));
    inputs
        .file("bfi.csv")
        .ifPresent(
            file ->
                compare(
                    "bfi.csv",
                    TableReader.defaults().read(file),
                    FitOptions.defaults(),
                    List.of(200, 400, 800)));
    inputs
        .file("sachs.csv")
        .map(TableReader.defaults()::read)
        .map(data -> data.withGroups(data.groups().subList(0, 3)))
        .ifPresent(
            data ->
                compare(
                    "sachs.csv, three groups, logged",
                    data,
                    FitOptions.defaults().withTransform(Transform.LOG),
                    List.of(200, 800)));
    inputs
        .file("nhanes.csv")
        .ifPresent(
            file ->
                compare(
                    "nhanes.csv, unweighted",
                    TableReader.defaults()
                        .withGroup("Gender")
                        .withIgnored(List.of("WTMEC2YR", "SDMVPSU", "SDMVSTRA"))
                        .read(file),
                    FitOptions.defaults(),
                    List.of(200, 800, 1600)));
  }

  private static Dataset subsample(Dataset data, int rows, int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return data.withGroups(
        data.groups().stream()
            .map(
                group ->
                    group.select(
                        random
                            .ints(0, group.size())
                            .distinct()
                            .limit(Math.min(rows, group.size()))
                            .sorted()
                            .toArray()))
            .toList());
  }

  private static void compare(String name, Dataset data, FitOptions options, List<Integer> sizes) {
    JointNet jointNet = JointNet.create();
    List<PlanResult> plans =
        IntStream.range(0, PILOTS)
            .mapToObj(
                seed ->
                    Planner.of(jointNet.fit(subsample(data, PILOT, -seed), options))
                        .withRows(sizes)
                        .withReplications(6)
                        .run(jointNet))
            .toList();
    for (int rows : sizes) {
      List<Verdicts> real =
          Replications.of(
              SUBSAMPLES,
              (own, seed) ->
                  own.fit(subsample(data, rows, seed), options).verdicts().orElseThrow());
      BiFunction<PlanResult.Claim, ToDoubleFunction<Verdicts>, String> cell =
          (claim, count) ->
              String.format(
                      Locale.ROOT,
                      "%.1f / ",
                      real.stream().mapToDouble(count).average().orElseThrow())
                  + plans.stream()
                      .flatMap(plan -> plan.sizes().get(sizes.indexOf(rows)).claims().stream())
                      .filter(own -> own.claim() == claim)
                      .map(own -> String.format(Locale.ROOT, "%.1f", own.mean()))
                      .collect(Collectors.joining(", "));
      Markdown.row(
          name,
          rows,
          cell.apply(PlanResult.Claim.SHARED, own -> own.with(Verdicts.Verdict.SHARED).size()),
          cell.apply(
              PlanResult.Claim.SUPPORTED,
              own -> own.judgedGroups().stream().mapToInt(k -> own.supportedIn(k).size()).sum()),
          cell.apply(PlanResult.Claim.DIFFERING, own -> own.differing().size()));
    }
  }
}
