package org.jointnet.lab.scoring;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;

/** Sensitivity against the false positive rate, closed at (0, 0) and (1, 1). */
public record Roc(List<Roc.Point> points) implements Serializable {
  public record Point(double falsePositiveRate, double sensitivity) implements Serializable {}

  public Roc {
    points =
        Stream.concat(points.stream(), Stream.of(new Point(0, 0), new Point(1, 1)))
            .distinct()
            .sorted(
                Comparator.comparingDouble(Point::falsePositiveRate)
                    .thenComparingDouble(Point::sensitivity))
            .toList();
  }

  /**
   * Returns the curve of one fit: its edges enter by probability if they have one, or else by
   * strength.
   */
  public static Roc ofRanking(Network estimate, SymmetricMatrix truth) {
    SymmetricMatrix matrix = estimate.matrix();
    Comparator<Integer> strength =
        Comparator.<Integer>comparingDouble(e -> -estimate.value("probability", e))
            .thenComparingDouble(e -> -Math.abs(estimate.weight(e)));
    List<Integer> order = IntStream.range(0, matrix.pairCount()).boxed().sorted(strength).toList();
    double zeros = truth.size() * (truth.size() - 1.0) / 2 - truth.pairCount();
    List<Point> points = new ArrayList<>();
    double hits = 0;
    for (int rank = 0; rank < order.size(); rank++) {
      int edge = order.get(rank);
      hits += truth.indexOf(matrix.row(edge), matrix.column(edge)) >= 0 ? 1 : 0;
      if (rank + 1 == order.size() || strength.compare(edge, order.get(rank + 1)) != 0) {
        points.add(new Point((rank + 1 - hits) / zeros, hits / truth.pairCount()));
      }
    }
    return new Roc(points);
  }

  public double area() {
    return IntStream.range(1, points.size())
        .mapToDouble(
            i ->
                (points.get(i).falsePositiveRate() - points.get(i - 1).falsePositiveRate())
                    * (points.get(i).sensitivity() + points.get(i - 1).sensitivity())
                    / 2)
        .sum();
  }

  /** Returns the sensitivity at a false positive rate, by linear interpolation. */
  public double sensitivityAt(double rate) {
    for (int i = 1; i < points.size(); i++) {
      Point left = points.get(i - 1);
      Point right = points.get(i);
      if (right.falsePositiveRate() > rate) {
        return left.sensitivity()
            + (right.sensitivity() - left.sensitivity())
                * (rate - left.falsePositiveRate())
                / (right.falsePositiveRate() - left.falsePositiveRate());
      }
    }
    return 1;
  }

  /**
   * Returns the mean of some curves' sensitivities, at rates that lie closest together near zero.
   */
  public static Roc mean(List<Roc> curves) {
    return new Roc(
        IntStream.rangeClosed(0, 100)
            .mapToDouble(step -> step * step / 1e4)
            .mapToObj(
                rate ->
                    new Point(
                        rate,
                        curves.stream()
                            .mapToDouble(curve -> curve.sensitivityAt(rate))
                            .average()
                            .orElse(rate)))
            .toList());
  }
}
