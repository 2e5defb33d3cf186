package org.jointnet.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.RoughCorrelations;

/**
 * Finds the copies and totals that a factorisation cannot, because there are more variables than
 * rows; and near copies. Each takes its partner's edges, or joins all of its parts.
 */
final class NearCopyCheck {
  private static final String DETERMINED = "variables-determined";

  /** Among many variables, such as genes, only near copies stand out. */
  private static final double NEAR = 0.99;

  /**
   * Up to so many variables are taken for the items of a questionnaire. Two of those that correlate
   * so highly are as alike as one item is with itself on a retest.
   */
  private static final int MOST_ITEMS = 150;

  private static final double NEAR_ITEMS = 0.9;

  private static final double DISTINCT_ITEMS = 0.85;
  private static final double UNEXPLAINED = 1e-6;
  private static final int LEAST_ROWS = 15;

  private final AnalysisRequest request;
  private final List<String> variables;
  private final double near;

  /** Only the largest group is searched, and the others confirm. */
  private final int largest;

  private final List<CheckedRows> groups;

  NearCopyCheck(AnalysisRequest request, List<CheckedRows> groups) {
    this.request = request;
    this.groups = groups;
    variables = request.data().variables();

    largest =
        IntStream.range(0, groups.size())
            .boxed()
            .max(Comparator.comparingInt(k -> groups.get(k).rows()))
            .orElseThrow();
    // With few rows, the correlation must be three standard errors above that of distinct items.
    double clear =
        Math.tanh(FisherZ.of(DISTINCT_ITEMS) + 3 / Math.sqrt(groups.get(largest).rows()));
    near =
        variables.size() <= MOST_ITEMS
            ? Math.min(NEAR, Math.max(NEAR_ITEMS, Math.floor(100 * clear) / 100))
            : NEAR;
  }

  Optional<Notice> find() {
    if (groups.get(largest).rows() < LEAST_ROWS
        || request.fit().notices().stream().anyMatch(notice -> notice.code().equals(DETERMINED))) {
      return Optional.empty();
    }
    return totals().or(this::nearCopies);
  }

  private Optional<Notice> nearCopies() {
    double[][] columns = groups.get(largest).thinned().columns();
    int[] partners = new int[columns.length];
    Arrays.fill(partners, -1);
    RoughCorrelations rough = new RoughCorrelations(columns);
    List<PairScan> blocks = PairScan.blocks(columns.length, PairScan.Partners.EARLIER);
    request
        .runner()
        .forEach(blocks.size(), b -> findCopies(blocks.get(b), columns, rough, partners));
    List<Integer> copies =
        IntStream.range(0, columns.length).filter(j -> partners[j] >= 0).boxed().toList();
    return copies.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Notice.warning(
                    "variables-copied",
                    "{variables} {variables?has|have} a correlation of at least {correlation} with"
                        + " an earlier column, as '{copy}' does with '{original}'. Such a pair"
                        + " splits or hides its other edges, and looks central by its own.")
                .with("variables", copies.stream().map(variables::get).toList())
                .with("correlation", near)
                .with("copy", variables.get(copies.get(0)))
                .with("original", variables.get(partners[copies.get(0)]))
                .withRemedy(
                    "Leave one of each pair out with --ignore.", "Leave one of each pair out."));
  }

  /** Gives each of a block's variables the first earlier one that it copies, if there is any. */
  private void findCopies(
      PairScan block, double[][] columns, RoughCorrelations rough, int[] partners) {
    float[][] own = block.directions(columns);
    float[][] r = new float[own.length][rough.width()];
    float least = (float) (near - rough.error());
    for (int from = 0; from < block.variable(own.length - 1); from += rough.width()) {
      rough.correlate(own, from / rough.width(), r);
      for (int a = 0; a < own.length; a++) {
        int j = block.variable(a);
        for (int c = RoughCorrelations.next(r[a], 0, least);
            c < Math.min(rough.width(), j - from) && partners[j] < 0;
            c = RoughCorrelations.next(r[a], c + 1, least)) {
          partners[j] = isCopyInAll(from + c, j) ? from + c : -1;
        }
      }
    }
  }

  private boolean isCopyInAll(int i, int j) {
    return groups.stream()
        .filter(group -> group.rows() >= LEAST_ROWS)
        .mapToDouble(
            group -> request.solver().dot(group.columns()[i], group.columns()[j], group.rows()))
        .allMatch(r -> r == 0 || Math.abs(r) >= near);
  }

  private Optional<Notice> totals() {
    Group raw = request.data().groups().get(largest);
    // Under these transforms the last column completes a sum of zero, which is no fault.
    boolean composition = request.estimand().transform().isCompositional();
    SymmetricMatrix graph = request.fit().estimate().matrices().get(largest);
    Map<Integer, List<Integer>> earlier =
        IntStream.range(0, composition ? 0 : graph.pairCount())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    graph::column, Collectors.mapping(graph::row, Collectors.toList())));
    RunningSums sums = new RunningSums(raw);
    List<String> totals =
        IntStream.range(0, variables.size())
            .filter(j -> sums.isTotal(j) || isDetermined(j, earlier.getOrDefault(j, List.of())))
            .mapToObj(variables::get)
            .toList();
    return totals.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Notice.warning(
                    DETERMINED,
                    "Other columns determine {variables} exactly, as they do a copy or a total."
                        + " That distorts the network around them.")
                .with("variables", totals)
                .withRemedy(
                    "Leave {variables?it|them} out with --ignore.",
                    "Leave {variables?it|them} out."));
  }

  /** Regresses a variable on some of its neighbours in the fit. */
  private boolean isDetermined(int variable, List<Integer> neighbours) {
    CheckedRows all = groups.get(largest);
    return isDetermined(all.thinned(), variable, neighbours)
        && isDetermined(all, variable, neighbours);
  }

  private boolean isDetermined(CheckedRows group, int variable, List<Integer> neighbours) {
    if (neighbours.isEmpty() || 2 * neighbours.size() > group.rows()) {
      return false;
    }
    double[][] gram =
        request
            .solver()
            .gram(
                Stream.concat(neighbours.stream(), Stream.of(variable))
                    .map(j -> group.columns()[j])
                    .toArray(double[][]::new));
    // A trace of ridge, so that there is a factor even if the neighbours determine each other.
    IntStream.range(0, gram.length).forEach(a -> gram[a][a] += UNEXPLAINED / 1000);
    double left = request.solver().cholesky(gram).lower()[neighbours.size()][neighbours.size()];
    return left * left < UNEXPLAINED
        && request.solver().dot(group.columns()[variable], group.columns()[variable], group.rows())
            > 0;
  }
}
