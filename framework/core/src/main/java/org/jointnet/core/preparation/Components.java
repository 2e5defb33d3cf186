package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.task.Seeds;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.spectral.LeadingEigen;

/**
 * Removes one group's leading principal components, which batches and cell mixtures dominate
 * (Parsana et al. 2019). Each keeps the variance of a usual direction: taking it to zero would make
 * the variables determine each other, and with few variables invent negative edges.
 */
public final class Components {
  /**
   * A sparse network can give one direction about the variance of so many more variables than
   * chance does.
   */
  private static final double NETWORK_SHARE = 4;

  private static final int MOST = 50;
  private static final int SHUFFLES = 3;

  private final List<Moments> moments;
  private final Solver solver;
  private final double[] variances;
  private final double[][] directions;
  private final double usual;

  Components(Group training, int count, Solver solver) {
    this.solver = solver;
    moments = Arrays.stream(training.columns()).map(Moments::of).toList();
    double[][] z = scores(training);
    double[][] gram = gram(z, solver);
    LeadingEigen eigen = new LeadingEigen(gram, solver);
    int found = eigen.solve(identity(gram.length), 1e-9 * training.size(), count, 1e-9);
    variances =
        IntStream.range(0, found).mapToDouble(f -> eigen.value(f) / training.size()).toArray();
    directions =
        IntStream.range(0, found)
            .mapToObj(
                f ->
                    gram.length == z.length
                        ? eigen.vector(f)
                        : Arrays.stream(z)
                            .mapToDouble(
                                column ->
                                    solver.dot(column, eigen.vector(f), column.length)
                                        / Math.sqrt(eigen.value(f)))
                            .toArray())
            .toArray(double[][]::new);
    double varying = moments.stream().filter(own -> own.deviation() > 0).count();
    usual = Math.max(0, varying - Arrays.stream(variances).sum()) / Math.max(1, varying - found);
  }

  private static SymmetricMatrix identity(int size) {
    return SymmetricMatrix.builder(size).build().map(j -> 1, e -> 0);
  }

  /** Returns the inner products of the columns or of the rows, whichever are fewer. */
  private static double[][] gram(double[][] z, Solver solver) {
    return solver.gram(
        z.length <= z[0].length
            ? z
            : IntStream.range(0, z[0].length)
                .mapToObj(i -> Arrays.stream(z).mapToDouble(column -> column[i]).toArray())
                .toArray(double[][]::new));
  }

  private double[][] scores(Group rows) {
    double[][] z = rows.columns();
    IntStream.range(0, z.length)
        .forEach(
            j ->
                Arrays.setAll(
                    z[j],
                    i ->
                        moments.get(j).deviation() > 0
                            ? (z[j][i] - moments.get(j).mean()) / moments.get(j).deviation()
                            : 0));
    return z;
  }

  /**
   * Returns the most components that any group of prepared rows has beyond those of its shuffled
   * columns (Horn 1965) and a sparse network.
   */
  public static int count(Dataset prepared, long seed, Solver solver) {
    int most = prepared.groups().stream().mapToInt(Components::limit).min().orElseThrow();
    return prepared.groups().stream()
        .mapToInt(
            group -> {
              Random random = new Random(Seeds.derive(seed, group.name().hashCode()));
              double chance =
                  DoubleStream.generate(
                          () ->
                              Arrays.stream(
                                      new Components(shuffled(group, random), 1, solver).variances)
                                  .sum())
                      .limit(SHUFFLES)
                      .max()
                      .orElseThrow();
              double[][] gram = gram(new Components(group, 0, solver).scores(group), solver);
              return new LeadingEigen(gram, solver)
                  .solve(
                      identity(gram.length),
                      (chance * group.size() / group.effectiveSize() + NETWORK_SHARE)
                          * group.size(),
                      Math.min(MOST, most),
                      1e-4);
            })
        .max()
        .orElseThrow();
  }

  /** Returns the most components that leave a group something to fit. */
  static int limit(Group group) {
    return Math.min(group.size() - 1, group.variableCount()) / 2;
  }

  private static Group shuffled(Group group, Random random) {
    double[][] columns = group.columns();
    for (double[] column : columns) {
      for (int i = column.length - 1; i > 0; i--) {
        int other = random.nextInt(i + 1);
        double swapped = column[i];
        column[i] = column[other];
        column[other] = swapped;
      }
    }
    return group.withColumns(columns);
  }

  /**
   * Returns rows without the components, whose scores join the covariates, since they have used up
   * as many rows.
   */
  Group apply(Group rows) {
    if (directions.length == 0) {
      return rows;
    }
    double[][] scores = solver.multiply(directions, scores(rows));
    double[][] columns = rows.columns();
    for (int f = 0; f < scores.length; f++) {
      double removed = 1 - Math.sqrt(Math.min(1, usual / variances[f]));
      for (int j = 0; j < columns.length; j++) {
        solver.addScaled(
            -removed * directions[f][j] * moments.get(j).deviation(),
            scores[f],
            columns[j],
            rows.size());
      }
    }
    return rows.withColumns(columns)
        .withCovariates(
            Stream.concat(Arrays.stream(rows.covariates()), Arrays.stream(scores))
                .toArray(double[][]::new));
  }

  /** Returns each variable's correlation with each component. */
  double[][] loadings() {
    return IntStream.range(0, directions.length)
        .mapToObj(
            f ->
                Arrays.stream(directions[f])
                    .map(entry -> entry * Math.sqrt(variances[f]))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Says what was removed, if that was asked for. */
  static void report(int asked, int used, Messages messages) {
    String what =
        "Removed the {factors:leading principal component} of each group"
            + (asked == FitOptions.AUTO_FACTORS ? ", a number from parallel analysis." : ".");
    if (asked != 0) {
      messages.add(
          used == 0
              ? Notice.note(
                  "factors-none",
                  "No component stands out, so none was removed. A weaker hidden factor would still"
                      + " make false edges; method latent may find it.")
              : Notice.note(
                      "factors-removed",
                      what
                          + " That lessens hidden factors' false edges, but with many rows it makes"
                          + " false differences. Method latent does better, up to a few thousand"
                          + " variables.")
                  .with("factors", used)
                  .with(Verdicts.DOUBT, "removing components bends the weights")
                  .inMethods(what));
    }
  }
}
