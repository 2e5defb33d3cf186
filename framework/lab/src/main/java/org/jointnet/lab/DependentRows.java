package org.jointnet.lab;

import static org.jointnet.lab.DesignParameters.AUTOCORRELATION;
import static org.jointnet.lab.DesignParameters.BAND;
import static org.jointnet.lab.DesignParameters.CLUSTERS;
import static org.jointnet.lab.DesignParameters.CROSSED;
import static org.jointnet.lab.DesignParameters.LIKENESS;
import static org.jointnet.lab.DesignParameters.OVERSAMPLING;
import static org.jointnet.lab.DesignParameters.PAIRING;
import static org.jointnet.lab.DesignParameters.STRATA;
import static org.jointnet.lab.DesignParameters.SUBJECTS;
import static org.jointnet.lab.DesignParameters.VARIABLES;
import static org.jointnet.lab.DesignParameters.VARIATION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.lab.simulation.Samplers;

/**
 * Draws rows that depend on each other, or are weighted. In the population they are independent
 * standard normal variables, within subjects, between them and pooled, so that a network's factor
 * turns them into rows of which that network is the truth.
 */
final class DependentRows {
  static final List<Parameter<?>> PARAMETERS =
      List.of(SUBJECTS, CLUSTERS, AUTOCORRELATION, BAND, OVERSAMPLING);

  /**
   * A band's lowest frequency, as a share of its highest: brain scans are often kept from 0.01 to
   * 0.1 Hz.
   */
  private static final double LOWEST = 0.1;

  private final Settings settings;
  private final int size;
  private final int count;
  private final Random random;
  private final Solver solver;
  private final Map<String, Unit> units = new HashMap<>();

  /** A subject's means, and a factor of its own covariance, which is the identity on average. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Unit(double[] means, double[][] factor) {}

  /** One group's values as {@code [variable][row]}, and what gives their group its design. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Drawn(double[][] columns, UnaryOperator<RowDesign> design) {}

  DependentRows(Settings settings, Random random, Solver solver) {
    this.settings = settings;
    this.random = random;
    this.solver = solver;
    size = settings.get(VARIABLES);
    count = settings.find(SUBJECTS).or(() -> settings.find(CLUSTERS)).orElse(0);
  }

  static boolean areAsked(Settings settings) {
    return PARAMETERS.stream().anyMatch(parameter -> settings.has(parameter.name()));
  }

  static void check(Settings settings, List<Integer> sizes) {
    for (List<Parameter<?>> rivals :
        List.<List<Parameter<?>>>of(
            List.of(SUBJECTS, CLUSTERS),
            List.of(AUTOCORRELATION, BAND),
            List.of(OVERSAMPLING, AUTOCORRELATION),
            List.of(OVERSAMPLING, BAND),
            List.of(PAIRING, SUBJECTS),
            List.of(PAIRING, CLUSTERS),
            List.of(PAIRING, AUTOCORRELATION),
            List.of(PAIRING, BAND),
            List.of(PAIRING, OVERSAMPLING))) {
      if (rivals.stream().allMatch(parameter -> settings.has(parameter.name()))) {
        throw new InputException(
            "A design cannot have both "
                + rivals.get(0).name()
                + " and "
                + rivals.get(1).name()
                + ". Keep one.");
      }
    }
    int units = settings.find(SUBJECTS).or(() -> settings.find(CLUSTERS)).orElse(0);
    if (units == 0
        && Stream.of(CROSSED, LIKENESS, VARIATION)
            .anyMatch(parameter -> settings.has(parameter.name()))) {
      throw new InputException(
          "crossed, likeness and variation are of subjects or clusters. Give their number.");
    }
    if (2 * settings.find(STRATA).orElse(0) > settings.find(CLUSTERS).orElse(0)) {
      throw new InputException("Each of the strata needs two clusters. Give more clusters.");
    }
    if (2 * units > Collections.min(sizes)) {
      throw new InputException(
          "rows is a group's size, and needs two for each subject or cluster. Give more rows.");
    }
  }

  private Unit unit() {
    double spread = settings.get(VARIATION) / Math.sqrt(2);
    double[][] factor = Samplers.normal(size, size, random);
    for (int j = 0; j < size; j++) {
      UnitColumns.scale(factor[j], spread)[j] += 1;
      UnitColumns.scale(
          factor[j], Math.sqrt((1 - settings.get(LIKENESS)) / (1 + size * spread * spread)));
    }
    return new Unit(
        UnitColumns.scale(Samplers.normal(1, size, random)[0], Math.sqrt(settings.get(LIKENESS))),
        factor);
  }

  /**
   * Each has two rows, and a share of the rest; the largest share is about five times the least.
   */
  private int[] sizes(int rows) {
    double[] ends = random.doubles(count, 0.2, 1).toArray();
    Arrays.parallelPrefix(ends, Double::sum);
    IntUnaryOperator end =
        u -> u < 0 ? 0 : (int) Math.round((rows - 2.0 * count) * ends[u] / ends[count - 1]);
    return IntStream.range(0, count)
        .map(u -> 2 + end.applyAsInt(u) - end.applyAsInt(u - 1))
        .toArray();
  }

