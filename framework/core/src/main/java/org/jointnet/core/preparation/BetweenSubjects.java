package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.imputation.CovarianceEstimate;
import org.jointnet.core.imputation.Imputation;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.spectral.Spectra;

/**
 * Gives an estimator rows whose covariance is that between subjects: that of their means, less the
 * noise that their rows leave in those. A mean is of the values that were seen.
 */
final class BetweenSubjects implements Imputation {
  /** Relative to the means' own variances, no direction keeps less than this. */
  private static final double LEAST = 0.02;

  private final Dataset training;
  private final Solver solver;
  private final List<Notice> notices = new ArrayList<>();
  private final Dataset fitted;

  BetweenSubjects(Dataset training, Solver solver) {
    this.training = training;
    this.solver = solver;
    fitted = Preparation.eachGroup(training, (group, k) -> syntheticRows(group, notices::add));
  }

  @Override
  public Dataset fitted() {
    return fitted;
  }

  /** A gap is its subject's mean, which moves neither that mean nor the deviations. */
  @Override
  public List<Dataset> completions() {
    return List.of(
        Preparation.eachGroup(
            training,
            (group, k) ->
                group.withColumns(
                    Arrays.stream(group.columns())
                        .map(new Subjects(group)::filled)
                        .toArray(double[][]::new))));
  }

  @Override
  public Dataset others(Dataset rows) {
    return Preparation.eachGroup(rows, (group, k) -> syntheticRows(group, notice -> {}));
  }

  @Override
  public List<Notice> notices() {
    return notices;
  }

  private Group syntheticRows(Group group, Consumer<Notice> told) {
    Subjects subjects = new Subjects(group);
    int size = group.variableCount();
    double[][] all =
        Stream.concat(Arrays.stream(group.columns()), Arrays.stream(group.covariates()))
            .toArray(double[][]::new);
    double[][] matrix =
        solver.gram(Arrays.stream(all).map(subjects::spread).toArray(double[][]::new));
    double[][] noise =
        solver.gram(Arrays.stream(all).map(subjects::noise).toArray(double[][]::new));
    double[] scales =
        IntStream.range(0, all.length).mapToDouble(j -> Math.sqrt(matrix[j][j])).toArray();
    for (int i = 0; i < all.length; i++) {
      for (int j = 0; j < all.length; j++) {
        matrix[i][j] =
            scales[i] * scales[j] == 0
                ? (i == j ? 1 : 0)
                : (matrix[i][j] - noise[i][j]) / (scales[i] * scales[j]);
      }
    }
    double[] reliabilities =
        IntStream.range(0, size).mapToDouble(j -> Math.max(0, matrix[j][j])).toArray();
    double reliability = Arrays.stream(reliabilities).average().orElseThrow();
    List<String> alike =
        IntStream.range(0, size)
            .filter(j -> reliabilities[j] < 0.25)
            .mapToObj(training.variables()::get)
            .toList();
    if (!alike.isEmpty()) {
      told.accept(
          Notice.warning(
                  "subjects-alike",
                  "In group '{group}' the subjects' means of {variables} differ little more than"
                      + " their rows' noise explains, so their edges between subjects are not to be"
                      + " trusted.")
              .with("group", group.name())
              .with("variables", alike));
    }
    // Taking the noise away can leave a matrix that is no covariance.
    IntStream.range(0, all.length).forEach(j -> matrix[j][j] -= LEAST);
    double[][] repaired = Spectra.positivePart(matrix, solver);
    IntStream.range(0, all.length).forEach(j -> repaired[j][j] += LEAST);
    double[] means =
        Arrays.stream(all)
            .mapToDouble(column -> Moments.of(subjects.means(column)).mean())
            .toArray();
    double[][] rows =
        new CovarianceEstimate(means, scales, repaired).syntheticColumns(subjects.count(), solver);
    return Group.ofColumns(group.name(), Arrays.copyOf(rows, size))
        .withCovariates(Arrays.copyOfRange(rows, size, rows.length))
        .withEffectiveSize(
            (int) Math.max(2, Math.round(subjects.count() * reliability * reliability)));
  }
}
