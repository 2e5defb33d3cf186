package org.jointnet.lab.planning;

import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.simulation.Samplers;

/**
 * Normal variables in a ring, in which every edge has the smallest size that matters. In the first
 * group, every fourth edge is weaker by the smallest difference that matters.
 */
public record Smallest(int variables, int groups, double edge, double difference)
    implements Population {
  @Override
  public FitOptions options() {
    return FitOptions.defaults();
  }

  @Override
  public double[][][] truth(Random random, Solver solver) {
    double[][][] weights = new double[groups][variables][variables];
    for (int k = 0; k < groups; k++) {
      for (int j = 0; j < variables; j++) {
        int next = (j + 1) % variables;
        weights[k][j][next] = k == 0 && j % 4 == 0 ? edge - difference : edge;
        weights[k][next][j] = weights[k][j][next];
      }
    }
    return weights;
  }

  @Override
  public Dataset sample(double[][][] truth, int rows, Random random, Solver solver) {
    return Population.of(
        IntStream.range(0, groups)
            .mapToObj(
                k ->
                    Group.ofColumns(
                        "group" + (k + 1),
                        Samplers.gaussian(
                            SymmetricMatrix.of(Population.precision(truth[k])),
                            rows,
                            random,
                            solver)))
            .toList());
  }
}
