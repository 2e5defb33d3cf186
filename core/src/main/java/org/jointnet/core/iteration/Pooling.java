package org.jointnet.core.iteration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;

/** Puts the rows of several groups one after another. */
public final class Pooling {
  private Pooling() {}

  public static Group pooled(List<Group> groups) {
    return Group.ofColumns("all groups", stacked(groups.stream().map(Group::columns).toList()))
        .withCovariates(stacked(groups.stream().map(Group::covariates).toList()))
        .withSubjects(groups.stream().flatMap(group -> group.subjects().stream()).toList());
  }

  private static double[][] stacked(List<double[][]> parts) {
    return IntStream.range(0, parts.get(0).length)
        .mapToObj(j -> parts.stream().flatMapToDouble(part -> Arrays.stream(part[j])).toArray())
        .toArray(double[][]::new);
  }
}
