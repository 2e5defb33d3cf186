package org.jointnet.plugin.twolayer;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.rows.Density;

/** The greatest likelihood on the layers' graphs, by EM from the estimate with weights 0 and ∞. */
record LayerRefit(Setup setup, PairedData data, boolean loadings) implements Refit {
  /** The weight in place of 0, which keeps the fit finite where a layer's variance vanishes. */
  private static final double TRACE = 1e-4;

  private static final double TOLERANCE = 1e-3;

  @Override
  public double deviance(Estimate estimate) {
    Layers start = Layers.of(estimate);
    if (start.precisions().stream()
        .anyMatch(graph -> Density.isTooDense(graph, data.effectiveSubjects()))) {
      return Double.POSITIVE_INFINITY;
    }
    double least = IntStream.range(0, data.size()).mapToDouble(data::variance).min().orElseThrow();
    Fixed weights =
        new Fixed(
            start.precisions().stream()
                .map(graph -> PairWeights.uniform(data.size(), TRACE * least).within(graph))
                .toList());
    try {

      GraphicalEm em = new GraphicalEm(setup, data, weights, loadings, Optional.of(start));
      double empty =
          new Expectation(data, data.independentLayers(), setup.solver(), setup.runner()).loss();
      double loss = em.run(TOLERANCE, true, point -> {}).objective();
      return Density.rowsThatCount(data.effectiveSubjects(), start.precisions()) * (loss - empty);
    } catch (NoSolutionException | NotPositiveDefiniteException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private record Fixed(List<PairWeights> weights) implements GraphicalEm.Weighting {
    @Override
    public List<PairWeights> first(List<double[][]> covariances) {
      return weights;
    }

    @Override
    public List<PairWeights> at(List<SymmetricMatrix> precisions) {
      return weights;
    }

    @Override
    public double total(Layers layers) {
      return 0;
    }
  }
}
