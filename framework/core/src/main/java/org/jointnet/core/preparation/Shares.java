package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Composition;
import org.jointnet.engines.rows.Levelling;
import org.jointnet.engines.rows.Moments;

/** Recognises rows that are parts of a whole, and brings them to the scale of counts. */
public final class Shares {
  /** The code of the warning that shares were fitted as they are. */
  public static final String UNTREATED = "shares";

  /** Rounding, and leaving out the rarest parts, moves a sum by no more than this. */
  private static final double SLACK = 0.005;

  private static final int LEAST_ROWS = 5;
  private static final int FEW_PARTS = 10;

  /** With more zeros than this share, most rows have a count of 1. */
  private static final double SPARSE = 0.05;

  private Shares() {}

  static int[] blocks(Dataset data, FitOptions options) {
    return Composition.blocks(data.variables(), options.attributes(), options.get(Options.WHOLES));
  }

  /** Warns of a whole with so few parts that most pairs cannot be taken as unrelated. */
  static void warnOfFew(Dataset data, FitOptions options, Messages messages) {
    long parts =
        Collections.min(
            Arrays.stream(blocks(data, options))
                .boxed()
                .collect(Collectors.groupingBy(block -> block, Collectors.counting()))
                .values());
    if (options.transform().isCompositional() && parts < FEW_PARTS) {
      messages.add(
          Notice.warning(
                  "parts-few",
                  "Ratios among only {parts} parts cannot tell an edge from the effect of their"
                      + " fixed total. Keep at least {least} variables.")
              .with("parts", parts)
              .with("least", FEW_PARTS)
              .with(Verdicts.DOUBT, "the ratios are of few parts"));
    }
  }

  /** Returns the logarithms of counts, freed of each row's depth by {@link Levelling}. */
  static Dataset levelled(Dataset counts, FitOptions options, Solver solver) {
    int[] blocks = blocks(counts, options);
    return Preparation.eachGroup(counts, (group, k) -> new Levelling(group, blocks, solver).rows())
        .withDomains(Collections.nCopies(blocks.length, Domain.NUMBER));
  }

  /** Refuses blocks that are not all named, or that have no ratios. */
  static void checkBlocks(Dataset data, FitOptions options) {
    String column = options.get(Options.WHOLES);
    if (column.isEmpty()) {
      return;
    }
    if (!options.transform().isCompositional()) {
      throw new InputException("--wholes is for log ratios. Add --transform clr, or leave it out.");
    }
    Map<String, List<String>> blocks =
        data.variables().stream()
            .collect(
                Collectors.groupingBy(
                    name -> options.attributes().get(name, column),
                    TreeMap::new,
                    Collectors.toList()));
    if (blocks.containsKey("")) {
      throw new InputException(
          "--wholes needs a column '"
              + column
              + "' in --nodes that gives every variable's block, and "
              + Phrases.list(blocks.get(""))
              + " have none. Add them.");
    }
    blocks.forEach(
        (block, names) -> {
          if (names.size() < 3) {
            throw new InputException(
                "The block '"
                    + block
                    + "' has only "
                    + Phrases.list(names)
                    + ", too few for ratios. Merge it with another, or leave them out with"
                    + " --ignore.");
          }
        });
  }

  /**
   * Warns of shares that no transform takes as such, and rescales those that are to have a
   * pseudocount.
   */
  static Dataset admit(Dataset data, FitOptions options, Messages messages) {
    Transform transform = options.transform();
    int[] blocks = blocks(data, options);
    if (!transform.isCompositional()) {
      constantSum(data, IntStream.range(0, blocks.length).toArray())
          .ifPresent(total -> messages.add(warning(total)));
      return data;
    }
    Dataset scaled = data;
    for (int block : Arrays.stream(blocks).distinct().toArray()) {
      int[] parts = IntStream.range(0, blocks.length).filter(j -> blocks[j] == block).toArray();
      if (areShares(data, parts)) {
        if (transform == Transform.PEARSON) {
          throw new InputException(
              "Pearson residuals need the counts themselves, and these rows are shares. Give the"
                  + " counts, or --transform clr.");
        }
        scaled = counted(scaled, parts, messages);
      }
    }
    return scaled;
  }

