package org.jointnet.plugin.ising;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * The probability that each missing variable of a row is 1, given the others. Missing variables
 * that are joined by edges are treated together: exactly while they are few, and otherwise by
 * seeded Gibbs sampling, to within about 0.01.
 */
final class IsingConditional implements Conditional {
  private static final int MOST_ENUMERATED = 16;
  private static final int BURN_IN = 500;
  private static final int SWEEPS = 20_000;

  private final double[][] theta;
  private final long seed;

  IsingConditional(SymmetricMatrix theta, long seed) {
    this.theta = theta.toDense();
    this.seed = seed;
  }

  @Override
  public void fill(double[] row) {
    for (int j = 0; j < row.length; j++) {
      if (Double.isNaN(row[j])) {
        int[] gaps = joinedTo(j, row);
        // No edge leads to another set of gaps, so a probability that is already filled in is never
        // read.
        double[] fields =
            Arrays.stream(gaps)
                .mapToDouble(
                    g ->
                        theta[g][g]
                            + IntStream.range(0, row.length)
                                .filter(l -> !Double.isNaN(row[l]))
                                .mapToDouble(l -> theta[g][l] * row[l])
                                .sum())
                .toArray();
        double[] probabilities =
            gaps.length <= MOST_ENUMERATED ? enumerate(gaps, fields) : sample(gaps, fields);
        IntStream.range(0, gaps.length).forEach(m -> row[gaps[m]] = probabilities[m]);
      }
    }
  }

  private int[] joinedTo(int first, double[] row) {
    List<Integer> found = new ArrayList<>(List.of(first));
    for (int next = 0; next < found.size(); next++) {
      for (int l = 0; l < row.length; l++) {
        if (Double.isNaN(row[l]) && theta[found.get(next)][l] != 0 && !found.contains(l)) {
          found.add(l);
        }
      }
    }
    return found.stream().mapToInt(l -> l).toArray();
  }

  private double[] enumerate(int[] gaps, double[] fields) {
    double[] energies = new double[1 << gaps.length];
    for (int state = 1; state < energies.length; state++) {
      int added = Integer.numberOfTrailingZeros(state);
      energies[state] = energies[state & (state - 1)] + fields[added];
      for (int m = added + 1; m < gaps.length; m++) {
        energies[state] += ((state >> m) & 1) * theta[gaps[added]][gaps[m]];
      }
    }
    double highest = Arrays.stream(energies).max().orElseThrow();
    double[] mass = Arrays.stream(energies).map(energy -> Math.exp(energy - highest)).toArray();
    double total = Arrays.stream(mass).sum();
    return IntStream.range(0, gaps.length)
        .mapToDouble(
            m ->
                IntStream.range(0, mass.length)
                        .mapToDouble(state -> ((state >> m) & 1) * mass[state])
                        .sum()
                    / total)
        .toArray();
  }

  /** Averages each variable's conditional probability, which varies less than its draws do. */
  private double[] sample(int[] gaps, double[] fields) {
    Random random = new Random(seed);
    boolean[] state = new boolean[gaps.length];
    double[] means = new double[gaps.length];
    for (int sweep = -BURN_IN; sweep < SWEEPS; sweep++) {
      for (int m = 0; m < gaps.length; m++) {
        double probability = 1 / (1 + Math.exp(-fields[m]));
        means[m] += sweep < 0 ? 0 : probability / SWEEPS;
        if ((random.nextDouble() < probability) != state[m]) {
          state[m] = !state[m];
          for (int other = 0; other < gaps.length; other++) {
            fields[other] += other == m ? 0 : (state[m] ? 1 : -1) * theta[gaps[m]][gaps[other]];
          }
        }
      }
    }
    return means;
  }
}
