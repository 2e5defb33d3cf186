package org.jointnet.engines.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.WeightedProblem;
import org.jspecify.annotations.Nullable;

/**
 * The weighted graphical lasso: minimises tr(SΩ) − log det Ω + Σ_{i≠j} w_ij |ω_ij|. S may be
 * singular. To penalise the diagonal, add its weights to the diagonal of S.
 *
 * <p>The variables are split into the connected components of |S_ij| &gt; w_ij, which is exact
 * (Witten, Friedman and Simon 2011), and each is solved by block coordinate descent on Ω⁻¹
 * (Friedman, Hastie and Tibshirani 2008). Each call starts where the last ended, whatever has
 * changed. The residual is the largest violation of a first-order condition over √(S_ii S_jj).
 *
 * <p>A call throws {@link NoSolutionException} if S is singular where the weights are zero.
 */
public final class GraphicalLasso implements WeightedProblem {

  private static final double KEPT_SHARE = 0.93;

  private final Solver solver;
  private final int size;
  private final int[] order;
  private final ColumnLasso column;
  private double[][] covariance;
  private List<Component> components = List.of();
  private @Nullable SymmetricMatrix start;
  private @Nullable SymmetricMatrix estimate;

  /**
   * Creates the problem for a positive semidefinite S with a positive diagonal. S is neither copied
   * nor changed, and the caller must not change it.
   */
  public GraphicalLasso(double[][] covariance, Solver solver) {
    this.solver = solver;
    this.covariance = covariance;
    size = covariance.length;
    order = Blocks.canonicalOrder(List.<double[][]>of(covariance));
    column = new ColumnLasso(size, solver);
  }

  /** Makes the next call start from a positive definite precision matrix, such as a nearby fit. */
  public void startFrom(SymmetricMatrix precision) {
    start = precision;
    components = List.of();
  }

  /** Replaces S, on the constructor's terms. */
  public void setCovariance(double[][] replacement) {
    // The estimate stays that of the old S until the next improvement, so that its residual under
    // the new one can be had.
    estimate = estimate();
    covariance = replacement;
    components.forEach(component -> component.setCovariance(replacement));
  }

  @Override
  public double improve(PairWeights weights, double tolerance) {
    estimate = null;
    partition(weights, tolerance);
    double largest = 0;
    for (Component component : components) {
      largest = Math.max(largest, component.improve(weights, tolerance));
    }
    return largest;
  }

  private void partition(PairWeights weights, double tolerance) {
    List<Component> old = components;
    List<int[]> found = screen(weights).components(order);
    int[] labels = labels();
    // A component that has only shed a few variables is cheaper to keep than to rebuild.
    boolean[] kept = new boolean[old.size()];
    for (int[] members : found) {
      int label = labels[members[0]];
      if (label >= 0 && members.length > KEPT_SHARE * old.get(label).members().length) {
        kept[label] = true;
      }
    }
    for (int[] members : found) {
      if (Arrays.stream(members).anyMatch(i -> labels[i] != labels[members[0]])) {
        Arrays.stream(members).filter(i -> labels[i] >= 0).forEach(i -> kept[labels[i]] = false);
      }
    }
    List<Component> parts =
        new ArrayList<>(
            IntStream.range(0, kept.length).filter(c -> kept[c]).mapToObj(old::get).toList());
    for (int[] members : found) {
      if (labels[members[0]] < 0 || !kept[labels[members[0]]]) {
        parts.add(
            new Component(
                members,
                covariance,
                weights,
                known(members, old, tolerance),
                tolerance,
                column,
                solver));
      }
    }
    components = parts;
    start = null;
  }

  private Blocks screen(PairWeights weights) {
    Blocks blocks = new Blocks(size);
    double[] row = new double[size];
    Excess join = (i, j, excess) -> blocks.join(i, j);
    for (int i = 0; i < size && !blocks.areAllJoined(); i++) {
      forEachExcess(weights, i, row, join);
    }
    return blocks;
  }

