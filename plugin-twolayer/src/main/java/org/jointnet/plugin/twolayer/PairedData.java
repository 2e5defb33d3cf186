package org.jointnet.plugin.twolayer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;

/**
 * The centred measurements, as {@code [group][variable][subject]}, and their moments. Immutable.
 */
final class PairedData {
  private final double[][][] y;

  /** By group and variable, the variance; 0 where the group lacks the variable. */
  private final double[][] variances;

  private final Solver solver;

  PairedData(Dataset data, Solver solver) {
    this.solver = solver;
    y = data.groups().stream().map(Group::columns).toArray(double[][][]::new);
    variances =
        Arrays.stream(y)
            .map(
                group ->
                    Arrays.stream(group)
                        .mapToDouble(
                            column -> solver.dot(column, column, column.length) / column.length)
                        .toArray())
            .toArray(double[][]::new);
  }

  int groups() {
    return y.length;
  }

  int size() {
    return y[0].length;
  }

  int subjects() {
    return y[0][0].length;
  }

  /** Returns a group's columns, which must not be changed. */
  double[][] group(int k) {
    return y[k];
  }

  /** Returns whether a variable varies in a group. One that does not says nothing of Z there. */
  boolean has(int k, int j) {
    return variances[k][j] > 0;
  }

  /** Returns the data's scale: a variable's mean variance in the groups that have it. */
  double variance(int j) {
    return Arrays.stream(variances)
        .mapToDouble(group -> group[j])
        .filter(variance -> variance > 0)
        .average()
        .orElse(1);
  }

  /**
   * Equation (5): the mean covariance of two different groups. The subjects of group k are taken in
   * {@code orders[k]}.
   */
  double[][] systemicMoment(int[][] orders, double[][] withinSum) {
    double[][] total = new double[size()][subjects()];
    for (int k = 0; k < groups(); k++) {
      for (int j = 0; j < size(); j++) {
        for (int i = 0; i < subjects(); i++) {
          total[j][i] += y[k][j][orders[k][i]];
        }
      }
    }
    double[][] moment = solver.gram(total);
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        moment[i][j] =
            (moment[i][j] - withinSum[i][j]) / subjects() / (groups() * (groups() - 1.0));
      }
    }
    return moment;
  }

  /** Returns Σ_k Y_kᵀY_k. */
  double[][] withinSum() {
    double[][] sum = new double[size()][size()];
    for (double[][] group : y) {
      double[][] gram = solver.gram(group);
      IntStream.range(0, size()).forEach(i -> solver.addScaled(1, gram[i], sum[i], size()));
    }
    return sum;
  }

  int[][] ownOrders() {
    return Stream.generate(() -> IntStream.range(0, subjects()).toArray())
        .limit(groups())
        .toArray(int[][]::new);
  }

  /**
   * Equations (5) and (6): the moment estimates of each Σ_k and then of Σ_0, which may be
   * indefinite.
   */
  List<double[][]> moments() {
    double[][] systemic = systemicMoment(ownOrders(), withinSum());
    List<double[][]> moments = new ArrayList<>();
    for (double[][] group : y) {
      double[][] own = solver.gram(group);
      for (int i = 0; i < size(); i++) {
        for (int j = 0; j < size(); j++) {
          own[i][j] = own[i][j] / subjects() - systemic[i][j];
        }
      }
      moments.add(own);
    }
    moments.add(systemic);
    return moments;
  }

  /** Gives each variable that a layer lacks the variance 1 and no covariance, which isolates it. */
  double[][] isolated(int layer, double[][] covariance) {
    for (int j = 0; j < size(); j++) {
      int variable = j;
      if (layer < groups()
          ? !has(layer, j)
          : IntStream.range(0, groups()).noneMatch(k -> has(k, variable))) {
        for (int i = 0; i < size(); i++) {
          covariance[i][j] = i == j ? 1 : 0;
          covariance[j][i] = covariance[i][j];
        }
      }
    }
    return covariance;
  }

  /**
   * Returns layers without edges, with the moment estimates of the variances kept well inside their
   * range.
   */
  Layers independentLayers() {
    SymmetricMatrix.Builder systemic = SymmetricMatrix.builder(size());
    List<SymmetricMatrix.Builder> own =
        Stream.generate(() -> SymmetricMatrix.builder(size())).limit(groups()).toList();
    for (int j = 0; j < size(); j++) {
      int variable = j;
      double[] present =
          Arrays.stream(variances)
              .mapToDouble(group -> group[variable])
              .filter(variance -> variance > 0)
              .toArray();
      double[] total = new double[subjects()];
      Arrays.stream(y).forEach(group -> solver.addScaled(1, group[variable], total, subjects()));
      double least = Arrays.stream(present).min().orElse(2);
      double shared =
          present.length < 2
              ? least / 2
              : (solver.dot(total, total, subjects()) / subjects() - Arrays.stream(present).sum())
                  / (present.length * (present.length - 1.0));
      shared = Math.max(0.05 * least, Math.min(0.95 * least, shared));
      systemic.add(j, j, 1 / shared);
      for (int k = 0; k < groups(); k++) {
        own.get(k).add(j, j, has(k, j) ? 1 / (variances[k][j] - shared) : 1);
      }
    }
    return new Layers(
        Stream.concat(own.stream(), Stream.of(systemic))
            .map(SymmetricMatrix.Builder::build)
            .toList(),
        Collections.nCopies(groups(), 1.0));
  }
}
