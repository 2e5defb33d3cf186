package org.jointnet.checks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Thinning;
import org.jointnet.engines.rows.UnitColumns;

/**
 * One group's prepared columns, which are centred, at a length of 1; or of 0 where one is constant.
 */
final class CheckedRows {
  /** A variable with no more values than this is a scale, whose rare answers are not wild. */
  private static final int LEVELS = 10;

  private final Group group;
  private final double[][] columns;
  private final CheckedRows thinned;

  /** Takes the rows as they were read, and as they were fitted. */
  CheckedRows(Group read, Group prepared, Solver solver) {
    group = read;
    Group few = Thinning.of(read);
    thinned = few.equals(read) ? this : new CheckedRows(few, Thinning.of(prepared), solver);
    columns =
        IntStream.range(0, prepared.variableCount())
            .mapToObj(j -> UnitColumns.unit(prepared.column(j), new double[0], solver))
            .toArray(double[][]::new);
  }

  int rows() {
    return group.size();
  }

  boolean isScale(int variable) {
    return Arrays.stream(group.column(variable))
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(LEVELS + 1)
            .count()
        <= Math.min(LEVELS, rows() / 2);
  }

  String place(int row) {
    return group.place(row);
  }

  /** Returns the columns, which must not be changed. */
  double[][] columns() {
    return columns;
  }

  /**
   * Returns the chance that so many given rows of a normal variable hold this share of its sum of
   * squares.
   */
  double chanceOf(double share, int cells) {
    // Centring takes a little from the most that any rows can hold.
    double scaled = share * rows() / (rows() - 1);
    return scaled >= 1
        ? 0
        : RegularizedBeta.complement(scaled, cells / 2.0, (rows() - 1 - cells) / 2.0);
  }

  /** Returns these rows, or as many of them as a first look needs. */
  CheckedRows thinned() {
    return thinned;
  }
}
