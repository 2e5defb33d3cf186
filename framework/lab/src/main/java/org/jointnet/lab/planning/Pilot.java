package org.jointnet.lab.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.data.Transform;
import org.jointnet.api.notice.Fact;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.series.Matrices;
import org.jointnet.lab.simulation.Samplers;

/** The population that a pilot came from, with its types, gaps and subjects. */
public final class Pilot implements Population {
  private static final long serialVersionUID = 1L;

  /** No direction of the variables is taken to have less precision than this. */
  private static final double FLOOR = 0.04;

  private final Fit fit;
  private final List<Integer> judged;
  private final PilotWeights weights;
  private final boolean binary;

  /** By group and variable, the answers of those on a scale. */
  private final Map<List<Integer>, LevelShares> scales = new HashMap<>();

  private final double gaps;
  private final double rowsASubject;

  /** How many of the pilot's rows say as much as one that is simulated. */
  private final double surplus;

  /** Refuses a fit of a kind that cannot be planned from. */
  public Pilot(Fit fit, double surplus) {
    Verdicts verdicts = check(fit);
    this.fit = fit;
    this.surplus = surplus;
    judged = verdicts.judgedGroups();
    binary = fit.estimate().networks().get(0).model() == Model.ISING;
    weights =
        new PilotWeights(
            verdicts,
            variables(),
            !binary,
            Stream.of("under-one", "under-two")
                .flatMapToDouble(name -> fact("verdicts-method", name).stream())
                .toArray());
    gaps = fact("gaps-filled", "percent").orElse(0) / 100;
    double units = fact("rows-dependent", "count").orElse(Double.NaN);
    // Subjects who are in every group have their rows spread over them.
    rowsASubject = binary || Double.isNaN(units) || units >= rows() ? 1 : rows() * groups() / units;
    boolean plain =
        fit.provenance().procedure().transform() == Transform.NONE
            && fit.provenance().procedure().standardize()
            && fit.provenance().procedure().get(Options.LEVEL) == SubjectLevel.POOLED;
    for (int k = 0; k < groups(); k++) {
      Scaling scaling = fit.scalings().get(judged.get(k));
      for (int j = 0; j < variables(); j++) {
        if (plain && !binary && fit.domains().get(j).isOrdered()) {
          scales.put(
              List.of(k, j),
              new LevelShares(fit.domains().get(j), scaling.mean(j), scaling.scale(j)));
        }
      }
    }
  }

  private static Verdicts check(Fit fit) {
    if (!fit.estimate().lagged().isEmpty()
        || fit.estimate().networks().get(0).model() == Model.OTHER
        || fit.provenance().procedure().get(Options.LEVEL) == SubjectLevel.BETWEEN) {
      throw new InputException(
          "A plan needs a pilot of numbers, scores or binary values, without lagged effects or"
              + " --between. Give --edge in its place, or use 'jointnet study'.");
    }
    return fit.verdicts()
        .filter(
            verdicts ->
                Arrays.stream(PilotWeights.variances(verdicts, false)).noneMatch(Double::isNaN)
                    && !verdicts.pairs().isEmpty())
        .orElseThrow(
            () ->
                new InputException(
                    "The pilot has no verdicts on any edge, from which to learn its truth. Fit it"
                        + " again with them, or give --edge in its place."));
  }

  private OptionalDouble fact(String code, String name) {
    return fit.notices().stream()
        .filter(notice -> notice.code().equals(code))
        .map(notice -> notice.facts().get(name))
        .mapToDouble(
            fact ->
                fact instanceof Fact.Count count
                    ? count.value()
                    : fact instanceof Fact.Quantity quantity ? quantity.value() : Double.NaN)
        .filter(Double::isFinite)
        .findFirst();
  }

  /** Returns the pilot's rows a group, as the harmonic mean. */
  public double rows() {
    return judged.size()
        / judged.stream().mapToDouble(k -> 1.0 / fit.scalings().get(k).rows()).sum();
  }

  /**
   * Returns how much more variable the pilot's weights are than those of a fit to rows that were
   * simulated at its size.
   */
  public double surplusOver(Verdicts simulated) {
    return Arrays.stream(PilotWeights.variances(fit.verdicts().orElseThrow(), !binary))
            .average()
            .orElseThrow()
        / Arrays.stream(PilotWeights.variances(simulated, !binary)).average().orElse(Double.NaN);
  }

  /** Returns what the simulated rows are like. */
  public String inWords() {
    return (binary ? "binary values" : scales.isEmpty() ? "numbers" : "the pilot's scales")
        + (gaps > 0 ? ", " + Phrases.number(100 * gaps) + "% missing" : "")
        + (rowsASubject > 1 ? ", " + Math.round(rowsASubject) + " rows per subject" : "");
  }

