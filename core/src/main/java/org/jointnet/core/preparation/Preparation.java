package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;

/**
 * The steps that are learnt from the rows to be fitted, and then applied alike to any other rows:
 * transform, fill the gaps, adjust for covariates, centre and scale. Binary data only have their
 * gaps filled.
 */
public final class Preparation {
  private final List<UnaryOperator<Group>> steps = new ArrayList<>();
  private final List<Scaling> scalings = new ArrayList<>();
  private final Dataset prepared;

  /** Learns the steps from admitted training rows. */
  public Preparation(Dataset training, DataKind kind, FitOptions options, Solver solver) {
    Missing missing = Intake.missing(kind, options);
    prepared =
        training.withGroups(
            kind == DataKind.BINARY
                ? learnBinary(training, new VoteImputer(training, missing, options))
                : learn(training, kind, options, missing, solver));
  }

  private List<Group> learnBinary(Dataset training, VoteImputer imputer) {
    int size = training.variables().size();
    for (Group group : training.groups()) {
      int k = steps.size();
      steps.add(rows -> imputer.fill(k, rows));
      scalings.add(
          new Scaling(
              group.size(),
              new double[size],
              DoubleStream.generate(() -> 1).limit(size).toArray()));
    }
    return apply(training).groups();
  }

  private List<Group> learn(
      Dataset training, DataKind kind, FitOptions options, Missing missing, Solver solver) {
    Transform transform = options.transform();
    double[][][] learnt = Transforms.learn(transform, training);
    List<Group> groups = new ArrayList<>();
    for (Group raw : training.groups()) {
      double[][] own = learnt[groups.size()];
      Group transformed = Transforms.apply(transform, own, raw);
      MeanImputer imputer = new MeanImputer(transformed, missing == Missing.CONDITIONAL, solver);
      Group filled = imputer.fill(transformed, true);
      Adjuster adjuster = new Adjuster(filled, solver);
      groups.add(adjuster.apply(filled));
      steps.add(
          rows -> adjuster.apply(imputer.fill(Transforms.apply(transform, own, rows), false)));
    }
    List<Standardiser> standardisers =
        Standardiser.learn(
            training.withGroups(groups), options.standardize(), kind == DataKind.PAIRED);
    for (int k = 0; k < groups.size(); k++) {
      Standardiser standardiser = standardisers.get(k);
      UnaryOperator<Group> before = steps.get(k);
      steps.set(k, rows -> standardiser.apply(before.apply(rows)));
      groups.set(k, standardiser.apply(groups.get(k)));
      scalings.add(standardiser.scaling().after(transform, learnt[k]));
    }
    return groups;
  }

  /** Returns the training rows on the fitted scale. */
  public Dataset prepared() {
    return prepared;
  }

  /** Returns other rows of the same groups on the fitted scale. */
  public Dataset apply(Dataset rows) {
    return rows.withGroups(
        IntStream.range(0, steps.size())
            .mapToObj(k -> steps.get(k).apply(rows.groups().get(k)))
            .toList());
  }

  /** Returns the largest variance on the fitted scale over the smallest that is not zero. */
  public double varianceRatio() {
    DoubleSummaryStatistics deviations =
        prepared.groups().stream()
            .flatMap(group -> Arrays.stream(group.columns()))
            .mapToDouble(column -> Moments.of(column).deviation())
            .filter(deviation -> deviation > 0)
            .summaryStatistics();
    return deviations.getCount() == 0 ? 1 : Math.pow(deviations.getMax() / deviations.getMin(), 2);
  }

  /** Returns what was learnt of each group. */
  public List<Scaling> scalings() {
    return scalings;
  }
}
