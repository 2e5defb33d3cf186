package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;

/** A plugin on the engines' first names, in {@code core}, goes on getting the same results. */
@SuppressWarnings("deprecation")
class FirstEnginesTest {
  /** The paper's hierarchical method, as it could be written on the released API. */
  static final class Released implements Estimator {
    @Override
    public String name() {
      return "released";
    }

    @Override
    public String description() {
      return "Reweighted graphical lassos";
    }

    @Override
    public String defaultPenalty() {
      return "hierarchical";
    }

    @Override
    public Problem pose(Setup setup) {
      return new org.jointnet.core.gaussian.GaussianProblem(setup) {
        @Override
        public Grid grid() {
          return Grid.of(List.of());
        }

        @Override
        public Estimate fit(FitRequest request) {
          var tangent =
              new org.jointnet.core.reweighting.Tangent(
                  ((ReweightingPenalty) setup.penalty()).concave(0.1, request.settings()), setup);
          var lassos =
              IntStream.range(0, groupCount())
                  .mapToObj(
                      k ->
                          new org.jointnet.core.gaussian.GraphicalLasso(
                              covariance(k), setup.solver()))
                  .toList();
          double[][][] start =
              IntStream.range(0, groupCount())
                  .mapToObj(
                      k ->
                          org.jointnet.core.gaussian.Gaussian.ridgeInverse(
                              covariance(k), 0.1, setup.solver()))
                  .toArray(double[][][]::new);
          var end =
              new org.jointnet.core.reweighting.Reweighting(lassos, tangent::at, setup)
                  .run(tangent.atDense(start), request);
          return Estimate.of(
              networks(end.estimates()), new Convergence(0, end.residual(), end.rounds()));
        }
      };
    }
  }

  @Test
  void theyGiveTheBitsOfTheEngines() {
    Dataset data = Samples.continuous(8, 1, 60, 60);
    JointNet jointNet = JointNet.create(Plugins.load().with(new Released()));
    assertEquals(
        jointNet
            .fit(data, FitOptions.defaults().withMethod("hierarchical").with("lambda", 0.1))
            .estimate()
            .matrices(),
        jointNet.fit(data, FitOptions.defaults().withMethod("released")).estimate().matrices());
  }
}
