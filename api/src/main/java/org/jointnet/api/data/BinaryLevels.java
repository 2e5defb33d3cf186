package org.jointnet.api.data;

import java.util.List;

/**
 * The two numbers of a binary variable.
 *
 * @param zero the number that stands for 0
 * @param one the number that stands for 1
 */
public record BinaryLevels(int zero, int one) {
  /** The codings that people use. */
  public static final List<BinaryLevels> USUAL =
      List.of(new BinaryLevels(0, 1), new BinaryLevels(-1, 1), new BinaryLevels(1, 2));

  /**
   * Returns how many of a variable's values, in all groups, are neither missing nor one of the two.
   */
  public int misfits(Dataset data, int variable) {
    int count = 0;
    for (Group group : data.groups()) {
      for (int i = 0; i < group.size(); i++) {
        count += fits(group.value(i, variable)) ? 0 : 1;
      }
    }
    return count;
  }

  /** Returns whether a value is missing or one of the two. */
  public boolean fits(double value) {
    return value == zero || value == one || Double.isNaN(value);
  }
}
