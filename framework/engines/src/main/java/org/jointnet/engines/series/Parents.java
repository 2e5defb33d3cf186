package org.jointnet.engines.series;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** The variables that each target is regressed on. Immutable. */
public final class Parents {
  private final int[][] lists;
  private final boolean all;

  private Parents(int[][] lists, boolean all) {
    this.lists = lists;
    this.all = all;
  }

  /** Returns those that a test of a source and a target picks among so many variables. */
  public static Parents of(int size, BiPredicate<Integer, Integer> isParent) {
    return new Parents(
        IntStream.range(0, size)
            .mapToObj(j -> IntStream.range(0, size).filter(i -> isParent.test(i, j)).toArray())
            .toArray(int[][]::new),
        false);
  }

  /** Returns all variables wherever the rows can bear that, and else these. */
  public Parents orAll() {
    return new Parents(lists, true);
  }

  /** Returns whether a source is among the listed parents of a target. */
  public boolean has(int source, int target) {
    return Arrays.binarySearch(lists[target], source) >= 0;
  }

  int[] listed(int target) {
    return lists[target];
  }

  boolean prefersAll() {
    return all;
  }
}
