package org.jointnet.lab;

import static org.jointnet.lab.DesignParameters.AUTOCORRELATION;
import static org.jointnet.lab.DesignParameters.BAND;
import static org.jointnet.lab.DesignParameters.CLUSTERS;
import static org.jointnet.lab.DesignParameters.CROSSED;
import static org.jointnet.lab.DesignParameters.INERTIA;
import static org.jointnet.lab.DesignParameters.LAGGED;
import static org.jointnet.lab.DesignParameters.LIKENESS;
import static org.jointnet.lab.DesignParameters.OVERSAMPLING;
import static org.jointnet.lab.DesignParameters.PAIRING;
import static org.jointnet.lab.DesignParameters.SHARING;
import static org.jointnet.lab.DesignParameters.SKIPPED;
import static org.jointnet.lab.DesignParameters.STRENGTH;
import static org.jointnet.lab.DesignParameters.SUBJECTS;
import static org.jointnet.lab.DesignParameters.VARIABLES;
import static org.jointnet.lab.DesignParameters.VARIATION;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Network;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.series.Matrices;
import org.jointnet.lab.simulation.Samplers;

/**
 * Draws series in which each row depends on the one before: x_t = Bᵀ x_{t−1} + e_t about the
 * subject's own mean. A group's network is that of e, and of the subjects' means.
 */
final class LaggedRows {
  private static final int BURN_IN = 50;

  /** Effects that carry further than this are scaled down, or for a subject drawn again. */
  private static final double STEADY = 0.8;

  private static final double SUBJECT_STEADY = 0.97;

  private final Settings settings;
  private final Random random;
  private final Solver solver;
  private final int size;
  private final List<DirectedNetwork> networks = new ArrayList<>();

  LaggedRows(Settings settings, List<String> groups, Random random, Solver solver) {
    this.settings = settings;
    this.random = random;
    this.solver = solver;
    size = settings.get(VARIABLES);
    int count = (int) Math.min(Math.round(settings.get(LAGGED) * size), (long) size * (size - 1));
    double[][] common = new double[size][size];
    IntStream.range(0, size)
        .forEach(j -> common[j][j] = settings.get(INERTIA) * random.nextDouble(0.5, 1.5));
    int shared = (int) Math.round(settings.get(SHARING) * count);
    addEdges(common, shared);
    List<double[][]> all =
        groups.stream().map(group -> addEdges(Matrices.times(1, common), count - shared)).toList();
    double radius =
        all.stream().mapToDouble(effects -> Matrices.radius(effects, solver)).max().orElseThrow();
    all.forEach(
        effects ->
            networks.add(
                DirectedNetwork.of(
                    groups.get(networks.size()),
                    Matrices.times(Math.min(1, STEADY / radius), effects))));
  }

  static void check(Settings settings) {
    if (!settings.has(LAGGED.name())) {
      if (settings.has(INERTIA.name()) || settings.has(SKIPPED.name())) {
        throw new InputException("inertia and skipped are of lagged effects. Give lagged too.");
      }
      return;
    }
    Stream.of(CLUSTERS, AUTOCORRELATION, BAND, OVERSAMPLING, PAIRING)
        .filter(other -> settings.has(other.name()))
        .findFirst()
        .ifPresent(
            other -> {
              throw new InputException(
                  "A design cannot have both lagged and " + other.name() + ". Keep one.");
            });
  }

  private double[][] addEdges(double[][] effects, int count) {
    List<Integer> free =
        IntStream.range(0, size * size)
            .filter(e -> e / size != e % size && effects[e / size][e % size] == 0)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(free, random);
    free.stream()
        .limit(count)
        .forEach(
            e ->
                effects[e / size][e % size] =
                    settings.get(STRENGTH)
                        * (random.nextInt(3) == 0 ? -1 : 1)
                        * random.nextDouble(0.12, 0.3));
    return effects;
  }

  List<DirectedNetwork> networks() {
    return networks;
  }

  /**
   * An edge varies between subjects by the design's variation. An absent one has a mean of 0, and
   * varies less, the more of them there are.
   */
  private double[][] ofSubject(DirectedNetwork group) {
    double[][] effects = group.toDense();
    for (double spread = settings.has(SUBJECTS.name()) ? settings.get(VARIATION) : 0;
        spread > 1e-3;
        spread *= 0.95) {
      for (int e = 0; e < size * size; e++) {
        double usual = group.estimateOf(e / size, e % size);
        effects[e / size][e % size] =
            usual + spread * (usual == 0 ? Math.sqrt(2.0 / size) : 1) * random.nextGaussian();
      }
      if (Matrices.radius(effects, solver) < SUBJECT_STEADY) {
        break;
      }
    }
    return effects;
  }

  /** Each subject is prompted for an equal share of so many rows. */
  DependentRows.Drawn draw(int group, Network network, int rows) {
    int count = settings.find(SUBJECTS).orElse(1);
    int prompts = rows / count;
    double[][] means = Samplers.gaussian(network.matrix(), count, random, solver);
    double apart =
        count == 1 ? 0 : Math.sqrt(settings.get(LIKENESS) / (1 - settings.get(LIKENESS)));
    List<double[]> kept = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    DoubleStream.Builder times = DoubleStream.builder();
    for (int s = 0; s < count; s++) {
      double[][] effects = Matrices.transposed(ofSubject(networks.get(group)));
      double[][] series =
          Matrices.transposed(
              Samplers.gaussian(network.matrix(), BURN_IN + prompts, random, solver));
      for (int t = 1; t < series.length; t++) {
        double[] row = new double[size];
        for (int j = 0; j < size; j++) {
          series[t][j] += solver.dot(effects[j], series[t - 1], size);
          row[j] = series[t][j] + apart * means[j][s];
        }
        if (t >= BURN_IN && random.nextDouble() >= settings.get(SKIPPED)) {
          kept.add(row);
          labels.add((settings.get(CROSSED) ? "" : network.name() + "-") + "s" + (s + 1));
          times.add(t - BURN_IN + 1);
        }
      }
    }
    if (kept.size() < 2) {
      throw new InputException(
          "Nearly every prompt was skipped. Give more rows, or a lower skipped.");
    }
    double[] clock = times.build().toArray();
    return new DependentRows.Drawn(
        Matrices.transposed(kept.toArray(double[][]::new)),
        design ->
            design.with(RowDesign.Part.SUBJECT, count == 1 ? List.of() : labels).withTimes(clock));
  }
}
