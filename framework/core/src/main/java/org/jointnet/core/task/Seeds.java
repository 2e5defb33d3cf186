package org.jointnet.core.task;

import java.util.SplittableRandom;

/** Seeds for the parts of a run. */
public final class Seeds {
  private Seeds() {}

  /** Returns the seed of one numbered part of a run. Neighbouring numbers give unrelated seeds. */
  public static long derive(long seed, long part) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + part).nextLong();
  }
}
