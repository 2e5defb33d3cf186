package org.jointnet.engines.gaussian;

import java.util.Arrays;
import org.jointnet.engines.reweighting.PairWeights;

/**
 * The box of weights that bound nearly every pair. Beside a W in single precision it keeps copies
 * of that kind, in the component's order, against which a whole column is checked in a few passes.
 */
final class FullBox implements Box {
  private final double[][] whole;
  private final int[] members;
  private final int[] positions;

  /** The selected variable's weights, in the order of all variables, if they are not dense. */
  private final double[] wholeRow;

  /** Rows of S, and of dense weights; each is made when it is first needed. */
  private final float[][] centres;

  private final float[][] radii;
  private final float[] radius;
  private final double[] fitted;
  private PairWeights weights;
  private int column;

  FullBox(double[][] whole, PairWeights weights, int[] members, int[] positions) {
    this.whole = whole;
    this.weights = weights;
    this.members = members;
    this.positions = positions;
    wholeRow = new double[whole.length];
    centres = new float[members.length][];
    radii = new float[members.length][];
    radius = new float[members.length];
    fitted = new double[members.length];
  }

  void setWeights(PairWeights replacement) {
    weights = replacement;
    Arrays.fill(radii, null);
  }

  @Override
  public void select(int j) {
    column = j;
    if (!weights.isDense()) {
      weights.fillRow(members[j], wholeRow);
    }
  }

  @Override
  public int partners(int[] out) {
    for (int a = 0; a < members.length - 1; a++) {
      out[a] = a < column ? a : a + 1;
    }
    return members.length - 1;
  }

  @Override
  public void gather(int[] variables, int from, int to, double[] covariances, double[] widths) {
    int variable = members[column];
    double[] sample = whole[variable];
    for (int a = from; a < to; a++) {
      int other = members[variables[a]];
      covariances[a] = sample[other];
      widths[a] = weights.isDense() ? weights.listedWeight(variable, other) : wholeRow[other];
    }
  }

  @Override
  public int suspects(DualMatrix dual, int[] out) {
    int variable = members[column];
    if (dual instanceof SingleRows single) {
      if (centres[column] == null) {
        centres[column] = narrowed(whole[variable]);
      }
      return single.outside(centres[column], weights.isDense() ? denseRadius() : radius(), out);
    }
    if (weights.isDense()) {
      weights.fillRow(variable, wholeRow);
    }
    dual.combination(fitted);
    double[] sample = whole[variable];
    int count = 0;
    for (int a = 0; a < members.length; a++) {
      if (Math.abs(sample[members[a]] - fitted[a]) > wholeRow[members[a]]) {
        out[count++] = a;
      }
    }
    return count;
  }

  private float[] denseRadius() {
    if (radii[column] == null) {
      weights.fillRow(members[column], wholeRow);
      radii[column] = narrowed(wholeRow);
    }
    return radii[column];
  }

  private float[] radius() {
    int variable = members[column];
    Arrays.fill(radius, (float) weights.base());
    for (int m = 0, count = weights.listedCount(variable); m < count; m++) {
      int a = positions[weights.listedVariable(variable, m)];
      if (a >= 0) {
        radius[a] = (float) weights.listedWeight(variable, m);
      }
    }
    return radius;
  }

  // Reading the row in its own order lets the processor fetch it ahead.
  private float[] narrowed(double[] row) {
    float[] narrow = new float[members.length];
    for (int i = 0; i < row.length; i++) {
      if (positions[i] >= 0) {
        narrow[positions[i]] = (float) row[i];
      }
    }
    return narrow;
  }
}
