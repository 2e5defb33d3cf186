package org.jointnet.core.preparation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.RowDesign.Part;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Options;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.resampling.Units;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.Subjects;

/**
 * Checks the rows' design, puts series in order, works out what the rows are worth, and says so.
 */
public final class Sampling {
  private final FitOptions options;
  private final Messages messages;
  private Dataset data;

  private Sampling(Dataset data, FitOptions options, Messages messages) {
    this.data = data;
    this.options = options;
    this.messages = messages;
  }

  /** Refuses a design that contradicts itself. */
  static void check(Dataset data) {
    if (Stream.of(Part.values()).anyMatch(data::has)) {
      Units.requireRows(data, "A subject, cluster, weight or time");
    }

    requireNested(
        data,
        data.has(Part.CLUSTER) ? "cluster" : "stratum",
        design -> data.has(Part.CLUSTER) ? design.units() : design.labels(Part.STRATUM));
  }

  private static void requireNested(
      Dataset data, String kind, Function<RowDesign, List<String>> outer) {
    Map<String, String> known = new HashMap<>();
    for (Group group : data.hasSubjects() ? data.groups() : List.<Group>of()) {
      List<String> labels = outer.apply(group.design());
      for (int i = 0; i < labels.size(); i++) {
        String earlier = known.putIfAbsent(group.subjects().get(i), labels.get(i));
        if (earlier != null && !earlier.equals(labels.get(i))) {
          throw new InputException(
              group.place(i)
                  + ": subject '"
                  + group.subjects().get(i)
                  + "' is in a second "
                  + kind
                  + ". Each subject must be in one. If these are different people, give them"
                  + " different labels.");
        }
      }
    }
  }

  /** Returns admitted rows with their design settled. */
  public static Dataset settle(
      Dataset admitted, FitOptions options, Estimator estimator, Solver solver, Messages messages) {
    if (Stream.of(Part.values()).noneMatch(admitted::has)) {
      return admitted;
    }
    Sampling sampling = new Sampling(admitted, options, messages);
    sampling.fixSubjects();
    sampling.joinLonelyStrata();
    sampling.orderSeries();
    if (options.get(Options.DETREND)) {
      sampling.data = Trends.settle(sampling.data, messages);
    }
    sampling.weigh(solver);
    new SamplingReport(sampling.data, options, messages).tell(estimator);
    return sampling.data;
  }

  private void change(UnaryOperator<RowDesign> change) {
    data =
        Preparation.eachGroup(data, (group, k) -> group.withDesign(change.apply(group.design())));
  }

  /** One series a group is what a user of series means, even if its subject is named. */
  private void fixSubjects() {
    if (options.get(Options.FIXED_SUBJECTS)
        || (data.has(Part.TIME)
            && data.hasSubjects()
            && data.groups().stream().allMatch(group -> new Subjects(group).count() == 1))) {
      change(RowDesign::withFixedSubjects);
    }
  }

  /** A stratum of one cluster shows no variance. Joining it to the next errs on the safe side. */
  private void joinLonelyStrata() {
    Map<String, Set<Object>> units = new TreeMap<>();
    for (Group group : data.groups()) {
      List<String> strata = group.design().labels(Part.STRATUM);
      List<String> labels = group.design().units();
      IntStream.range(0, strata.size())
          .forEach(
              i ->
                  units
                      .computeIfAbsent(strata.get(i), key -> new HashSet<>())
                      .add(labels.isEmpty() ? List.of(group.name(), i) : labels.get(i)));
    }
    List<String> all = List.copyOf(units.keySet());
    List<String> lonely =
        all.stream().filter(stratum -> units.getOrDefault(stratum, Set.of()).size() == 1).toList();
    if (lonely.isEmpty()) {
      return;
    }
    String joint =
        lonely.size() > 1 ? lonely.get(0) : all.get((all.indexOf(lonely.get(0)) + 1) % all.size());
    change(
        design ->
            (design.has(Part.CLUSTER) ? design.with(Part.CLUSTER, design.units()) : design)
                .with(
                    Part.STRATUM,
                    design.labels(Part.STRATUM).stream()
                        .map(stratum -> lonely.contains(stratum) ? joint : stratum)
                        .toList()));
    String what =
        "{count} of the strata had one cluster each, and "
            + (lonely.size() > 1 ? "were taken as one." : "was merged with the next.");
    messages.add(
        Notice.note("strata-joined", what + " Check {strata}.")
            .with("count", lonely.size())
            .with("strata", lonely)
            .inMethods(what));
  }

  /** Draws take stretches of successive rows, which they know by their numbers. */
  private void orderSeries() {
    if (data.has(Part.TIME)) {
      data = Preparation.eachGroup(data, (group, k) -> group.select(new Series(group).order()));
      change(RowDesign::renumbered);
    }
  }

  private void weigh(Solver solver) {
    if (!data.has(Part.WEIGHT)
        && !data.has(Part.TIME)
        && Levels.isPooled(options)
        && data.groups().stream().noneMatch(SamplingReport::repeatsUnits)) {
      return;
    }
    List<Group> scaled =
        Transforms.apply(options, data).groups().stream()
            .map(group -> Levels.detrendedAndScaled(group, options))
            .toList();
    boolean centres = Levels.centres(options);
    data =
        Preparation.eachGroup(
            data,
            (group, k) ->
                group.withDesign(
                    group
                        .design()
                        .withEffect(
                            Levels.isBetween(options)
                                ? (double) group.size() / new Subjects(group).count()
                                : DesignEffect.of(
                                    centres ? Levels.centred(scaled.get(k)) : scaled.get(k),
                                    centres ? new Subjects(group).count() : 0,
                                    solver))));
  }
}
