package org.jointnet.plugin.twolayer;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Tangent;
import org.jointnet.engines.sharing.Sharing;

/**
 * The penalty on all layers: at lambda1 on the groups' own, and at lambda2 on the systemic one,
 * which comes last.
 */
final class LayerPenalty implements GraphicalEm.Weighting {
  private final Tangent own;
  private final Tangent systemic;
  private final Solver solver;

  LayerPenalty(Setup setup, double lambda1, double lambda2, Settings shape) {
    ReweightingPenalty penalty = (ReweightingPenalty) setup.penalty();
    own = new Tangent(sharing(setup).penalty(penalty, lambda1, shape), setup);
    systemic = Tangent.ofLayer(penalty.concave(lambda2, shape), setup);
    solver = setup.solver();
  }

  /** The likelihood already counts each row alike. */
  static Sharing sharing(Setup setup) {
    return new Sharing(Member.allOf(setup.data()), Sharing.Weighting.EQUAL);
  }

  private <T> List<PairWeights> weights(
      List<T> layers, BiFunction<Tangent, List<T>, List<PairWeights>> tangent) {
    int groups = layers.size() - 1;
    return Stream.concat(
            tangent.apply(own, layers.subList(0, groups)).stream(),
            tangent.apply(systemic, layers.subList(groups, groups + 1)).stream())
        .toList();
  }

  @Override
  public List<PairWeights> at(List<SymmetricMatrix> precisions) {
    return weights(precisions, Tangent::at);
  }

  /**
   * Returns the first round's weights: at zero or, where zeros never return, at the covariances'
   * ridge inverses.
   */
  @Override
  public List<PairWeights> first(List<double[][]> covariances) {
    return weights(
        covariances,
        (tangent, part) ->
            tangent.trapsZeros()
                ? tangent.atDense(
                    part.stream()
                        .map(s -> Gaussian.ridgeInverse(s, 0.1, solver))
                        .toArray(double[][][]::new))
                : tangent.atZero());
  }

  WeakEdges weakEdges(Layers layers) {
    return new WeakEdges(layers, own, systemic);
  }

  @Override
  public double total(Layers layers) {
    return 2 * (own.total(layers.own()) + systemic.total(List.of(layers.systemic())));
  }
}
