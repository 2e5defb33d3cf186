package org.jointnet.plugin.jgl;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Settings;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.engines.lasso.WeightedLasso;

/**
 * The penalty lambda1 ‖θ‖₁ + lambda2 Σ_k |θ_k − θ_{k−1}| / gap_k, which draws only neighbouring
 * groups towards equal values. Where a group lacks a variable, its two neighbours are joined across
 * the summed gap.
 */
public final class OrderedPenalty implements ProximalPenalty {
  @Override
  public String name() {
    return "ordered";
  }

  @Override
  public String description() {
    return "The fused lasso along times or doses: neighbouring groups tend to have equal values";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "a fused lasso penalty between neighbouring groups (Tibshirani et al. 2005)",
            "Tibshirani, R., Saunders, M., Rosset, S., Zhu, J. and Knight, K. (2005). Sparsity and"
                + " smoothness via the fused lasso. Journal of the Royal Statistical Society B 67,"
                + " 91-108."));
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Convex convex(double lambda1, double lambda2, Settings shape) {
    return new Chain(lambda1, lambda2, new double[0]);
  }

  /** With no positions, the groups are evenly spaced. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Chain(double lambda1, double lambda2, double[] positions) implements Convex {
    @Override
    public Convex among(List<Member> groups) {
      return new Chain(lambda1, lambda2, groups.stream().mapToDouble(Member::position).toArray());
    }

    /** Returns the weight on the change from a group to the next. */
    private double link(int k) {
      return positions.length == 0 ? lambda2 : lambda2 / Math.abs(positions[k + 1] - positions[k]);
    }

    @Override
    public double value(double[] theta) {
      double sum = 0;
      for (int k = 0; k < theta.length; k++) {
        sum +=
            lambda1 * Math.abs(theta[k])
                + (k == 0 ? 0 : link(k - 1) * Math.abs(theta[k] - theta[k - 1]));
      }
      return sum;
    }

    /** Denoises the values, and then shrinks each. */
    @Override
    public void shrink(double[] theta, double step) {
      denoise(theta, step);
      for (int k = 0; k < theta.length; k++) {
        theta[k] = WeightedLasso.softThreshold(theta[k], step * lambda1);
      }
    }

    /**
     * The running sums of the solution are the taut string through a tube about those of the
     * values, as wide as the links' weights. Each segment goes on until no one slope stays inside,
     * and bends where the tube was tightest.
     */
    private void denoise(double[] theta, double step) {
      double offset = 0;
      for (int from = 0; from < theta.length; ) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        int lowAt = from;
        int highAt = from;
        double sum = -offset;
        boolean bendsUp = false;
        for (int k = from; k < theta.length; k++) {
          sum += theta[k];
          double width = k + 1 < theta.length ? step * link(k) : 0;
          double floor = (sum - width) / (k + 1 - from);
          double ceiling = (sum + width) / (k + 1 - from);
          bendsUp = floor > high;
          if (bendsUp || ceiling < low) {
            break;
          }
          lowAt = floor >= low ? k : lowAt;
          low = floor >= low ? floor : low;
          highAt = ceiling <= high ? k : highAt;
          high = ceiling <= high ? ceiling : high;
        }
        int last = bendsUp ? highAt : lowAt;
        Arrays.fill(theta, from, last + 1, bendsUp ? high : low);
        offset = last + 1 < theta.length ? (bendsUp ? step : -step) * link(last) : 0;
        from = last + 1;
      }
    }
  }
}
