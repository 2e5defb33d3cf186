package org.jointnet.core.task;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;

/** Seeds for the parts of a run, and the draws that several parts make from them. */
public final class Seeds {
  private Seeds() {}

  /** Returns the seed of one numbered part of a run. Neighbouring numbers give unrelated seeds. */
  public static long derive(long seed, long part) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + part).nextLong();
  }

  /**
   * Returns the seed for drawing a group's rows. It follows the name, so that the order of the
   * groups does not matter, and is the same for all groups of paired data, so that subjects stay
   * whole.
   */
  public static long forGroup(long seed, Group group, boolean paired) {
    return derive(seed, paired ? 0 : group.name().hashCode());
  }

  /** Returns 0 to {@code size} − 1 in a random order. */
  public static int[] permutation(int size, long seed) {
    List<Integer> order =
        IntStream.range(0, size).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(order, new Random(seed));
    return order.stream().mapToInt(i -> i).toArray();
  }
}
