package org.jointnet.lab.scoring;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;

/** A fit's lagged effects beside the true ones. Every figure is NaN unless both have some. */
public final class LaggedScores {
  private final Fit fit;
  private final List<DirectedNetwork> truth;
  private final int[] place;

  /** Takes a fit and a truth whose variables and groups match by name. */
  public LaggedScores(Fit fit, Fit truth) {
    this.fit = fit;
    this.truth =
        fit.estimate().lagged().stream()
            .flatMap(
                own ->
                    truth.estimate().lagged().stream()
                        .filter(other -> other.name().equals(own.name())))
            .toList();
    place = Matching.places(fit, truth);
  }

  private double truth(int k, int source, int target) {
    return truth.get(k).estimateOf(place[source], place[target]);
  }

  public double mcc() {
    int size = place.length;
    return IntStream.range(0, truth.size())
        .mapToDouble(
            k -> {
              DirectedNetwork own = fit.estimate().lagged().get(k);
              double right =
                  (double)
                      IntStream.range(0, own.edgeCount())
                          .filter(
                              e ->
                                  own.source(e) != own.target(e)
                                      && truth(k, own.source(e), own.target(e)) != 0)
                          .count();
              double missed = truth.get(k).crossEdgeCount() - right;
              return new Confusion(
                      right,
                      own.crossEdgeCount() - right,
                      missed,
                      size * (size - 1.0) - own.crossEdgeCount() - missed)
                  .mcc();
            })
        .average()
        .orElse(Double.NaN);
  }

  public ClaimScores claims() {
    int size = place.length;
    return new ClaimScores(
        fit.laggedVerdicts()
            .filter(verdicts -> !truth.isEmpty())
            .map(verdicts -> verdicts.keeping(pair -> pair.source() != pair.target())),
        this::truth,
        IntStream.range(0, truth.isEmpty() ? 0 : size * size)
            .filter(e -> e / size != e % size)
            .mapToObj(e -> new ClaimScores.Ends(e / size, e % size))
            .toList(),
        true,
        false);
  }

  public double inertiaBias() {
    return fit.laggedVerdicts().stream()
        .flatMap(verdicts -> verdicts.pairs().stream())
        .filter(pair -> pair.source() == pair.target())
        .flatMapToDouble(
            pair ->
                IntStream.range(0, truth.size())
                    .mapToDouble(
                        k ->
                            pair.associations().get(k).weight()
                                - truth(k, pair.source(), pair.target())))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
