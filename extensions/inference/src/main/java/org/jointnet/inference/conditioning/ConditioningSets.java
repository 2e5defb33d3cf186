package org.jointnet.inference.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.inference.estimation.Sample;
import org.jspecify.annotations.Nullable;

/**
 * What each pair is conditioned on: all other variables if the rows allow, and else the two
 * variables' neighbours. All groups use the same ones as far as possible, so that equal networks
 * give equal values even where a neighbour is missed.
 */
public final class ConditioningSets {
  /** A group conditions on at most one variable for so many rows. */
  private static final int ROWS_A_VARIABLE = 4;

  /** Past so many, a group takes only its own neighbours: the others' cost it time and power. */
  private static final int COMMON = 16;

  private static final int MOST = 48;
  private static final int ANY_GROUP = -1;

  private final int[] rows;
  private final boolean whole;
  private final BitSet barred;

  /** Whether every pair is conditioned on all variables that are not barred. */
  private final boolean rest;

  /** By variable and neighbour. */
  private final List<Map<Integer, Link>> links = new ArrayList<>();

  /** By variable, its neighbours in order, once they have been asked for. */
  private final AtomicReferenceArray<Neighbour @Nullable []> ranked;

  /** The strongest come first. */
  private record Neighbour(int variable, double strength, BitSet groups)
      implements Comparable<Neighbour> {
    @Override
    public int compareTo(Neighbour other) {
      int order = Double.compare(other.strength, strength);
      return order == 0 ? Integer.compare(variable, other.variable) : order;
    }
  }

  /** A pair's strength summed over the groups, and the groups that have it. */
  private record Link(int first, int second, double strength, BitSet groups) {
    int other(int end) {
      return first + second - end;
    }
  }

  /**
   * Takes each judged group's network and rows, any layers that all have, the most variables that
   * may all be conditioned on, and those that no pair is.
   */
  public ConditioningSets(
      int size,
      List<Network> networks,
      List<Network> layers,
      List<Sample> samples,
      int mostForWhole,
      BitSet barred) {
    this.barred = barred;

    rows = samples.stream().mapToInt(Sample::roomyRows).toArray();
    int fewest = Arrays.stream(rows).min().orElseThrow();
    // A small group has no room for a dense network's neighbours, and those that it left out would
    // look like edges.
    boolean crowded =
        4.0
                * IntStream.range(0, networks.size())
                    .mapToLong(k -> clearEdges(networks.get(k), rows[k]))
                    .max()
                    .orElse(0)
                / size
            > Math.min(COMMON, fewest / ROWS_A_VARIABLE) * 0.75;
    boolean roomy = size <= mostForWhole && (crowded ? 2 : ROWS_A_VARIABLE) * (size - 2) <= fewest;
    whole = roomy && barred.isEmpty();
    rest = roomy && size <= MOST;
    ranked = new AtomicReferenceArray<>(size);
    IntStream.range(0, size).forEach(j -> links.add(new HashMap<>()));
    for (int k = 0; k < networks.size(); k++) {
      for (Network network : Stream.concat(Stream.of(networks.get(k)), layers.stream()).toList()) {
        for (int e = 0; e < network.edgeCount(); e++) {
          join(network.matrix().row(e), network.matrix().column(e), Math.abs(network.weight(e)), k);
        }
      }
    }
  }

  /** Returns the sets in which every pair of so many variables is conditioned on nothing. */
  public static ConditioningSets empty(int size, List<Sample> samples) {
    return new ConditioningSets(size, List.of(), List.of(), samples, 0, new BitSet());
  }

  /** A weak penalty leaves many edges that are only noise, and that crowd out nothing. */
  private static long clearEdges(Network network, int rows) {
    return IntStream.range(0, network.edgeCount())
        .filter(e -> Math.abs(network.weight(e)) * Math.sqrt(rows) > 1.5)
        .count();
  }

  /**
   * Makes some pairs neighbours in all groups, after any edges and in the order of their
   * probabilities.
   */
  public void joinDoubtful(SymmetricMatrix pairs) {
    for (int e = 0; e < pairs.pairCount(); e++) {
      for (int k = 0; k < rows.length; k++) {
        join(pairs.row(e), pairs.column(e), 1e-6 * pairs.value(e), k);
      }
    }
  }

