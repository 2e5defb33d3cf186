package org.jointnet.inference.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.Phrases;
import org.jointnet.inference.estimation.SampledPair;

/**
 * What the tests of trends, sets and plain correlations have in common: their refusals, their level
 * and their tables.
 */
final class FollowUp {
  /** Every pair is tested, so time grows with the square of this. */
  private static final int MOST_VARIABLES = 3000;

  /** Up to so many variables, a table lists every pair. */
  static final int ALL_LISTED = 150;

  private FollowUp() {}

  /** Takes what to call the analysis, and the fewest groups that it needs. */
  static Optional<String> refusal(
      String name, int groups, Dataset data, boolean series, Procedure run) {
    String reason =
        series
            ? "is not for lagged effects. Use --within with another method"
            : run.get(Options.LEVEL) == SubjectLevel.BETWEEN
                ? "is not for --between. Give it a table of the subjects' means"
                : Math.min(run.top(), data.variables().size()) > MOST_VARIABLES
                    ? "takes at most " + MOST_VARIABLES + " variables. Keep fewer with --top"
                    : data.groups().size() < groups
                        ? "needs at least " + groups + " groups. Name them with --group"
                        : "";
    return withoutInfluences(data)
        .or(() -> Optional.of(reason).filter(text -> !text.isEmpty()))
        .map(text -> name + " " + text + ".");
  }

  /**
   * Returns why some data's pairs do not each have one weight with its rows' influences, if they do
   * not.
   */
  static Optional<String> withoutInfluences(Dataset data) {
    if (data.origin().summaryOnly()) {
      return Optional.of("needs rows, and these are covariance matrices. Give the raw data");
    }
    return data.domains().stream()
            .anyMatch(
                domain -> domain.type() == VariableType.CATEGORICAL && domain.levels().size() > 2)
        ? Optional.of(
            "needs numbers, scores or pairs of values. Give the categories to --adjust or --ignore")
        : Optional.empty();
  }

  /**
   * Returns findings that say which groups were left out of some tests, and of what else to beware.
   */
  static Findings caveats(String tests, TestedGroups groups, boolean binaryAsNumbers) {
    List<String> left = groups.untested();
    Findings findings =
        left.isEmpty()
            ? Findings.none()
            : Findings.none()
                .with(
                    Notice.warning(
                            "tests-few-rows",
                            "The tests of {tests} leave out {groups}, with too few rows or"
                                + " subjects.")
                        .with("tests", tests)
                        .with("groups", left));
    return !binaryAsNumbers
        ? findings
        : findings.with(
            Notice.warning(
                    "tests-binary",
                    "The tests of {tests} take two values as numbers. Their correlations change"
                        + " with how common the values are, even if the odds ratios do not.")
                .with("tests", tests));
  }

  /**
   * Returns whether some variable has two levels, and is taken as a number in partial correlations.
   */
  static boolean hasBinaryAsNumbers(AnalysisRequest request) {
    return request.dataKind() != DataKind.BINARY
        && request.estimand().correlation() != Correlation.POLYCHORIC
        && request.data().domains().stream().anyMatch(Domain::isCategory);
  }

  /** Returns the verdicts' false discovery rate. */
  static double level(AnalysisRequest request) {
    Map<String, Object> given = request.fit().provenance().procedure().given().asMap();
    return Stream.of(Verdicts.ANALYSIS + "." + Verdicts.FDR.name(), Verdicts.FDR.name())
        .map(given::get)
        .filter(Objects::nonNull)
        .map(value -> Verdicts.FDR.parse(value.toString()))
        .findFirst()
        .or(Verdicts.FDR::defaultValue)
        .orElseThrow();
  }

  /** Returns the pair at a place among all, in which the later variable moves slowly. */
  static SampledPair pairAt(int index) {
    int j = (int) ((1 + Math.sqrt(1 + 8.0 * index)) / 2);
    return new SampledPair(index - j * (j - 1) / 2, j);
  }

  /** Returns the p-value of every pair. */
  static double[] ofAllPairs(AnalysisRequest request, ToDoubleFunction<SampledPair> test) {
    int size = request.fit().variables().size();
    double[] p = new double[size * (size - 1) / 2];
    request
        .runner()
        .forEach(
            size,
            j ->
                IntStream.range(0, j)
                    .forEach(
                        i -> p[j * (j - 1) / 2 + i] = test.applyAsDouble(new SampledPair(i, j))));
    return p;
  }

  /**
   * Returns the places of the pairs to list, the clearest first: all of a few variables, and else
   * the findings and the fit's edges.
   */
  static List<Integer> listed(AnalysisRequest request, double[] p, double[] q) {
    boolean all = request.fit().variables().size() <= ALL_LISTED;
    double level = level(request);
    return IntStream.range(0, p.length)
        .filter(
            a ->
                !Double.isNaN(p[a])
                    && (all
                        || q[a] <= level
                        || request.fit().estimate().groupsWith(pairAt(a).i(), pairAt(a).j()) > 0))
        .boxed()
        .sorted(Comparator.comparingDouble(a -> p[a]))
        .toList();
  }

  static List<Table.Column> ends(Fit fit, List<Integer> places) {
    return List.of(
        Table.ofTexts("source", places, a -> fit.variables().get(pairAt(a).i())),
        Table.ofTexts("target", places, a -> fit.variables().get(pairAt(a).j())));
  }

  static Table table(String name, List<Table.Column> first, Stream<Table.Column> more) {
    return new Table(name, Stream.concat(first.stream(), more).toList());
  }

  /** Returns the first few of some findings, for the end of a sentence. */
  static String clearest(Stream<String> findings) {
    List<String> first = findings.limit(3).toList();
    return first.isEmpty() ? "" : ", most clearly " + Phrases.series(first);
  }
}
