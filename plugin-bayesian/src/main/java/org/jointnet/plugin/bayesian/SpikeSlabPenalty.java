package org.jointnet.plugin.bayesian;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ReweightingPenalty;

/**
 * The group spike-and-slab prior of Gan et al. (2019), as a penalty for any reweighting method. Its
 * slope falls from about λ at zero to λ v0 / v1, where a pair's total size passes about K v0 log(v1
 * / v0).
 */
public final class SpikeSlabPenalty implements ReweightingPenalty {
  static final String PAPER =
      "Gan, L., Yang, X., Narisetty, N. N. and Liang, F. (2019). Bayesian joint estimation of"
          + " multiple graphical models. Advances in Neural Information Processing Systems 32.";
  static final Parameter<Double> V0 =
      Parameter.real("v0", "the spike's width: the size of an entry that is noise").above(0);
  static final Parameter<Double> V1 =
      Parameter.real("v1", "the slab's width: the size of an entry that is an edge").above(0);
  static final Parameter<Double> P1 =
      Parameter.real("p1", "the prior probability of an edge").above(0).below(1).withDefault(0.5);

  private static final Parameter<Double> SPIKE = V0.withDefault(0.02);
  private static final Parameter<Double> SLAB = V1.withDefault(0.5);

  @Override
  public String name() {
    return "spike-slab";
  }

  @Override
  public String description() {
    return "A mixture of a narrow and a wide Laplace prior on a pair (Gan et al. 2019)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(new Citation("a group spike-and-slab prior (Gan et al. 2019)", PAPER));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SPIKE, SLAB, P1);
  }

  @Override
  public Concave concave(double lambda, Settings shape) {
    return new SpikeSlab(
        lambda * shape.get(SPIKE), shape.get(SPIKE), shape.get(SLAB), shape.get(P1));
  }
}
