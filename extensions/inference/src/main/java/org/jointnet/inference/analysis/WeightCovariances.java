package org.jointnet.inference.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Table;
import org.jointnet.api.wording.Phrases;
import org.jointnet.inference.Inference;
import org.jointnet.inference.PairInference;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.variance.PairEvidence;

/**
 * Gives the covariances of the unpenalised weights, from which any contrast of them can be tested.
 * Groups that have no subject or cluster in common are independent, and their covariances of 0 are
 * left out.
 */
public final class WeightCovariances implements Analysis {
  static final String NAME = "weight-covariances";

  /** A file of more rows would take over 100 MB. */
  private static final double MOST_ROWS = 2e6;

  private record Weight(String group, SampledPair pair) {}

  private record Entry(Weight first, Weight second, double covariance) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "Writes the covariances of the unpenalised weights, within and between groups";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Optional<String> refusal(Dataset data, Estimator method, Procedure run) {
    double size = Math.min(run.top(), data.variables().size());
    double pairs = size * (size - 1) / 2;
    long units =
        data.groups().stream().flatMap(group -> group.design().units().stream()).distinct().count();
    boolean related =
        units
            < data.groups().stream()
                .mapToLong(group -> group.design().units().stream().distinct().count())
                .sum();
    double rows = pairs * (pairs + 1) / 2 * Math.pow(data.groups().size(), related ? 2 : 1);
    return FollowUp.withoutInfluences(data)
        .or(
            () ->
                Optional.of(
                        "would write about "
                            + Phrases.number(rows)
                            + " rows, and writes at most "
                            + Phrases.number(MOST_ROWS)
                            + ". Keep fewer variables, or test whole sets of them with --sets")
                    .filter(reason -> rows > MOST_ROWS))
        .map(reason -> "--" + NAME + " " + reason + ".");
  }

  @Override
  public Findings analyse(AnalysisRequest request) {
    if (request.fit().estimate().lagged().isEmpty()) {
      TestedGroups groups = new TestedGroups(request);
      return groups.indices().isEmpty()
          ? Findings.none()
          : findings(groups.inference(Inference.Use.INFLUENCES), groups.indices(), request);
    }
    SeriesNetworks networks = new SeriesNetworks(request);
    return networks.tested().isEmpty()
        ? Findings.none()
        : findings(networks.concurrent(), networks.tested(), request);
  }

  private static Findings findings(
      PairInference inference, List<Integer> groups, AnalysisRequest request) {
    List<SampledPair> pairs = inference.allPairs().toList();
    int blocks = inference.variance().sharesUnits() ? 1 : groups.size();
    double[][][] parts = new double[groups.size()][pairs.size()][];
    request
        .runner()
        .forEach(
            pairs.size(),
            a -> {
              List<Statistic> statistics = inference.statistics(pairs.get(a).i(), pairs.get(a).j());
              PairEvidence evidence = inference.evidence(pairs.get(a), statistics);
              IntStream.range(0, parts.length)
                  .forEach(
                      k ->
                          parts[k][a] =
                              evidence.has(k)
                                  ? inference.weightParts(evidence, statistics.get(k), k)
                                  : new double[0]);
            });
    List<Entry> entries = new ArrayList<>();
    for (int block = 0; block < blocks; block++) {
      List<Weight> weights = new ArrayList<>();
      List<double[]> columns = new ArrayList<>();
      for (int k = block; k < groups.size(); k += blocks) {
        for (int a = 0; a < pairs.size(); a++) {
          if (parts[k][a].length > 0) {
            weights.add(
                new Weight(
                    request.fit().estimate().networks().get(groups.get(k)).name(), pairs.get(a)));
            columns.add(parts[k][a]);
          }
        }
      }
      double[][] covariances =
          columns.isEmpty()
              ? new double[0][]
              : request.solver().gram(columns.toArray(double[][]::new));
      for (int a = 0; a < weights.size(); a++) {
        for (int b = a; b < weights.size(); b++) {
          entries.add(new Entry(weights.get(a), weights.get(b), covariances[a][b]));
        }
      }
    }
    List<String> names = request.fit().variables();
    return Findings.none()
        .with(
            new Table(
                NAME,
                Stream.of(
                        ends("", entries, Entry::first, names),
                        ends("other_", entries, Entry::second, names),
                        Stream.of(Table.ofNumbers("covariance", entries, Entry::covariance)))
                    .flatMap(columns -> columns)
                    .toList()));
  }

  private static Stream<Table.Column> ends(
      String prefix, List<Entry> entries, Function<Entry, Weight> which, List<String> names) {
    return Stream.of(
        Table.ofTexts(prefix + "group", entries, which.andThen(Weight::group)),
        Table.ofTexts(prefix + "source", entries, which.andThen(own -> names.get(own.pair().i()))),
        Table.ofTexts(prefix + "target", entries, which.andThen(own -> names.get(own.pair().j()))));
  }
}
