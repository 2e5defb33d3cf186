package org.jointnet.inference.variance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Statistic;

/**
 * The jackknife of a sampling design: each subject or cluster is left out in turn, within its
 * stratum. A value over its standard error is then a t, and is turned into the z of the same tail.
 */
public final class DesignJackknife implements VarianceEstimator {
  private final RowDesign first;
  private final List<SamplingUnits> groups = new ArrayList<>();

  /** By group, the 97.5% point of its t. */
  private final double[] critical;

  /** The number of groups that a unit bears on, on average. */
  private final double repeats;

  private final Solver solver;

  /** Returns the jackknife of weights in groups of these designs. */
  public static DesignJackknife of(List<RowDesign> designs, Solver solver) {
    return new DesignJackknife(
        designs, design -> DoubleStream.generate(() -> 1).limit(design.size()).toArray(), solver);
  }

  /** Returns that of a regression coefficient Σ w x y / Σ w x², for each row's x. */
  public static DesignJackknife ofCoefficient(RowDesign design, double[] regressor, Solver solver) {
    return new DesignJackknife(List.of(design), own -> regressor, solver);
  }

  private DesignJackknife(
      List<RowDesign> designs, Function<RowDesign, double[]> regressor, Solver solver) {
    this.solver = solver;
    first = designs.get(0);
    Map<Object, Integer> index = new HashMap<>();
    Map<String, Integer> strataIndex = new HashMap<>();
    IntStream.Builder strata = IntStream.builder();
    List<int[]> units = new ArrayList<>();
    for (RowDesign design : designs) {
      List<String> labels = design.units();
      List<String> named = design.labels(RowDesign.Part.STRATUM);
      int[] own = new int[design.size()];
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
    for (RowDesign design : designs) {
      groups.add(
          new SamplingUnits(
              design, regressor.apply(design), units.get(groups.size()), index.size(), designed));
    }
    critical =
        groups.stream()
            .mapToDouble(group -> Distributions.quantile(0.05, group.freedom()))
            .toArray();
    repeats = groups.stream().mapToDouble(SamplingUnits::count).sum() / index.size();
  }

  @Override
  public double freedom(int group) {
    return groups.get(group).freedom();
  }

  @Override
  public double[] byUnit(int group, Statistic statistic) {
    return UnitColumns.scale(
        groups.get(group).parts(statistic.influences()), Math.sqrt(statistic.inflation()));
  }

  /**
   * Returns the share of the model's variance under which the jackknife falls by chance once in a
   * hundred: the 1% point of χ² / ν, by the approximation of Wilson and Hilferty (1931).
   */
  private static double floor(double freedom) {
    return Math.pow(Math.max(0.1, 1 - 2 / (9 * freedom) - 2.33 * Math.sqrt(2 / (9 * freedom))), 3);
  }

  @Override
  public PairEvidence evidence(SampledPair pair, List<Statistic> statistics) {
    int count = groups.size();
    double[] values = statistics.stream().mapToDouble(Statistic::value).toArray();
    double[][] parts = new double[count][];
    double[] standardErrors = new double[count];
    double[] errors = new double[count];
    double[] margins = new double[count];
    for (int k = 0; k < count; k++) {
      parts[k] = byUnit(k, statistics.get(k));
      standardErrors[k] =
          Math.sqrt(
              Math.max(
                  floor(freedom(k)) * statistics.get(k).modelVariance(),
                  solver.dot(parts[k], parts[k], parts[k].length)));
      double t = Math.abs(values[k]) / standardErrors[k];
      errors[k] =
          t < 1e-6
              ? standardErrors[k]
              : Math.abs(values[k]) / Distributions.asNormal(t, freedom(k));
      margins[k] = critical[k] * standardErrors[k];
    }
    CochranQ q =
        new CochranQ(values, standardErrors, sharesUnits() ? parts : new double[0][], true, solver);
    return new PairEvidence(
        pair,
        values,
        errors,
        margins,
        q.meanCorrelation(),
        q.test(q.freedom(this::freedom, repeats)),
        q.differenceError(),
        List.of());
  }

  @Override
  public String inWords(String method) {
    return method
        + " over "
        + (first.has(RowDesign.Part.CLUSTER)
            ? "clusters"
            : first.units().isEmpty() ? "weighted rows" : "subjects")
        + (first.has(RowDesign.Part.STRATUM) ? " within strata" : "")
        + ", and a t distribution";
  }

  @Override
  public double critical(int group) {
    return critical[group];
  }

  @Override
  public boolean sharesUnits() {
    return repeats > 1;
  }

  @Override
  public List<Notice> notices(List<Group> rows) {
    return IntStream.range(0, groups.size())
        .boxed()
        .flatMap(
            k ->
                groups
                    .get(k)
                    .heavy()
                    .map(heavy -> warning(heavy, rows.get(k), freedom(k)))
                    .stream())
        .toList();
  }

  private static Notice warning(SamplingUnits.Heavy heavy, Group group, double freedom) {
    RowDesign design = group.design();
    List<String> named =
        design.has(RowDesign.Part.CLUSTER) ? design.labels(RowDesign.Part.CLUSTER) : design.units();
    return Notice.warning(
            "unit-heavy",
            "In group '{group}', {unit} has {percent}% of the weight, so the estimates largely"
                + " describe it, and their standard errors have {freedom} degrees of freedom. Check"
                + " its weight, or see what changes without it.")
        .with("group", group.name())
        .with(
            "unit",
            named.isEmpty()
                ? group.place(heavy.row())
                : (design.has(RowDesign.Part.CLUSTER) ? "cluster '" : "subject '")
                    + named.get(heavy.row())
                    + "'")
        .with("percent", Math.round(100 * heavy.weight()))
        .with("freedom", freedom);
  }
}
