package org.jointnet.lab.planning;

import java.io.Serializable;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.series.Matrices;

/** What a planned study would sample from. */
public interface Population extends Serializable {
  int variables();

  int groups();

  /** Returns how its rows are to be fitted. */
  FitOptions options();

  /** Returns one truth, as each group's matrix of weights. */
  double[][][] truth(Random random, Solver solver);

  /** Draws about so many rows a group from a truth. */
  Dataset sample(double[][][] truth, int rows, Random random, Solver solver);

  /** Returns a dataset of the variables v1, v2 and so on. */
  static Dataset of(List<Group> groups) {
    return Dataset.of(
        IntStream.rangeClosed(1, groups.get(0).variableCount()).mapToObj(j -> "v" + j).toList(),
        groups);
  }

  /** Returns the precision matrix, with a unit diagonal, that has some partial correlations. */
  static double[][] precision(double[][] weights) {
    double[][] precision = Matrices.times(-1, weights);
    IntStream.range(0, weights.length).forEach(j -> precision[j][j] = 1);
    return precision;
  }

  /** Returns a matrix with no eigenvalue under a floor. */
  static double[][] raised(double[][] matrix, double floor, Solver solver) {
    Eigensystem eigen = solver.eigen(matrix);
    double[][] raised = Matrices.times(1, matrix);
    IntStream.range(0, matrix.length)
        .filter(e -> eigen.value(e) < floor)
        .forEach(
            e -> {
              double[] vector = eigen.vector(e);
              IntStream.range(0, matrix.length)
                  .forEach(
                      j ->
                          solver.addScaled(
                              (floor - eigen.value(e)) * vector[j],
                              vector,
                              raised[j],
                              matrix.length));
            });
    return raised;
  }
}
