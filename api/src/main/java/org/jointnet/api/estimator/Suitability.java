package org.jointnet.api.estimator;

/**
 * How well an estimator suits some data.
 *
 * @param score 0 for "only when named", about 1 for a general method, 2 or more for one that is
 *     made for just such data
 * @param reason the clause that follows "because" when the choice is explained
 */
public record Suitability(double score, String reason) {
  /** The suitability of a method that should be used only when it is named. */
  public static final Suitability ON_REQUEST =
      new Suitability(0, "no installed method suits the data better");
}
