package org.jointnet.api.data;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.wording.Phrases;

/** Some groups in the order that a user gave, by name or by time. */
final class GroupOrder {
  private final List<Group> groups;
  private final List<Double> times;

  GroupOrder(List<Group> read, List<String> order, List<Double> given) {
    List<String> names = read.stream().map(Group::name).toList();
    List<Group> named =
        order.isEmpty() ? read : order.stream().map(name -> find(read, name)).toList();
    if (named.size() != read.size() || !named.containsAll(read)) {
      throw new InputException("The order must name each group once: " + Phrases.list(names) + ".");
    }
    if (!given.isEmpty()
        && (given.size() != read.size()
            || Set.copyOf(given).size() < given.size()
            || !given.stream().allMatch(Double::isFinite))) {
      throw new InputException(
          "The groups "
              + Phrases.list(named.stream().map(Group::name).toList())
              + " need "
              + read.size()
              + " different times, in that order.");
    }
    groups =
        given.isEmpty()
            ? named
            : named.stream()
                .sorted(Comparator.comparingDouble(group -> given.get(named.indexOf(group))))
                .toList();
    times = given.stream().sorted().toList();
  }

  private static Group find(List<Group> groups, String name) {
    return Stream.concat(
            groups.stream().filter(group -> group.name().equals(name)),
            groups.stream().filter(group -> group.name().equalsIgnoreCase(name.strip())))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no group '"
                        + name
                        + "' to put in order. The groups are "
                        + Phrases.list(groups.stream().map(Group::name).toList())
                        + "."));
  }

  List<Group> groups() {
    return groups;
  }

  Reading recordedIn(Reading reading) {
    return reading
        .with(Reading.Role.ORDER, groups.stream().map(Group::name).toList())
        .with(Reading.Role.TIMES, times.stream().map(String::valueOf).toList());
  }
}
