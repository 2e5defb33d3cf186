package org.jointnet.engines.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.rows.Moments;
import org.jspecify.annotations.Nullable;

/**
 * One group's sums of products over its transitions, by <em>unit</em>: what the jackknife leaves
 * out. A unit is a subject or a cluster; several, where there are very many; or a stretch of time,
 * where there are too few. Each product is taken over the transitions that have both values.
 * Immutable.
 */
public final class SeriesSums {
  private static final int MOST_UNITS = 120;
  private static final int MOST_STRETCHES = 40;
  private static final int LEAST_STRETCH = 8;

  /** A regression on all variables takes so many rows for each. */
  private static final int ROWS_A_VARIABLE = 8;

  private final Panel panel;
  private final Solver solver;
  private final boolean ofSubjects;
  private final Map<String, Sums> units = new TreeMap<>();
  private final List<Sums> ordered;
  private final Sums total;
  private final double[] raised;

  /** By unit, its subjects; none unless the {@link PanelLikelihood} suits the rows. */
  private final Map<String, List<Integer>> ofPanel = new TreeMap<>();

  private @Nullable PanelLikelihood likelihood;

  private SeriesSums(Panel panel, UnaryOperator<String> merged, Solver solver) {
    this.panel = panel;
    this.solver = solver;
    List<String> labels = panel.rows().design().units();
    ofSubjects =
        !panel.rows().subjects().isEmpty() && Set.copyOf(labels).size() >= Verdicts.LEAST_SUBJECTS;
    boolean likely = PanelLikelihood.suits(panel);
    List<List<Panel.Transition>> transitions =
        IntStream.range(0, panel.subjects().count()).mapToObj(panel::transitions).toList();
    List<Panel.Transition> all = transitions.stream().flatMap(List::stream).toList();
    int stretches =
        Math.max(
            2,
            Math.min(
                MOST_STRETCHES, Math.max(all.size() / LEAST_STRETCH, Math.min(all.size(), 10))));
    double[] centres =
        IntStream.range(0, size())
            .mapToDouble(
                j ->
                    Moments.of(
                            IntStream.range(0, transitions.size())
                                .mapToDouble(s -> panel.mean(s, j))
                                .toArray())
                        .mean())
            .toArray();
    Map<String, List<Panel.Transition>> members = new HashMap<>();
    int[] firstRows = panel.subjects().firstRows();
    for (int s = 0, count = 0; s < transitions.size(); s++) {
      Centring centring = new Centring(panel, s, solver);
      Map<String, Integer> shares = new TreeMap<>();
      for (Panel.Transition transition : transitions.get(s)) {
        String unit =
            ofSubjects || likely
                ? merged.apply(labels.get(firstRows[s]))
                : panel.rows().name() + "\n" + (long) count++ * stretches / all.size();
        members.computeIfAbsent(unit, key -> new ArrayList<>()).add(transition);
        shares.merge(unit, transition.copies(), Integer::sum);
      }
      int own = transitions.get(s).size();
      shares.forEach(
          (unit, copies) ->
              sums(unit)
                  .addLosses(centring, panel.isTwoWave() ? 0 : (double) copies / own, solver));
      if (likely) {
        ofPanel
            .computeIfAbsent(merged.apply(labels.get(firstRows[s])), unit -> new ArrayList<>())
            .add(s);
      }
      if (ofSubjects || likely) {
        int subject = s;
        double[] means =
            IntStream.range(0, size())
                .mapToDouble(j -> panel.mean(subject, j) - centres[j])
                .map(mean -> Double.isNaN(mean) ? 0 : mean)
                .toArray();
        sums(merged.apply(labels.get(firstRows[s])))
            .addSubject(
                means, centring, panel.series().copies(panel.runs(s).get(0).row(0)), solver);
      }
    }
    members.forEach((unit, own) -> sums(unit).addTransitions(panel, own, solver));
    ordered = List.copyOf(units.values());
    raised =
        IntStream.range(0, size())
            .mapToDouble(
                j ->
                    Math.sqrt(
                        panel.rows().size()
                            / Math.max(
                                0.2 * panel.rows().size(),
                                panel.rows().size() - panel.gaps(j).cardinality())))
            .toArray();
    if (Arrays.stream(raised).anyMatch(factor -> factor > 1)) {
      allowForGaps(all);
    }
    total = new Sums(size());
    ordered.forEach(own -> total.add(1, own, solver));
    if (ofSubjects && !likely && total.transitions > 0) {
      reweigh(transitions, s -> merged.apply(labels.get(firstRows[s])));
    }
  }

  private void reweigh(List<List<Panel.Transition>> transitions, IntFunction<String> unitOf) {
    MixedModelWeights reweighing = new MixedModelWeights(panel, transitions, total, solver);
    for (int s = 0; s < transitions.size() && reweighing.isNeeded(); s++) {
      if (!transitions.get(s).isEmpty()) {
        double[][] own = reweighing.of(s);
        Matrices.add(1, own, sums(unitOf.apply(s)).products[Sums.REWEIGHED], solver);
        Matrices.add(1, own, total.products[Sums.REWEIGHED], solver);
      }
    }
  }