  private interface Excess {
    void accept(int i, int j, double excess);
  }

  /** Visits the pairs i &lt; j of one i for which |S_ij| exceeds the weight. */
  private void forEachExcess(PairWeights weights, int i, double[] row, Excess action) {
    double[] sample = covariance[i];
    if (weights.forbidsUnlisted()) {
      for (int m = 0; m < weights.listedCount(i); m++) {
        int j = weights.listedVariable(i, m);
        if (j > i && Math.abs(sample[j]) > weights.listedWeight(i, m)) {
          action.accept(i, j, Math.abs(sample[j]) - weights.listedWeight(i, m));
        }
      }
    } else {
      weights.fillRow(i, row);
      for (int j = i + 1; j < size; j++) {
        if (Math.abs(sample[j]) > row[j]) {
          action.accept(i, j, Math.abs(sample[j]) - row[j]);
        }
      }
    }
  }

  /** Returns whatever is known of a new component's variables. */
  private @Nullable DualColumns known(int[] members, List<Component> old, double tolerance) {
    if (start != null) {
      return DualColumns.ofPrecision(Blocks.gather(start, members), solver);
    }
    if (old.isEmpty()) {
      return null;
    }
    int[] positions = Blocks.positions(members, size);
    DualColumns state =
        DualColumns.independent(
            Arrays.stream(members).mapToDouble(i -> covariance[i][i]).toArray(),
            Component.mayBeNarrow(tolerance),
            solver);
    for (Component source : old) {
      if (Arrays.stream(source.members()).anyMatch(i -> positions[i] >= 0)) {
        state.adopt(
            source.state(), Arrays.stream(source.members()).map(i -> positions[i]).toArray());
      }
    }
    return state;
  }

  /** Returns Ω, exactly symmetric. It is positive definite if its {@link #residual} is finite. */
  @Override
  public SymmetricMatrix estimate() {
    if (estimate == null) {
      SymmetricMatrix.Builder precision = SymmetricMatrix.builder(size);
      int[] labels = labels();
      for (int i = 0; i < size; i++) {
        if (labels[i] < 0) {
          precision.add(i, i, 1 / covariance[i][i]);
        }
      }
      for (Component component : components) {
        component.state().addPrecision(component.members(), precision);
      }
      estimate = precision.build();
    }
    return estimate;
  }

  /**
   * Returns the index of each variable's component, or a negative number of its own if it is alone.
   */
  private int[] labels() {
    int[] labels = new int[size];
    Arrays.setAll(labels, i -> -1 - i);
    for (int c = 0; c < components.size(); c++) {
      for (int i : components.get(c).members()) {
        labels[i] = c;
      }
    }
    return labels;
  }

  @Override
  public double residual(PairWeights weights) {
    return residual(weights, i -> covariance[i][i]);
  }

  /** Returns the residual relative to other variances than those of S. */
  public double residual(PairWeights weights, IntToDoubleFunction variance) {
    double[] inverseScale =
        IntStream.range(0, size)
            .mapToDouble(i -> 1 / Math.sqrt(variance.applyAsDouble(i)))
            .toArray();
    double[] largest = {
      components.stream()
          .mapToDouble(component -> component.residual(weights, inverseScale))
          .max()
          .orElse(0)
    };
    // The weights may not be those that the components were found with.
    int[] labels = labels();
    double[] row = new double[size];
    Excess apart =
        (i, j, excess) -> {
          if (labels[i] != labels[j]) {
            largest[0] = Math.max(largest[0], excess * inverseScale[i] * inverseScale[j]);
          }
        };
    IntStream.range(0, size).forEach(i -> forEachExcess(weights, i, row, apart));
    SymmetricMatrix precision = estimate();
    for (int i = 0; i < size; i++) {
      if (labels[i] < 0) {
        largest[0] =
            Math.max(
                largest[0],
                Math.abs(covariance[i][i] - 1 / precision.diagonal(i))
                    * inverseScale[i]
                    * inverseScale[i]);
      }
    }
    return largest[0];
  }
}
