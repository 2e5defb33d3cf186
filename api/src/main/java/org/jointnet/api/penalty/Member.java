package org.jointnet.api.penalty;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Reading;

/**
 * The group that one of a pair's values belongs to.
 *
 * @param index its place among the groups of the problem, from 0
 * @param name its name
 * @param rows its effective size
 * @param position its place on a line of time or dose, on which neighbours are 1 apart on average
 */
public record Member(int index, String name, int rows, double position) implements Serializable {
  /** Creates a member of groups that are evenly spaced. */
  public Member(int index, String name, int rows) {
    this(index, name, rows, index);
  }

  /** Returns all the groups of some data. */
  public static List<Member> allOf(Dataset data) {
    List<String> order = data.reading().get(Reading.Role.ORDER);
    List<String> times = data.reading().get(Reading.Role.TIMES);
    List<Group> groups = data.groups();
    boolean placed =
        groups.size() > 1 && groups.stream().allMatch(group -> order.contains(group.name()));
    double[] places =
        IntStream.range(0, groups.size())
            .mapToDouble(
                k ->
                    !placed
                        ? k
                        : times.isEmpty()
                            ? order.indexOf(groups.get(k).name())
                            : Double.parseDouble(times.get(order.indexOf(groups.get(k).name()))))
            .toArray();
    double step = placed ? (places[places.length - 1] - places[0]) / (places.length - 1) : 1;
    return IntStream.range(0, groups.size())
        .mapToObj(
            k ->
                new Member(
                    k,
                    groups.get(k).name(),
                    groups.get(k).effectiveSize(),
                    (places[k] - places[0]) / step))
        .toList();
  }
}