  private static DoubleStream values(Dataset data, int[] parts) {
    return data.groups().stream()
        .flatMapToDouble(
            group -> Arrays.stream(parts).mapToObj(group::column).flatMapToDouble(Arrays::stream))
        .filter(value -> !Double.isNaN(value));
  }

  /**
   * Counts that were thinned to one depth are still counts. Percentages of which some parts were
   * left out have no constant sum.
   */
  private static boolean areShares(Dataset data, int[] parts) {
    if (values(data, parts).allMatch(value -> value == Math.rint(value))) {
      return values(data, parts).noneMatch(value -> value == 1)
          && values(data, parts).anyMatch(value -> value == 0)
          && constantSum(data, parts).isPresent();
    }
    return values(data, parts).sum()
            <= 100 * (1 + SLACK) * data.groups().stream().mapToInt(Group::size).sum()
        || constantSum(data, parts).isPresent();
  }

  /**
   * Where zeros are common, a row's smallest share is one count. Otherwise the smallest of all is;
   * or with no zeros, far more than one.
   */
  private static Dataset counted(Dataset data, int[] parts, Messages messages) {
    double zeros = values(data, parts).map(value -> value == 0 ? 1 : 0).average().orElse(0);
    double least =
        values(data, parts).filter(value -> value > 0).min().orElse(1) / (zeros == 0 ? 100 : 1);
    String what =
        "The rows are shares. So that the pseudocount does not depend on their sum, they were"
            + " divided by "
            + (zeros > SPARSE
                ? "each row's smallest."
                : zeros > 0 ? "the smallest." : "a hundredth of the smallest.");
    messages.add(Notice.note("shares-rescaled", what).inMethods(what));
    return Preparation.eachGroup(
        data,
        (group, k) -> {
          double[][] columns = group.columns();
          for (int i = 0; i < group.size(); i++) {
            int row = i;
            double unit =
                zeros > SPARSE
                    ? Arrays.stream(parts)
                        .mapToDouble(j -> columns[j][row])
                        .filter(value -> value > 0)
                        .min()
                        .orElse(1)
                    : least;
            Arrays.stream(parts).forEach(j -> columns[j][row] /= unit);
          }
          return group.withColumns(columns);
        });
  }

  private static Notice warning(double total) {
    return Notice.warning(
            UNTREATED,
            "Every row adds up to {sum}, so these are shares. When one grows the others must"
                + " shrink, which makes them all correlated.")
        .with("sum", total)
        .with(Verdicts.DOUBT, "the rows are shares of a whole")
        .withRemedy(
            "Give --transform clr for their log ratios.",
            "Use Transform.CLR for their log ratios.");
  }

  /** Returns what all complete rows add up to. Most data end it at their second row. */
  private static OptionalDouble constantSum(Dataset data, int[] parts) {
    DoubleSummaryStatistics sums = new DoubleSummaryStatistics();

    for (Group group : data.groups()) {
      for (int i = 0; i < group.size(); i++) {
        int row = i;
        double sum =
            Arrays.stream(parts)
                .mapToDouble(j -> group.value(row, j))
                .map(value -> value < 0 ? Double.POSITIVE_INFINITY : value)
                .sum();
        if (sum > 0) {
          sums.accept(sum);

          if (sums.getMax() > (1 + 2 * SLACK) * sums.getMin() || Double.isInfinite(sum)) {
            return OptionalDouble.empty();
          }
        }
      }
    }
    return parts.length > 2
            && sums.getCount() >= LEAST_ROWS
            && isClosed(data.groups().get(0), parts, sums)
        ? OptionalDouble.of(sums.getAverage())
        : OptionalDouble.empty();
  }

  /**
   * The sum of many large and steady values hardly varies either, but no less than chance would
   * have it.
   */
  private static boolean isClosed(Group group, int[] parts, DoubleSummaryStatistics sums) {
    double variance =
        Arrays.stream(parts).mapToDouble(j -> Math.pow(Moments.of(group, j).deviation(), 2)).sum();
    return sums.getMax() - sums.getMin() < Math.sqrt(variance) / 4;
  }
}
