package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.io.TableReader;

/** How time and memory grow with p, n and K, for one fit to simulated data, whole process. */
final class GrowthBenchmark implements Bench.Benchmark {

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "Dense methods in a heap of 4 GB, or 8 at p = 5,000, s (MB)",
        "p",
        "n",
        "K",
        "hierarchical",
        "jgl",
        "bayesian");
    for (int[] size :
        new int[][] {
          {100, 200, 3},
          {500, 200, 3},
          {500, 2000, 3},
          {500, 200, 30},
          {1000, 200, 3},
          {2000, 200, 3},
          {5000, 200, 3}
        }) {
      Path file = workspace.save("data.csv", Inputs.simulated(size[0], size[1], size[2]));
      List<Object> cells = new ArrayList<>(List.of(size[0], size[1], size[2]));
      for (String options :
          List.of(
              "hierarchical --lambda 0.3",
              "jgl --set lambda1=0.2 --set lambda2=0.1",
              "bayesian --set v0=" + 5.0 / size[1] + " --set v1=0.3")) {
        cells.add(
            cost(
                workspace.fitOnce(
                    size[0] > 2000 ? "-Xmx8g" : "-Xmx4g", file, "--method " + options)));
      }
      Markdown.row(cells.toArray());
    }
    Markdown.header("sns at n = 100, K = 2 and λ = 0.3, in a heap of 2 GB", "p", "s (MB)", "edges");
    for (int variables : new int[] {2000, 20_000, 50_000}) {
      Workspace.Run run =
          workspace.fitOnce(
              "-Xmx2g",
              workspace.save("data.csv", Inputs.simulated(variables, 100, 2)),
              "--method sns --lambda 0.3");
      Markdown.row(variables, cost(run), workspace.lastFit().estimate().edgeCount());
    }
    Markdown.header("Reading 50 columns in a warm JVM", "rows", "s");
    for (int rows : new int[] {20_000, 200_000}) {
      Path file = workspace.save("data.csv", Inputs.simulated(50, rows, 1));
      Markdown.row(rows, Timing.bestSeconds(() -> TableReader.defaults().read(file)));
    }
  }

  /** Three categories and three numbers, with an edge of each kind but between categories. */
  static void categories(Workspace workspace) throws IOException {
    Markdown.header(
        "The default mixed fit to 3 groups of 300 rows", "levels", "parameters a group", "s (MB)");
    for (int levels : new int[] {3, 10, 30}) {
      Path file =
          workspace.save(
              "data.csv",
              Inputs.named(IntStream.range(0, 3).mapToObj(k -> categorical(k, levels)).toList()));
      int features = levels - 1;
      Markdown.row(
          levels,
          3 * features * features + 9 * features + 3,
          cost(workspace.fitBy(Workspace.LAUNCHER, file, "--categorical v0,v1,v2")));
    }
  }

  private static Group categorical(int group, int levels) {
    Random random = new Random(group);
    double[][] columns = new double[6][300];
    for (int i = 0; i < 300; i++) {
      for (int j = 0; j < 6; j++) {
        columns[j][i] = j < 3 ? random.nextInt(levels) : random.nextGaussian();
      }
      columns[3][i] += columns[0][i] % 2;
      columns[5][i] += 0.5 * columns[4][i];
    }
    return Group.ofColumns("g" + group, columns);
  }

  private static String cost(Workspace.Run run) {
    return Markdown.cell(run.seconds()) + " (" + Markdown.cell(run.megabytes()) + ")";
  }
}
