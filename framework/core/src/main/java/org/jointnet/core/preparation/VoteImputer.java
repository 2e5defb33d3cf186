package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.task.Seeds;
import org.jointnet.engines.rows.Moments;

/**
 * Fills the gaps of binary rows by a vote of other variables. Who is similar to whom is learnt from
 * all groups.
 */
final class VoteImputer {
  private static final int VOTERS = 5;

  private final Dataset training;
  private final Missing how;
  private final long seed;
  private final List<String> blocks;

  /** For each variable that has had a gap so far, the others, most similar first. */
  private final Map<Integer, int[]> similar = new ConcurrentHashMap<>();

  VoteImputer(Dataset training, Missing how, FitOptions options) {
    this.training = training;
    this.how = how;
    seed = options.seed();
    String column = options.block().orElse("");
    if ((how == Missing.BLOCK || how == Missing.OPPOSITE_BLOCK)
        && !options.attributes().columns().contains(column)) {
      throw new InputException(
          "--missing "
              + EnumWords.of(how)
              + " needs each variable's block: give a --nodes table"
              + (column.isEmpty() ? "." : " with the column '" + column + "'."));
    }
    blocks =
        training.variables().stream()
            .map(variable -> options.attributes().get(variable, column))
            .toList();
  }

  /** Returns rows of the k-th group, filled. A variable that the group never measured becomes 0. */
  Group fill(int k, Group rows) {
    double[][] columns = rows.columns();
    Group known = training.groups().get(k);
    for (int j = 0; j < columns.length; j++) {
      if (rows.missingCount(j) > 0) {
        Moments moments = Moments.of(known.column(j));
        Random coin =
            new Random(
                Seeds.derive(
                    Seeds.derive(seed, rows.name().hashCode()),
                    training.variables().get(j).hashCode()));
        for (int i = 0; i < rows.size(); i++) {
          if (Double.isNaN(columns[j][i])) {
            double lead =
                moments.deviation() == 0 || how == Missing.MEAN
                    ? 0
                    : how == Missing.RANDOM ? coin.nextDouble() - 0.5 : vote(rows, i, j);
            columns[j][i] = lead > 0 || (lead == 0 && moments.mean() > 0.5) ? 1 : 0;
          }
        }
      }
    }
    return rows.withColumns(columns);
  }

  /** Returns the lead of the ones over the zeros. */
  private double vote(Group rows, int row, int variable) {
    double lead = how == Missing.SIMILAR ? 0 : blockVote(rows, row, variable);
    return lead != 0
        ? lead
        : lead(
            Arrays.stream(similar.computeIfAbsent(variable, this::mostSimilarTo)),
            rows,
            row,
            VOTERS);
  }

  private double blockVote(Group rows, int row, int variable) {
    String own = blocks.get(variable);
    IntPredicate votes =
        l ->
            !own.isEmpty()
                && !blocks.get(l).isEmpty()
                && blocks.get(l).equals(own) == (how == Missing.BLOCK);
    return lead(IntStream.range(0, blocks.size()).filter(votes), rows, row, blocks.size());
  }

  private static double lead(IntStream voters, Group rows, int row, int most) {
    return voters
        .mapToDouble(l -> rows.value(row, l))
        .filter(value -> !Double.isNaN(value))
        .limit(most)
        .map(value -> 2 * value - 1)
        .sum();
  }

  private int[] mostSimilarTo(int variable) {
    double[] agreed = new double[blocks.size()];
    double[] compared = new double[blocks.size()];
    for (Group group : training.groups()) {
      double[] own = group.column(variable);
      for (int l = 0; l < agreed.length; l++) {
        for (int i = 0; i < own.length; i++) {
          double difference = own[i] - group.value(i, l);
          agreed[l] += difference == 0 ? 1 : 0;
          compared[l] += Double.isNaN(difference) ? 0 : 1;
        }
      }
    }
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(l -> -agreed[l] / compared[l])
            .thenComparing(training.variables()::get);
    return IntStream.range(0, agreed.length)
        .filter(l -> l != variable && compared[l] > 0)
        .boxed()
        .sorted(order)
        .mapToInt(l -> l)
        .toArray();
  }

  /** Counts the gaps on which the block's vote is a tie or empty. */
  long undecided(Dataset data) {
    return data.groups().stream()
        .mapToLong(
            group ->
                Arrays.stream(MissingRows.measured(group))
                    .mapToLong(
                        j ->
                            IntStream.range(0, group.size())
                                .filter(
                                    i ->
                                        Double.isNaN(group.value(i, j))
                                            && blockVote(group, i, j) == 0)
                                .count())
                    .sum())
        .sum();
  }
}
