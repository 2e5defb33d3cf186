package org.jointnet.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;
import org.jspecify.annotations.Nullable;

/** The prepared rows of one group that is judged. Its columns are centred, and of length 1 or 0. */
public final class Sample {
  /** Made on first use, since many rows of few variables need only one pass over them. */
  private volatile double @Nullable [][] columns;

  private final double[] roots;
  private final Solver solver;
  private final Group prepared;
  private final List<int[]> blocks;
  private final int centred;

  /**
   * Each row's leverage on the mean and the covariates, where those are not in the {@link #start}.
   */
  private final double[] adjustment;

  /** Orthonormal columns that span the mean and the covariates. */
  private final List<double[]> adjusted;

  /** By variable, the rows in which it was missing. */
  private final int[][] gaps;

  public Sample(Group complete, Solver solver) {
    this(complete, complete, solver);
  }

  /** Takes the rows as they were read, and a completion of them. */
  public Sample(Group read, Group prepared, Solver solver) {
    gaps =
        IntStream.range(0, read.variableCount())
            .mapToObj(
                j ->
                    IntStream.range(0, read.missingCount(j) % read.size() == 0 ? 0 : read.size())
                        .filter(i -> Double.isNaN(read.value(i, j)))
                        .toArray())
            .toArray(int[][]::new);
    this.prepared = prepared;
    this.solver = solver;
    blocks = blocks(prepared.design().units());
    centred = prepared.design().hasFixedSubjects() ? new Subjects(prepared).count() - 1 : 0;
    roots = Weighted.roots(prepared);
    Basis basis = new Basis(prepared.size(), solver);
    List<double[]> dense = new ArrayList<>();
    for (int c = 0; c < prepared.covariateCount(); c++) {
      double[] covariate = Weighted.times(prepared.covariate(c), roots);
      if (Basis.isSparse(covariate)) {
        basis.add(covariate);
      } else {
        dense.add(covariate);
      }
    }
    basis.add(constant());
    dense.forEach(basis::add);
    adjusted = basis.directions();
    adjustment = blocks.isEmpty() ? basis.leverages() : new double[rows()];
  }

  /** Returns the direction of the mean, at length 1. */
  double[] constant() {
    double[] constant = new double[rows()];
    Arrays.fill(constant, 1 / Math.sqrt(rows()));
    return Weighted.times(constant, roots);
  }

  /**
   * Returns a basis to add columns to. Where whole units are left out, it holds all that the
   * columns were adjusted for, which is learnt anew without each.
   */
  public Basis start() {
    Basis basis = new Basis(rows(), solver);
    if (!blocks.isEmpty()) {
      adjusted.forEach(basis::add);
    }
    return basis;
  }

  /** Returns the rank of that. */
  int startRank() {
    return blocks.isEmpty() ? 0 : adjusted.size();
  }

  /** Returns a basis of some columns. */
  public Basis basis(int[] variables) {
    Basis basis = start();
    for (int variable : variables) {
      basis.add(column(variable));
    }
    return basis;
  }

  /** Returns each row's leverage on the mean, the covariates and a basis of some columns. */
  double[] leverages(Basis basis) {
    double[] leverages = basis.leverages();
    solver.addScaled(1, adjustment, leverages, leverages.length);
    return leverages;
  }

  /** Returns a column that is not kept. */
  double[] freshColumn(int variable) {
    return UnitColumns.unit(prepared.column(variable), roots, solver);
  }

  public int rows() {
    return prepared.size();
  }

  /**
   * Returns the rows, less those that adjusting for covariates, or for the subjects at hand, has
   * used up.
   */
  public int freeRows() {
    return rows() - covariateRank() - centred;
  }

  /** Returns the rows that a usual pair has, less those of the covariates. */
  public int effectiveRows() {
    return prepared.effectiveSize() - covariateRank();
  }

  /** Returns the rows in which a variable was missing, which must not be changed. */
  public int[] gaps(int variable) {
    return gaps[variable];
  }

