package org.jointnet.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;

/**
 * The rows of one group: a view of shared columns, with the {@link RowDesign} of those rows.
 * Selecting rows or variables copies no values. Immutable; a missing value is NaN.
 */
public final class Group implements Serializable {
  private static final long serialVersionUID = 2L;

  private final String name;
  private final Columns columns;
  private final Columns covariates;
  private final RowDesign design;

  /** The {@link #effectiveSize()}, or 0 for that of the rows and their design. */
  private final int effective;

  private Group(String name, Columns columns, Columns covariates, RowDesign design, int effective) {
    if (columns.count() == 0) {
      throw new InputException("Group '" + name + "' has no variables.");
    }
    this.name = name;
    this.columns = columns;
    this.covariates = covariates;
    this.design = design;
    this.effective = effective;
  }

  /** Returns a group from {@code columns[variable][row]}, which is copied. */
  public static Group ofColumns(String name, double[][] columns) {
    return ofColumns(name, columns.length, j -> columns[j]);
  }

  /**
   * Returns a group of so many variables, whose columns are asked for and copied one by one, so
   * that a large table is never held twice.
   */
  public static Group ofColumns(String name, int variables, IntFunction<double[]> column) {
    double[][] copies = copies(variables, column);
    int size = variables == 0 ? 0 : copies[0].length;
    return new Group(
        name,
        checked(name, copies, size),
        Columns.owning(new double[0][], size),
        RowDesign.independent(Places.counted("group '" + name + "', row", size)),
        0);
  }

  /**
   * Returns the rows of some groups of the same variables and covariates, one group after another,
   * with their designs.
   */
  public static Group pooled(String name, List<Group> groups) {
    if (groups.stream()
            .map(group -> List.of(group.variableCount(), group.covariateCount()))
            .distinct()
            .count()
        != 1) {
      throw new InputException(
          "Groups can be pooled only if they have the same variables and covariates.");
    }
    return new Group(
        name,
        Columns.stacked(groups.stream().map(group -> group.columns).toList()),
        Columns.stacked(groups.stream().map(group -> group.covariates).toList()),
        RowDesign.stacked(groups.stream().map(Group::design).toList()),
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

  private static double[][] copies(int count, IntFunction<double[]> column) {
    return IntStream.range(0, count)
        .mapToObj(j -> column.apply(j).clone())
        .toArray(double[][]::new);
  }

  private static Columns checked(String name, double[][] values, int size) {
    if (Arrays.stream(values).anyMatch(column -> column.length != size)) {
      throw new InputException("The columns of group '" + name + "' differ in length.");
    }
    return Columns.owning(values, size);
  }

  /** Returns these rows under another name. */
  public Group named(String other) {
    return new Group(other, columns, covariates, design, effective);
  }

  /** Returns this group with another design of as many rows. */
  public Group withDesign(RowDesign other) {
    if (other.size() != size()) {
      throw new InputException(
          "Group '" + name + "' has " + size() + " rows, and the design " + other.size() + ".");
    }
    return new Group(name, columns, covariates, other, effective);
  }

  /** Returns this group with the subject of each row, which pairs it with other groups' rows. */
  public Group withSubjects(List<String> rowSubjects) {
    if (!rowSubjects.isEmpty() && rowSubjects.size() != size()) {
      throw new InputException("Group '" + name + "' needs one subject for each row.");
    }
    return withDesign(design.with(RowDesign.Part.SUBJECT, rowSubjects));
  }

  /**
   * Returns this group with numbers to adjust for, {@code values[covariate][row]}, which are
   * copied.
   */
  public Group withCovariates(double[][] values) {
    return new Group(
        name,
        columns,
        checked(name, copies(values.length, c -> values[c]), size()),
        design,
        effective);
  }

  /**
   * Returns this group with each row's {@link #place}: words such as "wine.csv, line", and a
   * number.
   */
  public Group withOrigin(String words, int[] rowNumbers) {
    return withDesign(design.with(design.places().called(words, rowNumbers)));
  }

  /** Returns this group with an {@link #effectiveSize()}, which is at least 1. */
  public Group withEffectiveSize(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("An effective size is at least 1, not " + rows + ".");
    }
    return new Group(name, columns, covariates, design, rows);
  }

  /** Returns the same rows with other values, {@code values[variable][row]}, which are copied. */
  public Group withColumns(double[][] values) {
    return new Group(
        name,
        checked(name, copies(values.length, j -> values[j]), size()),
        covariates,
        design,
        effective);
  }

  /**
   * Returns a view of (value − mean) / scale, with one of each for each variable. A scale of 0
   * makes the variable 0 throughout.
   */
  public Group standardised(double[] means, double[] scales) {
    if (means.length != variableCount() || scales.length != variableCount()) {
      throw new IllegalArgumentException("Each variable needs one mean and one scale.");
    }
    return new Group(name, columns.standardised(means, scales), covariates, design, effective);
  }

  /** Returns a view of some variables, given by their indices. */
  public Group keeping(int[] variables) {
    return new Group(name, columns.keeping(variables), covariates, design, effective);
  }

  /** Returns a view of the given rows, in the given order. A row may be repeated. */
  public Group select(int[] rows) {
    return new Group(name, columns.select(rows), covariates.select(rows), design.select(rows), 0);
  }

  /** Returns how the rows were sampled. */
  public RowDesign design() {
    return design;
  }

  /** Returns the number of covariates. */
  public int covariateCount() {
    return covariates.count();
  }

  /** Returns the group's name. */
  public String name() {
    return name;
  }

  /** Returns the number of rows. */
  public int size() {
    return design.size();
  }

  /**
   * Returns the number of complete, independent rows that would say as much as these: the n of a
   * criterion. It is less than the {@link #size()} where gaps were filled, and where rows are
   * weighted or depend on each other.
   */
  public int effectiveSize() {
    return effective > 0
        ? effective
        : (int) Math.max(Math.min(2, size()), Math.round(size() / design.effect()));
  }

  /** Returns the number of variables. */
  public int variableCount() {
    return columns.count();
  }

  /** Returns one value. */
  public double value(int row, int variable) {
    return columns.value(row, variable);
  }

  /** Returns a copy of one variable's values. */
  public double[] column(int variable) {
    return columns.column(variable);
  }

  /** Returns a copy of all values, as {@code [variable][row]}. */
  public double[][] columns() {
    return columns.all();
  }

  /** Returns a copy of the numbers to adjust for, as {@code [covariate][row]}; often none. */
  public double[][] covariates() {
    return covariates.all();
  }

  /** Returns a copy of one covariate. A factor of many levels is best read this way. */
  public double[] covariate(int index) {
    return covariates.column(index);
  }

  /** Returns whether a variable takes fewer than two different values, missing ones aside. */
  public boolean isConstant(int variable) {
    double seen = Double.NaN;
    for (int i = 0; i < size(); i++) {
      double value = value(i, variable);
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
    return columns.missingCount(variable);
  }

  /** Returns the subject of each row, or nothing if the data name no subjects. */
  public List<String> subjects() {
    return design.labels(RowDesign.Part.SUBJECT);
  }

  /** Returns where a row came from, for a message: "wine.csv, line 12". */
  public String place(int row) {
    return design.places().words(row);
  }
}
