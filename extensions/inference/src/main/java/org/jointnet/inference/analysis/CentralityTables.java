package org.jointnet.inference.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Table;
import org.jointnet.inference.PairInference;
import org.jointnet.inference.analysis.CentralitySums.Measure;
import org.jointnet.inference.analysis.CentralitySums.Sum;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.multiplicity.FdrControl;
import org.jointnet.inference.variance.Distributions;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * The centralities of the unpenalised weights with their intervals, and the tests of their
 * differences. For one thread.
 */
final class CentralityTables {
  private static final String VALUES = "centralities";
  private static final String DIFFERENCES = "centrality-differences";

  /** Up to so many variables, each two are compared within a group. */
  private static final int MOST_COMPARED = 50;

  /**
   * Unasked, they are given up to so many pairs times rows, which take a few tenths of a second.
   */
  private static final double AFFORDABLE = 5e7;

  /** A row of the table of differences takes about as long as so many of those. */
  private static final double ROW_COST = 200;

  private final AnalysisRequest request;
  private final List<String> variables;
  private final List<Integer> groups;
  private final boolean affordable;
  private final List<CentralitySums> networks = new ArrayList<>();
  private final Map<Double, Double> critical = new HashMap<>();

  private record Value(
      String measure, int group, int variable, double value, double lower, double upper) {}

  private record Difference(
      String measure,
      int group,
      int variable,
      int otherGroup,
      int otherVariable,
      double value,
      double margin,
      double p) {}

  /** Takes the fit's index of each group that is tested. */
  CentralityTables(AnalysisRequest request, List<Integer> groups) {
    this.request = request;
    this.groups = groups;
    variables = request.fit().variables();
    double size = variables.size();
    double rows = request.data().groups().stream().mapToInt(Group::size).sum();
    affordable =
        !request.data().origin().summaryOnly()
            && (request.fit().provenance().procedure().get(Options.CENTRALITIES)
                || size * size / 2 * rows + ROW_COST * size * groups.size() * groups.size()
                    <= AFFORDABLE);
  }

  boolean areAffordable() {
    return affordable;
  }

  /** Returns the sums of an undirected network, which must then be given every pair. */
  Optional<CentralitySums> undirected(PairInference inference) {
    Function<SampledPair, IntStream> both = pair -> IntStream.of(pair.i(), pair.j());
    List<Measure> measures =
        new ArrayList<>(
            List.of(
                new Measure("strength", true, both),
                new Measure("expected_influence", false, both)));
    Network first = request.fit().estimate().networks().get(0);
    if (first.nodeColumns().contains("shared_community")) {
      IntToDoubleFunction community = j -> first.nodeValue("shared_community", j);
      measures.add(
          new Measure(
              "bridge_expected_influence",
              false,
              pair ->
                  community.applyAsDouble(pair.i()) == community.applyAsDouble(pair.j())
                      ? IntStream.empty()
                      : both.apply(pair)));
    }
    return sums(inference, measures);
  }

  /** Returns those of the cross-lagged effects. */
  Optional<CentralitySums> lagged(PairInference inference) {
    Function<SampledPair, IntStream> target = pair -> IntStream.of(pair.j());
    Function<SampledPair, IntStream> source = pair -> IntStream.of(pair.i());
    return sums(
        inference,
        List.of(
            new Measure("in_strength", true, target),
            new Measure("out_strength", true, source),
            new Measure("in_expected_influence", false, target),
            new Measure("out_expected_influence", false, source)));
  }

  /**
   * A sum over all pairs adds up what each leaves out, so each must be conditioned on all others.
   */
  private Optional<CentralitySums> sums(PairInference inference, List<Measure> measures) {
    if (!affordable || !inference.conditionsOnAll()) {
      return Optional.empty();
    }
    CentralitySums sums = new CentralitySums(inference, measures, request.solver());
    networks.add(sums);
    return Optional.of(sums);
  }

  /** Returns some findings with the tables of all networks that have been summed. */
  Findings addedTo(Findings findings) {
    if (networks.isEmpty()) {
      return request.fit().provenance().procedure().get(Options.CENTRALITIES)
          ? findings.with(
              Notice.note(
                  "centralities-untested",
                  "The centralities have no intervals, because those need rows, and enough of them"
                      + " to condition each pair on all other variables."))
          : findings;
    }
    List<Value> values = new ArrayList<>();
    List<List<Difference>> families = new ArrayList<>();
    for (CentralitySums sums : networks) {
      for (int measure = 0; measure < sums.measures().size(); measure++) {
        addValues(sums, measure, values);
        families.add(betweenGroups(sums, measure));
        families.add(variables.size() <= MOST_COMPARED ? withinGroups(sums, measure) : List.of());
      }
    }
    List<Difference> differences = families.stream().flatMap(List::stream).toList();
    List<Double> q =
        families.stream()
            .flatMapToDouble(
                family ->
                    Arrays.stream(
                        FdrControl.adjusted(
                            family.stream().mapToDouble(Difference::p).toArray(), family.size())))
            .boxed()
            .toList();

    return findings
        .with(valueTable(values))
        .with(differenceTable(differences, q))
        .with(
            Notice.note("centralities", "")
                .inMethods(
                    "Centralities were sums of the unpenalised weights, with jackknife standard"
                        + " errors; strength was corrected for the upward bias of absolute"
                        + " values."));
  }

