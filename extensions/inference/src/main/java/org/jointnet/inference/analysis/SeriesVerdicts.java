package org.jointnet.inference.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.engines.series.Dynamics;
import org.jointnet.engines.series.Parents;
import org.jointnet.engines.series.Replicates;
import org.jointnet.engines.series.SeriesSums;
import org.jointnet.inference.SampledPair;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.PairEstimator;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.multiplicity.EdgeClassifier;
import org.jointnet.inference.multiplicity.FdrControl;
import org.jointnet.inference.variance.DesignJackknife;
import org.jointnet.inference.variance.FTest;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * The verdicts on a fit with lagged effects: on those, on the concurrent networks, and on those
 * between subjects. Each kind is measured by {@link Dynamics} and has a mixture of its own, as the
 * variables' effects on themselves do, which would otherwise make every other edge look likely.
 */
final class SeriesVerdicts {
  /** Up to so many variables, every lagged pair is listed. */
  private static final int MOST_LISTED = 150;

  private static final int SUBJECTS_A_VARIABLE = 4;

  /**
   * Where the same rows chose what a pair is given, its error is raised by this factor. {@code
   * bench/run temporal} measures the level that follows.
   */
  private static final double FOR_CHOOSING = 1.08;

  private final AnalysisRequest request;
  private final boolean allPairs;
  private final Estimate estimate;
  private final int size;
  private final boolean roomy;
  private final List<SeriesSums> sums;
  private final List<Integer> judged;

  SeriesVerdicts(AnalysisRequest request, boolean allPairs) {
    this.request = request;
    this.allPairs = allPairs;
    estimate = request.fit().estimate();
    size = request.fit().variables().size();
    sums = SeriesSums.of(request.prepared(), request.data(), request.solver(), request.runner());
    judged =
        IntStream.range(0, sums.size())
            .filter(
                k ->
                    sums.get(k).rows() >= PairEstimator.LEAST_ROWS
                        && (sums.get(k).isOfSubjects()
                            || request.prepared().groups().get(k).design().units().isEmpty()))
            .boxed()
            .toList();
    roomy = judged.stream().allMatch(k -> sums.get(k).isRoomy());
  }

  Findings findings() {
    List<String> groups = estimate.networks().stream().map(Network::name).toList();
    List<String> left =
        IntStream.range(0, groups.size())
            .filter(k -> !judged.contains(k))
            .mapToObj(groups::get)
            .toList();
    Findings findings =
        left.isEmpty()
            ? Findings.none()
            : Findings.none()
                .with(
                    Notice.note(
                            "verdicts-few-rows",
                            "The verdicts leave out {groups}, which {groups?has|have} too few"
                                + " subjects or successive rows.")
                        .with("groups", left));
    if (judged.isEmpty()) {
      return findings;
    }
    Parents fitted = Parents.of(size, (i, j) -> i.equals(j) || hasLagged(i, j));
    Parents parents = roomy ? fitted.orAll() : fitted;
    List<Dynamics> dynamics =
        judged.stream()
            .map(k -> new Dynamics(sums.get(k), parents, true, request.solver(), request.runner()))
            .toList();
    List<Replicates> regressions = dynamics.stream().map(Dynamics::lagged).toList();
    List<Replicates.Measured> steps = measure(regressions, fitted, roomy);
    List<Replicates.Measured> raw =
        IntStream.range(0, judged.size())
            .mapToObj(
                g ->
                    regressions
                        .get(g)
                        .unstandardised(
                            steps.get(g), request.fit().scalings().get(judged.get(g))::scale))
            .toList();
    Verdicts cross =
        judge(
            steps,
            Optional.of(raw),
            judged,
            (i, j) -> !i.equals(j),
            SeriesSums::unitTransitions,
            Scale.LINEAR);
    Verdicts own =
        judge(
            steps,
            Optional.empty(),
            judged,
            Integer::equals,
            SeriesSums::unitTransitions,
            Scale.LINEAR);
    request.progress().report("verdicts", 0.5);
    List<Verdicts> kinds =
        new ArrayList<>(
            List.of(
                new Verdicts(
                    cross.level(),
                    Stream.concat(cross.pairs().stream(), own.pairs().stream()).toList(),
                    cross.smallestVisible(),
                    cross.overlaps()),
                judge(
                    measure(
                        dynamics.stream().map(one -> one.concurrent(parents)).toList(),
                        Parents.of(size, (i, j) -> !i.equals(j) && estimate.groupsWith(i, j) > 0),
                        roomy),
                    Optional.empty(),
                    judged,
                    (i, j) -> i < j,
                    SeriesSums::unitTransitions,
                    Scale.FISHER)));
    List<Integer> sampled = judged.stream().filter(k -> sums.get(k).isOfSubjects()).toList();
    Parents between = betweenEdges();
    if (!sampled.isEmpty()) {
      List<Replicates> means =
          sampled.stream().map(k -> dynamics.get(judged.indexOf(k)).between()).toList();
      kinds.add(
          judge(
              measure(
                  means,
                  between,
                  means.stream().allMatch(one -> one.rows() >= SUBJECTS_A_VARIABLE * size)),
              Optional.empty(),
              sampled,
              (i, j) -> i < j,
              SeriesSums::unitSubjects,
              Scale.FISHER));
    }
    List<Verdicts> held = heldTogether(kinds);
    findings =
        findings
            .withLagged(listed(held.get(0), (i, j) -> size <= MOST_LISTED || fitted.has(i, j)))
            .with(listed(held.get(1), (i, j) -> estimate.groupsWith(i, j) > 0))
            .with(
                VerdictAnalysis.method(
                    cross,
                    "Each pair's standardised lagged coefficient, or partial correlation, was then"
                        + " estimated without shrinkage, given "
                        + (roomy ? "all other variables" : "its neighbours in the fitted networks")
                        + ", with a standard error from the jackknife over "
                        + (sampled.isEmpty() ? "stretches of time" : "subjects")
                        + " and a t distribution."));
    return sampled.isEmpty()
        ? findings
        : withBetween(findings, listed(held.get(2), between::has), groups);
  }

