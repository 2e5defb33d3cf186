package org.jointnet.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;

/** Predictors of any values, with a new orthonormal basis for each set of weights. */
final class ColumnPredictors implements Predictors {
  private final List<double[]> columns = new ArrayList<>();
  private final List<Integer> variables = new ArrayList<>();
  private final Solver solver;
  private final Basis plain;
  private Basis basis;
  private double[] roots = new double[0];

  /** Keeps the candidates that the earlier ones do not determine. */
  ColumnPredictors(int[] candidates, IntFunction<double[]> values, int rows, Solver solver) {
    this.solver = solver;
    double[] constant = new double[rows];
    Arrays.fill(constant, 1);
    plain = new Basis(rows, solver);
    plain.add(constant);
    columns.add(constant);
    for (int candidate : candidates) {
      double[] column = values.apply(candidate);
      if (plain.add(column)) {
        variables.add(candidate);
        columns.add(column);
      }
    }
    basis = plain;
  }

  @Override
  public List<Integer> variables() {
    return variables;
  }

  @Override
  public double[] weigh(double[] given) {
    roots = given;
    basis = Arrays.stream(given).allMatch(root -> root == given[0]) ? plain : basisWithout(-1);
    return basis.leverages();
  }

  private double[] weighted(int index) {
    return Weighted.times(columns.get(index).clone(), roots);
  }

  private Basis basisWithout(int index) {
    Basis some = new Basis(roots.length, solver);
    for (int a = 0; a < columns.size(); a++) {
      if (a != index) {
        some.add(weighted(a));
      }
    }
    return some;
  }

  @Override
  public double[] fitted(double[] vector) {
    double[] fitted = vector.clone();
    solver.addScaled(-1, basis.residual(vector), fitted, fitted.length);
    return fitted;
  }

  /** That of the last is the basis's last direction. */
  @Override
  public double[] beyondOthers(int index) {
    double[] predictor = weighted(index);
    if (index + 1 < columns.size() || basis.rank() < columns.size()) {
      return basisWithout(index).residual(predictor);
    }
    double[] direction = basis.directions().get(index);
    return UnitColumns.scale(direction.clone(), solver.dot(direction, predictor, predictor.length));
  }

  @Override
  public List<double[]> directions() {
    return basis.directions();
  }
}
