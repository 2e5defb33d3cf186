package org.jointnet.plugin.twolayer;

import java.util.List;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;

/**
 * The model's parameters.
 *
 * @param precisions each group's own precision, and then the systemic one
 * @param loadings each group's α
 */
record Layers(List<SymmetricMatrix> precisions, List<Double> loadings) {
  static Layers of(Estimate estimate) {
    return new Layers(
        estimate.networksAndLayers().stream()
            .limit(estimate.networks().size() + 1L)
            .map(Network::matrix)
            .toList(),
        estimate.networks().stream()
            .map(network -> loading(estimate.derived(), network.name()))
            .toList());
  }

  static String loadingName(String group) {
    return "loading[" + group + "]";
  }

  static double loading(Settings parameters, String group) {
    return parameters.get(Parameter.real(loadingName(group), "").withDefault(1.0));
  }

  List<SymmetricMatrix> own() {
    return precisions.subList(0, loadings.size());
  }

  SymmetricMatrix systemic() {
    return precisions.get(loadings.size());
  }

  /** Returns (Ω_k⁻¹ + α² Ω_0⁻¹)⁻¹, the precision of what is measured in a group. */
  static SymmetricMatrix aggregate(
      SymmetricMatrix own, SymmetricMatrix systemic, double loading, Solver solver) {
    double[][] covariance = Gaussian.inverse(own, solver);
    double[][] common = Gaussian.inverse(systemic, solver);
    for (int i = 0; i < covariance.length; i++) {
      solver.addScaled(loading * loading, common[i], covariance[i], covariance.length);
    }
    return SymmetricMatrix.of(solver.cholesky(covariance).inverse());
  }
}
