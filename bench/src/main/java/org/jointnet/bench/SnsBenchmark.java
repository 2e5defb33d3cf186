package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Coefficients;
import org.jointnet.io.TableReader;

/**
 * Neighbourhood selection on the leukaemia data's first group, in a heap of 1 GB, beside R's huge.
 */
final class SnsBenchmark implements Bench.Benchmark {
  private static final double LAMBDA = 0.3;
  private static final int BLOCK = 200;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Optional<Path> whole = inputs.file("leukemia-all.csv.gz");
    if (whole.isEmpty() || !workspace.hasR("huge")) {
      return;
    }
    Dataset all = TableReader.defaults().read(whole.get());
    Path file = workspace.save("genes.csv", all.withGroups(all.groups().subList(0, 1)));
    double[][] x = Inputs.standardised(all.groups().get(0));
    Race.header("Neighbourhood selection", "huge");
    Workspace.Run ours =
        workspace.fit("-Xmx1g", file, "--method sns --penalty l1 --lambda " + LAMBDA);
    Coefficients theta = workspace.lastFit().estimate().coefficients().get(0);
    double[][] entries =
        IntStream.range(0, x.length)
            .boxed()
            .flatMap(
                j ->
                    IntStream.range(0, theta.count(j))
                        .mapToObj(a -> new double[] {j, theta.predictor(j, a), theta.value(j, a)}))
            .toArray(double[][]::new);
    Workspace.Run theirs = workspace.runR("huge.R", Workspace.CORES, file, LAMBDA);
    new Race(
            "leukaemia, p = 12,625, n = 95, λ = 0.3",
            ours,
            residual(x, entries),
            theirs,
            residual(x, workspace.read("coefficients")))
        .print();
  }

  /** Takes rows of response, predictor and value, and checks every predictor of every response. */
  private static double residual(double[][] x, double[][] entries) {
    int rows = x[0].length;
    double largest = 0;
    for (int first = 0; first < x.length; first += BLOCK) {
      int count = Math.min(BLOCK, x.length - first);
      double[][] theta = new double[count][x.length];
      double[][] errors = new double[count][rows];
      for (double[] entry : entries) {
        int b = (int) entry[0] - first;
        if (b >= 0 && b < count) {
          theta[b][(int) entry[1]] = entry[2];
          Inputs.SOLVER.addScaled(entry[2] / rows, x[(int) entry[1]], errors[b], rows);
        }
      }
      for (int b = 0; b < count; b++) {
        Inputs.SOLVER.addScaled(-1.0 / rows, x[first + b], errors[b], rows);
      }
      double[][] gradients = Inputs.SOLVER.multiplyTransposed(errors, x);
      for (int b = 0; b < count; b++) {
        for (int l = 0; l < x.length; l++) {
          largest =
              l == first + b
                  ? largest
                  : Math.max(largest, Residuals.violation(theta[b][l], gradients[b][l], LAMBDA));
        }
      }
    }
    return largest;
  }
}
