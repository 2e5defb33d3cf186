package org.jointnet.lab.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;

/**
 * An estimated network beside the true one: on the true variables, in their order and their units.
 *
 * @param comparable whether the two matrices hold the same kind of parameter
 */
public record Matching(Network estimate, Network truth, boolean comparable) {
  /** Returns the true index of each of a fit's variables. */
  static int[] places(Fit fit, Fit truth) {
    Map<String, Integer> places =
        IntStream.range(0, truth.variables().size())
            .boxed()
            .collect(Collectors.toMap(truth.variables()::get, j -> j));
    int[] place =
        fit.variables().stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
    if (place.length != places.size() || Arrays.stream(place).anyMatch(j -> j < 0)) {
      throw new InputException(
          "The fit and the truth have different variables. Score a fit against the simulation whose"
              + " data it was made from.");
    }
    return place;
  }

  /** Matches each true network and layer that the fit has, by name. */
  public static List<Matching> of(Fit fit, Fit truth) {
    int[] place = places(fit, truth);
    List<Network> estimates = fit.estimate().networksAndLayers();
    List<String> names = estimates.stream().map(Network::name).toList();
    // A one-layer fit to two-layer data estimates another matrix than any of the true ones.
    boolean sameLayers =
        truth.estimate().layers().stream().allMatch(layer -> names.contains(layer.name()));
    List<Matching> matchings = new ArrayList<>();
    for (Network target :
        sameLayers ? truth.estimate().networksAndLayers() : truth.estimate().networks()) {
      Network estimate = fit.network(target.name());
      // A layer is on the scale that all groups then have.
      Scaling scaling =
          fit.scalings().get(Math.min(names.indexOf(target.name()), fit.scalings().size() - 1));
      matchings.add(
          new Matching(
              reordered(estimate, place, scaling),
              target,
              sameLayers && estimate.model() == target.model() && target.model() != Model.OTHER));
    }
    return matchings;
  }

  private static Network reordered(Network network, int[] place, Scaling scaling) {
    SymmetricMatrix matrix =
        network.model() == Model.GAUSSIAN
            ? network.matrix().scaled(j -> 1 / scaling.scale(j))
            : network.matrix();
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(place.length);
    int[] origin = new int[place.length];
    for (int j = 0; j < place.length; j++) {
      builder.add(place[j], place[j], matrix.diagonal(j));
      origin[place[j]] = j;
    }
    IntStream.range(0, matrix.pairCount())
        .forEach(e -> builder.add(place[matrix.row(e)], place[matrix.column(e)], matrix.value(e)));
    SymmetricMatrix moved = builder.build();
    IntUnaryOperator edge = e -> matrix.indexOf(origin[moved.row(e)], origin[moved.column(e)]);
    return Network.of(
            network.name(), network.model(), moved, e -> network.weight(edge.applyAsInt(e)))
        .withColumn("probability", e -> network.value("probability", edge.applyAsInt(e)));
  }

  public Confusion confusion() {
    return Confusion.of(estimate.matrix(), truth.matrix());
  }

  public Roc ranking() {
    return Roc.ofRanking(estimate, truth.matrix());
  }

  /** Returns tr(Σ Ω̂) − log det(Σ Ω̂) − p. */
  public double entropyLoss(Solver solver) {
    if (!comparable || truth.model() != Model.GAUSSIAN) {
      return Double.NaN;
    }
    return Gaussian.loss(Gaussian.inverse(truth.matrix(), solver), estimate.matrix(), solver)
        + Gaussian.logDeterminant(truth.matrix(), solver)
        - truth.matrix().size();
  }

  /** Returns every entry of Ω̂ − Ω that is not zero, or NaN if the two cannot be compared. */
  public DoubleStream errors() {
    return comparable
        ? entries(
            SymmetricMatrix.builder(truth.matrix().size())
                .add(estimate.matrix(), 1)
                .add(truth.matrix(), -1)
                .build())
        : DoubleStream.of(Double.NaN);
  }

  /** Returns ‖Ω̂ − Ω‖²_F. */
  public double squaredError() {
    return errors().map(x -> x * x).sum();
  }

  /** Returns ‖Ω̂ − Ω‖²_F / ‖Ω‖²_F. */
  public double frobeniusLoss() {
    return squaredError() / entries(truth.matrix()).map(x -> x * x).sum();
  }

  private static DoubleStream entries(SymmetricMatrix matrix) {
    return DoubleStream.concat(
        IntStream.range(0, matrix.size()).mapToDouble(matrix::diagonal),
        IntStream.range(0, 2 * matrix.pairCount()).mapToDouble(e -> matrix.value(e / 2)));
  }

  /**
   * Returns the share of the pairs that are zero in all true networks but not in all estimated
   * ones.
   */
  public static double commonZerosError(List<Matching> matchings) {
    return Confusion.of(union(matchings, Matching::estimate), union(matchings, Matching::truth))
        .falsePositiveRate();
  }

  private static SymmetricMatrix union(List<Matching> matchings, Function<Matching, Network> side) {
    SymmetricMatrix.Builder union =
        SymmetricMatrix.builder(matchings.get(0).truth().matrix().size());
    matchings.forEach(matching -> union.add(side.apply(matching).matrix().map(j -> 0, e -> 1), 1));
    return union.build();
  }
}