  @Override
  public int variables() {
    return fit.variables().size();
  }

  @Override
  public int groups() {
    return judged.size();
  }

  @Override
  public FitOptions options() {
    FitOptions options =
        FitOptions.defaults()
            .with(
                Verdicts.ANALYSIS + "." + Verdicts.FDR.name(),
                fit.verdicts().orElseThrow().level());
    options =
        fit.estimate().layers().isEmpty() ? options.withMethod(fit.provenance().method()) : options;
    options =
        rowsASubject > 1
            ? options.with(Options.LEVEL, fit.provenance().procedure().get(Options.LEVEL))
            : options;
    return binary ? options : options.withCorrelation(fit.provenance().procedure().correlation());
  }

  @Override
  public double[][][] truth(Random random, Solver solver) {
    return weights.draw(random);
  }

  @Override
  public Dataset sample(double[][][] truth, int rows, Random random, Solver solver) {
    int each = (int) Math.round(rowsASubject);
    int spent = Math.min(variables(), rows / 4);
    int subjects = (int) Math.max(2, Math.round((spent + (rows - spent) / surplus) / each));
    List<Group> groups = new ArrayList<>();
    for (int k = 0; k < groups(); k++) {
      double[][] columns =
          binary
              ? Samplers.ising(ising(truth[k], k), subjects, random)
              : numbers(truth[k], k, subjects, each, random, solver);
      Stream.of(columns)
          .forEach(
              column ->
                  Arrays.setAll(column, i -> random.nextDouble() < gaps ? Double.NaN : column[i]));
      String name = "group" + (k + 1);
      Group group = Group.ofColumns(name, columns);
      groups.add(
          each == 1
              ? group
              : group.withSubjects(
                  IntStream.range(0, group.size()).mapToObj(i -> name + " " + i / each).toList()));
    }
    return Population.of(groups);
  }

  /**
   * The thresholds are moved so that each value stays about as common as under the pilot's own fit.
   */
  private SymmetricMatrix ising(double[][] truth, int group) {
    SymmetricMatrix fitted = fit.estimate().networks().get(judged.get(group)).matrix();
    double[] means =
        Stream.of(Samplers.ising(fitted, 200, new Random(1)))
            .mapToDouble(column -> Moments.of(column).mean())
            .toArray();
    double[][] theta = Matrices.times(1, truth);
    IntStream.range(0, means.length)
        .forEach(
            j ->
                theta[j][j] =
                    fitted.diagonal(j)
                        + IntStream.range(0, means.length)
                            .filter(l -> l != j)
                            .mapToDouble(l -> (fitted.get(j, l) - truth[j][l]) * means[l])
                            .sum());
    return SymmetricMatrix.of(theta);
  }

  private double[][] numbers(
      double[][] truth, int group, int subjects, int each, Random random, Solver solver) {
    int size = variables();
    double[][] covariance =
        solver.cholesky(Population.raised(Population.precision(truth), FLOOR, solver)).inverse();
    // Cutting weakens Pearson's correlations, so those behind the answers are stronger.
    boolean scores = fit.provenance().procedure().correlation() == Correlation.PEARSON;
    double[] scale =
        IntStream.range(0, size)
            .mapToDouble(
                j ->
                    Math.sqrt(covariance[j][j])
                        * scale(group, j)
                            .filter(answers -> scores)
                            .map(answers -> answers.likeness)
                            .orElse(1.0))
            .toArray();
    IntStream.range(0, size)
        .forEach(
            i ->
                Arrays.setAll(
                    covariance[i], j -> i == j ? 1 : covariance[i][j] / scale[i] / scale[j]));
    double[][] normal = Samplers.normal(size, subjects * each, random);
    if (each > 1) {
      // Products of rows that have a share s in common have a design effect of 1 + (m − 1) s².
      double effect =
          fact("rows-dependent", "rows").orElse(1) / fact("rows-dependent", "effective").orElse(1);
      Samplers.sharing(
          Stream.of(Samplers.normal(size, subjects, random))
              .map(
                  own ->
                      IntStream.range(0, subjects * each).mapToDouble(i -> own[i / each]).toArray())
              .toArray(double[][]::new),
          Math.min(0.9, Math.sqrt(Math.max(0, effect - 1) / (each - 1))),
          normal);
    }
    double[][] columns =
        solver.multiply(
            solver.cholesky(Population.raised(covariance, FLOOR / 4, solver)).lower(), normal);
    IntStream.range(0, size)
        .forEach(
            j ->
                scale(group, j)
                    .ifPresent(
                        answers -> Arrays.setAll(columns[j], i -> answers.of(columns[j][i]))));
    return columns;
  }

  private Optional<LevelShares> scale(int group, int variable) {
    return Optional.ofNullable(scales.get(List.of(group, variable)));
  }
}