  private boolean hasLagged(int source, int target) {
    return estimate.lagged().stream().anyMatch(network -> network.indexOf(source, target) >= 0);
  }

  private Parents betweenEdges() {
    Set<Set<String>> edges =
        request.fit().tableOf(Table.Kind.BETWEEN).stream()
            .flatMap(
                table ->
                    IntStream.range(0, table.rowCount())
                        .mapToObj(
                            row ->
                                Set.of(
                                    table.texts("source").get(row),
                                    table.texts("target").get(row))))
            .collect(Collectors.toSet());
    List<String> names = request.fit().variables();
    return Parents.of(
        size, (i, j) -> !i.equals(j) && edges.contains(Set.of(names.get(i), names.get(j))));
  }

  /** All groups are given the same variables, or equal networks would not give equal values. */
  private static List<Replicates.Measured> measure(
      List<Replicates> groups, Parents parents, boolean roomy) {
    boolean all = roomy && groups.stream().allMatch(Replicates::canTakeAll);
    return groups.stream().map(group -> group.measure(all ? parents.orAll() : parents)).toList();
  }

  /**
   * A lagged effect must differ in its {@code raw} units too. Standardised, it would differ
   * wherever any other edge changes its variables' spread.
   */
  private Verdicts judge(
      List<Replicates.Measured> measured,
      Optional<List<Replicates.Measured>> raw,
      List<Integer> groups,
      BiPredicate<Integer, Integer> wanted,
      Function<SeriesSums, double[]> unitSizes,
      Scale scale) {
    List<Group> units =
        groups.stream().map(k -> units(sums.get(k), unitSizes.apply(sums.get(k)))).toList();
    List<double[]> weights = units.stream().map(group -> group.design().weights()).toList();
    VarianceEstimator errors =
        DesignJackknife.of(units.stream().map(Group::design).toList(), request.solver());
    List<SampledPair> picks =
        IntStream.range(0, size * size)
            .filter(key -> wanted.test(key / size, key % size))
            .mapToObj(key -> new SampledPair(key / size, key % size, 1))
            .toList();
    PairEvidence[] evidence = new PairEvidence[picks.size()];
    request
        .runner()
        .forEach(
            evidence.length,
            a -> {
              Function<List<Replicates.Measured>, PairEvidence> of =
                  values ->
                      errors.evidence(
                          picks.get(a),
                          IntStream.range(0, groups.size())
                              .mapToObj(g -> statistic(values.get(g), picks.get(a), weights.get(g)))
                              .toList());
              PairEvidence own = of.apply(measured);
              FTest inUnits = raw.map(of).orElse(own).difference();
              evidence[a] =
                  inUnits.p() <= own.differenceP() || !own.difference().exists()
                      ? own
                      : own.withDifference(inUnits);
            });
    return new EdgeClassifier(
            List.of(evidence),
            picks.size(),
            errors,
            scale,
            DummyCoding.of(Collections.nCopies(size, Domain.NUMBER), List.of()),
            request)
        .verdicts(groups, sums.size(), pick -> true);
  }

