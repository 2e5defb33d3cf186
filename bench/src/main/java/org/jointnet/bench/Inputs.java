package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.io.TableReader;

/** The data that the benchmarks run on. Real data are used when they are at hand. */
final class Inputs {
  static final Solver SOLVER = Plugins.load().defaultSolver();

  private final Workspace workspace;
  private final Optional<Path> folder;

  Inputs(Workspace workspace, Optional<Path> folder) {
    this.workspace = workspace;
    this.folder = folder;
  }

  /** Returns a file of the data folder, or says that it is missing. */
  Optional<Path> file(String name) {
    Optional<Path> file = folder.map(data -> data.resolve(name)).filter(Files::exists);
    if (file.isEmpty()) {
      System.err.println(name + " is not in the --data folder, and is left out.");
    }
    return file;
  }

  /** Returns the daily returns of 452 stocks in three periods: strongly correlated variables. */
  Optional<Path> stocks() throws IOException {
    if (!workspace.hasR("huge")) {
      return Optional.empty();
    }
    if (!Files.exists(workspace.file("stocks.csv"))) {
      workspace.runR("stocks.R", 1);
    }
    return Optional.of(workspace.file("stocks.csv"));
  }

  /** Returns data that an R package holds: bladder, of 57 rows and 9,000 genes, or dna. */
  Optional<Path> packaged(String name, String source) throws IOException {
    if (!workspace.hasR(source)) {
      return Optional.empty();
    }
    workspace.runR("packaged.R", 1, name);
    return Optional.of(workspace.file(name + ".csv"));
  }

  /**
   * Returns the web pages without the one term that a group never has, which the peers cannot take.
   */
  Optional<Path> webPages() throws IOException {
    Optional<Dataset> all =
        file("webkb-top100.csv")
            .map(file -> TableReader.defaults().withIgnored(List.of("instructor")).read(file));
    return all.isEmpty() ? Optional.empty() : Optional.of(workspace.save("pages.csv", all.get()));
  }

  static Dataset simulated(int variables, int rows, int groups) {
    return named(
        IntStream.range(0, groups).mapToObj(k -> simulated("g" + k, variables, rows, k)).toList());
  }

  static Dataset named(List<Group> groups) {
    return Dataset.of(
        IntStream.range(0, groups.get(0).variableCount()).mapToObj(j -> "v" + j).toList(), groups);
  }

  static List<double[][]> correlations(Path file) {
    return TableReader.defaults().read(file).groups().stream().map(Inputs::correlation).toList();
  }

  /** Returns n rows in which each variable depends on two random earlier ones. */
  static Group simulated(String name, int variables, int rows, long seed) {
    Random graph = new Random(variables);
    Random noise = new Random(new SplittableRandom(seed).nextLong());
    double[][] columns = new double[variables][rows];
    for (int j = 0; j < variables; j++) {
      Arrays.setAll(columns[j], i -> noise.nextGaussian());
      for (int parent = 0; parent < 2 && j > 0; parent++) {
        SOLVER.addScaled(
            graph.nextBoolean() ? 0.45 : -0.45,
            columns[j - 1 - graph.nextInt(Math.min(j, 50))],
            columns[j],
            rows);
      }
    }
    return Group.ofColumns(name, columns);
  }

  /** Returns a group's most variable columns. */
  static Group mostVariable(Group group, int count) {
    return Group.ofColumns(
        group.name(),
        Arrays.stream(group.columns())
            .sorted(Comparator.comparingDouble(column -> -deviation(column)))
            .limit(count)
            .toArray(double[][]::new));
  }

  private static double deviation(double[] column) {
    double mean = Arrays.stream(column).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(column).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
  }

  /** Returns a group's columns with mean 0 and variance 1; a constant one becomes zeros. */
  static double[][] standardised(Group group) {
    return Arrays.stream(group.columns())
        .map(
            column -> {
              double mean = Arrays.stream(column).average().orElseThrow();
              double deviation = deviation(column);
              return Arrays.stream(column)
                  .map(x -> deviation == 0 ? 0 : (x - mean) / deviation)
                  .toArray();
            })
        .toArray(double[][]::new);
  }

  static double[][] correlation(Group group) {
    return Gaussian.covariance(group.withColumns(standardised(group)), SOLVER);
  }
}
