package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.result.Options;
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
  private final boolean between;
  private final Correlation correlation;

  private final Reservations reservations;

  Measuring(AnalysisRequest request, List<Integer> judged, Reservations reservations) {
    this.reservations = reservations;
    this.request = request;
    Procedure run = request.fit().provenance().procedure();
    binary = request.dataKind() == DataKind.BINARY;
    correlation = run.correlation();
    between = run.get(Options.LEVEL) == SubjectLevel.BETWEEN;
    features =
        Features.of(
            request.data().domains(), judged.stream().map(request.data().groups()::get).toList());
    samples = judged.stream().map(k -> sample(0, k)).toList();
    double[] balance = binary ? LogOddsRatios.balance(samples) : new double[0];
    measurers =
        IntStream.range(0, judged.size())
            .mapToObj(
                a ->
                    closed(
                        serial(measurer(samples.get(a), judged.get(a), balance), samples.get(a)),
                        samples.get(a),
                        judged.get(a)))
            .toList();
    // Given all other parts of a whole, any two determine each other.
    boolean never =
        isCompositional()
            || samples.get(0).size() > features.variables()
            || (binary && samples.stream().anyMatch(Sample::hasGaps))
            || !measurers.stream().allMatch(Measurer::takesAll);
    neighbourhoods =
        new Neighbourhoods(
            judged.stream().map(request.fit().estimate().networks()::get).toList(),
            request.fit().estimate().layers(),
            samples,
            never
                ? 0
                : binary || correlation != Correlation.PEARSON ? MOST_WHOLE : Integer.MAX_VALUE,
            reservations.guessed());
    request.fit().estimate().doubtful().forEach(neighbourhoods::joinDoubtful);
  }

  private boolean isCompositional() {
    return request.fit().provenance().procedure().transform().isCompositional();
  }

  private Measurer closed(Measurer ratios, Sample sample, int group) {
    return isCompositional() ? new Closure(ratios, sample, request, group) : ratios;
  }

  private Measurer serial(Measurer rows, Sample sample) {
    return sample.isSeries() ? new SerialMeasurer(rows, sample, !binary, request.solver()) : rows;
  }

  private Sample sample(int completion, int group) {
    if (between) {
      return new Sample(
          BetweenPartials.means(request.completions().get(0).groups().get(group)),
          request.solver());
    }
    return new Sample(
        features.expanded(request.data().groups().get(group)),
        features.expanded(request.completions().get(completion).groups().get(group)),
        request.solver());
  }

  private Measurer measurer(Sample first, int group, double[] balance) {
    Solver solver = request.solver();
    if (between) {
      return new BetweenPartials(
          request.data().groups().get(group),
          request.completions().get(0).groups().get(group),
          solver);
    }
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
                        : !sample.blocks().isEmpty()
                            ? new UnitPartials(sample, solver)
                            : new PartialCorrelations(
                                sample,
                                !request.data().origin().summaryOnly(),
                                request.completions().size() > 1
                                    || !first.subjects().isEmpty()
                                    || first.isComplex(),
                                solver))
            .toList(),
        binary,
        solver);
  }

  List<Screen.Pick> screen(int budget) {
    return new Screen(samples, features, neighbourhoods, budget, request).run();
  }

  Errors errors() {
    int size = features.variables();
    if (neighbourhoods.areWhole()) {
      // Each group's first pair does the work that all its others share.
      request.runner().forEach(measurers.size(), k -> measurers.get(k).givenAll(0, 1));
    }
    if (isComplex()) {
      return new UnitJackknife(samples, request.solver());
    }
    long[] pairs = new Random(request.seed()).longs(PILOT, 0, (long) size * (size - 1)).toArray();
    List<List<Measurement>> pilot = new ArrayList<>(Collections.nCopies(PILOT, List.of()));
    request
        .runner()
        .forEach(
            PILOT,
            a ->
                pilot.set(
                    a,
                    measure(
                            (int) (pairs[a] % size),
                            (int) ((pairs[a] % size + 1 + pairs[a] / size) % size),
                            1)
                        .get(0)));
    return new Jackknife(samples, pilot, request.solver());
  }

  Judgement judge(List<Screen.Pick> picks, Errors errors) {
    PairEvidence[] evidence = new PairEvidence[picks.size()];
    request
        .runner()
        .forEach(
            evidence.length,
            a -> {
              Screen.Pick pick = picks.get(a);
              List<PairEvidence> entries =
                  measure(pick.i(), pick.j(), Integer.MAX_VALUE).stream()
                      .map(entry -> errors.evidence(pick, entry))
                      .toList();
              evidence[a] =
                  reservations.widened(
                      entries.size() == 1 ? entries.get(0) : BlockEvidence.of(entries));
            });
    return new Judgement(
        List.of(evidence),
        features.variables() * (features.variables() - 1.0) / 2,
        errors,
        measurers.get(0)::weight,
        features,
        request);
  }

  /** Returns each group's measurement of each two of a pair's columns, up to so many. */
  private List<List<Measurement>> measure(int i, int j, int most) {
    if (neighbourhoods.areWhole()) {
      return List.of(
          IntStream.range(0, measurers.size())
              .mapToObj(
                  k ->
                      reservations.restsOnFew(k, i, j)
                          ? Measurement.NONE
                          : measurers.get(k).givenAll(i, j))
              .toList());
    }
    int[][] given = neighbourhoods.given(i, j);
    return IntStream.range(0, Math.min(most, features.count(i) * features.count(j)))
        .mapToObj(
            c -> {
              int a = c / features.count(j);
              int b = c % features.count(j);
              return IntStream.range(0, given.length)
                  .mapToObj(
                      k ->
                          reservations.restsOnFew(k, i, j)
                              ? Measurement.NONE
                              : measurers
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
  String inWords() {
    return "Each pair's "
        + (binary
            ? "log odds ratio was then estimated by {firth}"
            : "partial correlation was then estimated without a penalty")
        + ", given "
        + neighbourhoods.inWords()
        + (isCompositional()
            ? ", from log(1 + x) freed of each row's depth, and allowing for the parts' common"
                + " whole on the assumption that most pairs are unrelated ({wholes})"
            : "")
        + ", with a standard error from "
        + source()
        + (samples.get(0).size() > features.variables()
            ? "; those of a category's indicators were joined in a chi-squared test."
            : ".");
  }

  private boolean isComplex() {
    return samples.stream().anyMatch(Sample::isComplex);
  }

  private String source() {
    Dataset data = request.data();
    if (isComplex()) {
      return (binary ? "the sandwich estimate over " : "the jackknife over ")
          + (data.has(RowDesign.Part.CLUSTER)
              ? "clusters"
              : samples.get(0).subjects().isEmpty() ? "weighted rows" : "subjects")
          + (data.has(RowDesign.Part.STRATUM) ? " within strata" : "")
          + ", and a t distribution";
    }
    List<String> subjects = samples.stream().flatMap(sample -> sample.subjects().stream()).toList();
    String plain =
        binary
            ? "the sandwich estimate"
            : data.origin().summaryOnly()
                ? "normal theory"
                : correlation != Correlation.PEARSON || between
                    ? "the delta method"
                    : Set.copyOf(subjects).size() < subjects.size()
                        ? "the jackknife over subjects"
                        : "the jackknife";
    return plain
        + (samples.get(0).isSeries() ? ", raised for the variables' autocorrelations" : "");
  }
}
