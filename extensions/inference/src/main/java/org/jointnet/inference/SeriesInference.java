package org.jointnet.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.series.Replicates;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.variance.DesignJackknife;
import org.jointnet.inference.variance.FTest;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * The pairs of one of the networks of a model for series, with the jackknife over subjects or over
 * stretches of time.
 */
public final class SeriesInference implements PairInference {
  /**
   * Where the same rows chose what a pair is given, its variance is raised by the square of this.
   * {@code bench/run temporal} measures the level that follows.
   */
  private static final double FOR_CHOOSING = 1.08;

  private final List<Replicates.Measured> measured;
  private final List<Replicates.Measured> raw;
  private final List<RowDesign> units;
  private final boolean givenAll;
  private final Kind kind;
  private final VarianceEstimator variance;
  private final DummyCoding coding;

  /** Which pairs are meant. */
  public enum Kind {
    /** One variable's lagged effect on another. */
    CROSS_LAGGED,
    /** A variable's lagged effect on itself. */
    AUTOREGRESSIVE,
    /** Partial correlations. */
    UNDIRECTED
  }

  /**
   * Takes each group's estimates, and its design with a row for each unit.
   *
   * @param raw the same estimates in the data's own units, or none. A lagged effect must differ in
   *     those too: standardised, it would differ wherever any other edge changes its variables'
   *     spread.
   */
  public SeriesInference(
      Kind kind,
      int size,
      List<Replicates.Measured> measured,
      List<Replicates.Measured> raw,
      List<RowDesign> units,
      boolean givenAll,
      Solver solver) {
    this.kind = kind;
    this.measured = measured;
    this.raw = raw;
    this.units = units;
    this.givenAll = givenAll;
    variance = DesignJackknife.of(units, solver);
    coding = DummyCoding.of(Collections.nCopies(size, Domain.NUMBER), List.of());
  }

  @Override
  public List<SampledPair> pairs() {
    return allPairs().toList();
  }

  @Override
  public Stream<SampledPair> allPairs() {
    int size = coding.variables();
    return IntStream.range(0, size * size)
        .mapToObj(key -> new SampledPair(key / size, key % size))
        .filter(
            pair ->
                switch (kind) {
                  case CROSS_LAGGED -> pair.i() != pair.j();
                  case AUTOREGRESSIVE -> pair.i() == pair.j();
                  case UNDIRECTED -> pair.i() < pair.j();
                });
  }

  @Override
  public double pairCount() {
    return (double) allPairs().count();
  }

  @Override
  public List<Statistic> statistics(int i, int j) {
    return statistics(measured, i, j);
  }

  private List<Statistic> statistics(List<Replicates.Measured> groups, int i, int j) {
    return IntStream.range(0, groups.size())
        .mapToObj(k -> statistic(groups.get(k), i, j, units.get(k).weights()))
        .toList();
  }

  private Statistic statistic(Replicates.Measured group, int i, int j, double[] weights) {
    double value = group.value(i, j);
    double[] influences = group.shifts(i, j);
    Arrays.setAll(
        influences,
        u -> influences[u] * (1 - weights[u] / weights.length) * (givenAll ? 1 : FOR_CHOOSING));
    return Double.isFinite(value + Arrays.stream(influences).sum())
        ? new Statistic(value, group.plainVariance(i, j), influences)
        : Statistic.NONE;
  }

  @Override
  public PairEvidence evidence(SampledPair pair, List<Statistic> statistics) {
    PairEvidence own = variance.evidence(pair, statistics);
    if (raw.isEmpty() || !own.difference().exists()) {
      return own;
    }
    FTest inUnits = variance.difference(statistics(raw, pair.i(), pair.j()));
    return inUnits.p() <= own.differenceP() ? own : own.withDifference(inUnits);
  }

  @Override
  public int groupCount() {
    return measured.size();
  }

  @Override
  public VarianceEstimator variance() {
    return variance;
  }

  @Override
  public Scale scale() {
    return kind == Kind.UNDIRECTED ? Scale.FISHER : Scale.LINEAR;
  }

  @Override
  public DummyCoding coding() {
    return coding;
  }

  @Override
  public double leftOut(int group) {
    return givenAll ? 0 : 1;
  }

  @Override
  public boolean hasWeakEdges() {
    return kind == Kind.CROSS_LAGGED && givenAll;
  }
}