  /** Returns a row for each unit, weighted by its size. */
  private static Group units(SeriesSums group, double[] sizes) {
    Group rows =
        Group.ofColumns(group.panel().rows().name(), new double[][] {sizes})
            .withSubjects(group.units());
    return rows.withDesign(
        rows.design().withWeights(Arrays.stream(sizes).map(own -> Math.max(own, 1e-6)).toArray()));
  }

  private Statistic statistic(Replicates.Measured measured, SampledPair pick, double[] weights) {
    double value = measured.value(pick.i(), pick.j());
    double[] influences = measured.shifts(pick.i(), pick.j());
    Arrays.setAll(
        influences,
        u -> influences[u] * (1 - weights[u] / weights.length) * (roomy ? 1 : FOR_CHOOSING));
    return Double.isFinite(value + Arrays.stream(influences).sum())
        ? new Statistic(value, measured.plainVariance(pick.i(), pick.j()), influences)
        : Statistic.NONE;
  }

  /**
   * A difference must pass among its own kind, and among all kinds together; or equal groups would
   * differ in one of them three times as often as the level says.
   */
  private static List<Verdicts> heldTogether(List<Verdicts> kinds) {
    Function<Verdicts, DoubleStream> tests =
        kind -> kind.pairs().stream().mapToDouble(Verdicts.Pair::differenceP);
    double[] all = kinds.stream().flatMapToDouble(tests).toArray();
    PrimitiveIterator.OfDouble together =
        Arrays.stream(FdrControl.adjusted(all, all.length)).iterator();
    List<Verdicts> held = new ArrayList<>();
    for (Verdicts kind : kinds) {
      double[] own = FdrControl.adjusted(tests.apply(kind).toArray(), kind.pairs().size());
      List<Verdicts.Pair> pairs = new ArrayList<>();
      for (Verdicts.Pair pair : kind.pairs()) {
        pairs.add(
            new Verdicts.Pair(
                pair.source(),
                pair.target(),
                pair.verdict(),
                pair.probabilityShared(),
                pair.probabilitySpecific(),
                pair.differenceP(),
                Math.max(own[pairs.size()], together.nextDouble()),
                pair.associations(),
                pair.difference()));
      }
      held.add(new Verdicts(kind.level(), pairs, kind.smallestVisible(), kind.overlaps()));
    }
    return held;
  }

  private Verdicts listed(Verdicts all, BiPredicate<Integer, Integer> inFit) {
    return all.keeping(
        pair ->
            allPairs
                || inFit.test(pair.source(), pair.target())
                || pair.differenceQ() <= all.level()
                || pair.associations().stream().anyMatch(Verdicts.Association::supported));
  }

  private Findings withBetween(Findings findings, Verdicts verdicts, List<String> groups) {
    List<String> variables = request.fit().variables();
    return findings
        .with(
            PairTables.associations(
                "between-associations",
                Table.Kind.BETWEEN_ASSOCIATIONS,
                verdicts,
                groups,
                variables))
        .with(PairTables.pairs("between-pairs", verdicts, variables))
        .with(
            Notice.note(
                    "verdicts-between",
                    verdicts.judgedGroups().size() == 1
                        ? "Between subjects, the rows support {shared:edge}."
                        : "Between subjects, the groups share {shared:edge}, with {specific}"
                            + " specific and {differing} differing.")
                .with("shared", verdicts.with(Verdicts.Verdict.SHARED).size())
                .with("specific", verdicts.with(Verdicts.Verdict.SPECIFIC).size())
                .with("differing", verdicts.differing().size()));
  }
}
