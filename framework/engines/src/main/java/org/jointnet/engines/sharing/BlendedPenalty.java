package org.jointnet.engines.sharing;

import java.util.Arrays;
import java.util.List;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.ReweightingPenalty;

/** The penalty of {@link Sharing}. */
final class BlendedPenalty implements ReweightingPenalty.Concave {
  private final ReweightingPenalty.Concave plain;
  private final double coupling;
  private final double[] allSizes;

  /** For each of the groups whose values θ holds: c_k, its root, and the penalty on it alone. */
  private final double[] sizes;

  private final double[] roots;
  private final ReweightingPenalty.Concave[] alone;
  private final ReweightingPenalty.Concave together;

  BlendedPenalty(
      ReweightingPenalty.Concave plain, double coupling, double[] allSizes, List<Member> groups) {
    this.plain = plain;
    this.coupling = coupling;
    this.allSizes = allSizes;
    sizes = groups.stream().mapToDouble(group -> allSizes[group.index()]).toArray();
    roots = Arrays.stream(sizes).map(Math::sqrt).toArray();
    alone =
        groups.stream()
            .map(group -> plain.among(List.of(group)))
            .toArray(ReweightingPenalty.Concave[]::new);
    together = plain.among(groups);
  }

  @Override
  public ReweightingPenalty.Concave among(List<Member> groups) {
    return new BlendedPenalty(plain, coupling, allSizes, groups);
  }

  private double[] scaled(double[] theta) {
    double[] scaled = new double[theta.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = sizes[k] * theta[k];
    }
    return scaled;
  }

  @Override
  public double value(double[] theta) {
    double sum = coupling * together.value(scaled(theta));
    for (int k = 0; k < theta.length; k++) {
      sum += (1 - coupling) * alone[k].value(new double[] {roots[k] * theta[k]});
    }
    return sum;
  }

  // A term with the share 0 is left out, since its slope may be infinite.
  @Override
  public void slopes(double[] theta, double[] slopes) {
    if (coupling > 0) {
      together.slopes(scaled(theta), slopes);
    }
    double[] own = new double[1];
    double[] slope = new double[1];
    for (int k = 0; k < theta.length; k++) {
      slopes[k] = coupling > 0 ? coupling * sizes[k] * slopes[k] : 0;
      if (coupling < 1) {
        own[0] = roots[k] * theta[k];
        alone[k].slopes(own, slope);
        slopes[k] += (1 - coupling) * roots[k] * slope[0];
      }
    }
  }
}
