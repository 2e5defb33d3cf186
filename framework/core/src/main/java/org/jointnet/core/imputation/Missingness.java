package org.jointnet.core.imputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;

/**
 * Counts the rows in which a group has its variables, and its pairs of them. A variable that it
 * never measured is no gap.
 */
public final class Missingness {
  private final Group group;
  private final int[] measured;
  private final int[] gapsOfRow;
  private final BitSet[] gapsOf;

  public Missingness(Group group) {
    this.group = group;
    int[] missing = IntStream.range(0, group.variableCount()).map(group::missingCount).toArray();
    measured = IntStream.range(0, missing.length).filter(j -> missing[j] < group.size()).toArray();
    gapsOfRow = new int[group.size()];
    gapsOf = new BitSet[missing.length];
    for (int j : measured) {
      gapsOf[j] = new BitSet();
      double[] column = missing[j] == 0 ? new double[0] : group.column(j);
      for (int i = 0; i < column.length; i++) {
        if (Double.isNaN(column[i])) {
          gapsOf[j].set(i);
          gapsOfRow[i]++;
        }
      }
    }
  }

  /** Returns whether any value at all is missing. */
  public static boolean isIncomplete(Dataset data) {
    return data.groups().stream()
        .anyMatch(
            group ->
                IntStream.range(0, group.variableCount()).anyMatch(j -> group.missingCount(j) > 0));
  }

  public long gaps() {
    return Arrays.stream(gapsOfRow).asLongStream().sum();
  }

  /** Returns the mean over pairs of the rows that have both, and at least 2. */
  public int completeRows() {
    double lacking = 0;
    for (int gaps : gapsOfRow) {
      lacking += gaps == 0 ? 0 : lostShare(gaps, measured.length);
    }
    return measured.length < 2 ? group.size() : completeRows(group.size(), lacking);
  }

  /** Returns so many rows less the sum of their lost shares, and at least 2. */
  static int completeRows(double rows, double lost) {
    return (int) Math.max(2, Math.round(rows - lost));
  }

  /** Returns the share of the pairs of so many variables that a row with some gaps lacks. */
  static double lostShare(int gaps, int variables) {
    double seen = variables - gaps;
    return 1 - seen * (seen - 1) / (variables * (variables - 1.0));
  }

  /** Returns the independent rows that those are worth, and at least 2. */
  public int effectiveRows() {
    return effectiveRows(completeRows(), group);
  }

  static int effectiveRows(int completeRows, Group group) {
    return (int) Math.max(2, Math.round(completeRows / group.design().effect()));
  }

  /** Returns the fewest rows that any pair has. */
  int leastRows() {
    List<BitSet> gaps = new ArrayList<>();
    int most = 0;
    for (int j : measured) {
      BitSet own = gapsOf[j];
      for (BitSet other : gaps) {
        BitSet either = (BitSet) own.clone();
        either.or(other);
        most = Math.max(most, either.cardinality());
      }
      gaps.add(own);
    }
    return group.size() - most;
  }

  /** Returns the greatest share of any variable that is missing. */
  double worstShare() {
    return Arrays.stream(measured).map(j -> gapsOf[j].cardinality()).max().orElse(0)
        / (double) group.size();
  }

  /** Returns about the multiplications in one step of EM on so many columns. */
  double stepCost(double columns) {
    return Math.pow(columns, 3)
        + Arrays.stream(gapsOfRow)
            .filter(gaps -> gaps > 0)
            .mapToDouble(gaps -> Math.pow(gaps, 3) + columns * columns / 2)
            .sum();
  }
}
