package org.jointnet.inference.estimation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;

/**
 * Each group's {@link PairEstimator}, chosen by what is estimated. A new kind of weight is one more
 * estimator, and one more case here.
 */
public final class Estimators {
  /**
   * Log odds ratios, and correlations that are estimated pair by pair, are conditioned on all other
   * variables only up to so many, since a row then costs the cube of their number.
   */
  private static final int MOST_COSTLY = 60;

  /**
   * A logistic regression takes so many predictors; or more, at ten events for each (Peduzzi et al.
   * 1996).
   */
  private static final int FEW_PREDICTORS = 25;

  private static final int ROWS_A_PREDICTOR = 20;

  private final Observations observations;
  private final Solver solver;
  private final boolean withInfluences;
  private final DummyCoding coding;
  private final List<Sample> samples;
  private final List<PairEstimator> estimators;

  /** Takes whether each row's influence is wanted even where the standard errors can do without. */
  public Estimators(Observations observations, boolean withInfluences, Solver solver) {
    this.observations = observations;
    this.withInfluences = withInfluences;
    this.solver = solver;
    coding = DummyCoding.of(observations.rows().domains(), observations.rows().groups());
    samples = IntStream.range(0, observations.groupCount()).mapToObj(k -> sample(0, k)).toList();
    double[] balance = observations.isBinary() ? LogOddsRatios.balance(samples) : new double[0];
    Optional<ClosureCorrection> closure =
        isCompositional()
            ? Optional.of(
                new ClosureCorrection(
                    samples, observations.rows().groups(), observations.wholes(), solver))
            : Optional.empty();
    estimators =
        IntStream.range(0, samples.size())
            .mapToObj(k -> forSeries(estimator(k, balance), samples.get(k)))
            .map(own -> closure.map(correction -> correction.of(own)).orElse(own))
            .toList();
  }

  /** Returns the sampled rows of a prepared group: its own, or between subjects their means. */
  public static Sample sampledRows(Observations observations, Group prepared, Solver solver) {
    return new Sample(
        observations.isBetweenSubjects() ? BetweenPartials.means(prepared) : prepared, solver);
  }

  private Sample sample(int imputation, int group) {
    Group prepared = observations.imputations().get(imputation).groups().get(group);
    return observations.isBetweenSubjects()
        ? sampledRows(observations, prepared, solver)
        : new Sample(
            coding.expanded(observations.rows().groups().get(group)),
            coding.expanded(prepared),
            solver);
  }

  private PairEstimator estimator(int group, double[] balance) {
    Sample first = samples.get(group);
    Group read = observations.rows().groups().get(group);
    if (observations.isBetweenSubjects()) {
      return new BetweenPartials(read, observations.prepared(group), solver);
    }
    if (!observations.estimand().isCovarianceOfRows()) {
      return new DeltaMethod(
          first,
          read,
          observations.rows().domains(),
          observations.estimand().correlation(),
          solver);
    }
    return new ImputationPooling(
        first,
        IntStream.range(0, observations.imputations().size())
            .mapToObj(m -> ofCompleteRows(m == 0 ? first : sample(m, group), balance))
            .toList(),
        observations.isBinary(),
        solver);
  }

  private PairEstimator ofCompleteRows(Sample sample, double[] balance) {
    if (observations.isBinary()) {
      return new LogOddsRatios(sample, balance, solver);
    }
    if (!sample.blocks().isEmpty()) {
      return new ClusterDeletion(sample, solver);
    }
    return new PartialCorrelations(
        sample,
        !observations.rows().origin().summaryOnly(),
        withInfluences
            || observations.imputations().size() > 1
            || !sample.subjects().isEmpty()
            || sample.isComplex(),
        solver);
  }

  private PairEstimator forSeries(PairEstimator independent, Sample sample) {
    return sample.isSeries()
        ? new BartlettCorrection(independent, sample, !observations.isBinary(), solver)
        : independent;
  }

  private boolean isCompositional() {
    return observations.estimand().transform().isCompositional();
  }

  private boolean hasDummies() {
    return samples.get(0).size() > coding.variables();
  }

  public PairEstimator of(int group) {
    return estimators.get(group);
  }

  public List<Sample> samples() {
    return samples;
  }

  public DummyCoding coding() {
    return coding;
  }

  public Scale scale() {
    return observations.isBinary() ? Scale.LOG_ODDS : Scale.FISHER;
  }

  /**
   * Returns the most variables at which a pair can be conditioned on all others; 0 if it never can.
   */
  public int mostForFullConditioning() {
    // Given all other parts of a whole, any two determine each other.
    if (isCompositional()
        || hasDummies()
        || (observations.isBinary() && samples.stream().anyMatch(Sample::hasGaps))
        || !estimators.stream().allMatch(PairEstimator::takesAll)) {
      return 0;
    }
    if (observations.isBinary()) {
      int rows = samples.stream().mapToInt(Sample::roomyRows).min().orElseThrow();
      return Math.max(FEW_PREDICTORS, Math.min(MOST_COSTLY, rows / ROWS_A_PREDICTOR));
    }
    return observations.estimand().correlation() == Correlation.PEARSON
        ? Integer.MAX_VALUE
        : MOST_COSTLY;
  }

  /** Returns the name of the weights, in the singular. */
  public String weightName() {
    return observations.isBinary() ? "log odds ratio" : "partial correlation";
  }

  /** Returns the name of the method that gives the influences, and so the standard errors. */
  public String influenceMethod() {
    return observations.isBinary()
        ? "the sandwich estimate"
        : observations.rows().origin().summaryOnly()
            ? "normal theory"
            : observations.estimand().isCovarianceOfRows() ? "the jackknife" : "the delta method";
  }

  /**
   * Returns a sentence for the methods, given what pairs were conditioned on and where the standard
   * errors are from.
   */
  public String inWords(String given, String errors) {
    return "Each pair's "
        + weightName()
        + " was then estimated "
        + (observations.isBinary() ? "by {firth}" : "without a penalty")
        + ", given "
        + given
        + (isCompositional()
            ? ", from log(1 + x) adjusted for each row's sequencing depth, and corrected for"
                + " compositionality on the assumption that most pairs are unrelated ({wholes})"
            : "")
        + ", with a standard error from "
        + errors
        + (samples.get(0).isSeries() ? ", raised for the variables' autocorrelations" : "")
        + (hasDummies()
            ? "; those of a category's indicators were combined in a chi-squared test."
            : ".");
  }
}
