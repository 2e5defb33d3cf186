package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Composition;

/** Learns, applies and undoes the {@link Transform}s. A missing value stays missing. */
public final class Transforms {
  private Transforms() {}

  /** One variable's transform, and its inverse. */
  public record Mapping(DoubleUnaryOperator forward, DoubleUnaryOperator backward) {}

  /** Refuses a value that is infinite, or outside the transform's domain. */
  public static void requireValid(Transform transform, Group group, int variable, String name) {
    double[] column = group.column(variable);
    for (int i = 0; i < column.length; i++) {
      double value = column[i];
      if (Double.isInfinite(value)) {
        throw new InputException(
            group.place(i)
                + ", column '"
                + name
                + "': the value is infinite. Correct it, or mark it as missing.");
      }
      if (transform == Transform.LOG
          ? value <= 0
          : transform != Transform.NONE && transform != Transform.NORMAL_SCORES && value < 0) {
        throw new InputException(
            group.place(i)
                + ", column '"
                + name
                + "': the transform "
                + EnumWords.of(transform)
                + " cannot take "
                + Phrases.number(value)
                + ". Correct the value, or use normal-scores"
                + (value == 0 ? " or, for counts, log1p." : "."));
      }
    }
  }

  /**
   * What a transform knows of one group: its step on whole rows, and then by variable, the values
   * of {@link #mapping}.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Learnt(Transform transform, UnaryOperator<Group> onRows, double[][] values) {
    Group apply(Group group) {
      if (transform == Transform.NONE) {
        return group;
      }
      Group ratios = onRows.apply(group);
      return group.withColumns(
          IntStream.range(0, values.length)
              .mapToObj(
                  j ->
                      Arrays.stream(ratios.column(j))
                          .map(mapping(transform, values[j]).forward())
                          .toArray())
              .toArray(double[][]::new));
    }
  }

  /** Returns what the options' transform needs to know of each group. */
  static List<Learnt> learn(FitOptions options, Dataset training) {
    Transform transform = options.transform();
    double[][] common =
        IntStream.range(0, training.variables().size())
            .mapToObj(
                j ->
                    transform == Transform.LOG_ENTROPY
                        ? new double[] {entropyWeight(training, j)}
                        : new double[0])
            .toArray(double[][]::new);
    return training.groups().stream()
        .map(
            group -> {
              UnaryOperator<Group> onRows =
                  transform.isCompositional()
                      ? new Composition(transform, Shares.blocks(training, options), group)::apply
                      : UnaryOperator.identity();
              return new Learnt(
                  transform,
                  onRows,
                  !transform.isRanked()
                      ? common
                      : Arrays.stream(onRows.apply(group).columns())
                          .map(
                              column ->
                                  Arrays.stream(column)
                                      .filter(value -> !Double.isNaN(value))
                                      .map(value -> value + 0.0)
                                      .sorted()
                                      .toArray())
                          .toArray(double[][]::new));
            })
        .toList();
  }

  /** Returns 1 + Σ q log q / log n; 1 for a variable that is never counted. */
  static double entropyWeight(Dataset data, int variable) {
    double[] counts =
        data.groups().stream()
            .flatMapToDouble(group -> Arrays.stream(group.column(variable)))
            .filter(count -> !Double.isNaN(count))
            .toArray();
    double total = Arrays.stream(counts).sum();
    double sum =
        Arrays.stream(counts)
            .filter(count -> count > 0)
            .map(count -> count / total * Math.log(count / total))
            .sum();
    // Kept above 0, which only a constant reaches, so that the transform can be undone.
    return Math.max(1e-12, 1 + sum / Math.log(Math.max(2, counts.length)));
  }

  /** Returns the part of a transform that acts on one variable, which follows any log ratios. */
  public static Mapping mapping(Transform transform, double[] learnt) {
    return switch (transform) {
      case NONE, CLR, PEARSON -> new Mapping(x -> x, y -> y);
      case LOG -> new Mapping(Math::log, Math::exp);
      case LOG_ENTROPY ->
          new Mapping(x -> learnt[0] * Math.log1p(x), y -> Math.max(0, Math.expm1(y / learnt[0])));
      case LOG1P -> new Mapping(Math::log1p, y -> Math.max(0, Math.expm1(y)));
      case NORMAL_SCORES, MCLR -> normalScores(learnt);
    };
  }

  /**
   * Joins the training values' scores by straight lines, and is level beyond the first and the
   * last.
   */
  private static Mapping normalScores(double[] sorted) {
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder scores = DoubleStream.builder();
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      values.add(sorted[from]);
      scores.add(0.0 - Math.sqrt(2) * InverseErfc.value((from + to + 1.0) / (sorted.length + 1)));
    }
    double[] knots = values.build().toArray();
    double[] heights = scores.build().toArray();
    return new Mapping(x -> interpolate(knots, heights, x), y -> interpolate(heights, knots, y));
  }

  private static double interpolate(double[] from, double[] to, double x) {
    if (Double.isNaN(x) || from.length == 0) {
      return Double.NaN;
    }
    int at = Arrays.binarySearch(from, x + 0.0);
    int right = -at - 1;
    if (at >= 0 || right == 0 || right == from.length) {
      return to[at >= 0 ? at : Math.min(right, from.length - 1)];
    }
    return to[right - 1]
        + (to[right] - to[right - 1]) * (x - from[right - 1]) / (from[right] - from[right - 1]);
  }

  /** Returns rows under a transform that is learnt from themselves. */
  static Dataset apply(FitOptions options, Dataset data) {
    List<Learnt> learnt = learn(options, data);
    return Preparation.eachGroup(data, (group, k) -> learnt.get(k).apply(group));
  }
}
