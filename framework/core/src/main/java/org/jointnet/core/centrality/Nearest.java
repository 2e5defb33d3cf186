package org.jointnet.core.centrality;

/** A binary heap of variables by distance, on primitive arrays. */
final class Nearest {
  private final double[] distances;
  private final int[] variables;
  private int count;

  Nearest(int capacity) {
    distances = new double[capacity];
    variables = new int[capacity];
  }

  boolean isEmpty() {
    return count == 0;
  }

  double least() {
    return distances[0];
  }

  void add(double distance, int variable) {
    int at = count++;
    for (; at > 0 && distances[(at - 1) / 2] > distance; at = (at - 1) / 2) {
      move((at - 1) / 2, at);
    }
    distances[at] = distance;
    variables[at] = variable;
  }

  /** Removes the nearest variable, and returns it. */
  int remove() {
    int nearest = variables[0];
    double last = distances[--count];
    int at = 0;
    for (int child = 1; child < count; child = 2 * at + 1) {
      child += child + 1 < count && distances[child + 1] < distances[child] ? 1 : 0;
      if (distances[child] >= last) {
        break;
      }
      move(child, at);
      at = child;
    }
    move(count, at);
    return nearest;
  }

  private void move(int from, int to) {
    distances[to] = distances[from];
    variables[to] = variables[from];
  }
}
