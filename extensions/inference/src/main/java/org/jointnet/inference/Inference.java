package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.notice.Notice;
import org.jointnet.inference.conditioning.ConditioningSets;
import org.jointnet.inference.conditioning.PairScreen;
import org.jointnet.inference.conditioning.VariableOrder;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.Estimators;
import org.jointnet.inference.estimation.Observations;
import org.jointnet.inference.estimation.Sample;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.estimation.WarmStart;
import org.jointnet.inference.variance.BlockEvidence;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.RemovedComponents;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * Any pair's statistic in each of some groups, and its standard errors under their design. Every
 * analysis asks here, so that one question has one answer. Several threads may call it at once.
 */
public final class Inference implements PairInference {
  /** So many random pairs show how heavy the tails usually are. The number is odd, for a median. */
  private static final int PILOT = 61;

  /**
   * Beside the neighbours, so many pairs are sampled for the mixture, and two more for each
   * variable.
   */
  private static final int SAMPLED = 1000;

  private final AnalysisRequest request;
  private final Estimators estimators;
  private final Exclusions exclusions;
  private final ConditioningSets conditioning;
  private final VariableOrder order;
  private final int budget;
  private final RemovedComponents removed;
  private final VarianceEstimator variance;

  /** What an analysis needs of it. */
  public enum Use {
    /** The pairs that could matter, and a sample of the others. */
    SCREENED_PAIRS,
    /** Every pair, and each row's influence on it. */
    ALL_PAIRS,
    /** The screened pairs, and each row's influence on any pair. */
    INFLUENCES,
    /** Each row's influence on any pair, conditioned on nothing. */
    MARGINAL_INFLUENCES
  }

  /**
   * Takes the groups to make inference on. Of the request it uses only the solver and the runner,
   * and neither the fit nor the seed.
   */
  public Inference(
      Observations observations, RemovedComponents removed, Use use, AnalysisRequest request) {
    this.request = request;
    this.removed = removed;
    boolean marginal = use == Use.MARGINAL_INFLUENCES;
    estimators = new Estimators(observations, use != Use.SCREENED_PAIRS, request.solver());
    exclusions = new Exclusions(observations, request.runner());
    order = new VariableOrder(observations.rows());
    budget = use == Use.ALL_PAIRS ? Integer.MAX_VALUE : SAMPLED + 2 * size();
    conditioning =
        marginal
            ? new ConditioningSets(estimators, order)
            : new ConditioningSets(
                estimators,
                order,
                exclusions.mostlyMissing(),
                pairCount() > budget,
                request.solver(),
                request.runner());
    if (conditioning.areWhole()) {
      // Each group's first pair does the work that all its others share.
      request.runner().forEach(groupCount(), k -> estimators.of(k).givenAll(0, 1));
    }
    variance = VarianceEstimator.of(samples(), this::pilot, request.solver());
  }

  private List<List<Statistic>> pilot() {
    List<SampledPair> pairs = order.sample(PILOT);
    List<List<Statistic>> pilot = new ArrayList<>(Collections.nCopies(PILOT, List.of()));
    request
        .runner()
        .forEach(PILOT, a -> pilot.set(a, statistics(pairs.get(a).i(), pairs.get(a).j())));
    return pilot;
  }

  @Override
  public double pairCount() {
    return size() * (size() - 1.0) / 2;
  }

  private PairScreen screen() {
    return new PairScreen(
        samples(), coding(), conditioning, order, budget, request.solver(), request.runner());
  }

  /** Returns the number of variables. */
  public int size() {
    return coding().variables();
  }

  @Override
  public int groupCount() {
    return samples().size();
  }

  public List<Sample> samples() {
    return estimators.samples();
  }

  @Override
  public DummyCoding coding() {
    return estimators.coding();
  }

  @Override
  public Scale scale() {
    return estimators.scale();
  }

  @Override
  public VarianceEstimator variance() {
    return variance;
  }

  @Override
  public List<SampledPair> pairs() {
    return pairCount() > budget ? screen().run(request.progress()) : allPairs().toList();
  }

  @Override
  public Stream<SampledPair> allPairs() {
    return IntStream.range(0, size())
        .boxed()
        .flatMap(i -> IntStream.range(i + 1, size()).mapToObj(j -> new SampledPair(i, j)));
  }

  /** Returns, as {@code [group][variable][row]}, each variable's residuals given its neighbours. */
  public double[][][] residuals() {
    return screen().residuals();
  }

  @Override
  public List<Statistic> statistics(int i, int j) {
    return statistics(i, j, 0, 0);
  }

  /**
   * Returns those of the a-th column of one variable and the b-th of another, given the columns
   * before them too.
   */
  private List<Statistic> statistics(int i, int j, int a, int b) {
    // A log odds ratio depends a little on which variable is the response.
    if (order.rank(i) > order.rank(j)) {
      return statistics(j, i, b, a);
    }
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
                          coding.conditioned(given[k], i, a, j, b),
                          warmStart(k));
    }
    return List.of(statistics);
  }

  private WarmStart warmStart(int group) {
    return new WarmStart(variable -> conditioning.given(variable, variable)[group]);
  }

  @Override
  public PairEvidence evidence(SampledPair pair, List<Statistic> statistics) {
    List<PairEvidence> columns = new ArrayList<>();
    for (int a = 0; a < coding().count(pair.i()); a++) {
      for (int b = 0; b < coding().count(pair.j()); b++) {
        columns.add(
            variance.evidence(
                pair, a + b == 0 ? statistics : statistics(pair.i(), pair.j(), a, b)));
      }
    }
    return (columns.size() == 1 ? columns.get(0) : BlockEvidence.of(columns))
        .withCommonError(commonVariance(pair));
  }

  /** Returns the variance of the error that all groups' values of a pair have in common. */
  public double commonVariance(SampledPair pair) {
    return removed.variance(pair.i(), pair.j());
  }

  /** Returns what the user should hear of the variables that were left out, and of the designs. */
  public List<Notice> notices() {
    return Stream.concat(
            exclusions.notices().stream(),
            variance.notices(samples().stream().map(Sample::group).toList()).stream())
        .toList();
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

  @Override
  public double leftOut(int group) {
    return conditioning.leftOut(group);
  }
}
