package org.jointnet.inference.variance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.data.RowDesign;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;

/**
 * One group's rows among the sampled units of all groups, and the degrees of freedom that those
 * give.
 */
final class SamplingUnits {
  /**
   * No unit counts in the estimate of a variance for more than so many usual ones, or for more than
   * this share if that is greater. Without the bound one heavy cluster leaves one degree of
   * freedom, and intervals that always cover; {@code bench/run rows-heavy} measures them with it.
   */
  private static final double MOST_UNITS = 4;

  private static final double MOST_SHARE = 0.05;

  /** By row, its unit; and by unit, its stratum, or −1 if it has no bearing on this group. */
  private final int[] units;

  private final int[] strata;

  /** By stratum, its number of units. */
  private final int[] sizes;

  /** What each unit's sum of influences is multiplied by to give the change when it is left out. */
  private final double[] factors;

  /** What each unit's part is then multiplied by, so that no few units decide the variance. */
  private final double[] balance;

  private final double freedom;
  private final Optional<Heavy> heavy;

  /**
   * A unit that would have decided the variance, by one of its rows; and its shares of the weight
   * and of the variance.
   */
  record Heavy(int row, double weight, double variance) {}

  /**
   * Takes the strata of all units, or none if the design has none. A stratum's units count even if
   * they have no row in this group.
   *
   * @param regressor by row, the x of a statistic Σ w x y / Σ w x²; all 1 for a weight
   */
  SamplingUnits(RowDesign design, double[] regressor, int[] units, int count, int[] designed) {
    this.units = units;
    double[] weights = design.weights();
    double[] leverages = new double[count];
    for (int r = 0; r < units.length; r++) {
      leverages[units[r]] += weights[r] * regressor[r] * regressor[r];
    }
    UnitColumns.scale(leverages, 1 / Arrays.stream(leverages).sum());
    BitSet touched = new BitSet();
    Arrays.stream(units).forEach(unit -> touched.set(designed.length == 0 ? 0 : designed[unit]));
    strata =
        IntStream.range(0, count)
            .map(
                unit ->
                    designed.length == 0
                        ? (leverages[unit] > 0 ? 0 : -1)
                        : touched.get(designed[unit]) ? designed[unit] : -1)
            .toArray();
    sizes = new int[touched.length()];
    Arrays.stream(strata).filter(stratum -> stratum >= 0).forEach(stratum -> sizes[stratum]++);
    double own = (double) Arrays.stream(leverages).filter(leverage -> leverage > 0).count();
    factors =
        Arrays.stream(leverages)
            .map(leverage -> designed.length == 0 && own > 1 ? (own - 1) / own / (1 - leverage) : 1)
            .toArray();
    double[] variances =
        variances(
            Weighted.times(regressor.clone(), weights),
            intraclassCorrelation(weights, design.effect()));
    double[] expected = expectedSquares(variances, leverages, designed.length > 0);
    double[] capped = capped(expected);
    double scale = Arrays.stream(expected).sum() / Arrays.stream(capped).sum();
    balance =
        IntStream.range(0, count)
            .mapToDouble(
                unit -> expected[unit] > 0 ? Math.sqrt(scale * capped[unit] / expected[unit]) : 1)
            .toArray();
    int largest =
        IntStream.range(0, count)
            .reduce((a, b) -> variances[b] > variances[a] ? b : a)
            .orElseThrow();
    double share = variances[largest] / Arrays.stream(variances).sum();
    heavy =
        IntStream.range(0, units.length)
            .filter(r -> units[r] == largest && share > Math.max(0.25, MOST_UNITS / own))
            .mapToObj(r -> new Heavy(r, leverages[largest], share))
            .findFirst();
    freedom =
        Math.max(
            1,
            Math.min(
                satterthwaite(capped(variances)) - 1,
                Arrays.stream(sizes).sum() - touched.cardinality()));
  }

  /**
   * Returns each unit's variance (1 − ρ) Σ c² + ρ (Σ c)², for its rows' coefficients c and their
   * correlation ρ.
   */
  private double[] variances(double[] coefficients, double correlation) {
    double[] sums = new double[strata.length];
    double[] squares = new double[strata.length];
    for (int r = 0; r < units.length; r++) {
      sums[units[r]] += coefficients[r];
      squares[units[r]] += coefficients[r] * coefficients[r];
    }
    Arrays.setAll(
        sums, unit -> (1 - correlation) * squares[unit] + correlation * sums[unit] * sums[unit]);
    return sums;
  }

  /** Returns the correlation of a unit's rows at which the design has its design effect. */
  private double intraclassCorrelation(double[] weights, double effect) {
    double apart = Arrays.stream(variances(weights, 0)).sum();
    double together = Arrays.stream(variances(weights, 1)).sum();
    return together > 1.001 * apart
        ? Math.max(0, Math.min(1, (effect * units.length - apart) / (together - apart)))
        : 0;
  }

  /** Returns the expected square of each unit's part, for the units' variances. */
  private double[] expectedSquares(double[] variances, double[] leverages, boolean stratified) {
    double total = Arrays.stream(variances).sum();
    double[] ofStrata = new double[sizes.length];
    IntStream.range(0, strata.length)
        .filter(unit -> strata[unit] >= 0)
        .forEach(unit -> ofStrata[strata[unit]] += variances[unit]);
    return IntStream.range(0, strata.length)
        .mapToDouble(
            unit -> {
              double size = strata[unit] < 0 ? 0 : sizes[strata[unit]];
              double share = stratified ? 1 / size : leverages[unit];
              double centred =
                  size < 2
                      ? 0
                      : variances[unit] * (1 - 2 * share)
                          + (stratified ? ofStrata[strata[unit]] : total) * share * share;
              return size < 2
                  ? variances[unit]
                  : centred * factors[unit] * factors[unit] * size / (size - 1);
            })
        .toArray();
  }

  /**
   * Returns some variances with the largest lowered to one bound, which is a share of the sum of
   * those that result.
   */
  private static double[] capped(double[] variances) {
    double share =
        Math.max(
            MOST_SHARE,
            MOST_UNITS / Arrays.stream(variances).filter(variance -> variance > 0).count());
    double bound = Double.POSITIVE_INFINITY;
    double[] capped = variances;
    for (int step = 0; step < 50; step++) {
      double next = share * Arrays.stream(capped).sum();
      if (next > 0.999 * bound) {
        break;
      }
      bound = next;
      capped = Arrays.stream(variances).map(variance -> Math.min(next, variance)).toArray();
    }
    return capped;
  }

  /**
   * Returns (Σ v)² / Σ v², the number of equal units whose variance would be as steady
   * (Satterthwaite 1946; Bell and McCaffrey 2002).
   */
  private static double satterthwaite(double[] variances) {
    return Math.pow(Arrays.stream(variances).sum(), 2)
        / Arrays.stream(variances).map(variance -> variance * variance).sum();
  }

  double freedom() {
    return freedom;
  }

  /** Returns the number of units that bear on this group. */
  int count() {
    return Arrays.stream(sizes).sum();
  }

  /**
   * Returns each unit's part, centred within its stratum, so that their squares add up to the
   * jackknife's variance.
   */
  double[] parts(double[] influences) {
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
          balance[unit]
              * (size < 2
                  ? parts[unit]
                  : (parts[unit] - means[strata[unit]]) * Math.sqrt(size / (size - 1.0)));
    }
    return parts;
  }

  /** Returns the unit that has over a quarter of the variance, and more than the bound allows. */
  Optional<Heavy> heavy() {
    return heavy;
  }
}