  /** Makes two variables neighbours in a group. */
  void join(int i, int j, double strength, int group) {
    Link old = links.get(i).getOrDefault(j, new Link(i, j, 0, new BitSet()));
    Link link = new Link(i, j, old.strength() + strength, old.groups());
    link.groups().set(group);
    links.get(i).put(j, link);
    links.get(j).put(i, link);
    ranked.set(i, null);
    ranked.set(j, null);
  }

  /** Returns whether every pair is conditioned on all other variables. */
  public boolean areWhole() {
    return whole;
  }

  /** Returns what a pair is conditioned on, for the methods. */
  public String inWords() {
    return whole || rest ? "all other variables" : "its neighbours in the fitted networks";
  }

  boolean areJoined(int i, int j) {
    return links.get(i).containsKey(j);
  }

  /** Returns a variable's neighbours in any group, in no order. */
  public Set<Integer> of(int variable) {
    return links.get(variable).keySet();
  }

  /**
   * Returns, for each group, what a pair is conditioned on; or one variable, if it is given twice.
   */
  public int[][] given(int i, int j) {
    if (rest && !whole && i != j) {
      int[] others =
          IntStream.range(0, links.size())
              .filter(l -> l != i && l != j && !barred.get(l))
              .toArray();
      return Collections.nCopies(rows.length, others).toArray(int[][]::new);
    }
    Neighbour[] all = merged(i, j);
    int[] common = new int[Math.min(all.length, MOST + 1)];
    int distinct = add(all, ANY_GROUP, common);
    int[][] given = new int[rows.length][];
    for (int k = 0; k < rows.length; k++) {
      int room = Math.min(MOST, rows[k] / ROWS_A_VARIABLE);
      if (distinct <= Math.min(room, COMMON)) {
        given[k] = Arrays.copyOf(common, distinct);
        continue;
      }
      int[] own = new int[Math.max(0, Math.min(room, distinct))];
      int count = add(all, k, own);
      for (int a = 0; a < distinct && count < Math.min(own.length, COMMON); a++) {
        count = add(common[a], own, count);
      }
      given[k] = Arrays.copyOf(own, count);
    }
    return given;
  }

  /** Returns both variables' other neighbours, the strongest first. */
  private Neighbour[] merged(int i, int j) {
    Neighbour[] first = ranked(i);
    Neighbour[] second = i == j ? new Neighbour[0] : ranked(j);
    Neighbour[] all = new Neighbour[first.length + second.length];
    int count = 0;
    for (int a = 0, b = 0; a < first.length || b < second.length; ) {
      Neighbour next =
          b == second.length || (a < first.length && first[a].compareTo(second[b]) <= 0)
              ? first[a++]
              : second[b++];
      if (next.variable() != i && next.variable() != j) {
        all[count++] = next;
      }
    }
    return Arrays.copyOf(all, count);
  }

  private Neighbour[] ranked(int variable) {
    Neighbour[] known = ranked.get(variable);
    if (known == null) {
      known =
          links.get(variable).values().stream()
              .filter(link -> !barred.get(link.other(variable)))
              .map(link -> new Neighbour(link.other(variable), link.strength(), link.groups()))
              .sorted()
              .toArray(Neighbour[]::new);
      ranked.set(variable, known);
    }
    return known;
  }

  /** Fills an array with the different neighbours that a group has, and returns their number. */
  private static int add(Neighbour[] all, int group, int[] chosen) {
    int count = 0;
    for (int a = 0; a < all.length && count < chosen.length; a++) {
      if (group == ANY_GROUP || all[a].groups().get(group)) {
        count = add(all[a].variable(), chosen, count);
      }
    }
    return count;
  }

  private static int add(int variable, int[] chosen, int count) {
    for (int a = 0; a < count; a++) {
      if (chosen[a] == variable) {
        return count;
      }
    }
    chosen[count] = variable;
    return count + 1;
  }
}
