package org.jointnet.bench;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Verdicts;

/** Random halves of zero-heavy counts under log ratios, in which nothing differs. */
final class CountsBenchmark implements Bench.Benchmark {
  private static final int RUNS = 200;

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Halves of counts under --transform clr: runs with any such claim, in % of " + RUNS,
        "parts",
        "rows a half",
        "common factor",
        "differing",
        "specific",
        "shared");
    for (int[] shape : new int[][] {{15, 80}, {50, 80}, {50, 400}, {150, 80}}) {
      for (double factor : new double[] {0, 1}) {
        List<Verdicts> runs =
            Replications.of(
                RUNS,
                (jointNet, seed) ->
                    jointNet
                        .fit(
                            halves(shape[0], shape[1], factor, seed),
                            VerdictsBenchmark.QUICK
                                .withMethod("hierarchical")
                                .withTransform(Transform.CLR))
                        .verdicts()
                        .orElseThrow());
        Markdown.row(
            shape[0],
            shape[1],
            factor > 0 ? "yes" : "no",
            Replications.percent(runs, run -> run.differing().isEmpty() ? 0 : 1),
            Replications.percent(
                runs, run -> run.with(Verdicts.Verdict.SPECIFIC).isEmpty() ? 0 : 1),
            factor > 0
                ? "-"
                : Replications.percent(
                    runs, run -> run.with(Verdicts.Verdict.SHARED).isEmpty() ? 0 : 1));
      }
    }
  }

  /**
   * Each part is missing from a share of the rows of its own, and is otherwise log-normal; rows
   * differ in depth.
   */
  private static Dataset halves(int parts, int rows, double factor, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] means = random.doubles(parts, 0, 5).toArray();
    double[] zeros = random.doubles(parts, 0.1, 0.7).toArray();
    double[] loadings = random.doubles(parts, -factor, Math.nextUp(2 * factor)).toArray();
    return Inputs.named(
        IntStream.range(0, 2)
            .mapToObj(
                half -> {
                  double[][] counts = new double[parts][rows];
                  for (int i = 0; i < rows; i++) {
                    double depth = 0.5 * random.nextGaussian();
                    double common = random.nextGaussian();
                    for (int j = 0; j < parts; j++) {
                      counts[j][i] =
                          random.nextDouble() < zeros[j]
                              ? 0
                              : Math.floor(
                                  Math.exp(
                                      means[j]
                                          + depth
                                          + loadings[j] * common
                                          + 1.5 * random.nextGaussian()));
                    }
                  }
                  return Group.ofColumns("half" + half, counts);
                })
            .toList());
  }
}
