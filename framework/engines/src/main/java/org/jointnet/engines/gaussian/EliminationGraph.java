package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * The pattern of non-zeros of a symmetric matrix, as it fills in while variables are eliminated.
 */
final class EliminationGraph {
  private static final int REMOVED = Integer.MAX_VALUE;

  private final BitSet[] adjacent;
  private final int[] degrees;

  EliminationGraph(SymmetricMatrix matrix) {
    adjacent = new BitSet[matrix.size()];
    Arrays.setAll(adjacent, i -> new BitSet(matrix.size()));
    for (int e = 0; e < matrix.pairCount(); e++) {
      adjacent[matrix.row(e)].set(matrix.column(e));
      adjacent[matrix.column(e)].set(matrix.row(e));
    }
    degrees = new int[matrix.size()];
    Arrays.setAll(degrees, i -> adjacent[i].cardinality());
  }

  EliminationGraph(int[][] neighbours) {
    adjacent = new BitSet[neighbours.length];
    degrees = new int[neighbours.length];
    for (int i = 0; i < neighbours.length; i++) {
      adjacent[i] = new BitSet(neighbours.length);
      Arrays.stream(neighbours[i]).forEach(adjacent[i]::set);
      degrees[i] = neighbours[i].length;
    }
  }

  int leastConnected() {
    int least = 0;
    for (int i = 1; i < degrees.length; i++) {
      if (degrees[i] < degrees[least]) {
        least = i;
      }
    }
    return least;
  }

  int degree(int variable) {
    return degrees[variable];
  }

  /** Removes a variable, joins its neighbours to each other, and returns them. */
  int[] remove(int variable) {
    BitSet own = adjacent[variable];
    int[] neighbours = new int[degrees[variable]];
    for (int b = 0, i = own.nextSetBit(0); i >= 0; i = own.nextSetBit(i + 1)) {
      neighbours[b++] = i;
      adjacent[i].or(own);
      adjacent[i].clear(i);
      adjacent[i].clear(variable);
      degrees[i] = adjacent[i].cardinality();
    }
    degrees[variable] = REMOVED;
    return neighbours;
  }

  int[] remaining() {
    return IntStream.range(0, degrees.length).filter(i -> degrees[i] != REMOVED).toArray();
  }
}
