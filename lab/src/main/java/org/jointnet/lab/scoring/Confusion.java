package org.jointnet.lab.scoring;

import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;

/** How an estimated set of edges compares with the true one. A rate of no cases is NaN. */
public record Confusion(
    double truePositives, double falsePositives, double falseNegatives, double trueNegatives) {
  public static Confusion of(SymmetricMatrix estimate, SymmetricMatrix truth) {
    long hits =
        IntStream.range(0, estimate.pairCount())
            .filter(e -> truth.indexOf(estimate.row(e), estimate.column(e)) >= 0)
            .count();
    double pairs = truth.size() * (truth.size() - 1.0) / 2;
    return new Confusion(
        (double) hits,
        (double) (estimate.pairCount() - hits),
        (double) (truth.pairCount() - hits),
        pairs - estimate.pairCount() - truth.pairCount() + hits);
  }

  public double sensitivity() {
    return truePositives / (truePositives + falseNegatives);
  }

  public double falsePositiveRate() {
    return falsePositives / (falsePositives + trueNegatives);
  }

  /** Returns the share of all pairs that are wrong. */
  public double hamming() {
    return (falsePositives + falseNegatives)
        / (truePositives + falsePositives + falseNegatives + trueNegatives);
  }

  /** Returns Matthews' correlation, which is 0 if either graph is empty or complete. */
  public double mcc() {
    double margins =
        (truePositives + falsePositives)
            * (truePositives + falseNegatives)
            * (trueNegatives + falsePositives)
            * (trueNegatives + falseNegatives);
    return margins == 0
        ? 0
        : (truePositives * trueNegatives - falsePositives * falseNegatives) / Math.sqrt(margins);
  }
}
