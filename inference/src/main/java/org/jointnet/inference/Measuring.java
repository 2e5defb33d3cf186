package org.jointnet.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.solver.Solver;

/** Measures pairs in all judged groups, in the way that suits the kind of data. */
final class Measuring {
  /**
   * Binary data, and correlations that are estimated pair by pair, are conditioned on all other
   * variables only up to so many, since that is dear.
   */
  private static final int MOST_WHOLE = 25;

  /** So many random pairs show how heavy the tails usually are. */
  private static final int PILOT = 61;

  private final AnalysisRequest request;
  private final Features features;
  private final List<Sample> samples;
  private final List<Measurer> measurers;
  private final Neighbourhoods neighbourhoods;
  private final boolean binary;
  private final Correlation correlation;

  Measuring(AnalysisRequest request, List<Integer> judged) {
    this.request = request;
    Procedure run = request.fit().provenance().procedure();
    binary = request.dataKind() == DataKind.BINARY;
    correlation = run.correlation();
    features =
        Features.of(
            request.data().domains(), judged.stream().map(request.data().groups()::get).toList());
    samples = judged.stream().map(k -> sample(0, k)).toList();
    double[] balance = binary ? LogOddsRatios.balance(samples) : new double[0];
    measurers =
        IntStream.range(0, judged.size())
            .mapToObj(a -> measurer(samples.get(a), judged.get(a), balance))
            .toList();
    // Given all other parts of a whole, any two determine each other.
    boolean never =
        run.transform().isCompositional()
            || samples.get(0).size() > features.variables()
            || (binary && samples.stream().anyMatch(Sample::hasGaps));
    neighbourhoods =
        new Neighbourhoods(
            judged.stream().map(request.fit().estimate().networks()::get).toList(),
            samples,
            never
                ? 0
                : binary || correlation != Correlation.PEARSON ? MOST_WHOLE : Integer.MAX_VALUE);
  }

  private Sample sample(int completion, int group) {
    return new Sample(
        features.expanded(request.data().groups().get(group)),
        features.expanded(request.completions().get(completion).groups().get(group)),
        request.solver());
  }

  private Measurer measurer(Sample first, int group, double[] balance) {
    Solver solver = request.solver();
    if (correlation != Correlation.PEARSON) {
      return new MatrixPartials(
          first, request.data().groups().get(group), request.data().domains(), correlation, solver);
    }
    return new PooledMeasurer(
        first,
        IntStream.range(0, request.completions().size())
            .mapToObj(c -> c == 0 ? first : sample(c, group))
            .map(
                sample ->
                    binary
                        ? new LogOddsRatios(sample, balance, solver)
                        : new PartialCorrelations(
                            sample, !request.data().origin().summaryOnly(), solver))
            .toList(),
        solver);
  }

  List<Screen.Pick> screen(int budget) {
    return new Screen(samples, features, neighbourhoods, budget, request).run();
  }

  Jackknife jackknife() {
    int size = features.variables();
    return new Jackknife(
        samples,
        new Random(request.seed())
            .longs(PILOT, 0, (long) size * (size - 1))
            .mapToObj(
                pair ->
                    measure((int) (pair % size), (int) ((pair % size + 1 + pair / size) % size))
                        .get(0))
            .toList(),
        request.solver());
  }

  Judgement judge(List<Screen.Pick> picks, Jackknife jackknife) {
    PairEvidence[] evidence = new PairEvidence[picks.size()];
    request
        .runner()
        .forEach(
            evidence.length,
            a -> {
              Screen.Pick pick = picks.get(a);
              List<PairEvidence> entries =
                  measure(pick.i(), pick.j()).stream()
                      .map(entry -> jackknife.evidence(pick, entry))
                      .toList();
              evidence[a] = entries.size() == 1 ? entries.get(0) : BlockEvidence.of(entries);
            });
    return new Judgement(List.of(evidence), measurers.get(0)::weight, features, request);
  }

  /** Returns each group's measurement of each two of a pair's columns. */
  private List<List<Measurement>> measure(int i, int j) {
    if (neighbourhoods.areWhole()) {
      return List.of(measurers.stream().map(measurer -> measurer.givenAll(i, j)).toList());
    }
    int[][] given = neighbourhoods.given(i, j);
    return IntStream.range(0, features.count(i) * features.count(j))
        .mapToObj(
            c -> {
              int a = c / features.count(j);
              int b = c % features.count(j);
              return IntStream.range(0, given.length)
                  .mapToObj(
                      k ->
                          measurers
                              .get(k)
                              .given(
                                  features.start(i) + a,
                                  features.start(j) + b,
                                  Stream.of(
                                          Arrays.stream(features.of(given[k])),
                                          features.before(i, a),
                                          features.before(j, b))
                                      .flatMapToInt(part -> part)
                                      .toArray()))
                  .toList();
            })
        .toList();
  }

  /** Returns the first sentence of the methods. */
  String inWords(boolean paired) {
    return "Each pair's "
        + (binary
            ? "log odds ratio was then estimated by Firth's logistic regression"
            : "partial correlation was then estimated without a penalty")
        + ", given "
        + (neighbourhoods.areWhole()
            ? "all other variables"
            : "its neighbours in the fitted networks")
        + ", with a standard error from "
        + (request.data().origin().summaryOnly()
            ? "normal theory"
            : correlation != Correlation.PEARSON
                ? "the delta method"
                : paired ? "the jackknife over subjects" : "the jackknife")
        + (samples.get(0).size() > features.variables()
            ? "; those of a category's indicators were joined in a chi-squared test."
            : ".");
  }
}
