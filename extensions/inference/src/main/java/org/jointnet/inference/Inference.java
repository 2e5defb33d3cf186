package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.inference.conditioning.ConditioningSets;
import org.jointnet.inference.conditioning.PairScreen;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.Estimators;
import org.jointnet.inference.estimation.Observations;
import org.jointnet.inference.estimation.Sample;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.variance.BlockEvidence;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.RemovedComponents;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * Any pair's statistic in each of some groups, and its standard errors under their design. Every
 * analysis asks here, so that one question has one answer. Several threads may call it at once.
 */
public final class Inference {
  /** So many random pairs show how heavy the tails usually are. The number is odd, for a median. */
  private static final int PILOT = 61;

  /**
   * Beside the fit's edges, so many pairs are sampled for the mixture, and two more for each
   * variable.
   */
  private static final int SAMPLED = 1000;

  private final AnalysisRequest request;
  private final Estimators estimators;
  private final Exclusions exclusions;
  private final ConditioningSets conditioning;
  private final PairScreen screen;
  private final List<SampledPair> pairs;
  private final RemovedComponents removed;
  private final VarianceEstimator variance;

  /** What an analysis needs of it. */
  public enum Use {
    /** The pairs that could matter, and a sample of the others. */
    SCREENED_PAIRS,
    /** Every pair. */
    ALL_PAIRS,
    /** Each row's influence on any pair. */
    INFLUENCES,
    /** Each row's influence on any pair, conditioned on nothing. */
    MARGINAL_INFLUENCES
  }

  /**
   * Takes the groups to make inference on, and an estimate with a network for each, whose edges say
   * what to condition on. Of the request it uses the solver, the seed and the runner.
   */
  public Inference(
      Observations observations,
      Estimate neighbours,
      RemovedComponents removed,
      Use use,
      AnalysisRequest request) {
    this.request = request;
    this.removed = removed;
    boolean marginal = use == Use.MARGINAL_INFLUENCES;
    estimators = new Estimators(observations, marginal || use == Use.INFLUENCES, request.solver());
    exclusions = new Exclusions(observations, request.runner());
    conditioning =
        marginal
            ? ConditioningSets.empty(size(), samples())
            : new ConditioningSets(
                size(),
                neighbours.networks(),
                neighbours.layers(),
                samples(),
                estimators.mostForFullConditioning(),
                exclusions.mostlyMissing());
    screen =
        new PairScreen(
            samples(),
            coding(),
            conditioning,
            use == Use.ALL_PAIRS ? Integer.MAX_VALUE - 1 : SAMPLED + 2 * size(),
            request);
    if (!marginal) {
      neighbours.doubtful().forEach(conditioning::joinDoubtful);
    }
    pairs = marginal ? List.of() : screen.run();
    if (conditioning.areWhole()) {
      // Each group's first pair does the work that all its others share.
      request.runner().forEach(groupCount(), k -> estimators.of(k).givenAll(0, 1));
    }
    variance = VarianceEstimator.of(samples(), this::pilot, request.solver());
  }

  private List<List<Statistic>> pilot() {
    int size = size();
    long[] keys = new Random(request.seed()).longs(PILOT, 0, (long) size * (size - 1)).toArray();
    List<List<Statistic>> pilot = new ArrayList<>(Collections.nCopies(PILOT, List.of()));
    request
        .runner()
        .forEach(
            PILOT,
            a ->
                pilot.set(
                    a,
                    statistics(
                        (int) (keys[a] % size),
                        (int) ((keys[a] % size + 1 + keys[a] / size) % size))));
    return pilot;
  }

  /** Returns the number of variables. */
  public int size() {
    return coding().variables();
  }

  public int groupCount() {
    return samples().size();
  }

  public List<Sample> samples() {
    return estimators.samples();
  }

  public DummyCoding coding() {
    return estimators.coding();
  }

  public Scale scale() {
    return estimators.scale();
  }

  public VarianceEstimator variance() {
    return variance;
  }

  /** Returns the pairs to estimate, in the order of their variables. */
  public List<SampledPair> pairs() {
    return pairs;
  }

  /** Returns, as {@code [group][variable][row]}, each variable's residuals given its neighbours. */
  public double[][][] residuals() {
    return screen.residuals();
  }

  /** Returns a pair's statistic in each group. A category is represented by its first indicator. */
  public List<Statistic> statistics(int i, int j) {
    return statistics(i, j, 0, 0);
  }

  /**
   * Returns those of the a-th column of one variable and the b-th of another, given the columns
   * before them too.
   */
  private List<Statistic> statistics(int i, int j, int a, int b) {
    DummyCoding coding = coding();
    int[][] given = conditioning.areWhole() ? new int[0][] : conditioning.given(i, j);
    Statistic[] statistics = new Statistic[groupCount()];
    for (int k = 0; k < statistics.length; k++) {
      statistics[k] =
          exclusions.restsOnFew(k, i, j)
              ? Statistic.NONE
              : conditioning.areWhole()
                  ? estimators.of(k).givenAll(i, j)
                  : estimators
                      .of(k)
                      .given(
                          coding.start(i) + a,
                          coding.start(j) + b,
                          coding.conditioned(given[k], i, a, j, b));
    }
    return List.of(statistics);
  }

  /** Returns a pair's values, standard errors and test of a difference. */
  public PairEvidence evidence(SampledPair pair) {
    List<PairEvidence> columns = new ArrayList<>();
    for (int a = 0; a < coding().count(pair.i()); a++) {
      for (int b = 0; b < coding().count(pair.j()); b++) {
        columns.add(variance.evidence(pair, statistics(pair.i(), pair.j(), a, b)));
      }
    }
    return (columns.size() == 1 ? columns.get(0) : BlockEvidence.of(columns))
        .withCommonError(commonVariance(pair));
  }

  /** Returns the variance of the error that all groups' values of a pair have in common. */
  public double commonVariance(SampledPair pair) {
    return removed.variance(pair.i(), pair.j());
  }

  /** Returns what the user should hear of the variables that were left out. */
  public List<Notice> notices() {
    return exclusions.notices();
  }

  /** Returns the name of the weights, in the singular. */
  public String weightName() {
    return estimators.weightName();
  }

  /** Returns a sentence for the methods. */
  public String inWords() {
    return estimators.inWords(
        conditioning.inWords(), variance.inWords(estimators.influenceMethod()));
  }
}
