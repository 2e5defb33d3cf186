package org.jointnet.engines.series;

import java.util.List;
import org.jointnet.api.solver.Solver;

/**
 * Sums over the transitions and the subjects of some units, with what {@link Centring} took from
 * them.
 */
final class Sums {
  static final int BEFORE = 0;
  static final int ACROSS = 1;
  static final int AFTER = 2;

  /** That of the subjects' means. */
  static final int MEANS = 3;

  /** What {@link MixedModelWeights} adds to the products across, for the lagged effects alone. */
  static final int REWEIGHED = 4;

  /** By kind, the sums of products; and of the first four, their losses by lag. */
  final double[][][] products;

  final double[][] losses = new double[4][2 * Centring.REACH + 1];
  final double[] meanTotals;
  double transitions;
  double subjects;

  Sums(int size) {
    products = new double[REWEIGHED + 1][size][size];
    meanTotals = new double[size];
  }

  void addTransitions(Panel panel, List<Panel.Transition> some, Solver solver) {
    double[][] before = panel.at(some, Panel.Transition::before);
    double[][] after = panel.at(some, Panel.Transition::after);
    Matrices.add(1, solver.gram(before), products[BEFORE], solver);
    Matrices.add(1, solver.multiplyTransposed(before, after), products[ACROSS], solver);
    Matrices.add(1, solver.gram(after), products[AFTER], solver);
    transitions += some.stream().mapToInt(Panel.Transition::copies).sum();
  }

  void addLosses(Centring centring, double share, Solver solver) {
    solver.addScaled(share, centring.before, losses[BEFORE], centring.before.length);
    solver.addScaled(share, centring.across, losses[ACROSS], centring.before.length);
    solver.addScaled(share, centring.after, losses[AFTER], centring.before.length);
  }

  void addSubject(double[] means, Centring centring, int copies, Solver solver) {
    for (int j = 0; j < means.length; j++) {
      solver.addScaled(copies * means[j], means, products[MEANS][j], means.length);
    }
    solver.addScaled(copies, means, meanTotals, means.length);
    solver.addScaled(copies, centring.ofMean, losses[MEANS], centring.ofMean.length);
    subjects += copies;
  }

  /** Adds a multiple of other sums, and returns these. */
  Sums add(double factor, Sums other, Solver solver) {
    for (int kind = 0; kind < products.length; kind++) {
      Matrices.add(factor, other.products[kind], products[kind], solver);
    }
    Matrices.add(factor, other.losses, losses, solver);
    solver.addScaled(factor, other.meanTotals, meanTotals, meanTotals.length);
    transitions += factor * other.transitions;
    subjects += factor * other.subjects;
    return this;
  }
}
