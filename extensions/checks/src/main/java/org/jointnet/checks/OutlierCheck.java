package org.jointnet.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.jointnet.api.notice.Notice;

/**
 * Finds the few values that hold much of a variable's sum of squares. They must both be large
 * enough to matter, and be beyond what normal data of this size would give.
 */
final class OutlierCheck {
  /** The chance that either check speaks of normal data. */
  private static final double LEVEL = 0.004;

  /** A row matters if it alone moves a correlation by so many standard errors. */
  private static final double ERRORS = 2.5;

  /**
   * Cells matter if the most extreme one in so many hold this share; on normal data they hold 0.28.
   */
  private static final int ONE_IN = 20;

  private static final double SHARE = 0.6;

  private static final int NAMED = 3;

  private final List<String> variables;
  private final List<CheckedRows> groups;

  OutlierCheck(List<String> variables, List<CheckedRows> groups) {
    this.variables = variables;
    this.groups = groups.stream().filter(group -> group.rows() >= 10).toList();
  }

  private double level() {
    return LEVEL / variables.size() / groups.size();
  }

  /**
   * A row adds to a correlation the root of the product of its shares in the two variables. Among
   * thousands of variables most rows are extreme in a few, so it must be so in a part of them.
   */
  Optional<Notice> rows() {
    record Row(String place, double moved) {}
    List<Row> wild = new ArrayList<>();
    for (CheckedRows group : groups) {
      double least = ERRORS / Math.sqrt(group.rows());
      double[] first = new double[group.rows()];
      double[] second = new double[group.rows()];
      int[] extreme = new int[group.rows()];
      for (int j = 0; j < variables.size(); j++) {
        double[] column = group.columns()[j];
        for (int i = 0; i < column.length; i++) {
          double share = column[i] * column[i];
          if (share > least
              && group.chanceOf(share, 1) * group.rows() < level()
              && !group.isScale(j)) {
            extreme[i]++;
            second[i] = Math.max(second[i], Math.min(first[i], share));
            first[i] = Math.max(first[i], share);
          }
        }
      }
      IntStream.range(0, group.rows())
          .filter(i -> extreme[i] >= Math.max(2, variables.size() / ONE_IN))
          .forEach(i -> wild.add(new Row(group.place(i), Math.sqrt(first[i] * second[i]))));
    }
    if (wild.isEmpty()) {
      return Optional.empty();
    }
    wild.sort(Comparator.comparingDouble(row -> -row.moved()));
    return Optional.of(
        remedied(
            Notice.warning(
                    "rows-wild",
                    "{rows:row} {rows?is|are} so extreme that {rows?it|each} alone can make edges,"
                        + " by adding up to {moved} to a correlation: {places}"
                        + (wild.size() > NAMED ? "; and others." : "."))
                .with("rows", wild.size())
                .with("moved", Math.round(100 * wild.get(0).moved()) / 100.0)
                .with(
                    "places",
                    wild.stream().limit(NAMED).map(Row::place).collect(Collectors.joining("; ")))));
  }

  Optional<Notice> cells() {
    List<Integer> wild =
        IntStream.range(0, variables.size())
            .filter(j -> groups.stream().anyMatch(group -> isWild(group, j)))
            .boxed()
            .toList();
    if (wild.isEmpty() || ONE_IN * wild.size() < variables.size()) {
      return Optional.empty();
    }
    CheckedRows group =
        groups.stream().filter(own -> isWild(own, wild.get(0))).findFirst().orElseThrow();
    double[] column = group.columns()[wild.get(0)];
    int row =
        IntStream.range(0, column.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(column[i])))
            .orElseThrow();
    return Optional.of(
        remedied(
            Notice.warning(
                    "cells-wild",
                    "A few outliers hold most of the variance of {variables}, which hides edges and"
                        + " makes others. One is at {place}, column '{column}'.")
                .with("variables", wild.stream().map(variables::get).toList())
                .with("place", group.place(row))
                .with("column", variables.get(wild.get(0)))));
  }

  private static Notice remedied(Notice notice) {
    return notice.withRemedy(
        "Check the data, or give --robust.", "Check the data, or use FitOptions.withRobust.");
  }

  private boolean isWild(CheckedRows group, int variable) {
    double[] column = group.columns()[variable];
    int cells = Math.max(1, column.length / ONE_IN);
    // For any t, the largest shares sum to at most t each and all excess over t, which spares most
    // sorts.
    double usual = 4.0 / column.length;
    double bound = cells * usual;
    for (double value : column) {
      bound += value * value > usual ? value * value - usual : 0;
    }
    if (bound <= SHARE) {
      return false;
    }
    double[] shares = new double[column.length];
    Arrays.setAll(shares, i -> column[i] * column[i]);
    Arrays.sort(shares);
    double share = Arrays.stream(shares, shares.length - cells, shares.length).sum();
    return share > SHARE
        && Math.log(group.chanceOf(share, cells))
                - LogBeta.value(cells, shares.length - cells + 1.0)
                - Math.log(cells)
            < Math.log(level())
        && !group.isScale(variable);
  }
}