  Drawn draw(String group, int rows) {
    double[][] columns = new double[size][rows];
    double[] weights = new double[rows];
    double[] times = new double[rows];
    List<String> labels = new ArrayList<>();
    List<String> strata = new ArrayList<>();
    int[] sizes = count == 0 ? new int[] {rows} : sizes(rows);
    for (int u = 0, at = 0; u < sizes.length; u++) {
      String label =
          (settings.get(CROSSED) ? "" : group + "-")
              + (settings.has(CLUSTERS.name()) ? "c" : "s")
              + (u + 1);
      String stratum = "h" + (1 + u % settings.find(STRATA).orElse(1));
      int wanted = sizes[u];
      double often = settings.find(OVERSAMPLING).orElse(1.0);
      for (int kept = 0; kept < wanted; ) {
        double[][] own = ofUnit(label, wanted);
        for (int i = 0; i < wanted && kept < wanted; i++) {
          // Favouring the rows in which two variables agree makes an edge that the population
          // lacks.
          double chance = own[0][i] * own[size - 1][i] > 0 ? 1 : 1 / often;
          if (chance == 1 || random.nextDouble() < chance) {
            for (int j = 0; j < size; j++) {
              columns[j][at] = own[j][i];
            }
            labels.add(label);
            strata.add(stratum);
            weights[at] = 1 / chance;
            times[at++] = ++kept;
          }
        }
      }
      rescale(weights, at - wanted, at);
    }
    return new Drawn(
        columns,
        design ->
            design
                .with(
                    settings.has(CLUSTERS.name()) ? RowDesign.Part.CLUSTER : RowDesign.Part.SUBJECT,
                    count == 0 ? List.of() : labels)
                .with(RowDesign.Part.STRATUM, settings.has(STRATA.name()) ? strata : List.of())
                .withWeights(settings.has(OVERSAMPLING.name()) ? weights : new double[0])
                .withTimes(
                    settings.has(AUTOCORRELATION.name()) || settings.has(BAND.name())
                        ? times
                        : new double[0]));
  }

  /**
   * A unit stands for a part of the population that does not depend on which of its rows were
   * favoured.
   */
  private static void rescale(double[] weights, int from, int to) {
    double mean = Arrays.stream(weights, from, to).average().orElseThrow();
    IntStream.range(from, to).forEach(i -> weights[i] /= mean);
  }

  private double[][] ofUnit(String label, int rows) {
    double[][] noise = Stream.generate(() -> series(rows)).limit(size).toArray(double[][]::new);
    if (count == 0) {
      return noise;
    }
    Unit unit = units.computeIfAbsent(label, key -> unit());
    double[][] own = solver.multiply(unit.factor(), noise);
    IntStream.range(0, size).forEach(j -> Arrays.setAll(own[j], i -> own[j][i] + unit.means()[j]));
    return own;
  }

  /** Returns stationary values of variance 1. */
  private double[] series(int rows) {
    Optional<Double> band = settings.find(BAND);
    if (band.isPresent()) {
      return bandPassed(rows, band.get());
    }
    double memory = settings.find(AUTOCORRELATION).orElse(0.0);
    double[] values = Samplers.normal(1, rows, random)[0];
    for (int i = 1; i < rows; i++) {
      values[i] = memory * values[i - 1] + Math.sqrt(1 - memory * memory) * values[i];
    }
    return values;
  }

  /** White noise through a windowed filter that is three of the slowest cycles long. */
  private double[] bandPassed(int rows, double highest) {
    int half = (int) Math.ceil(1.5 / (LOWEST * highest));
    double[] filter =
        IntStream.rangeClosed(-half, half)
            .mapToDouble(
                t ->
                    t == 0
                        ? 2 * highest * (1 - LOWEST)
                        : (Math.sin(2 * Math.PI * highest * t)
                                - Math.sin(2 * Math.PI * LOWEST * highest * t))
                            / (Math.PI * t)
                            * (1 + Math.cos(Math.PI * t / half))
                            / 2)
            .toArray();
    UnitColumns.scale(filter, 1 / Math.sqrt(solver.dot(filter, filter, filter.length)));
    double[] noise = Samplers.normal(1, rows + filter.length, random)[0];
    return IntStream.range(0, rows)
        .mapToDouble(
            i -> solver.dot(filter, Arrays.copyOfRange(noise, i, i + filter.length), filter.length))
        .toArray();
  }
}
