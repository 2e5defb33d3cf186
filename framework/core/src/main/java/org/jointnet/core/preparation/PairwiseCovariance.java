package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.correlation.Correlations;
import org.jointnet.api.correlation.Correlator;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.imputation.CovarianceEstimate;
import org.jointnet.core.imputation.Imputation;
import org.jointnet.core.imputation.LikelihoodImputation;
import org.jointnet.core.imputation.Missingness;
import org.jointnet.engines.rows.Moments;

/**
 * Gives an estimator rows that have the data's means and spreads, but other correlations than
 * Pearson's. Any method that sees rows only through their covariance then takes those unchanged.
 * Each correlation is from the rows that have both values.
 */
final class PairwiseCovariance implements Imputation {
  private final Correlation kind;
  private final boolean paired;
  private final Solver solver;
  private final Supplier<List<Dataset>> completions;
  private final Dataset fitted;
  private final List<Notice> notices = new ArrayList<>();

  /** Paired groups have their subjects in one order, and get one matrix together. */
  PairwiseCovariance(Dataset training, Correlation kind, boolean paired, long seed, Solver solver) {
    this.kind = kind;
    this.paired = paired;
    this.solver = solver;
    completions = () -> new LikelihoodImputation(training, j -> false, seed, solver).completions();
    fitted = of(training, notices::add);
  }

  @Override
  public Dataset fitted() {
    return fitted;
  }

  @Override
  public List<Dataset> completions() {
    return completions.get();
  }

  @Override
  public Dataset others(Dataset rows) {
    return of(rows, notice -> {});
  }

  @Override
  public List<Notice> notices() {
    return notices;
  }

  private Dataset of(Dataset data, Consumer<Notice> told) {
    List<List<Group>> sets =
        paired ? List.of(data.groups()) : data.groups().stream().map(List::of).toList();
    return data.withGroups(
        sets.stream().flatMap(set -> of(set, data.domains(), told).stream()).toList());
  }

  private List<Group> of(List<Group> set, List<Domain> domains, Consumer<Notice> told) {
    int size = domains.size();
    int cells = size * set.size();
    double[][] columns =
        Stream.concat(set.stream().map(Group::columns), set.stream().map(Group::covariates))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    Correlations correlations =
        Correlator.load()
            .of(kind, columns, c -> c < cells && domains.get(c % size).isOrdered(), solver);
    // A factor's last level adds nothing, and would make the matrix singular.
    List<Integer> idle =
        columns.length == cells
            ? List.of()
            : Collinearity.determined(
                Group.ofColumns(
                    "covariates",
                    Arrays.stream(columns, cells, columns.length)
                        .map(PairwiseCovariance::centred)
                        .toArray(double[][]::new)),
                solver);
    int[] used =
        IntStream.range(0, columns.length).filter(c -> !idle.contains(c - cells)).toArray();
    Correlations.Repaired repaired = correlations.matrix(used);
    if (repaired.moved() > 0) {
      told.accept(repairNotice(set, repaired.moved()));
    }
    List<Moments> moments = Arrays.stream(used).mapToObj(c -> Moments.of(columns[c])).toList();
    double[][] rows =
        new CovarianceEstimate(
                moments.stream().mapToDouble(Moments::mean).toArray(),
                moments.stream().mapToDouble(Moments::deviation).toArray(),
                repaired.matrix())
            .syntheticColumns(set.get(0).size(), solver);
    double efficiency =
        IntStream.range(0, cells).mapToDouble(correlations::efficiency).average().orElseThrow();
    List<String> subjects =
        IntStream.range(0, paired ? rows[0].length : 0).mapToObj(Integer::toString).toList();
    return IntStream.range(0, set.size())
        .mapToObj(
            k ->
                Group.ofColumns(
                        set.get(k).name(), Arrays.copyOfRange(rows, k * size, (k + 1) * size))
                    .withCovariates(Arrays.copyOfRange(rows, cells, rows.length))
                    .withSubjects(subjects)
                    .withEffectiveSize(
                        (int)
                            Math.max(
                                2,
                                Math.round(
                                    new Missingness(set.get(k)).effectiveRows()
                                        * efficiency
                                        * efficiency))))
        .toList();
  }

  private static double[] centred(double[] column) {
    double mean = Moments.of(column).mean();
    return Arrays.stream(column).map(value -> value - mean).toArray();
  }

  private static Notice repairNotice(List<Group> set, double moved) {
    String what =
        "The correlations in {groups} were not positive definite, and their repair moved none by"
            + " more than {moved}.";
    return Notice.of(
            moved > 0.05 ? Notice.Level.WARNING : Notice.Level.NOTE, "correlations-repaired", what)
        .with("groups", set.stream().map(Group::name).toList())
        .with("moved", moved)
        .inMethods(what);
  }
}