  /** Returns the number of covariates that the mean and the others do not determine. */
  public int covariateRank() {
    return adjusted.size() - 1;
  }

  /** Returns new orthonormal columns that span the centred covariates. */
  List<double[]> centredCovariates() {
    Basis basis = new Basis(rows(), solver);
    basis.add(constant());
    adjusted.forEach(basis::add);
    return basis.directions().subList(1, basis.rank());
  }

  boolean hasGaps() {
    return Arrays.stream(gaps).anyMatch(rows -> rows.length > 0);
  }

  /**
   * Returns the rows in which either of two variables was missing. They say nothing of that pair
   * but what the filling put in.
   */
  public BitSet gaps(int i, int j) {
    BitSet either = new BitSet();
    Arrays.stream(gaps[i]).forEach(either::set);
    Arrays.stream(gaps[j]).forEach(either::set);
    return either;
  }

  public int size() {
    return prepared.variableCount();
  }

  /** Returns a column, which must not be changed. */
  public double[] column(int variable) {
    double[][] known = columns;
    return (known == null ? columns() : known)[variable];
  }

  private synchronized double[][] columns() {
    double[][] known = columns;
    known = known == null ? UnitColumns.of(prepared, solver) : known;
    columns = known;
    return known;
  }

  /** Returns a copy of a column as the estimator saw it. */
  public double[] prepared(int variable) {
    return prepared.column(variable);
  }

  /** Returns each row's subject or cluster, or nothing. */
  List<String> subjects() {
    return prepared.design().units();
  }

  public RowDesign design() {
    return prepared.design();
  }

  /** Returns the rows of each subject or cluster; none unless one has several. */
  public List<int[]> blocks() {
    return blocks;
  }

  private static List<int[]> blocks(List<String> units) {
    Map<String, IntStream.Builder> rows = new LinkedHashMap<>();
    IntStream.range(0, units.size())
        .forEach(r -> rows.computeIfAbsent(units.get(r), unit -> IntStream.builder()).add(r));
    return rows.size() == units.size()
        ? List.of()
        : rows.values().stream().map(own -> own.build().toArray()).toList();
  }

  /**
   * Returns whether the errors must come from the design, and not from a model of equal and
   * independent rows.
   */
  public boolean isComplex() {
    return !blocks.isEmpty()
        || design().has(RowDesign.Part.STRATUM)
        || (design().has(RowDesign.Part.WEIGHT) && !isSeries());
  }

  /** Returns whether the rows are series that no sample of subjects speaks for. */
  public boolean isSeries() {
    return design().has(RowDesign.Part.TIME) && design().units().isEmpty();
  }

  /** Returns the rows that regressions can draw on. Those of one subject do help there. */
  public int roomyRows() {
    return blocks.isEmpty()
        ? effectiveRows()
        : (int) (prepared.effectiveSize() * Math.min(4, design().effect())) - covariateRank();
  }

  public Group group() {
    return prepared;
  }

  /**
   * Returns each row's jackknife pseudo-value of a pair's statistic z: z − W d / w, for a row of
   * weight w and influence d among rows of total weight W, centred so that their weighted mean is
   * z. It is NaN where the row lacks either variable, and everywhere if there is no such statistic.
   */
  public double[] pseudoValues(Statistic statistic, int i, int j, double[] weights) {
    double[] values = new double[weights.length];
    Arrays.fill(values, Double.NaN);
    if (!statistic.exists()) {
      return values;
    }
    BitSet missing = gaps(i, j);
    double total = 0;
    double sum = 0;
    for (int r = missing.nextClearBit(0); r < values.length; r = missing.nextClearBit(r + 1)) {
      total += weights[r];
      sum += statistic.influences()[r];
    }
    for (int r = missing.nextClearBit(0); r < values.length; r = missing.nextClearBit(r + 1)) {
      values[r] = statistic.value() + sum - total * statistic.influences()[r] / weights[r];
    }
    return values;
  }
}
