package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Catalogue;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Tuning;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What an {@link Estimator} must do. Its {@link Capabilities#dataKind()} selects the data, and its
 * own grid the parameters. Symmetry needs no check, since a {@link SymmetricMatrix} holds each pair
 * once. A solver must be on the test's class path.
 */
public abstract class EstimatorContract extends PluginContract<Estimator> {
  private static final int VARIABLES = 9;
  private static final int ROWS = 120;
  private static final double TIGHT = 1e-7;

  /** For JUnit. */
  protected EstimatorContract() {}

  @Override
  final Catalogue<Estimator> catalogue(Plugins plugins) {
    return plugins.estimators();
  }

  /** Returns the options to test with; override it to test another penalty or setting. */
  protected FitOptions options() {
    return FitOptions.defaults();
  }

  /**
   * Saves a fit under a folder, and loads it. By default it is serialised, as a cluster does it;
   * with jointnet-io at hand, override this to go through {@code ResultFolder}.
   */
  protected Fit saveAndLoad(Fit fit, Path folder) throws IOException, ClassNotFoundException {
    Path file = folder.resolve("fit");
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
      out.writeObject(fit);
    }
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
      return (Fit) in.readObject();
    }
  }

  private Dataset data() {
    return Samples.ofKind(Capabilities.of(plugin()).dataKind(), VARIABLES, ROWS, 1);
  }

  private Fit fit(Dataset data, FitOptions options, int threads) {
    return JointNet.create(plugins())
        .withThreads(threads)
        .fit(data, options.withMethod(plugin().name()));
  }

  private Fit tuned() {
    return fit(data(), options(), 2);
  }

  /** Returns the options that set all that a fit had tuned. */
  private FitOptions settled(Fit fit) {
    FitOptions options = options().with(fit.provenance().procedure().settled());
    return fit.provenance().hasPenalty()
        ? options.withPenalty(fit.provenance().penalty())
        : options;
  }

  private static List<SymmetricMatrix> matrices(Fit fit) {
    return fit.estimate().networksAndLayers().stream().map(Network::matrix).toList();
  }

  private static void assertSound(Fit fit, Dataset data) {
    assertEquals(
        data.groups().stream().map(Group::name).toList(),
        fit.estimate().networks().stream().map(Network::name).toList(),
        "the networks' names");
    for (Network network : fit.estimate().networksAndLayers()) {
      assertEquals(data.variables().size(), network.matrix().size());
      double[][] dense = network.matrix().toDense();
      assertTrue(
          Arrays.stream(dense).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
          "an estimate is not finite");
      assertTrue(
          IntStream.range(0, network.edgeCount()).allMatch(e -> Double.isFinite(network.weight(e))),
          "a weight is not finite");
    }
    for (Network network : fit.estimate().networksAndLayers()) {
      if (network.model() == Model.GAUSSIAN) {
        assertTrue(
            Double.isFinite(Textbook.logDeterminant(network.matrix().toDense())),
            "a precision matrix is singular");
      }
    }
    assertTrue(fit.converged(), "the fit did not converge: " + fit.warnings());
  }

  /** The tuned fit converges, and finds most of a clear chain, with positive weights. */
  @Test
  public final void findsAClearChain() {
    Fit fit = tuned();
    assertSound(fit, data());
    for (Network network : fit.estimate().networks()) {
      long found =
          IntStream.range(1, VARIABLES)
              .map(j -> network.matrix().indexOf(j - 1, j))
              .filter(e -> e >= 0 && network.weight(e) > 0)
              .count();
      assertTrue(
          2 * found > VARIABLES,
          "only "
              + found
              + " of the chain's edges were found with a positive weight in "
              + network.name());
    }
  }

  /**
   * The same data and seed give the same bits, on any number of threads, and a fit leaves what its
   * problem holds of the data, such as the covariance matrices, as it was.
   */
  @Test
  public final void repeatsItselfAndLeavesItsInputAlone() {
    Dataset data = data();
    FitOptions options = options().withTuner("cv").with("folds", 3);
    Fit first = fit(data, options, 1);
    Fit second = fit(data, options, 3);
    assertEquals(first.tunings(), second.tunings());
    assertEquals(matrices(first), matrices(second));
    Watched watched = new Watched(plugin());
    JointNet.create(plugins().with(watched)).fit(data, settled(first).withMethod(watched.name()));
  }

  /** Setting the tuned values by hand gives the tuned fit: no fit depends on those before it. */
  @Test
  public final void givesTheTunedFitAtTheTunedValues() {
    Fit tuned = tuned();
    assumeFalse(tuned.tunings().isEmpty(), "it has nothing to tune");
    assertEquals(matrices(tuned), matrices(fit(data(), settled(tuned), 2)));
  }

  /**
   * Reversing the variables and the groups reverses the result, so that no pair or group is
   * favoured.
   */
  @Test
  public final void ignoresTheOrderOfVariablesAndGroups() {
    FitOptions options = settled(tuned()).withTolerance(TIGHT);
    Fit forward = fit(data(), options, 2);
    List<Group> groups =
        new ArrayList<>(
            Samples.changed(data(), columns -> Collections.reverse(Arrays.asList(columns)))
                .groups());
    Collections.reverse(groups);
    Fit backward = fit(data().withGroups(groups), options, 2);
    for (Network network : forward.estimate().networksAndLayers()) {
      SymmetricMatrix other = backward.network(network.name()).matrix();
      double[][] turned =
          Textbook.matrix(
              VARIABLES, VARIABLES, (i, j) -> other.get(VARIABLES - 1 - i, VARIABLES - 1 - j));
      assertEquals(
          0,
          Textbook.distance(network.matrix().toDense(), turned),
          1e-4,
          "the network " + network.name());
    }
  }

  /** The penalty matters, and the grid's first axis runs from fewer edges to more. */
  @Test
  public final void isSparserWithMorePenalty() {
    List<Tuning> tunings = tuned().tunings();
    assumeFalse(tunings.isEmpty(), "it has nothing to tune");
    for (Tuning tuning : tunings) {
      List<Tuning.Candidate> solved =
          tuning.candidates().stream()
              .filter(candidate -> Double.isFinite(candidate.score()))
              .toList();
      assertTrue(
          solved.stream().anyMatch(candidate -> candidate.edges() != solved.get(0).edges()),
          "every candidate has as many edges");
      Function<Tuning.Candidate, List<Object>> otherAxes =
          candidate -> candidate.parameters().asMap().values().stream().skip(1).toList();
      List<Tuning.Candidate> line =
          solved.stream()
              .filter(
                  candidate ->
                      otherAxes
                          .apply(candidate)
                          .equals(otherAxes.apply(tuning.candidates().get(tuning.chosen()))))
              .toList();
      assertTrue(
          line.get(0).edges() <= line.get(line.size() - 1).edges(),
          "the grid should run from sparse to dense");
    }
  }

  /** A constant variable is isolated, and a duplicated one does no harm. */
  @Test
  public final void survivesConstantAndDuplicateVariables() {
    Dataset data =
        Samples.changed(
            data(),
            columns -> {
              Arrays.fill(columns[0], 1);
              columns[5] = columns[4].clone();
            });
    Fit fit = fit(data, options(), 2);
    assertSound(fit, data);
    fit.estimate()
        .networksAndLayers()
        .forEach(
            network -> assertEquals(0, network.degrees()[0], "edges of the constant variable"));
  }

  /** More variables than rows still give a finite, converged fit. */
  @Test
  public final void survivesMoreVariablesThanRows() {
    Dataset data = Samples.ofKind(Capabilities.of(plugin()).dataKind(), 20, 12, 2);
    assertSound(fit(data, options(), 2), data);
  }

  /** Every number of a fit comes back from a save and a load. */
  @Test
  public final void survivesASaveAndALoad(@TempDir Path folder)
      throws IOException, ClassNotFoundException {
    Fit fit = tuned();
    Fit loaded = saveAndLoad(fit, folder);
    assertEquals(matrices(fit), matrices(loaded));
    assertEquals(fit.provenance().parameters(), loaded.provenance().parameters());
    assertEquals(fit.tunings(), loaded.tunings());
    for (Network network : fit.estimate().networksAndLayers()) {
      for (String column : network.columns()) {
        assertFalse(
            List.of("group", "source", "target", "estimate", "weight", "shared").contains(column),
            "edges.csv already has a column " + column);
        IntStream.range(0, network.edgeCount())
            .forEach(
                e ->
                    assertEquals(
                        network.value(column, e), loaded.network(network.name()).value(column, e)));
      }
    }
  }
}
