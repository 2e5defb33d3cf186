package org.jointnet.engines.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * Pooled sums favour the subjects whose effects carry furthest, since their values range most
 * widely, and so overstate the mean effect. A mixed model weights a subject by W = (I + τ² XᵀX)⁻¹,
 * for a variance τ² between subjects. To go from the pooled fit to that one, each subject's score g
 * adds (M W − I) g to the products of a row with the next, where M = Σ XᵀX (Σ W XᵀX)⁻¹. Values are
 * on the scale of a variance of 1.
 */
final class MixedModelWeights {
  /** A shorter series is not halved, and hardly needs it. */
  private static final int LEAST_TRANSITIONS = 8;

  private final Panel panel;
  private final List<List<Panel.Transition>> transitions;
  private final Solver solver;
  private final int size;
  private final double[][] inverse;
  private final double[][] pooled;

  /** τ², over the variance that the pooled fit leaves. */
  private final double variation;

  /** M. */
  private final double[][] map;

  /** Takes each subject's transitions, and the plain sums of all. */
  MixedModelWeights(
      Panel panel, List<List<Panel.Transition>> transitions, Sums total, Solver solver) {
    this.panel = panel;
    this.transitions = transitions;
    this.solver = solver;
    size = panel.rows().variableCount();
    inverse =
        Matrices.steadyInverse(
            Matrices.times(1 / total.transitions, total.products[Sums.BEFORE]),
            1e-4 + size / total.transitions / 10,
            solver);
    double[][] across = Matrices.times(1 / total.transitions, total.products[Sums.ACROSS]);
    pooled = solver.multiply(inverse, across);
    variation =
        betweenSubjects() / Math.max(0.01, 1 - Matrices.inner(pooled, across, solver) / size);
    double[][] plain = new double[size][size];
    double[][] weighted = new double[size][size];
    for (List<Panel.Transition> own :
        isNeeded() ? transitions : List.<List<Panel.Transition>>of()) {
      if (!own.isEmpty()) {
        double[][] gram = solver.gram(panel.at(own, Panel.Transition::before));
        Matrices.add(1, gram, plain, solver);
        Matrices.add(1, solver.multiply(weight(own), gram), weighted, solver);
      }
    }
    map =
        solver.multiply(
            plain,
            Matrices.steadyInverse(
                Matrices.add(
                    0.5, Matrices.transposed(weighted), Matrices.times(0.5, weighted), solver),
                1e-9,
                solver));
  }

  boolean isNeeded() {
    return variation > 0;
  }

  /**
   * The two halves of a series, each centred by itself, have only their subject's effects in
   * common.
   */
  private double betweenSubjects() {
    double[][] firsts = new double[size][size];
    double[][] seconds = new double[size][size];
    double products = 0;
    double total = 0;
    for (List<Panel.Transition> own : transitions) {
      if (own.size() >= LEAST_TRANSITIONS) {
        double[][] first = solver.multiply(inverse, ofHalf(own.subList(0, own.size() / 2)));
        double[][] second = ofHalf(own.subList(own.size() / 2, own.size()));
        products += own.size() * Matrices.inner(first, second, solver);
        Matrices.add(own.size(), first, firsts, solver);
        Matrices.add(own.size(), second, seconds, solver);
        total += own.size();
      }
    }
    return total == 0
        ? 0
        : Math.max(
            0, (products - Matrices.inner(firsts, seconds, solver) / total) / total / size / size);
  }

  private double[][] ofHalf(List<Panel.Transition> half) {
    double[][] before = panel.at(half, Panel.Transition::before);
    for (double[] column : before) {
      double mean = Arrays.stream(column).average().orElseThrow();
      Arrays.setAll(column, t -> column[t] - mean);
    }
    return Matrices.times(1.0 / (half.size() - 1) / half.get(0).copies(), score(before, half));
  }

  private double[][] score(double[][] before, List<Panel.Transition> some) {
    return Matrices.add(
        -1,
        solver.multiply(
            solver.multiplyTransposed(before, panel.at(some, Panel.Transition::before)), pooled),
        solver.multiplyTransposed(before, panel.at(some, Panel.Transition::after)),
        solver);
  }

  private double[][] weight(List<Panel.Transition> own) {
    double[][] matrix =
        Matrices.times(
            variation / own.get(0).copies(), solver.gram(panel.at(own, Panel.Transition::before)));
    IntStream.range(0, size).forEach(j -> matrix[j][j]++);
    return solver.cholesky(matrix).inverse();
  }

  /** Returns what a subject who has transitions adds. */
  double[][] of(int subject) {
    List<Panel.Transition> own = transitions.get(subject);
    double[][] score = score(panel.at(own, Panel.Transition::before), own);
    return Matrices.add(
        -1, score, solver.multiply(map, solver.multiply(weight(own), score)), solver);
  }
}
