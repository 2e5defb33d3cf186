package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.jointnet.api.discovery.Catalogue;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.junit.jupiter.api.Test;

/** What a {@link Tuner} must do, checked with a small estimator that it knows nothing of. */
public abstract class TunerContract extends PluginContract<Tuner> {
  private static final int VARIABLES = 12;

  /** For JUnit. */
  protected TunerContract() {}

  @Override
  final Catalogue<Tuner> catalogue(Plugins plugins) {
    return plugins.tuners();
  }

  private Fit tuned(int threads) {
    Estimator estimator = new ReferenceEstimator();
    return JointNet.create(plugins().with(estimator))
        .withThreads(threads)
        .fit(
            Samples.continuous(VARIABLES, 1, 200, 150),
            FitOptions.defaults().withMethod(estimator.name()).withTuner(plugin().name()));
  }

  /**
   * On a clear chain it chooses neither the empty nor the complete graph, but one with the chain in
   * it.
   */
  @Test
  public final void choosesAGraphThatHoldsAClearChain() {
    for (Network network : tuned(2).estimate().networks()) {
      long found =
          IntStream.range(1, VARIABLES).filter(j -> network.matrix().get(j - 1, j) != 0).count();
      assertTrue(
          found >= VARIABLES - 3,
          "only " + found + " of the chain's " + (VARIABLES - 1) + " edges were found");
      assertTrue(
          network.edgeCount() < 0.8 * VARIABLES * (VARIABLES - 1) / 2,
          "the graph is nearly complete");
    }
  }

  /** The same seed gives the same table, on any number of threads. */
  @Test
  public final void repeatsItself() {
    assertEquals(tuned(1).tunings(), tuned(3).tunings());
  }
}
