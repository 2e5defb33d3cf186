package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.notice.Fact;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.imputation.Imputation;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.series.Matrices;

/**
 * Series of numbers, which keep their subjects' means and are scaled by their spread within
 * subjects.
 */
final class SeriesPreprocessor extends ContinuousPreprocessor {
  private static final Set<Missing> WAYS = EnumSet.of(Missing.AUTO, Missing.DROP, Missing.ERROR);
  private static final Pattern CLOCK =
      Pattern.compile("(?i)(time|day|beep|wave|week|month|occasion)(_?(no|nr|number))?");

  /** A round leaves about the share of cells that are missing. */
  private static final int ROUNDS = 5;

  @Override
  public boolean takesSeries() {
    return true;
  }

  @Override
  public boolean favoursPolychoric(Dataset data, FitOptions options) {
    return false;
  }

  @Override
  public void check(Dataset data, FitOptions options) {
    Units.requireRows(data, "A method for series");
    MissingRows.requireAmong(WAYS, options.missing(), "series");
    super.check(data, options);
    Estimand estimand = estimand(options);
    refuse(estimand.correlation() != Correlation.PEARSON, "--correlation");
    refuse(estimand.factors() != 0, "--factors");
    refuse(!options.standardize(), "--no-standardize");
    refuse(options.layout() == Layout.POOLED, "--pooled");
    refuse(estimand.level() == SubjectLevel.BETWEEN, "--between");
    if (!data.has(RowDesign.Part.TIME)) {
      data.variables().stream()
          .filter(name -> CLOCK.matcher(name).matches())
          .findFirst()
          .ifPresent(
              name -> {
                throw new InputException(
                    "The method needs the rows' order in time, and '"
                        + name
                        + "' is among the variables. Give it to --time or --day; or give --series"
                        + " to go by the order of the file.");
              });
      data.notices().stream()
          .filter(notice -> notice.code().equals("times-backwards"))
          .map(notice -> notice.facts().get("flag"))
          .findFirst()
          .ifPresent(
              column -> {
                throw new InputException(
                    "The method needs the rows' order in time, and the file is not in the order of"
                        + " its times. Give --time "
                        + ((Fact.Text) column).value()
                        + ".");
              });
      if (data.notices().stream().anyMatch(notice -> notice.code().equals("waves-likely"))) {
        throw new InputException(
            "The method needs a row for each time, and this table seems to hold its waves side by"
                + " side. Give --waves; or give --series if its rows do follow in time.");
      }
    }
  }

  private static void refuse(boolean given, String flag) {
    if (given) {
      throw new InputException(
          "A method for series gives the lagged, concurrent and between-subject networks of each"
              + " group's standardised values, and cannot take "
              + flag
              + ". Leave it out.");
    }
  }

  @Override
  public Dataset recode(Dataset data, Messages messages) {
    Dataset timed = data;
    if (!data.has(RowDesign.Part.TIME)) {
      messages.add(
          Notice.note(
                  "series-assumed",
                  "The rows were taken to follow in time in the order given, with none skipped.")
              .withRemedy("If not, give --time.", "If not, give their times."));
      timed =
          Preparation.eachGroup(
              data,
              (group, k) ->
                  group.withDesign(group.design().withTimes(Subjects.orOne(group).places())));
    }
    if (timed.groups().stream().anyMatch(WaveMeans::areShared)) {
      String what = "The subjects share their times, so the mean at each time was removed.";
      messages.add(Notice.note("wave-means", what).inMethods(what));
    }
    return super.recode(timed, messages);
  }

