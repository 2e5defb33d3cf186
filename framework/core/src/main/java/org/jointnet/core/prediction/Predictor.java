package org.jointnet.core.prediction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.BinaryLevels;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.data.Transform;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.preparation.Preprocessor;
import org.jointnet.core.preparation.Transforms;
import org.jointnet.engines.gaussian.GaussianConditional;

/** Fills the gaps of new rows from a fit. */
public final class Predictor {
  private final Fit fit;
  private final Plugins plugins;
  private final boolean binary;

  /** Whether the method took each variable as levels, which are neither transformed nor scaled. */
  private final IntPredicate category;

  public Predictor(Fit fit, Plugins plugins) {
    this.fit = fit;
    this.plugins = plugins;
    binary = fit.estimate().networks().get(0).model() == Model.ISING;
    Optional<Preprocessor> preprocessor =
        plugins.estimators().find(fit.provenance().method()).map(Preprocessor::of);
    category = j -> preprocessor.filter(own -> own.keepsLevels(fit.domains().get(j))).isPresent();
    if (fit.provenance().procedure().covariates() > 0) {
      throw new InputException(
          "This fit was adjusted for covariates, whose effects it does not keep, so it cannot"
              + " predict. Fit again with them as variables.");
    }
    if (fit.provenance().procedure().get(Options.DETREND)) {
      throw new InputException(
          "This fit is of series without their trends, which it does not keep, so it cannot"
              + " predict. Fit again without --detrend.");
    }
    if (fit.provenance().procedure().get(Options.LEVEL) != SubjectLevel.POOLED
        || fit.provenance().procedure().get(Options.FIXED_SUBJECTS)) {
      throw new InputException(
          "This fit is of subjects' means or of the deviations from them, so it cannot predict a"
              + " row. Fit again without --within, --between and --fixed-subjects.");
    }
    if (fit.provenance().procedure().get(Options.SCALE_SUBJECTS)) {
      throw new InputException(
          "This fit is in each subject's own units, which it does not keep, so it cannot predict."
              + " Fit again without --scale-subjects.");
    }
    if (fit.provenance().procedure().factors() > 0) {
      throw new InputException(
          "This fit is of what the leading components leave, so it cannot predict. Fit again with"
              + " --method latent, which can.");
    }
    if (fit.provenance().procedure().transform().isCompositional()) {
      throw new InputException(
          "This fit is of log ratios or residuals, which need the whole row, so it cannot predict a"
              + " count. Fit again with the transform log1p.");
    }
  }

  public Dataset predict(Dataset rows) {
    Dataset aligned = aligned(rows);
    return aligned.withGroups(
        aligned.groups().stream().map(group -> predict(group, new BitSet())).toList());
  }

  public Map<String, Double> forecastError(Dataset rows, List<String> forecast) {
    List<String> unknown =
        forecast.stream().filter(name -> !fit.variables().contains(name)).toList();
    if (!unknown.isEmpty()) {
      throw new InputException(
          "The fit has no variable "
              + Phrases.list(unknown)
              + ". It has "
              + Phrases.list(fit.variables())
              + ".");
    }
    int[] hidden = forecast.stream().mapToInt(fit.variables()::indexOf).distinct().toArray();
    Map<String, Double> errors = new LinkedHashMap<>();
    for (Group group : aligned(rows).groups()) {
      Scaling scaling = fit.scalings().get(indexOf(group));
      Group filled =
          predict(group, Arrays.stream(hidden).collect(BitSet::new, BitSet::set, BitSet::or));
      errors.put(
          group.name(),
          Arrays.stream(hidden)
              .boxed()
              .flatMapToDouble(
                  j ->
                      IntStream.range(0, group.size())
                          .mapToDouble(
                              i ->
                                  Math.abs(
                                      filled.value(i, j)
                                          - (binary
                                              ? (group.value(i, j) - scaling.mean(j))
                                                  / scaling.scale(j)
                                              : group.value(i, j))))
                          .map(
                              error ->
                                  category.test(j)
                                          && fit.domains().get(j).type() == VariableType.CATEGORICAL
                                      ? Math.signum(error)
                                      : error))
              .filter(error -> !Double.isNaN(error))
              .average()
              .orElse(Double.NaN));
    }
    return Collections.unmodifiableMap(errors);
  }

  /** Returns the rows with the fit's variables; one that they lack is missing throughout. */
  private Dataset aligned(Dataset rows) {
    Map<String, Integer> index =
        IntStream.range(0, rows.variables().size())
            .boxed()
            .collect(Collectors.toMap(rows.variables()::get, j -> j));
    if (fit.variables().stream().noneMatch(index::containsKey)) {
      throw new InputException(
          "The rows have none of the fit's variables, which are "
              + Phrases.list(fit.variables())
              + ".");
    }
    return Dataset.of(
        fit.variables(),
        rows.groups().stream()
            .map(
                group ->
                    group.withColumns(
                        fit.variables().stream()
                            .map(
                                name ->
                                    index.containsKey(name)
                                        ? group.column(index.get(name))
                                        : DoubleStream.generate(() -> Double.NaN)
                                            .limit(group.size())
                                            .toArray())
                            .toArray(double[][]::new)))
            .toList());
  }

