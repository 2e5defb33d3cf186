package org.jointnet.core.imputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.task.Seeds;

/**
 * Stochastic EM under a sparse model, for categories and for rows too few to fix a whole covariance
 * matrix. Each variable with gaps is regressed on a few neighbours, and its gaps are drawn from
 * that regression, in turn and again (van Buuren 2007). For one thread.
 */
final class ChainedEquations {
  private static final int MAX_ROUNDS = 6;

  /** The search goes on while a round adds this many neighbours for each variable. */
  private static final double GROWTH = 0.25;

  private final Dataset training;
  private final List<ImputationChain> chains = new ArrayList<>();
  private final IntPredicate category;
  private final int sweeps;
  private final List<int[]> orders;

  /** Learns to fill the gaps of the training rows, and those of some other rows. */
  ChainedEquations(
      Dataset training, Dataset others, IntPredicate category, long seed, Solver solver) {
    this.training = training;
    this.category = category;
    orders = training.groups().stream().map(ChainedEquations::order).toList();
    int size = training.variables().size();
    BitSet targets = new BitSet();
    double share = 0;
    for (Group group :
        Stream.concat(training.groups().stream(), others.groups().stream()).toList()) {
      IntStream.range(0, size).filter(j -> group.missingCount(j) > 0).forEach(targets::set);
      share = Math.max(share, new Missingness(group).gaps() / (double) group.size() / size);
    }
    // The more that is missing, the longer the draws remember where they started.
    sweeps = 1 + (int) Math.round(10 * share);
    List<List<Integer>> neighbours =
        Stream.<List<Integer>>generate(ArrayList::new)
            .limit((long) size + training.groups().get(0).covariateCount())
            .toList();
    for (Group read : training.groups()) {
      Group group = read.select(orders.get(chains.size()));
      double[][] values = values(group);
      chains.add(
          new ImputationChain(
              IntStream.range(0, values.length)
                  .mapToObj(j -> new ImputedColumn(values[j], j < size && category.test(j)))
                  .toList(),
              targets,
              neighbours,
              group.design().weights(),
              Seeds.derive(seed, group.name().hashCode()),
              solver));
    }
    chains.forEach(ImputationChain::sweep);
    double added = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS && added > GROWTH * targets.cardinality(); round++) {
      added = NeighbourSearch.grow(chains, targets, neighbours, solver);
      advance();
    }
  }

  private static double[][] values(Group group) {
    return Stream.concat(Arrays.stream(group.columns()), Arrays.stream(group.covariates()))
        .toArray(double[][]::new);
  }

  /**
   * Returns the rows in the order of their values, so that their places in the file change no draw.
   */
  private static int[] order(Group group) {
    double[][] values =
        Stream.concat(Arrays.stream(values(group)), Stream.of(group.design().weights()))
            .toArray(double[][]::new);
    List<String> units = group.design().units();
    Comparator<Integer> byValues =
        (a, b) -> {
          for (double[] column : values) {
            int order = Double.compare(column[a], column[b]);
            if (order != 0) {
              return order;
            }
          }
          return units.isEmpty() ? 0 : units.get(a).compareTo(units.get(b));
        };
    return IntStream.range(0, group.size()).boxed().sorted(byValues).mapToInt(i -> i).toArray();
  }

  /** A category that the k-th group never had is constant there, at its first level. */
  private Group filled(Group group, int k, List<ImputedColumn> columns, int[] order) {
    double[][] values = new double[group.variableCount()][order.length];
    for (int j = 0; j < values.length; j++) {
      for (int a = 0; a < order.length; a++) {
        values[j][order[a]] = columns.get(j).values[a];
      }
      Group known = training.groups().get(k);
      if (category.test(j) && known.missingCount(j) == known.size()) {
        Arrays.fill(
            values[j],
            training.domains().get(j).levels().stream()
                .mapToDouble(Domain.Level::value)
                .findFirst()
                .orElse(0));
      }
    }
    return group.withColumns(values);
  }

  private void advance() {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      chains.forEach(ImputationChain::sweep);
    }
  }

  /** Returns the training rows with their gaps drawn anew. */
  Dataset next() {
    advance();
    return training.withGroups(
        IntStream.range(0, chains.size())
            .mapToObj(
                k -> filled(training.groups().get(k), k, chains.get(k).columns(), orders.get(k)))
            .toList());
  }

  /** Returns the other rows that were given, with their gaps drawn. */
  Dataset fill(Dataset others) {
    List<Group> groups = new ArrayList<>();
    for (Group group : others.groups()) {
      ImputationChain chain = chains.get(groups.size());
      int[] order = order(group);
      double[][] values = values(group.select(order));
      List<ImputedColumn> columns =
          IntStream.range(0, values.length)
              .mapToObj(j -> chain.columns().get(j).like(values[j]))
              .toList();
      IntStream.range(0, 4 * sweeps).forEach(sweep -> chain.sweep(columns));
      groups.add(filled(group, groups.size(), columns, order));
    }
    return others.withGroups(groups);
  }
}