  @Override
  Preparation learnSteps(Dataset training, FitOptions options, Solver solver) {
    List<Transforms.Learnt> learnt = Transforms.learn(options, training);
    List<Boolean> shared = training.groups().stream().map(WaveMeans::areShared).toList();
    UnaryOperator<Dataset> transformed =
        rows ->
            Preparation.eachGroup(
                rows,
                (group, k) -> {
                  Group own = learnt.get(k).apply(group);
                  return Levels.detrendedAndScaled(
                      shared.get(k) ? WaveMeans.removed(own) : own, options);
                });
    UnaryOperator<Dataset> fill =
        rows -> Preparation.eachGroup(rows, (group, k) -> filled(group, solver));
    Dataset filled = fill.apply(transformed.apply(training));
    List<UnaryOperator<Group>> adjusters =
        filled.groups().stream().map(group -> adjuster(group, solver)).toList();
    List<Scaling> scalings =
        IntStream.range(0, learnt.size())
            .mapToObj(
                k ->
                    scaling(
                            adjusters.get(k).apply(filled.groups().get(k)),
                            training.groups().get(k))
                        .after(options.transform(), learnt.get(k).values()))
            .toList();
    UnaryOperator<Dataset> after =
        rows ->
            Preparation.eachGroup(
                rows,
                (group, k) -> {
                  int size = group.variableCount();
                  return adjusters
                      .get(k)
                      .apply(group)
                      .standardised(
                          IntStream.range(0, size).mapToDouble(scalings.get(k)::mean).toArray(),
                          IntStream.range(0, size).mapToDouble(scalings.get(k)::scale).toArray());
                });
    return new Preparation(
        training,
        estimand(options),
        new Preparation.Steps(transformed, Imputation.once(filled, fill), after),
        after.apply(filled),
        List.of(),
        scalings);
  }

  /**
   * A missing value becomes its subject's mean plus what the covariates predict there, so that it
   * changes neither. The two are fitted in turn.
   */
  private static Group filled(Group group, Solver solver) {
    if (IntStream.range(0, group.variableCount()).allMatch(j -> group.missingCount(j) == 0)) {
      return group;
    }
    Subjects subjects = Subjects.orOne(group);
    Group filled =
        group.withColumns(
            Arrays.stream(group.columns()).map(subjects::filled).toArray(double[][]::new));
    for (int round = 0; round < ROUNDS && group.covariateCount() > 0; round++) {
      double[][] effects =
          Matrices.add(
              -1, adjuster(filled, solver).apply(filled).columns(), filled.columns(), solver);
      double[][] left =
          Arrays.stream(Matrices.add(-1, effects, group.columns(), solver))
              .map(subjects::filled)
              .toArray(double[][]::new);
      filled = group.withColumns(Matrices.add(1, effects, left, solver));
    }
    return filled;
  }

  /**
   * A covariate may act one way within subjects and another between them, so each level has slopes
   * of its own.
   */
  private static UnaryOperator<Group> adjuster(Group training, Solver solver) {
    if (training.covariateCount() == 0) {
      return UnaryOperator.identity();
    }
    Adjuster within = new Adjuster(level(training, true), solver);
    Adjuster between = new Adjuster(level(training, false), solver);
    return rows ->
        rows.withColumns(
            Matrices.add(
                1,
                within.apply(level(rows, true)).columns(),
                between.apply(level(rows, false)).columns(),
                solver));
  }

  private static Group level(Group rows, boolean within) {
    Subjects subjects = Subjects.orOne(rows);
    UnaryOperator<double[][]> part =
        columns ->
            Arrays.stream(columns)
                .map(
                    column -> {
                      double[] means = subjects.means(column);
                      return IntStream.range(0, column.length)
                          .mapToDouble(
                              i ->
                                  within
                                      ? column[i] - means[subjects.of(i)]
                                      : means[subjects.of(i)])
                          .toArray();
                    })
                .toArray(double[][]::new);
    return rows.withColumns(part.apply(rows.columns()))
        .withCovariates(part.apply(rows.covariates()));
  }

  private static Scaling scaling(Group group, Group read) {
    Subjects subjects = Subjects.orOne(group);
    double[][] columns = group.columns();
    return new Scaling(
        group.size(),
        Arrays.stream(columns).mapToDouble(column -> Moments.of(column).mean()).toArray(),
        IntStream.range(0, columns.length)
            .mapToDouble(
                j -> {
                  double spread = Moments.of(subjects.deviations(columns[j])).deviation();
                  return spread > 0
                      ? spread
                          * Math.sqrt(
                              group.size()
                                  / (double)
                                      Math.max(
                                          1,
                                          group.size() - read.missingCount(j) - subjects.count()))
                      : 1;
                })
            .toArray());
  }

  @Override
  public Dataset comparable(Dataset data, FitOptions options, Solver solver) {
    if (data.groups().stream().anyMatch(group -> group.design().units().isEmpty())) {
      throw new InputException(
          "One series a group has no subjects to shuffle. 'fit' tests every difference between the"
              + " groups, in lagged-pairs.csv and pairs.csv.");
    }
    return Preparation.eachGroup(
        learn(data, options, solver).fitted(), (group, k) -> group.withCovariates(new double[0][]));
  }
}
