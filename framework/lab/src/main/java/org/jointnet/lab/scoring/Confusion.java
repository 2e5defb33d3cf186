package org.jointnet.lab.scoring;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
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

  /** Compares each network and layer that both of two estimates have. */
  public static List<Confusion> ofEach(Estimate estimate, Estimate truth) {
    List<Network> estimated = estimate.networksAndLayers();
    List<Network> actual = truth.networksAndLayers();
    return IntStream.range(0, Math.min(estimated.size(), actual.size()))
        .mapToObj(k -> of(estimated.get(k).matrix(), actual.get(k).matrix()))
        .toList();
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
