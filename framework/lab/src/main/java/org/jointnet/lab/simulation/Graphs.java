package org.jointnet.lab.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;

/** The random graphs of the papers' simulations. */
public final class Graphs {
  private Graphs() {}

  /** An edge, with {@code low} less than {@code high}. */
  public record Edge(int low, int high) {
    static Edge of(int i, int j) {
      return new Edge(Math.min(i, j), Math.max(i, j));
    }
  }

  public static List<Edge> chain(int size) {
    return IntStream.range(1, size).mapToObj(j -> new Edge(j - 1, j)).toList();
  }

  /** Joins random points of the unit square that are each among the other's nearest neighbours. */
  public static List<Edge> nearestNeighbour(int size, int neighbours, Random random) {
    double[] x = DoubleStream.generate(random::nextDouble).limit(size).toArray();
    double[] y = DoubleStream.generate(random::nextDouble).limit(size).toArray();
    List<List<Integer>> nearest =
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    IntStream.range(0, size)
                        .filter(j -> j != i)
                        .boxed()
                        .sorted(
                            Comparator.comparingDouble(
                                j -> (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j])))
                        .limit(neighbours)
                        .toList())
            .toList();
    return IntStream.range(0, size)
        .boxed()
        .flatMap(
            i ->
                nearest.get(i).stream()
                    .filter(j -> j > i && nearest.get(j).contains(i))
                    .map(j -> new Edge(i, j)))
        .toList();
  }

  /** Grows a tree, joining each new node to an old one with odds in proportion to its degree. */
  public static List<Edge> scaleFree(int size, Random random) {
    List<Edge> edges = new ArrayList<>(List.of(new Edge(0, 1)));
    for (int j = 2; j < size; j++) {
      Edge drawn = edges.get(random.nextInt(edges.size()));
      edges.add(new Edge(random.nextBoolean() ? drawn.low() : drawn.high(), j));
    }
    return edges;
  }

  /** Joins every tenth variable to the nine that follow it. */
  public static List<Edge> hubs(int size) {
    return IntStream.range(0, size)
        .filter(j -> j % 10 > 0)
        .mapToObj(j -> new Edge(j - j % 10, j))
        .toList();
  }

  /** Draws so many pairs that are not yet taken, and takes them. */
  public static List<Edge> random(int size, long count, Set<Edge> taken, Random random) {
    if (count + taken.size() > (long) size * (size - 1) / 2) {
      throw new InputException(
          "The design asks for more edges than "
              + size
              + " variables have pairs. Lower rho or the density, or add variables.");
    }
    List<Edge> edges = new ArrayList<>();
    while (edges.size() < count) {
      Edge edge = Edge.of(random.nextInt(size), random.nextInt(size));
      if (edge.low() != edge.high() && taken.add(edge)) {
        edges.add(edge);
      }
    }
    return edges;
  }
}
