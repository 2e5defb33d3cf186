package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;

/**
 * The errors of a sampling design: each subject or cluster is left out in turn, within its stratum.
 * They rest on few units, so a value over its error is a t, and is turned into the z of the same
 * tail.
 */
final class UnitJackknife implements Errors {
  private final List<Frame> frames = new ArrayList<>();

  /** The number of groups that a unit bears on, on average. */
  private final double repeats;

  private final Solver solver;

  /** One group's rows among the units. */
  private static final class Frame {
    /** By row, its unit; and by unit, its stratum, or −1 if it has no bearing on this group. */
    final int[] units;

    final int[] strata;
    final int[] sizes;

    /** What each unit's sum of influences is multiplied by. */
    final double[] factors;

    final double freedom;
    final double interval;

    /**
     * The share of the independent rows' variance under which the jackknife falls by chance once in
     * a hundred.
     */
    final double floor;

    /**
     * Takes no strata if the design has none. A stratum's units count even if they have no row in
     * this group.
     */
    Frame(RowDesign design, int[] units, int count, int[] designed) {
      this.units = units;
      double[] weights = design.weights();
      double[] shares = new double[count];
      double[] squares = new double[count];
      for (int r = 0; r < units.length; r++) {
        shares[units[r]] += weights[r] / units.length;
        squares[units[r]] += Math.pow(weights[r] / units.length, 2);
      }
      BitSet touched = new BitSet();
      Arrays.stream(units).forEach(unit -> touched.set(designed.length == 0 ? 0 : designed[unit]));
      strata =
          IntStream.range(0, count)
              .map(
                  unit ->
                      designed.length == 0
                          ? (shares[unit] > 0 ? 0 : -1)
                          : touched.get(designed[unit]) ? designed[unit] : -1)
              .toArray();
      sizes = new int[touched.length()];
      Arrays.stream(strata).filter(stratum -> stratum >= 0).forEach(stratum -> sizes[stratum]++);
      double own = (double) Arrays.stream(shares).filter(share -> share > 0).count();
      factors =
          Arrays.stream(shares)
              .map(share -> designed.length == 0 ? (own - 1) / own / (1 - share) : 1)
              .toArray();
      freedom =
          Math.max(
              1,
              Math.min(
                  evenUnits(shares, squares, design.effect() / units.length) - 1,
                  Arrays.stream(sizes).sum() - touched.cardinality()));
      interval = Tails.quantile(0.05, freedom);
      floor =
          Math.pow(Math.max(0.1, 1 - 2 / (9 * freedom) - 2.33 * Math.sqrt(2 / (9 * freedom))), 3);
    }

    /**
     * Returns the number of equal units whose variance would be as steady as that of these
     * (Satterthwaite 1946; Bell and McCaffrey 2002).
     */
    private static double evenUnits(double[] shares, double[] squares, double variance) {
      double apart = Arrays.stream(squares).sum();
      double together = Arrays.stream(shares).map(share -> share * share).sum();
      double alike =
          together > 1.001 * apart
              ? Math.max(0, Math.min(1, (variance - apart) / (together - apart)))
              : 0;
      double[] parts =
          IntStream.range(0, shares.length)
              .mapToDouble(
                  unit -> squares[unit] + alike * (shares[unit] * shares[unit] - squares[unit]))
              .toArray();
      return Math.pow(Arrays.stream(parts).sum(), 2)
          / Arrays.stream(parts).map(part -> part * part).sum();
    }

    /** Returns each unit's part, so that their squares add up to the jackknife's variance. */
    double[] byUnit(double[] influences) {
      double[] parts = new double[strata.length];
      for (int r = 0; r < influences.length; r++) {
        parts[units[r]] += factors[units[r]] * influences[r];
      }
      double[] means = new double[sizes.length];
      for (int unit = 0; unit < parts.length; unit++) {
        if (strata[unit] >= 0) {
          means[strata[unit]] += parts[unit] / sizes[strata[unit]];
        }
      }
      for (int unit = 0; unit < parts.length; unit++) {
        int size = strata[unit] < 0 ? 0 : sizes[strata[unit]];
        parts[unit] =
            size < 2
                ? parts[unit]
                : (parts[unit] - means[strata[unit]]) * Math.sqrt(size / (size - 1.0));
      }
      return parts;
    }
  }

  UnitJackknife(List<Sample> samples, Solver solver) {
    this.solver = solver;
    Map<Object, Integer> index = new HashMap<>();
    Map<String, Integer> strataIndex = new HashMap<>();
    IntStream.Builder strata = IntStream.builder();
    List<int[]> units = new ArrayList<>();
    for (Sample sample : samples) {
      List<String> labels = sample.subjects();
      List<String> named = sample.design().labels(RowDesign.Part.STRATUM);
      int[] own = new int[sample.rows()];
      for (int r = 0; r < own.length; r++) {
        int known = index.size();
        own[r] = index.computeIfAbsent(labels.isEmpty() ? known : labels.get(r), key -> known);
        if (own[r] == known && !named.isEmpty()) {
          strata.add(strataIndex.computeIfAbsent(named.get(r), key -> strataIndex.size()));
        }
      }
      units.add(own);
    }
    int[] designed = strata.build().toArray();

    for (int[] own : units) {
      frames.add(new Frame(samples.get(frames.size()).design(), own, index.size(), designed));
    }
    repeats =
        frames.stream()
                .mapToLong(
                    frame -> Arrays.stream(frame.strata).filter(stratum -> stratum >= 0).count())
                .sum()
            / (double) index.size();
  }

  @Override
  public double freedom(int group) {
    return frames.get(group).freedom;
  }

  @Override
  public PairEvidence evidence(Screen.Pick pick, List<Measurement> measurements) {
    int groups = frames.size();
    double[] values = measurements.stream().mapToDouble(Measurement::value).toArray();
    double[][] parts = new double[groups][];
    double[] plain = new double[groups];
    double[] errors = new double[groups];
    double[] margins = new double[groups];
    for (int k = 0; k < groups; k++) {
      Frame frame = frames.get(k);
      parts[k] = frame.byUnit(measurements.get(k).influences());
      plain[k] =
          Math.sqrt(
              Math.max(
                  frame.floor * measurements.get(k).leastVariance(),
                  solver.dot(parts[k], parts[k], parts[k].length)));
      double t = Math.abs(values[k]) / plain[k];
      errors[k] = t < 1e-6 ? plain[k] : Math.abs(values[k]) / Tails.asNormal(t, frame.freedom);
      margins[k] = frame.interval * plain[k];
    }
    Agreement agreement =
        new Agreement(values, plain, repeats > 1 ? parts : new double[0][], true, solver);
    double freedom = agreement.freedom(this::freedom, repeats);
    double error = agreement.differenceError();
    return new PairEvidence(
        pick,
        values,
        errors,
        margins,
        agreement.meanCorrelation(),
        agreement.p(freedom),
        Double.isNaN(error) ? error : error * Tails.quantile(0.05, freedom));
  }
}
