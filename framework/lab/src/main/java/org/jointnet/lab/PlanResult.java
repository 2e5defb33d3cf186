package org.jointnet.lab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.lab.scoring.CurvePlot;

/**
 * What studies of some sizes would find.
 *
 * @param description what was simulated
 * @param sizes from the smallest
 */
public record PlanResult(String description, List<PlanResult.Size> sizes) {
  /** The aim that the permutation test finds the groups to differ. */
  public static final String COMPARE = "compare";

  /** A kind of claim. */
  public enum Claim {
    /** Edges that all groups have. */
    SHARED,
    /** Edges that some lack. */
    SPECIFIC,
    /** Pairs whose weights differ. */
    DIFFERING,
    /** Each group's supported edges, summed over the groups. */
    SUPPORTED,
    /** Each group's absent pairs, summed over the groups. */
    ABSENT,
    /** Pairs that are equal in all groups. */
    EQUAL
  }

  /**
   * How many claims of a kind a study makes.
   *
   * @param claim the kind
   * @param mean their mean number
   * @param deviation its standard deviation from study to study
   * @param found the share of the true ones that are found; NaN if a study has under one to find
   */
  public record Expected(Claim claim, double mean, double deviation, double found) {}

  /**
   * One size of study.
   *
   * @param rows the rows in each group
   * @param claims one for each kind
   * @param power the chance that the permutation test of all differences together rejects at 5%;
   *     NaN for one group
   */
  public record Size(int rows, List<Expected> claims, double power) {
    /**
     * Returns the share found of a kind of claim, by its name; or the power of {@link #COMPARE}.
     */
    public double reached(String aim) {
      return aim.equals(COMPARE)
          ? power
          : claims.stream()
              .filter(own -> EnumWords.of(own.claim()).equals(aim))
              .findFirst()
              .orElseThrow()
              .found();
    }
  }

  /** Returns the names of the aims. */
  public static List<String> aims() {
    return Stream.concat(Stream.of(Claim.values()).map(EnumWords::of), Stream.of(COMPARE)).toList();
  }

  /**
   * Returns the least rows that reach a share of an aim, between the sizes that were tried; nothing
   * if the largest does not.
   */
  public OptionalInt leastRows(String aim, double share) {
    int first = sizes.size();
    while (first > 0 && sizes.get(first - 1).reached(aim) >= share) {
      first--;
    }
    if (first == 0 || first == sizes.size()) {
      return first == 0 ? OptionalInt.of(sizes.get(0).rows()) : OptionalInt.empty();
    }
    Size below = sizes.get(first - 1);
    Size above = sizes.get(first);
    double part = (share - below.reached(aim)) / (above.reached(aim) - below.reached(aim));
    return OptionalInt.of(
        Double.isNaN(part)
            ? above.rows()
            : (int)
                Math.ceil(
                    below.rows() * Math.pow((double) above.rows() / below.rows(), part) - 1e-9));
  }

  /** Returns the curves of the shares against the rows, as SVG. */
  public String svg() {
    return CurvePlot.svg(Map.of("What a study would find", curves()), axes());
  }

  /**
   * Returns the same with an aim: its level, the rows that meet it, and a 95% interval for its
   * curve from so many replications.
   */
  public String svg(String aim, double share, int replications) {
    OptionalInt least = leastRows(aim, share);
    List<Size> known = sizes.stream().filter(size -> !Double.isNaN(size.reached(aim))).toList();
    BiFunction<Size, Integer, double[]> bound =
        (size, side) ->
            new double[] {
              across(size.rows()),
              Math.max(
                  0,
                  Math.min(
                      1,
                      size.reached(aim)
                          + side * 1.96 * spread(size, aim) / Math.sqrt(replications)))
            };
    List<double[]> band =
        new ArrayList<>(known.stream().map(size -> bound.apply(size, -1)).toList());
    known.forEach(size -> band.add(known.size(), bound.apply(size, 1)));
    String title =
        "Aim: "
            + aim
            + " "
            + share
            + (least.isPresent() ? ", met at " + least.getAsInt() + " rows" : ", met by no size");
    return CurvePlot.svg(
        Map.of(title, curves()),
        axes(),
        Optional.of(
            new CurvePlot.Aim(
                least.isPresent() ? across(least.getAsInt()) : Double.NaN, share, band)));
  }

  /** Returns the standard deviation of a share from study to study. */
  private static double spread(Size size, String aim) {
    return size.claims().stream()
        .filter(own -> EnumWords.of(own.claim()).equals(aim))
        .mapToDouble(own -> own.mean() == 0 ? 0 : own.found() * own.deviation() / own.mean())
        .findFirst()
        .orElse(Math.sqrt(size.power() * (1 - size.power())));
  }

  private double across(int rows) {
    double least = Math.log(sizes.get(0).rows());
    return (Math.log(rows) - least)
        / Math.max(1e-9, Math.log(sizes.get(sizes.size() - 1).rows()) - least);
  }

  private Map<String, List<double[]>> curves() {
    Map<String, List<double[]>> curves = new LinkedHashMap<>();
    aims()
        .forEach(
            aim ->
                curves.put(
                    aim.equals(COMPARE) ? "power of compare" : aim,
                    sizes.stream()
                        .filter(size -> !Double.isNaN(size.reached(aim)))
                        .map(size -> new double[] {across(size.rows()), size.reached(aim)})
                        .toList()));
    curves.values().removeIf(List::isEmpty);
    return curves;
  }

  private CurvePlot.Axes axes() {
    return new CurvePlot.Axes(
        "rows per group",
        "share of the true ones found",
        sizes.stream()
            .collect(
                Collectors.toMap(
                    size -> across(size.rows()),
                    size -> String.valueOf(size.rows()),
                    (first, second) -> first,
                    TreeMap::new)));
  }
}
