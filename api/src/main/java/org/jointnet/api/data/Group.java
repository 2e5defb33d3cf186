package org.jointnet.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;

/** The rows of one group. Immutable; a missing value is NaN. */
public final class Group implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final double[][] columns;
  private final double[][] covariates;
  private final List<String> subjects;
  private final String origin;
  private final int[] numbers;

  /** The {@link #effectiveSize()}, or 0 for that of the rows. */
  private final int effective;

  private Group(
      String name,
      double[][] columns,
      double[][] covariates,
      List<String> subjects,
      String origin,
      int[] numbers,
      int effective) {
    if (columns.length == 0) {
      throw new InputException("Group '" + name + "' has no variables.");
    }
    if (Stream.concat(Arrays.stream(columns), Arrays.stream(covariates))
        .anyMatch(column -> column.length != numbers.length)) {
      throw new InputException("The columns of group '" + name + "' differ in length.");
    }
    if (!subjects.isEmpty() && subjects.size() != numbers.length) {
      throw new InputException("Group '" + name + "' needs one subject for each row.");
    }
    this.name = name;
    this.columns = columns;
    this.covariates = covariates;
    this.subjects = subjects;
    this.origin = origin;
    this.numbers = numbers;
    this.effective = effective;
  }

  /** Returns a group from {@code columns[variable][row]}, which is copied. */
  public static Group ofColumns(String name, double[][] columns) {
    int size = columns.length == 0 ? 0 : columns[0].length;
    return new Group(
        name,
        copy(columns),
        new double[0][],
        List.of(),
        "group '" + name + "', row",
        IntStream.rangeClosed(1, size).toArray(),
        0);
  }

  /** Returns a group from {@code rows[row][variable]}, which is copied. */
  public static Group ofRows(String name, double[][] rows) {
    if (rows.length == 0) {
      throw new InputException("Group '" + name + "' has no rows.");
    }
    double[][] columns = new double[rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns.length) {
        throw new InputException(
            "Group '"
                + name
                + "', row "
                + (i + 1)
                + " has "
                + rows[i].length
                + " values, but the first row has "
                + columns.length
                + ".");
      }
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return ofColumns(name, columns);
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns this group with the subject of each row, which pairs it with other groups' rows. */
  public Group withSubjects(List<String> rowSubjects) {
    return new Group(
        name, columns, covariates, List.copyOf(rowSubjects), origin, numbers, effective);
  }

  /**
   * Returns this group with numbers to adjust for, {@code values[covariate][row]}, which are
   * copied.
   */
  public Group withCovariates(double[][] values) {
    return new Group(name, columns, copy(values), subjects, origin, numbers, effective);
  }

  /**
   * Returns this group with each row's {@link #place}: words such as "wine.csv, line", and a
   * number.
   */
  public Group withOrigin(String words, int[] rowNumbers) {
    return new Group(name, columns, covariates, subjects, words, rowNumbers.clone(), effective);
  }

  /** Returns this group with an {@link #effectiveSize()}, which is at least 1. */
  public Group withEffectiveSize(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("An effective size is at least 1, not " + rows + ".");
    }
    return new Group(name, columns, covariates, subjects, origin, numbers, rows);
  }

  /** Returns the same rows with other values, {@code values[variable][row]}, which are copied. */
  public Group withColumns(double[][] values) {
    return new Group(name, copy(values), covariates, subjects, origin, numbers, effective);
  }

  /** Returns the given rows, in the given order. A row may be repeated. */
  public Group select(int[] rows) {
    List<String> kept =
        subjects.isEmpty() ? subjects : Arrays.stream(rows).mapToObj(subjects::get).toList();
    return new Group(
        name,
        select(columns, rows),
        select(covariates, rows),
        kept,
        origin,
        Arrays.stream(rows).map(i -> numbers[i]).toArray(),
        0);
  }

  private static double[][] select(double[][] columns, int[] rows) {
    double[][] selected = new double[columns.length][rows.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        selected[j][i] = columns[j][rows[i]];
      }
    }
    return selected;
  }

  /** Returns the group's name. */
  public String name() {
    return name;
  }

  /** Returns the number of rows. */
  public int size() {
    return numbers.length;
  }

  /**
   * Returns the number of complete rows that would say as much as these: the n of a criterion. It
   * is less than the {@link #size()} of prepared rows whose gaps were filled.
   */
  public int effectiveSize() {
    return effective == 0 ? size() : effective;
  }

  /** Returns the number of variables. */
  public int variableCount() {
    return columns.length;
  }

  /** Returns one value. */
  public double value(int row, int variable) {
    return columns[variable][row];
  }

  /** Returns a copy of one variable's values. */
  public double[] column(int variable) {
    return columns[variable].clone();
  }

  /** Returns a copy of all values, as {@code [variable][row]}. */
  public double[][] columns() {
    return copy(columns);
  }

  /** Returns a copy of the numbers to adjust for, as {@code [covariate][row]}; often none. */
  public double[][] covariates() {
    return copy(covariates);
  }

  /** Returns whether a variable takes fewer than two different values, missing ones aside. */
  public boolean isConstant(int variable) {
    double seen = Double.NaN;
    for (double value : columns[variable]) {
      if (Double.isNaN(seen)) {
        seen = value;
      } else if (value != seen && !Double.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of rows in which a variable is missing. */
  public int missingCount(int variable) {
    int count = 0;
    for (double value : columns[variable]) {
      count += Double.isNaN(value) ? 1 : 0;
    }
    return count;
  }

  /** Returns the subject of each row, or nothing if the data name no subjects. */
  public List<String> subjects() {
    return subjects;
  }

  /** Returns where a row came from, for a message: "wine.csv, line 12". */
  public String place(int row) {
    return origin + " " + numbers[row];
  }
}