  /** Returns each group's sums. A subject who is in several groups is in the same unit in all. */
  public static List<SeriesSums> of(
      Dataset prepared, Dataset measured, Solver solver, TaskRunner runner) {
    List<String> labels =
        prepared.groups().stream()
            .flatMap(group -> group.design().units().stream())
            .distinct()
            .sorted()
            .toList();
    boolean many =
        prepared.groups().stream()
            .anyMatch(group -> Set.copyOf(group.design().units()).size() > MOST_UNITS);
    // A prime number of them keeps alternating labels from filling only some.
    UnaryOperator<String> merged =
        label ->
            many
                ? Integer.toString(Collections.binarySearch(labels, label) % (MOST_UNITS - 7))
                : label;
    SeriesSums[] sums = new SeriesSums[prepared.groups().size()];
    runner.forEach(
        sums.length,
        k ->
            sums[k] =
                new SeriesSums(
                    new Panel(prepared.groups().get(k), measured.groups().get(k)), merged, solver));
    return List.of(sums);
  }

  private Sums sums(String unit) {
    return units.computeIfAbsent(unit, key -> new Sums(size()));
  }

  /** Raises each sum to what it would be over all transitions, or all subjects. */
  private void allowForGaps(List<Panel.Transition> all) {
    BitSet[] before = seen(all.size(), (t, j) -> !panel.gaps(j).get(all.get(t).before()));
    BitSet[] after = seen(all.size(), (t, j) -> !panel.gaps(j).get(all.get(t).after()));
    BitSet[] means = seen(panel.subjects().count(), (s, j) -> !Double.isNaN(panel.mean(s, j)));
    raise(Sums.BEFORE, before, before, all.size());
    raise(Sums.ACROSS, before, after, all.size());
    raise(Sums.AFTER, after, after, all.size());
    raise(Sums.MEANS, means, means, panel.subjects().count());
  }

  private BitSet[] seen(int count, BiPredicate<Integer, Integer> isSeen) {
    return IntStream.range(0, size())
        .mapToObj(
            j ->
                IntStream.range(0, count)
                    .filter(t -> isSeen.test(t, j))
                    .collect(BitSet::new, BitSet::set, BitSet::or))
        .toArray(BitSet[]::new);
  }

  private void raise(int kind, BitSet[] first, BitSet[] second, int count) {
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        BitSet both = (BitSet) first[i].clone();
        both.and(second[j]);
        double factor = (double) count / Math.max(1, both.cardinality());
        for (Sums own : ordered) {
          own.products[kind][i][j] *= factor;
        }
      }
    }
  }

  /** Returns the rows that were summed. */
  public Panel panel() {
    return panel;
  }

  /** Returns whether the units are a sample of subjects, large enough to speak of a population. */
  public boolean isOfSubjects() {
    return ofSubjects;
  }

  /** Returns whether the subjects' means have a network of their own. */
  public boolean hasBetween() {
    return ofSubjects && !panel.isTwoWave();
  }

  /** Returns whether the group is a short panel, which is fitted by its likelihood. */
  public boolean isShortPanel() {
    return !ofPanel.isEmpty();
  }

  /** Returns that fit, which is made once. */
  synchronized PanelLikelihood likelihood(TaskRunner runner) {
    if (likelihood == null) {
      likelihood = new PanelLikelihood(panel, List.copyOf(ofPanel.values()), solver, runner);
    }
    return likelihood;
  }

  /** Returns the units' names. */
  public List<String> units() {
    return List.copyOf(units.keySet());
  }

  /** Returns the number of each unit's transitions. */
  public double[] unitTransitions() {
    return ordered.stream().mapToDouble(own -> own.transitions).toArray();
  }

  /** Returns the number of each unit's subjects. */
  public double[] unitSubjects() {
    return ordered.stream().mapToDouble(own -> own.subjects).toArray();
  }

  /** Returns the number of transitions. */
  public int transitions() {
    return (int) Math.round(total.transitions);
  }

  /** Returns the transitions, less those that centring has used up. */
  public double rows() {
    return total.transitions * (1 - lostShare());
  }

  /** Returns whether there are rows enough to regress on all variables at once. */
  public boolean isRoomy() {
    return isShortPanel() || rows() >= ROWS_A_VARIABLE * size();
  }

  /** Returns the share of independent rows' variance that centring takes. */
  double lostShare() {
    return total.losses[Sums.BEFORE][Centring.REACH] / Math.max(1, total.transitions);
  }

  int size() {
    return panel.rows().variableCount();
  }

  double[] raised() {
    return raised;
  }

  Sums total() {
    return total;
  }

  Sums without(int unit) {
    return new Sums(size()).add(1, total, solver).add(-1, ordered.get(unit), solver);
  }
}
