package org.jointnet.plugin.twolayer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;

/**
 * The centred measurements, as {@code [group][variable][subject]}, and their moments. A subject who
 * lacks a group has zeros there. Immutable.
 */
final class PairedData {
  private final double[][][] y;

  /** By group and variable, the variance; 0 where the group lacks the variable. */
  private final double[][] variances;

  /** By group, the subjects that it has. */
  private final int[][] members;

  private final List<Cohort> cohorts;
  private final int effective;
  private final Solver solver;

  /** The subjects from {@code first} to before {@code end}, who are in the same groups. */
  record Cohort(List<Integer> groups, int first, int end) {
    int size() {
      return end - first;
    }
  }

  /** A resample repeats subjects, so each is known by its name and how often that came before. */
  private record Subject(String name, int repeat) {}

  PairedData(Dataset data, Solver solver) {
    this.solver = solver;
    List<Group> groups = data.groups();
    Map<Subject, Map<Integer, Integer>> rows = new LinkedHashMap<>();
    for (int k = 0; k < groups.size(); k++) {
      Map<String, Integer> met = new HashMap<>();
      for (int i = 0; i < groups.get(k).size(); i++) {
        String name = data.hasSubjects() ? groups.get(k).subjects().get(i) : "";
        rows.computeIfAbsent(
                new Subject(name, met.merge(name, 1, Integer::sum)), key -> new TreeMap<>())
            .put(k, i);
      }
    }
    Map<List<Integer>, List<Map<Integer, Integer>>> alike =
        rows.values().stream()
            .collect(
                Collectors.groupingBy(
                    own -> List.copyOf(own.keySet()), LinkedHashMap::new, Collectors.toList()));
    cohorts = new ArrayList<>();
    y = new double[groups.size()][data.variables().size()][rows.size()];
    int at = 0;
    for (Map.Entry<List<Integer>, List<Map<Integer, Integer>>> cohort : alike.entrySet()) {
      cohorts.add(new Cohort(cohort.getKey(), at, at + cohort.getValue().size()));
      for (Map<Integer, Integer> own : cohort.getValue()) {
        int subject = at++;
        own.forEach(
            (k, row) ->
                IntStream.range(0, y[k].length)
                    .forEach(j -> y[k][j][subject] = groups.get(k).value(row, j)));
      }
    }
    members =
        IntStream.range(0, y.length)
            .mapToObj(
                k ->
                    cohorts.stream()
                        .filter(cohort -> cohort.groups().contains(k))
                        .flatMapToInt(cohort -> IntStream.range(cohort.first(), cohort.end()))
                        .toArray())
            .toArray(int[][]::new);
    variances =
        IntStream.range(0, y.length)
            .mapToObj(
                k ->
                    Arrays.stream(y[k])
                        .mapToDouble(
                            column -> solver.dot(column, column, column.length) / members[k].length)
                        .toArray())
            .toArray(double[][]::new);
    effective =
        (int)
            Math.round(
                rows.size()
                    * groups.stream().mapToDouble(Group::effectiveSize).sum()
                    / groups.stream().mapToDouble(Group::size).sum());
  }

  List<Cohort> cohorts() {
    return cohorts;
  }

  /** Returns the subjects that a group has, which must not be changed. */
  int[] members(int k) {
    return members[k];
  }

  /**
   * Returns the share of the subjects that a group has; 1 for the systemic layer after the last.
   */
  double share(int layer) {
    return layer < groups() ? members[layer].length / (double) subjects() : 1;
  }

  /** Returns the number of subjects, less what gaps in their rows cost. */
  int effectiveSubjects() {
    return effective;
  }

  /** Returns a copy of some columns with zeros for the subjects that a group lacks. */
  double[][] within(int k, double[][] columns) {
    double[][] kept = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
    cohorts.stream()
        .filter(cohort -> !cohort.groups().contains(k))
        .forEach(
            cohort ->
                Arrays.stream(kept)
                    .forEach(column -> Arrays.fill(column, cohort.first(), cohort.end(), 0)));
    return kept;
  }

  /**
   * Returns the number of ordered pairs of one subject's rows, among the groups that pass a test.
   */
  private double pairsOfRows(IntPredicate counts) {
    return cohorts.stream()
        .mapToDouble(
            cohort -> {
              long own = cohort.groups().stream().filter(counts::test).count();
              return cohort.size() * own * (own - 1.0);
            })
        .sum();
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
    double pairs = Math.max(1, pairsOfRows(k -> true));
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        moment[i][j] = (moment[i][j] - withinSum[i][j]) / pairs;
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
    for (int k = 0; k < groups(); k++) {
      double[][] own = solver.gram(y[k]);
      for (int i = 0; i < size(); i++) {
        for (int j = 0; j < size(); j++) {
          own[i][j] = own[i][j] / members[k].length - systemic[i][j];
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
      double pairs = pairsOfRows(k -> has(k, variable));
      double squares =
          IntStream.range(0, groups())
              .mapToDouble(k -> members[k].length * variances[k][variable])
              .sum();
      double shared =
          pairs == 0 ? least / 2 : (solver.dot(total, total, subjects()) - squares) / pairs;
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
