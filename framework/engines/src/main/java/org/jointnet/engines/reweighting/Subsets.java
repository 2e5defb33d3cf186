package org.jointnet.engines.reweighting;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jointnet.api.penalty.Member;

/**
 * A penalty for each set of groups that has some pair. Safe for use by several threads.
 *
 * @param <T> the penalty at fixed parameters
 */
public final class Subsets<T> {
  private final List<Member> groups;
  private final Function<List<Member>, T> among;
  private final T all;
  private final Map<BitSet, T> lesser = new ConcurrentHashMap<>();

  public Subsets(List<Member> groups, Function<List<Member>, T> among) {
    this.groups = groups;
    this.among = among;
    all = among.apply(groups);
  }

  public T all() {
    return all;
  }

  /** Returns the penalty on the values of the groups that pass a test. */
  public T of(IntPredicate present) {
    BitSet chosen = new BitSet();
    for (Member group : groups) {
      chosen.set(group.index(), present.test(group.index()));
    }
    T known = lesser.get(chosen);
    return known != null
        ? known
        : lesser.computeIfAbsent(
            chosen,
            key -> among.apply(groups.stream().filter(group -> key.get(group.index())).toList()));
  }
}
