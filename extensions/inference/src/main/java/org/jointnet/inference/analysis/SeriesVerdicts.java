package org.jointnet.inference.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.inference.PairInference;
import org.jointnet.inference.SeriesInference;
import org.jointnet.inference.multiplicity.FdrControl;

/**
 * The verdicts on a fit with lagged effects: on those, on the concurrent networks, and on those
 * between subjects. Each kind has a mixture of its own, as the autoregressions do, which would
 * otherwise make every other edge look likely.
 */
final class SeriesVerdicts {
  /** Up to so many variables, every lagged pair is listed. */
  private static final int MOST_LISTED = 150;

  private final AnalysisRequest request;
  private final boolean allPairs;
  private final Estimate estimate;
  private final SeriesNetworks networks;

  SeriesVerdicts(AnalysisRequest request, boolean allPairs) {
    this.request = request;
    this.allPairs = allPairs;
    estimate = request.fit().estimate();
    networks = new SeriesNetworks(request);
  }

  Findings findings() {
    List<String> groups = estimate.networks().stream().map(Network::name).toList();
    List<Integer> tested = networks.tested();
    List<String> left =
        IntStream.range(0, groups.size())
            .filter(k -> !tested.contains(k))
            .mapToObj(groups::get)
            .toList();
    Findings findings =
        left.isEmpty()
            ? Findings.none()
            : Findings.none()
                .with(
                    Notice.note(
                            "verdicts-few-rows",
                            tested.isEmpty()
                                ? "There are no verdicts, because every group has too few subjects"
                                    + " or successive rows."
                                : "The verdicts leave out {groups}, which {groups?has|have} too few"
                                    + " subjects or successive rows.")
                        .with("groups", left));
    if (tested.isEmpty()) {
      return findings;
    }
    List<SeriesInference> lagged = networks.lagged();
    SeriesInference concurrent = networks.concurrent();
    CentralityTables centralities = new CentralityTables(request, tested);
    Verdicts cross = verdicts(lagged.get(0), tested, centralities.lagged(lagged.get(0)));
    Verdicts own = verdicts(lagged.get(1), tested, Optional.empty());
    request.progress().report("verdicts", 0.5);
    List<Verdicts> kinds =
        new ArrayList<>(
            List.of(
                with(cross, Stream.concat(cross.pairs().stream(), own.pairs().stream()).toList()),
                verdicts(concurrent, tested, centralities.undirected(concurrent))));
    boolean subjects = !networks.ofSubjects().isEmpty();
    if (subjects) {
      kinds.add(verdicts(networks.between(), networks.ofSubjects(), Optional.empty()));
    }
    List<Verdicts> held = heldTogether(kinds);
    int size = request.fit().variables().size();
    findings =
        centralities
            .addedTo(findings)
            .withLagged(
                listed(held.get(0), (i, j) -> size <= MOST_LISTED || networks.hasLagged(i, j)))
            .with(listed(held.get(1), (i, j) -> estimate.groupsWith(i, j) > 0))
            .with(
                VerdictAnalysis.method(
                    cross,
                    "Each pair's standardised lagged coefficient, or partial correlation, was then"
                        + " estimated without shrinkage, given "
                        + (lagged.get(0).conditionsOnAll()
                            ? "all other variables"
                            : "its neighbours in the fitted networks")
                        + ", with a standard error from the jackknife over "
                        + (networks.areOfSubjects() ? "subjects" : "stretches of time")
                        + " and a t distribution."));
    return subjects
        ? withBetween(findings, listed(held.get(2), networks.betweenEdges()::has), groups)
        : findings;
  }

  private Verdicts verdicts(
      PairInference inference, List<Integer> groups, Optional<CentralitySums> centralities) {
    return new PairClaims(inference, Stream.empty(), centralities, request)
        .verdicts(groups, estimate.networks().size(), pair -> true);
  }

  private static Verdicts with(Verdicts verdicts, List<Verdicts.Pair> pairs) {
    return new Verdicts(
        verdicts.level(),
        pairs,
        verdicts.smallestVisible(),
        verdicts.overlaps(),
        verdicts.equivalence());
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
        double q = Math.max(own[pairs.size()], together.nextDouble());
        pairs.add(
            new Verdicts.Pair(
                pair.source(),
                pair.target(),
                pair.verdict(),
                pair.probabilityShared(),
                pair.probabilitySpecific(),
                pair.differenceP(),
                q,
                pair.associations(),
                pair.difference(),
                pair.reversed() && q <= kind.level(),
                pair.equal()));
      }
      held.add(with(kind, pairs));
    }
    return held;
  }

  private Verdicts listed(Verdicts all, BiPredicate<Integer, Integer> inFit) {
    return PairClaims.listed(all, pair -> allPairs || inFit.test(pair.i(), pair.j()));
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
