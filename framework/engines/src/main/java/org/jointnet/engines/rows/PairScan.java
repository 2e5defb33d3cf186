package org.jointnet.engines.rows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * Goes through the inner products of all pairs of variables, a block of variables at a time, so
 * that no p × p array is needed. A variable may have any number of columns.
 */
public final class PairScan {
  private static final int BLOCK = 96;

  /** Which variables a block is paired with, beside its own. */
  public enum Partners {
    /** Those before it. */
    EARLIER,
    /** Those after it. */
    LATER,
    /** All others. */
    ALL
  }

  private final int[] own;
  private final int firstPartner;
  private final int endOfPartners;

  private PairScan(int[] own, int size, Partners partners) {
    this.own = own;
    firstPartner = partners == Partners.LATER ? own[0] : 0;
    endOfPartners = partners == Partners.EARLIER ? own[own.length - 1] + 1 : size;
  }

  /**
   * Returns the blocks of all of so many variables. They can be scanned in any order, or side by
   * side.
   */
  public static List<PairScan> blocks(int size, Partners partners) {
    return blocks(IntStream.range(0, size).toArray(), size, partners);
  }

  /** Returns the blocks of some of so many variables, which are ascending. */
  public static List<PairScan> blocks(int[] variables, int size, Partners partners) {
    return IntStream.iterate(0, from -> from < variables.length, from -> from + BLOCK)
        .mapToObj(
            from ->
                new PairScan(
                    Arrays.copyOfRange(variables, from, Math.min(variables.length, from + BLOCK)),
                    size,
                    partners))
        .toList();
  }

  /** Returns the number of variables in this block. */
  public int count() {
    return own.length;
  }

  /** Returns one of this block's variables. */
  public int variable(int index) {
    return own[index];
  }

  /** Returns this block's columns as {@link RoughCorrelations} takes them. */
  public float[][] directions(double[][] columns) {
    return Arrays.stream(own)
        .mapToObj(j -> RoughCorrelations.direction(columns[j]))
        .toArray(float[][]::new);
  }

  /**
   * Returns the products of variables that are one column each, as {@code [own variable][partner]},
   * from the first partner.
   */
  public double[][] products(double[][] columns, Solver solver) {
    return products(columns, IntUnaryOperator.identity(), solver);
  }

  /**
   * Returns the same for the partners from one variable up to another, which may then stay in the
   * cache.
   */
  public double[][] products(double[][] columns, int from, int to, Solver solver) {
    return solver.multiplyTransposed(
        Arrays.stream(own).mapToObj(j -> columns[j]).toArray(double[][]::new),
        Arrays.copyOfRange(columns, from, to));
  }

  /**
   * Returns the products as {@code [own column][partner's column]}. A variable's columns run from
   * its start to the next one's.
   */
  public double[][] products(double[][] columns, IntUnaryOperator start, Solver solver) {
    double[][] left =
        Arrays.stream(own)
            .boxed()
            .flatMap(j -> Arrays.stream(columns, start.applyAsInt(j), start.applyAsInt(j + 1)))
            .toArray(double[][]::new);
    return left.length == 0
        ? left
        : solver.multiplyTransposed(
            left,
            Arrays.copyOfRange(
                columns, start.applyAsInt(firstPartner), start.applyAsInt(endOfPartners)));
  }
}
