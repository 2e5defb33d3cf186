package org.jointnet.inference.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One group's regression of a column on those that have been chosen for it so far. It gives any one
 * candidate's partial correlation exactly, and keeps those of all roughly.
 */
final class StepwiseRegression {
  /** A column with less than this share of its variance left is determined by the chosen ones. */
  private static final double DETERMINED = 1e-8;

  private final GroupCorrelations correlations;
  private final int response;
  private final int[] chosen;

  /**
   * The orthonormal directions of Gram and Schmidt, each as its factors on the chosen columns; and
   * the response's coordinates along them.
   */
  private final List<double[]> directions = new ArrayList<>();

  private final double[] coordinates;

  /** The response's variance given the chosen columns. */
  private double left;

  /** By tile and candidate: its covariance with the response and its variance, given the chosen. */
  private final float[][] covariances;

  private final float[][] variances;

  /** The direction that those are yet to take in: at first the response's own. May be empty. */
  private float[] pending;

  /** Takes the most columns that will be chosen, and two workspaces. */
  StepwiseRegression(
      GroupCorrelations correlations,
      int response,
      int most,
      float[][] covariances,
      float[][] variances) {
    this.correlations = correlations;
    this.response = response;
    this.covariances = covariances;
    this.variances = variances;
    chosen = new int[most];
    coordinates = new double[most];
    left = correlations.between(response, response);
    pending = correlations.direction(new int[] {response}, new double[] {1}, 1);
  }

  boolean isDetermined() {
    return left <= DETERMINED;
  }

  /** Returns a column's coordinates along the directions. */
  private double[] project(int column) {
    double[] plain = new double[directions.size()];
    double[] projection = new double[plain.length];
    for (int a = 0; a < plain.length; a++) {
      plain[a] = correlations.between(chosen[a], column);
      projection[a] = correlations.solver().dot(directions.get(a), plain, a + 1);
    }
    return projection;
  }

  double partialCorrelation(int candidate) {
    double[] projection = project(candidate);
    double variance = 1 - correlations.solver().dot(projection, projection, projection.length);
    return variance > DETERMINED
        ? covariance(candidate, projection) / Math.sqrt(variance * left)
        : 0;
  }

  private double covariance(int candidate, double[] projection) {
    return correlations.between(response, candidate)
        - correlations.solver().dot(projection, coordinates, projection.length);
  }

  /** Adds a column, unless it is constant or the chosen ones determine it. */
  void add(int column) {
    double[] projection = project(column);
    int count = projection.length;
    double variance =
        correlations.between(column, column)
            - correlations.solver().dot(projection, projection, count);
    if (variance <= DETERMINED) {
      pending = new float[0];
      return;
    }
    double scale = 1 / Math.sqrt(variance);
    double[] factors = new double[count + 1];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        factors[b] -= scale * projection[a] * directions.get(a)[b];
      }
    }
    factors[count] = scale;
    chosen[count] = column;
    coordinates[count] = scale * covariance(column, projection);
    left -= coordinates[count] * coordinates[count];
    directions.add(factors);
    pending = correlations.direction(chosen, factors, count + 1);
  }

  float[] pending() {
    return pending;
  }

  /** Takes a tile's rough correlations with the {@link #pending} direction. */
  void take(int tile, float[] r) {
    if (directions.isEmpty()) {
      System.arraycopy(r, 0, covariances[tile], 0, r.length);
      Arrays.fill(variances[tile], 1);
    } else {
      remove(r, (float) coordinates[directions.size() - 1], covariances[tile], variances[tile]);
    }
  }

  private static void remove(float[] r, float coordinate, float[] covariances, float[] variances) {
    for (int c = 0; c < r.length; c++) {
      covariances[c] -= coordinate * r[c];
      variances[c] -= r[c] * r[c];
    }
  }

  /**
   * Overwrites {@code z} with a tile's rough partial correlations times a factor, and adds to
   * {@code slack} the most by which each is wrong.
   *
   * <p>After s steps, with errors of e in each direction, a covariance c and a variance v are wrong
   * by at most d = (s + 2) e. For a response's variance u, c / √(u v) is then wrong by at most d (1
   * / √u + 1) / v, to first order. That is doubled, which also covers a v that is lost in d.
   */
  void rough(int tile, double factor, float[] z, float[] slack) {
    double error = (directions.size() + 2) * correlations.error();
    divide(covariances[tile], variances[tile], (float) (factor / Math.sqrt(left)), z);
    addReciprocals(
        variances[tile], (float) (2 * factor * error * (1 / Math.sqrt(left) + 1)), slack);
  }

  // The loops are short and have no branch, so that they are vectorised.
  private static void divide(float[] covariances, float[] variances, float factor, float[] out) {
    for (int c = 0; c < out.length; c++) {
      out[c] =
          factor * covariances[c] / (float) Math.sqrt(Math.abs(variances[c]) + (float) DETERMINED);
    }
  }

  private static void addReciprocals(float[] variances, float factor, float[] sums) {
    for (int c = 0; c < sums.length; c++) {
      sums[c] += factor / (Math.abs(variances[c]) + (float) DETERMINED);
    }
  }
}
