package org.jointnet.inference.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.result.Table;
import org.jointnet.engines.series.Dynamics;
import org.jointnet.engines.series.Parents;
import org.jointnet.engines.series.Replicates;
import org.jointnet.engines.series.SeriesSums;
import org.jointnet.inference.SeriesInference;

/**
 * The inference on each network of a fit with lagged effects, all from each group's {@link
 * Dynamics}.
 */
final class SeriesNetworks {
  private static final int SUBJECTS_A_VARIABLE = 4;

  /** With fewer, the bias of centring is too uncertain for the jackknife to allow for it. */
  private static final int LEAST_TRANSITIONS = 25;

  private final AnalysisRequest request;
  private final int size;
  private final List<SeriesSums> sums;
  private final List<Integer> tested;
  private final boolean roomy;
  private final Parents fitted;
  private final Parents parents;
  private final List<Dynamics> dynamics;

  SeriesNetworks(AnalysisRequest request) {
    this.request = request;
    size = request.fit().variables().size();
    sums = SeriesSums.of(request.prepared(), request.data(), request.solver(), request.runner());
    tested =
        IntStream.range(0, sums.size())
            .filter(
                k ->
                    sums.get(k).rows() >= LEAST_TRANSITIONS
                        && (sums.get(k).isOfSubjects()
                            || request.prepared().groups().get(k).design().units().isEmpty()))
            .boxed()
            .toList();
    roomy = tested.stream().allMatch(k -> sums.get(k).isRoomy());
    fitted =
        Parents.of(
            size,
            (i, j) ->
                i.equals(j)
                    || request.fit().estimate().lagged().stream()
                        .anyMatch(network -> network.indexOf(i, j) >= 0));
    parents = roomy ? fitted.orAll() : fitted;
    dynamics =
        tested.stream()
            .map(k -> new Dynamics(sums.get(k), parents, true, request.solver(), request.runner()))
            .toList();
  }

  /** Returns the groups that have enough rows and subjects. */
  List<Integer> tested() {
    return tested;
  }

  /** Returns whether the jackknife is over subjects. */
  boolean areOfSubjects() {
    return tested.stream().anyMatch(k -> sums.get(k).isOfSubjects());
  }

  /** Returns those of them that have a network between subjects. */
  List<Integer> ofSubjects() {
    return tested.stream().filter(k -> sums.get(k).hasBetween()).toList();
  }

  /** Returns whether some group's fit has a lagged effect, or it is a variable's own. */
  boolean hasLagged(int source, int target) {
    return fitted.has(source, target);
  }

  /** Returns the inference on the cross-lagged effects, and that on the autoregressions. */
  List<SeriesInference> lagged() {
    List<Replicates> regressions = dynamics.stream().map(Dynamics::lagged).toList();
    boolean all = takesAll(regressions, roomy);
    List<Replicates.Measured> steps = measure(regressions, fitted, all);
    List<Replicates.Measured> raw =
        IntStream.range(0, tested.size())
            .mapToObj(
                g ->
                    regressions
                        .get(g)
                        .unstandardised(
                            steps.get(g), request.fit().scalings().get(tested.get(g))::scale))
            .toList();
    List<RowDesign> units = units(tested, SeriesSums::unitTransitions);
    return List.of(
        new SeriesInference(
            SeriesInference.Kind.CROSS_LAGGED, size, steps, raw, units, all, request.solver()),
        new SeriesInference(
            SeriesInference.Kind.AUTOREGRESSIVE,
            size,
            steps,
            List.of(),
            units,
            all,
            request.solver()));
  }

  SeriesInference concurrent() {
    return undirected(
        dynamics.stream().map(one -> one.concurrent(parents)).toList(),
        Parents.of(size, (i, j) -> !i.equals(j) && request.fit().estimate().groupsWith(i, j) > 0),
        roomy,
        units(tested, SeriesSums::unitTransitions));
  }

  /** Returns the inference on the groups {@link #ofSubjects}. */
  SeriesInference between() {
    List<Replicates> means =
        ofSubjects().stream().map(k -> dynamics.get(tested.indexOf(k)).between()).toList();
    return undirected(
        means,
        betweenEdges(),
        means.stream().allMatch(one -> one.rows() >= SUBJECTS_A_VARIABLE * size),
        units(ofSubjects(), SeriesSums::unitSubjects));
  }

  /** Returns the fit's edges between subjects. */
  Parents betweenEdges() {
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

  private SeriesInference undirected(
      List<Replicates> groups, Parents edges, boolean ample, List<RowDesign> units) {
    boolean all = takesAll(groups, ample);
    return new SeriesInference(
        SeriesInference.Kind.UNDIRECTED,
        size,
        measure(groups, edges, all),
        List.of(),
        units,
        all,
        request.solver());
  }

  private static boolean takesAll(List<Replicates> groups, boolean ample) {
    return ample && groups.stream().allMatch(Replicates::canTakeAll);
  }

  /** All groups are given the same variables, or equal networks would not give equal values. */
  private static List<Replicates.Measured> measure(
      List<Replicates> groups, Parents edges, boolean all) {
    return groups.stream().map(group -> group.measure(all ? edges.orAll() : edges)).toList();
  }

  /** Returns for each group a design with a row for each unit, weighted by its size. */
  private List<RowDesign> units(List<Integer> groups, Function<SeriesSums, double[]> unitSizes) {
    return groups.stream()
        .map(sums::get)
        .map(
            group -> {
              double[] sizes = unitSizes.apply(group);
              return Group.ofColumns(group.panel().rows().name(), new double[][] {sizes})
                  .withSubjects(group.units())
                  .design()
                  .withWeights(Arrays.stream(sizes).map(own -> Math.max(own, 1e-6)).toArray());
            })
        .toList();
  }
}
