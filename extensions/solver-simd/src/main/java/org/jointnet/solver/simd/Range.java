package org.jointnet.solver.simd;

/** The indices from {@code from} up to, but not including, {@code to}. */
record Range(int from, int to) {
  int size() {
    return to - from;
  }

  /** Returns the part that starts at an index and is at most {@code length} long. */
  Range part(int start, int length) {
    return new Range(start, Math.min(to, start + length));
  }

  /** Returns about the first half, a whole number of the product's tiles long where it can be. */
  Range firstHalf() {
    int half = size() / 2;
    return part(from, half >= 24 ? half / 24 * 24 : half);
  }

  Range secondHalf() {
    return new Range(firstHalf().to, to);
  }
}
