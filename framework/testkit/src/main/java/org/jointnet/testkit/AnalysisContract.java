package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Catalogue;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.junit.jupiter.api.Test;

/** What an {@link Analysis} must do, checked after a small estimator that it knows nothing of. */
public abstract class AnalysisContract extends PluginContract<Analysis> {
  /** For JUnit. */
  protected AnalysisContract() {}

  @Override
  final Catalogue<Analysis> catalogue(Plugins plugins) {
    return plugins.analyses();
  }

  /** Returns continuous groups of these sizes, on which the analysis has something to say. */
  protected Dataset data(int... sizes) {
    return Samples.continuous(8, 1, sizes);
  }

  private Fit fit(double lambda, int threads, boolean analysed, int... sizes) {
    Estimator estimator = new ReferenceEstimator();
    return JointNet.create(plugins().with(estimator))
        .withThreads(threads)
        .fit(
            data(sizes),
            FitOptions.defaults()
                .withMethod(estimator.name())
                .with("lambda", lambda)
                .withAnalysis(plugin().name(), analysed));
  }

  /** Returns all that an analysis can add to a fit. */
  private static List<Object> additions(Fit fit) {
    List<Object> all =
        new ArrayList<>(List.of(fit.tables(), fit.sections(), fit.notices(), fit.verdicts()));
    for (Network network : fit.estimate().networks()) {
      network
          .columns()
          .forEach(
              name ->
                  all.add(
                      IntStream.range(0, network.edgeCount())
                          .mapToObj(e -> network.value(name, e))
                          .toList()));
      network
          .nodeColumns()
          .forEach(
              name ->
                  all.add(
                      IntStream.range(0, fit.variables().size())
                          .mapToObj(j -> network.nodeValue(name, j))
                          .toList()));
    }
    return all;
  }

  /** It adds something, and the same on any number of threads. */
  @Test
  public final void addsTheSameEachTime() {
    assertNotEquals(
        additions(fit(0.1, 1, false, 80, 60)),
        additions(fit(0.1, 1, true, 80, 60)),
        "it added nothing");
    assertEquals(additions(fit(0.1, 1, true, 80, 60)), additions(fit(0.1, 3, true, 80, 60)));
  }

  /** An empty graph, a single group and a group of three rows do it no harm. */
  @Test
  public final void survivesSmallFits() {
    assertDoesNotThrow(() -> fit(5, 1, true, 40, 40));
    assertDoesNotThrow(() -> fit(0.1, 1, true, 40));
    assertDoesNotThrow(() -> fit(0.1, 1, true, 40, 3));
  }
}
