package org.jointnet.plugin.hierarchical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;

class BalancedWeightsTest {
  private static final JointNet JOINTNET = JointNet.create();

  /** The objective's first-order conditions, from its formula in the manual. */
  @Property(seed = "1", tries = 25)
  void aBalancedFitMeetsItsFirstOrderConditions(
      @ForAll long seed, @ForAll @DoubleRange(min = 0, max = 1) double coupling) {
    Dataset data = Samples.continuous(7, seed, 150, 30, 60);
    double lambda = 0.08;
    double[] c = {150 / 80.0, 30 / 80.0, 60 / 80.0};
    List<SymmetricMatrix> omega =
        JOINTNET
            .fit(
                data,
                FitOptions.defaults()
                    .with("lambda", lambda)
                    .with("coupling", coupling)
                    .with("weights", "balanced")
                    .withTolerance(1e-7))
            .estimate()
            .matrices();
    for (int g = 0; g < c.length; g++) {
      int k = g;
      Textbook.Entries weights =
          (i, j) -> {
            double pooled =
                IntStream.range(0, c.length)
                    .mapToDouble(l -> c[l] * Math.abs(omega.get(l).get(i, j)))
                    .sum();
            double own = Math.sqrt(c[k]) * Math.abs(omega.get(k).get(i, j));
            double together = coupling == 0 ? 0 : coupling * c[k] / Math.sqrt(pooled);
            double apart = coupling == 1 ? 0 : (1 - coupling) * Math.sqrt(c[k]) / Math.sqrt(own);
            return lambda / 2 * (together + apart) / c[k];
          };
      assertTrue(omega.get(0).pairCount() > 0);
      assertEquals(
          0,
          Textbook.graphicalLassoResidual(
              Textbook.covariance(data.groups().get(k), true), omega.get(k).toDense(), weights),
          1e-6);
    }
  }
}