  private double critical(double freedom) {
    return critical.computeIfAbsent(Math.floor(freedom), own -> Distributions.quantile(0.05, own));
  }

  private double covariance(Sum first, Sum second) {
    return request.solver().dot(first.parts, second.parts, first.parts.length);
  }

  private void addValues(CentralitySums sums, int measure, List<Value> values) {
    Measure own = sums.measures().get(measure);
    double least = own.absolute() ? 0 : Double.NEGATIVE_INFINITY;
    for (int k = 0; k < groups.size(); k++) {
      for (int j = 0; j < variables.size(); j++) {
        Sum sum = sums.of(measure, k, j);
        if (sum.parts.length > 0) {
          double margin =
              sums.variance().critical(k) * Math.sqrt(covariance(sum, sum) + sum.ofSigns);
          values.add(
              new Value(
                  own.name(),
                  k,
                  j,
                  Math.max(least, sum.value),
                  Math.max(least, sum.value - margin),
                  Math.max(least, sum.value) + margin + sum.unseen));
        }
      }
    }
  }

  private List<Difference> betweenGroups(CentralitySums sums, int measure) {
    List<Difference> differences = new ArrayList<>();
    for (int j = 0; j < variables.size(); j++) {
      for (int k = 0; k < groups.size(); k++) {
        for (int l = k + 1; l < groups.size(); l++) {
          difference(sums, measure, k, j, l, j).ifPresent(differences::add);
        }
      }
    }
    return differences;
  }

  private List<Difference> withinGroups(CentralitySums sums, int measure) {
    List<Difference> differences = new ArrayList<>();
    for (int k = 0; k < groups.size(); k++) {
      for (int i = 0; i < variables.size(); i++) {
        for (int j = i + 1; j < variables.size(); j++) {
          difference(sums, measure, k, i, k, j).ifPresent(differences::add);
        }
      }
    }
    return differences;
  }

  /** Independent groups get Welch's degrees of freedom, and others the lesser of theirs. */
  private Optional<Difference> difference(
      CentralitySums sums, int measure, int k, int i, int l, int j) {
    Sum first = sums.of(measure, k, i);
    Sum second = sums.of(measure, l, j);
    if (first.parts.length == 0
        || second.parts.length == 0
        || (k != l && first.pairs != second.pairs)) {
      return Optional.empty();
    }
    VarianceEstimator design = sums.variance();
    double own = covariance(first, first);
    double other = covariance(second, second);
    boolean independent = k != l && !design.sharesUnits();
    double variance =
        own
            + other
            - (independent ? 0 : 2 * covariance(first, second))
            + (k == l ? first.ofSigns + second.ofSigns : 0);
    double freedom =
        independent
            ? Math.pow(own + other, 2)
                / (own * own / design.freedom(k) + other * other / design.freedom(l))
            : Math.min(design.freedom(k), design.freedom(l));
    double value = first.value - second.value;
    double error = Math.sqrt(variance);
    return variance > 1e-10 * (own + other)
        ? Optional.of(
            new Difference(
                sums.measures().get(measure).name(),
                k,
                i,
                l,
                j,
                value,
                critical(freedom) * error,
                Distributions.twoSided(value / error, Math.floor(freedom))))
        : Optional.empty();
  }

  private String group(int tested) {
    return request.fit().estimate().networks().get(groups.get(tested)).name();
  }

  private Table valueTable(List<Value> values) {
    return new Table(
        VALUES,
        List.of(
            Table.ofTexts("group", values, own -> group(own.group())),
            Table.ofTexts("variable", values, own -> variables.get(own.variable())),
            Table.ofTexts("measure", values, Value::measure),
            Table.ofNumbers("value", values, Value::value),
            Table.ofNumbers("lower", values, Value::lower),
            Table.ofNumbers("upper", values, Value::upper)),
        Table.Kind.CENTRALITIES);
  }

  private Table differenceTable(List<Difference> rows, List<Double> q) {
    return new Table(
        DIFFERENCES,
        List.of(
            Table.ofTexts("measure", rows, Difference::measure),
            Table.ofTexts("variable", rows, own -> variables.get(own.variable())),
            Table.ofTexts("group", rows, own -> group(own.group())),
            Table.ofTexts("other_variable", rows, own -> variables.get(own.otherVariable())),
            Table.ofTexts("other_group", rows, own -> group(own.otherGroup())),
            Table.ofNumbers("difference", rows, Difference::value),
            Table.ofNumbers("lower", rows, own -> own.value() - own.margin()),
            Table.ofNumbers("upper", rows, own -> own.value() + own.margin()),
            Table.ofNumbers("p", rows, Difference::p),
            new Table.Numbers("q", q)),
        Table.Kind.CENTRALITY_DIFFERENCES);
  }
}
