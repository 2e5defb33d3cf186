package org.jointnet.inference.conditioning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.inference.estimation.Estimators;
import org.jointnet.inference.estimation.Sample;

/**
 * What each pair is conditioned on: all other variables if the rows allow, and else the two
 * variables' neighbours by {@link ForwardSelection}. All groups use the same ones as far as their
 * rows allow, so that equal networks give equal values even where a neighbour is missed. Several
 * threads may call it at once.
 */
public final class ConditioningSets {
  /** No pair is conditioned on more neighbours, since its cost grows with their square. */
  static final int MOST = 48;

  /** A group conditions on at most one variable for so many rows. */
  private static final int ROWS_A_VARIABLE = 4;

  private final int size;
  private final int[] rooms;
  private final List<Sample> samples;
  private final BitSet barred;
  private final VariableOrder order;

  /** Whether every pair is conditioned on all variables that are not barred. */
  private final boolean full;

  /**
   * By variable, the strongest first; none if every pair is listed and conditioned on all others.
   */
  private final List<List<Neighbour>> neighbours;

  private record Neighbour(int variable, float score) {}

  /**
   * Takes the variables that no pair is conditioned on, and whether neighbours are wanted even
   * where pairs are conditioned on all others.
   */
  public ConditioningSets(
      Estimators estimators,
      VariableOrder order,
      BitSet barred,
      boolean wanted,
      Solver solver,
      TaskRunner runner) {
    this.barred = barred;
    this.order = order;
    size = estimators.coding().variables();
    samples = estimators.samples();
    rooms =
        estimators.samples().stream()
            .mapToInt(sample -> Math.max(0, Math.min(MOST, sample.roomyRows() / ROWS_A_VARIABLE)))
            .toArray();
    int fewest = estimators.samples().stream().mapToInt(Sample::roomyRows).min().orElseThrow();
    boolean possible =
        size <= estimators.mostForFullConditioning() && (barred.isEmpty() || size <= MOST);
    boolean ample = possible && ROWS_A_VARIABLE * (size - 2) <= fewest;
    neighbours =
        ample && !wanted
            ? List.of()
            : joined(
                new ForwardSelection(
                        estimators.samples(), estimators.coding(), order, barred, solver, runner)
                    .run());
    // A small group has no room for a dense network's neighbours, and those that it left out would
    // look like edges.
    boolean crowded =
        2 * neighbours.stream().mapToInt(List::size).average().orElse(0)
            > (double) fewest / ROWS_A_VARIABLE;
    full = ample || (possible && crowded && 2 * (size - 2) <= fewest);
  }

  /** Creates the sets in which every pair is conditioned on nothing. */
  public ConditioningSets(Estimators estimators, VariableOrder order) {
    this.order = order;
    size = estimators.coding().variables();
    samples = estimators.samples();
    rooms = new int[estimators.samples().size()];
    barred = new BitSet();
    full = false;
    neighbours = Collections.nCopies(size, List.of());
  }

  /** Two variables are neighbours if either was chosen for the other. */
  private List<List<Neighbour>> joined(List<ForwardSelection.Choice> choices) {
    List<Map<Integer, Double>> scores =
        Stream.<Map<Integer, Double>>generate(HashMap::new).limit(size).toList();
    for (ForwardSelection.Choice choice : choices) {
      scores.get(choice.variable()).merge(choice.neighbour(), choice.score(), Double::sum);
      scores.get(choice.neighbour()).merge(choice.variable(), choice.score(), Double::sum);
    }
    return scores.stream()
        .map(
            own ->
                own.entrySet().stream()
                    .map(entry -> new Neighbour(entry.getKey(), entry.getValue().floatValue()))
                    .sorted(this::strongestFirst)
                    .toList())
        .toList();
  }

  private int strongestFirst(Neighbour first, Neighbour second) {
    int byScore = Float.compare(second.score(), first.score());
    return byScore == 0
        ? Integer.compare(order.rank(first.variable()), order.rank(second.variable()))
        : byScore;
  }

  /** Returns whether every pair is conditioned on all other variables. */
  public boolean areWhole() {
    return full && barred.isEmpty();
  }

  /**
   * Returns the largest partial correlation that a group's pairs may have with a variable that they
   * are not conditioned on. It is 0 given all others, the threshold of selection if that ended by
   * itself and the group has room for all that it chose, and else 1.
   */
  public double leftOut(int group) {
    if (full) {
      return 0;
    }
    int most = neighbours.stream().mapToInt(List::size).max().orElse(0);
    return 2 * most < rooms[group]
        ? Math.min(
            1,
            Math.sqrt(
                ForwardSelection.PENALTY * Math.log(size) / samples.get(group).effectiveRows()))
        : 1;
  }

  /** Returns what a pair is conditioned on, for the methods. */
  public String inWords() {
    return full
        ? "all other variables"
        : "the neighbours that forward selection chose for its two variables";
  }

  /** Returns a variable's neighbours. */
  IntStream of(int variable) {
    return neighbours.get(variable).stream().mapToInt(Neighbour::variable);
  }

  boolean areNeighbours(int i, int j) {
    for (Neighbour neighbour : neighbours.get(i)) {
      if (neighbour.variable() == j) {
        return true;
      }
    }
    return false;
  }

  /** Returns, for each group, what a pair is conditioned on. */
  public int[][] given(int i, int j) {
    return full
        ? Collections.nCopies(
                rooms.length,
                IntStream.range(0, size).filter(l -> l != i && l != j && !barred.get(l)).toArray())
            .toArray(int[][]::new)
        : neighboursOf(i, j);
  }

  /**
   * Returns, for each group, as many of two variables' neighbours as it has room for, the strongest
   * first.
   */
  int[][] neighboursOf(int i, int j) {
    List<Neighbour> first = neighbours.get(i);
    List<Neighbour> second = neighbours.get(j);
    int[] all = new int[MOST];
    int count = 0;
    for (int a = 0, b = 0; count < MOST && a + b < first.size() + second.size(); ) {
      boolean fromFirst =
          b == second.size()
              || (a < first.size() && strongestFirst(first.get(a), second.get(b)) <= 0);
      int next = (fromFirst ? first.get(a++) : second.get(b++)).variable();
      boolean wanted = next != i && next != j && !barred.get(next);
      for (int c = 0; c < count; c++) {
        wanted &= all[c] != next;
      }
      if (wanted) {
        all[count++] = next;
      }
    }
    int[][] given = new int[rooms.length][];
    for (int k = 0; k < given.length; k++) {
      given[k] = Arrays.copyOf(all, Math.min(rooms[k], count));
    }
    return given;
  }
}
