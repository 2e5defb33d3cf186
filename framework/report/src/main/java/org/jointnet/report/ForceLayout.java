package org.jointnet.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Places some variables in the unit square, from their start by multidimensional scaling. */
final class ForceLayout {
  /** The number of pairs of points that one layout may visit. */
  private static final double WORK = 6e7;

  private final int size;

  /** By axis and point. */
  private final double[][] places;

  private final double[][] moves;

  /** Two points, by their indices, and how strongly they are joined. */
  record Spring(int from, int to, double size) {}

  private interface Push {
    /** Overwrites each point's squared distance from point a with the force for each unit of it. */
    void of(int a, double[] squares);
  }

  /** Starts from some places, with a small spiral so that no two points coincide. */
  ForceLayout(double[] x, double[] y) {
    size = x.length;
    places = new double[][] {x.clone(), y.clone()};
    moves = new double[2][size];
    stretch();
    for (int a = 0; a < size; a++) {
      double radius = 0.01 * Math.sqrt((a + 1.0) / size);
      places[0][a] += radius * StrictMath.cos(2.4 * a);
      places[1][a] += radius * StrictMath.sin(2.4 * a);
    }
  }

  private void stretch() {
    for (double[] axis : places) {
      DoubleSummaryStatistics range = Arrays.stream(axis).summaryStatistics();
      double span = range.getMax() - range.getMin();
      Arrays.setAll(axis, a -> span > 0 ? (axis[a] - range.getMin()) / span : 0.5);
    }
  }

  /**
   * Pushes each two points apart, by their offset times a function of their distance. Each pair is
   * visited from both ends, in loops that are short enough to be vectorised.
   */
  private void repel(Push push) {
    double[] forces = new double[size];
    for (int a = 0; a < size; a++) {
      squares(places[0], places[0][a], places[1], places[1][a], forces);
      push.of(a, forces);
      pushFrom(places[0][a], places[0], forces, moves[0]);
      pushFrom(places[1][a], places[1], forces, moves[1]);
    }
  }

  private static void squares(double[] xs, double x, double[] ys, double y, double[] out) {
    for (int b = 0; b < out.length; b++) {
      double dx = xs[b] - x;
      double dy = ys[b] - y;
      out[b] = dx * dx + dy * dy + 1e-12;
    }
  }

  private static void pushFrom(double place, double[] others, double[] forces, double[] moves) {
    for (int b = 0; b < moves.length; b++) {
      moves[b] += forces[b] * (others[b] - place);
    }
  }

  private static void withinGap(double gap, double[] squares) {
    for (int b = 0; b < squares.length; b++) {
      squares[b] = 0.4 * Math.max(0, gap / Math.sqrt(squares[b]) - 1);
    }
  }

  private static void inversely(double[] charges, double[] squares) {
    for (int b = 0; b < squares.length; b++) {
      squares[b] = charges[b] / squares[b];
    }
  }

  private void exert(int a, int b, double force, double dx, double dy) {
    moves[0][a] += force * dx;
    moves[1][a] += force * dy;
    moves[0][b] -= force * dx;
    moves[1][b] -= force * dy;
  }

  private void move(double limit) {
    for (int a = 0; a < size; a++) {
      double share =
          Math.min(1, limit / Math.sqrt(moves[0][a] * moves[0][a] + moves[1][a] * moves[1][a]));
      for (int axis = 0; axis < 2; axis++) {
        places[axis][a] += share * moves[axis][a];
        moves[axis][a] = 0;
      }
    }
  }

  /**
   * Moves crowded points apart until they are about a share of the even spacing from each other,
   * and returns the places by axis.
   */
  double[][] spread(double share) {
    double gap = share / Math.sqrt(size);
    for (int step = 0; step < Math.min(300, WORK / 3 / size / size); step++) {
      repel((a, squares) -> withinGap(gap, squares));
      move(gap / 2);
      for (double[] axis : places) {
        for (int a = 0; a < size; a++) {
          axis[a] = Math.max(0, Math.min(1, axis[a]));
        }
      }
    }
    return places;
  }

  /**
   * Returns the places of Fruchterman and Reingold (1991), with springs as strong as the edges and
   * a pull to the centre. Points of one cluster are also drawn to their own centre, and those of
   * two keep further apart.
   */
  double[][] byForce(List<Spring> edges, int[] clusters) {
    List<int[]> members =
        Arrays.stream(clusters)
            .distinct()
            .mapToObj(own -> IntStream.range(0, size).filter(a -> clusters[a] == own).toArray())
            .toList();
    boolean several = members.size() > 1;
    List<Spring> springs =
        edges.stream()
            .map(
                edge ->
                    new Spring(
                        edge.from(),
                        edge.to(),
                        edge.size() * (clusters[edge.from()] == clusters[edge.to()] ? 1 : 0.3)))
            .toList();
    double total = springs.stream().mapToDouble(Spring::size).sum();
    double stiffness = (several ? 2.5 : 4) * size * Math.sqrt(size) / (total > 1e-100 ? total : 1);
    double[][] charges = new double[size][];
    for (int[] own : members) {
      double[] shared = new double[size];
      Arrays.setAll(shared, b -> (clusters[b] == clusters[own[0]] ? 1 : 1.3) / size);
      Arrays.stream(own).forEach(a -> charges[a] = shared);
    }
    double steps = Math.max(10, Math.min(500, WORK / size / size));
    for (int step = 0; step < steps; step++) {
      repel((a, squares) -> inversely(charges[a], squares));
      for (Spring spring : springs) {
        double dx = places[0][spring.to()] - places[0][spring.from()];
        double dy = places[1][spring.to()] - places[1][spring.from()];
        exert(
            spring.from(),
            spring.to(),
            stiffness * spring.size() * Math.sqrt(dx * dx + dy * dy),
            dx,
            dy);
      }
      members.forEach(own -> gather(own, several ? 2 : 0));
      move(0.15 * (1 - step / steps) * (1 - step / steps) + 0.001);
    }
    stretch();
    // A few variables are spread out further, since tight clusters would leave the middle empty.
    return spread(Math.max(several ? 0.75 : 0.85, 1.45 - size / 40.0));
  }

  private void gather(int[] members, double pull) {
    for (int axis = 0; axis < 2; axis++) {
      double centre = 0;
      for (int a : members) {
        centre += places[axis][a] / members.length;
      }
      for (int a : members) {
        moves[axis][a] -= (2 + pull) * (places[axis][a] - 0.5) + pull * (places[axis][a] - centre);
      }
    }
  }
}
