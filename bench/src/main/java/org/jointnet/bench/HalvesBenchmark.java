package org.jointnet.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.io.TableReader;

/** Splits the largest group of each real data set at random, so that nothing should differ. */
final class HalvesBenchmark implements Bench.Benchmark {
  private static final int SPLITS = 20;

  private static final List<String> FILES =
      List.of(
          "wine.csv",
          "breast-cancer.csv",
          "bfi.csv",
          "sachs.csv",
          "house-votes-84.csv",
          "senate109.csv",
          "webkb-top100.csv",
          "mouse-agemap-nine-tissues.csv",
          "mouse-f2-two-tissues.csv.gz",
          "webkb.csv.gz",
          "leukemia-all.csv.gz");

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Random halves of one group",
        "data",
        "p",
        "rows a half",
        "splits",
        "with a specific edge",
        "with a difference",
        "shared edges",
        "fit's edges in one half only");
    FILES.forEach(
        name ->
            inputs.file(name).ifPresent(file -> split(name, TableReader.defaults().read(file))));
  }

  private static void split(String name, Dataset data) {
    Group group = Collections.max(data.groups(), Comparator.comparingInt(Group::size));
    int splits = data.variables().size() > 500 ? SPLITS / 2 : SPLITS;
    List<Fit> fits =
        IntStream.range(0, splits)
            .mapToObj(seed -> JointNet.create().fit(halves(data, group, seed)))
            .toList();
    List<Verdicts> all = fits.stream().map(fit -> fit.verdicts().orElseThrow()).toList();
    Markdown.row(
        name,
        data.variables().size(),
        group.size() / 2,
        splits,
        all.stream()
            .filter(verdicts -> !verdicts.with(Verdicts.Verdict.SPECIFIC).isEmpty())
            .count(),
        all.stream().filter(verdicts -> !verdicts.differing().isEmpty()).count(),
        Math.round(
            all.stream()
                .mapToInt(verdicts -> verdicts.with(Verdicts.Verdict.SHARED).size())
                .average()
                .orElseThrow()),
        Math.round(
            fits.stream().mapToInt(fit -> unshared(fit.estimate())).average().orElseThrow()));
  }

  private static int unshared(Estimate estimate) {
    SymmetricMatrix first = estimate.matrices().get(0);
    return estimate.edgeCount()
        - 2
            * (int)
                IntStream.range(0, first.pairCount())
                    .filter(e -> estimate.isShared(first.row(e), first.column(e)))
                    .count();
  }

  private static Dataset halves(Dataset data, Group group, int seed) {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, group.size()).boxed().toList());
    Collections.shuffle(rows, new Random(new SplittableRandom(seed).nextLong()));
    return data.withGroups(
        IntStream.range(0, 2)
            .mapToObj(
                half ->
                    Group.ofColumns(
                        "half" + half,
                        group
                            .select(
                                IntStream.range(0, rows.size())
                                    .filter(i -> i % 2 == half)
                                    .map(rows::get)
                                    .toArray())
                            .columns()))
            .toList());
  }
}
