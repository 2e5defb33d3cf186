package org.jointnet.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.DataKind;

/** Small seeded data sets for tests. Neighbouring variables depend on each other, as in a chain. */
public final class Samples {
  private Samples() {}

  /**
   * Returns continuous data with a group of each size. The groups are g1, g2, …; the variables v1,
   * v2, ….
   */
  public static Dataset continuous(int variables, long seed, int... sizes) {
    Random random = new Random(seed);
    return of(IntStream.of(sizes).mapToObj(size -> chain(variables, size, random)).toList());
  }

  /** Returns the signs of continuous data, as 0 and 1. */
  public static Dataset binary(int variables, long seed, int... sizes) {
    return changed(
        continuous(variables, seed, sizes),
        columns ->
            Arrays.stream(columns)
                .forEach(column -> Arrays.setAll(column, i -> column[i] > 0 ? 1 : 0)));
  }

  /**
   * Returns groups that measure the subjects s1, s2, …, with a weaker chain that is added to all.
   */
  public static Dataset paired(int variables, long seed, int subjects, int groups) {
    double[][] common = chain(variables, subjects, new Random(~seed));
    Dataset data =
        changed(
            continuous(variables, seed, IntStream.range(0, groups).map(k -> subjects).toArray()),
            columns ->
                IntStream.range(0, variables)
                    .forEach(
                        j -> Arrays.setAll(columns[j], i -> columns[j][i] + 0.8 * common[j][i])));
    List<String> names = IntStream.rangeClosed(1, subjects).mapToObj(i -> "s" + i).toList();
    return data.withGroups(data.groups().stream().map(group -> group.withSubjects(names)).toList());
  }

  /** Returns continuous data in which every third variable is cut into a binary one. */
  public static Dataset mixed(int variables, long seed, int... sizes) {
    return changed(
        continuous(variables, seed, sizes),
        columns ->
            IntStream.range(0, variables)
                .filter(j -> j % 3 == 1)
                .forEach(j -> Arrays.setAll(columns[j], i -> columns[j][i] > 0 ? 1 : 0)));
  }

  private static double[][] chain(int variables, int rows, Random random) {
    double[][] columns = new double[variables][rows];
    for (int j = 0; j < variables; j++) {
      double link = 0.5 + 0.4 * random.nextDouble();
      for (int i = 0; i < rows; i++) {
        columns[j][i] = random.nextGaussian() + (j == 0 ? 0 : link * columns[j - 1][i]);
      }
    }
    return columns;
  }

  /** Returns the data of some groups' columns, named as in {@link #continuous}. */
  public static Dataset of(List<double[][]> columns) {
    List<Group> groups =
        IntStream.range(0, columns.size())
            .mapToObj(k -> Group.ofColumns("g" + (k + 1), columns.get(k)))
            .toList();
    return Dataset.of(
        IntStream.rangeClosed(1, columns.get(0).length).mapToObj(j -> "v" + j).toList(), groups);
  }

  /** Returns data whose groups' columns have been changed in place by a function. */
  public static Dataset changed(Dataset data, Consumer<double[][]> change) {
    return data.withGroups(
        data.groups().stream()
            .map(
                group -> {
                  double[][] columns = group.columns();
                  change.accept(columns);
                  return group.withColumns(columns);
                })
            .toList());
  }

  /** Returns data of the kind that an estimator takes, in three groups of about so many rows. */
  static Dataset ofKind(DataKind kind, int variables, int rows, long seed) {
    return switch (kind) {
      case CONTINUOUS -> continuous(variables, seed, rows, rows + rows / 4, rows);
      case BINARY -> binary(variables, seed, 2 * rows, 2 * rows + rows / 4, 2 * rows);
      case MIXED -> mixed(variables, seed, 2 * rows, 2 * rows + rows / 4, 2 * rows);
      case PAIRED -> paired(variables, seed, 2 * rows, 3);
    };
  }
}
