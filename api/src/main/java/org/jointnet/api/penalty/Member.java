package org.jointnet.api.penalty;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;

/**
 * The group that one of a pair's values belongs to.
 *
 * @param index its place among the groups of the problem, from 0
 * @param name its name
 * @param rows its effective size
 */
public record Member(int index, String name, int rows) implements Serializable {
  /** Returns all the groups of some data. */
  public static List<Member> allOf(Dataset data) {
    return IntStream.range(0, data.groups().size())
        .mapToObj(
            k -> new Member(k, data.groups().get(k).name(), data.groups().get(k).effectiveSize()))
        .toList();
  }
}
