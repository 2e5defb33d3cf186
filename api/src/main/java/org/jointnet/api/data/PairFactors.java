package org.jointnet.api.data;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Prior knowledge of some pairs, as a factor on each one's penalty: 0 leaves the pair free, and
 * infinity forbids it. Every other pair has the factor 1. Immutable.
 */
public final class PairFactors implements Serializable {
  private static final long serialVersionUID = 1L;

  /** No prior knowledge. */
  public static final PairFactors NONE = new PairFactors(List.of());

  private final Map<Integer, Map<Integer, Double>> byVariable = new HashMap<>();

  /**
   * The factor of one pair, whose variables are given by their indices.
   *
   * @param first one variable
   * @param second another
   * @param factor from 0 to infinity
   */
  public record Entry(int first, int second, double factor) {
    /** Checks the entry. */
    public Entry {
      if (first == second || !(factor >= 0)) {
        throw new IllegalArgumentException(
            "A factor needs two variables and a value of at least 0.");
      }
    }
  }

  /** Collects some factors; a later one replaces an earlier one for the same pair. */
  public PairFactors(List<Entry> entries) {
    for (Entry entry : entries) {
      byVariable
          .computeIfAbsent(entry.first(), i -> new TreeMap<>())
          .put(entry.second(), entry.factor());
      byVariable
          .computeIfAbsent(entry.second(), i -> new TreeMap<>())
          .put(entry.first(), entry.factor());
    }
  }

  /** Returns whether every factor is 1. */
  public boolean isEmpty() {
    return byVariable.isEmpty();
  }

  /** Returns a pair's factor. */
  public double get(int i, int j) {
    return isEmpty() ? 1 : of(i).getOrDefault(j, 1.0);
  }

  /**
   * Returns the factors that were given for a variable's pairs, by the other variable, ascending.
   */
  public Map<Integer, Double> of(int variable) {
    Map<Integer, Double> own = byVariable.get(variable);
    return own == null ? Map.of() : Collections.unmodifiableMap(own);
  }

  /** Returns a weight under a factor. The factors 0 and infinity prevail over any weight. */
  public static double apply(double factor, double weight) {
    return factor == 0 || factor == Double.POSITIVE_INFINITY ? factor : factor * weight;
  }
}
