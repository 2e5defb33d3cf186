package org.jointnet.inference.variance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jointnet.api.data.RowDesign;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;

/**
 * One group's rows among the sampled units of all groups, and the degrees of freedom that those
 * give.
 */
final class SamplingUnits {
  /** By row, its unit; and by unit, its stratum, or −1 if it has no bearing on this group. */
  private final int[] units;

  private final int[] strata;

  /** By stratum, its number of units. */
  private final int[] sizes;

  /** What each unit's sum of influences is multiplied by to give the change when it is left out. */
  private final double[] factors;

  private final double freedom;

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
    freedom =
        Math.max(
            1,
            Math.min(
                satterthwaite(
                        Weighted.times(regressor.clone(), weights),
                        intraclassCorrelation(weights, design.effect()))
                    - 1,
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

  /**
   * Returns (Σ v)² / Σ v², the number of equal units whose variance would be as steady
   * (Satterthwaite 1946; Bell and McCaffrey 2002).
   */
  private double satterthwaite(double[] coefficients, double correlation) {
    double[] variances = variances(coefficients, correlation);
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
          size < 2
              ? parts[unit]
              : (parts[unit] - means[strata[unit]]) * Math.sqrt(size / (size - 1.0));
    }
    return parts;
  }
}