  private int indexOf(Group group) {
    List<String> names = fit.estimate().networks().stream().map(Network::name).toList();
    return IntStream.range(0, names.size())
        .filter(
            k ->
                names.size() == 1
                    || (names.contains(group.name())
                        ? names.get(k).equals(group.name())
                        : names.get(k).equalsIgnoreCase(group.name())))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    group.place(0)
                        + ": the fit has no group '"
                        + group.name()
                        + "'. Give each row one of "
                        + Phrases.list(names)
                        + " in a group column."));
  }

  private Conditional conditional(int k) {
    Solver solver = plugins.defaultSolver();
    Network network = fit.estimate().networks().get(k);
    String method = fit.provenance().method();
    boolean plain = network.model() == Model.GAUSSIAN && fit.estimate().layers().isEmpty();
    Optional<Estimator> estimator =
        plain ? plugins.estimators().find(method) : Optional.of(plugins.estimators().get(method));
    return estimator
        .flatMap(own -> own.conditional(fit, k, solver))
        .or(
            () ->
                plain
                    ? Optional.of(new GaussianConditional(network.matrix(), solver))
                    : Optional.empty())
        .orElseThrow(
            () ->
                new InputException(
                    "Method " + method + " cannot predict. Fit the data with another."));
  }

  /**
   * Returns the rows with their gaps filled, and with some hidden variables predicted throughout.
   */
  private Group predict(Group group, BitSet hidden) {
    int k = indexOf(group);
    Scaling scaling = fit.scalings().get(k);
    Network network = fit.estimate().networks().get(k);
    Conditional conditional = conditional(k);
    int size = group.variableCount();
    IntStream.range(0, size).forEach(j -> requireValid(group, j, scaling));
    List<Transforms.Mapping> mappings =
        IntStream.range(0, size)
            .mapToObj(
                j ->
                    Transforms.mapping(
                        category.test(j) ? Transform.NONE : scaling.transform(), scaling.learnt(j)))
            .toList();
    double[][] columns = group.columns();
    double[][] rows = new double[group.size()][size];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] =
            (mappings.get(j).forward().applyAsDouble(columns[j][i]) - scaling.mean(j))
                / scaling.scale(j);
      }
    }
    if (fit.estimate().lagged().isEmpty()) {
      for (double[] row : rows) {
        hidden.stream().forEach(j -> row[j] = Double.NaN);
        conditional.fill(row);
      }
    } else {
      rows = new Forecasts(fit, k, conditional).of(group, rows, hidden);
    }
    hidden.stream().forEach(j -> Arrays.fill(columns[j], Double.NaN));
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < size; j++) {
        // Nothing is known of a variable that the group never measured, so its gaps stay.
        if (Double.isNaN(columns[j][i]) && network.nodeValue("measured", j) != 0) {
          columns[j][i] =
              binary
                  ? rows[i][j]
                  : mappings
                      .get(j)
                      .backward()
                      .applyAsDouble(scaling.mean(j) + scaling.scale(j) * rows[i][j]);
        }
      }
    }
    return group.withColumns(columns);
  }

  private void requireValid(Group group, int variable, Scaling scaling) {
    for (int i = 0; category.test(variable) && i < group.size(); i++) {
      Domain domain = fit.domains().get(variable);
      if (!Double.isNaN(group.value(i, variable)) && domain.indexOf(group.value(i, variable)) < 0) {
        throw new InputException(
            group.place(i)
                + ", column '"
                + fit.variables().get(variable)
                + "': the fit knows only the levels "
                + Phrases.list(domain.levels().stream().map(Domain.Level::label).toList())
                + ". Use one, or leave the cell empty.");
      }
    }
    Transforms.requireValid(
        category.test(variable) ? Transform.NONE : scaling.transform(),
        group,
        variable,
        fit.variables().get(variable));
    BinaryLevels levels =
        new BinaryLevels(
            (int) scaling.mean(variable), (int) (scaling.mean(variable) + scaling.scale(variable)));
    for (int i = 0; binary && i < group.size(); i++) {
      if (!levels.fits(group.value(i, variable))) {
        throw new InputException(
            group.place(i)
                + ", column '"
                + fit.variables().get(variable)
                + "': the fit knows this variable as "
                + levels.zero()
                + " or "
                + levels.one()
                + ". Code it so, or leave the cell empty.");
      }
    }
  }
}
