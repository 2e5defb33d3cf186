package org.jointnet.inference.estimation;

/**
 * Two variables, by their indices.
 *
 * @param weight the number of pairs that this one stands for, where pairs are sampled
 */
public record SampledPair(int i, int j, double weight) {
  /** Creates a pair that stands for itself alone. */
  public SampledPair(int i, int j) {
    this(i, j, 1);
  }
}
