package org.jointnet.core.tuning;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.tuner.Split;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;

/**
 * The stability approach of Liu, Roeder and Wasserman (2010). With f the share of subsamples that
 * have an edge, a candidate's instability is the mean of 2f(1 − f) over all pairs of all networks.
 * The choice is the densest candidate such that neither it nor any sparser one is too unstable.
 */
public final class StarsTuner implements Tuner {
  private static final Parameter<Integer> SUBSAMPLES =
      Parameter.integer("subsamples", "the number of subsamples").atLeast(2).withDefault(20);
  private static final Parameter<Double> INSTABILITY =
      Parameter.real("instability", "the most instability that is allowed")
          .above(0)
          .below(0.5)
          .withDefault(0.05);

  @Override
  public String name() {
    return "stars";
  }

  @Override
  public String description() {
    return "The densest graph that is stable under subsampling (Liu et al. 2010)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the stability approach StARS (Liu et al. 2010)",
            "Liu, H., Roeder, K. and Wasserman, L. (2010). Stability approach to regularization"
                + " selection (StARS) for high dimensional graphical models. Advances in Neural"
                + " Information Processing Systems 23."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SUBSAMPLES, INSTABILITY);
  }

  /** A subsample has 10 √n of n rows, and at most four fifths, for n the mean group size. */
  @Override
  public List<Split> splits(TuningRequest request) {
    double rows = request.data().groups().stream().mapToInt(Group::size).average().orElseThrow();
    return request.subsamples(
        request.settings().get(SUBSAMPLES), Math.min(0.8, 10 / Math.sqrt(rows)));
  }

  @Override
  public boolean needsMatrices() {
    return true;
  }

  @Override
  public double score(List<Trial> trials, TuningRequest request) {
    int size = request.data().variables().size();
    int networks = trials.get(0).matrices().size();
    double sum = 0;
    for (int k = 0; k < networks; k++) {
      SymmetricMatrix.Builder tally = SymmetricMatrix.builder(size);
      for (Trial trial : trials) {
        tally.add(trial.matrices().get(k).map(i -> 0, e -> 1), 1);
      }
      SymmetricMatrix counts = tally.build();
      sum +=
          IntStream.range(0, counts.pairCount())
              .mapToDouble(e -> counts.value(e) / trials.size())
              .map(f -> 2 * f * (1 - f))
              .sum();
    }
    return sum / networks / (size * (size - 1.0) / 2);
  }

  @Override
  public int choose(List<Tuning.Candidate> candidates, TuningRequest request) {
    List<Integer> bySize =
        IntStream.range(0, candidates.size())
            .filter(c -> Double.isFinite(candidates.get(c).score()))
            .boxed()
            .sorted(Comparator.comparingDouble(c -> candidates.get(c).edges()))
            .toList();
    return bySize.stream()
        .takeWhile(c -> candidates.get(c).score() <= request.settings().get(INSTABILITY))
        .reduce((sparser, denser) -> denser)
        .orElse(bySize.isEmpty() ? 0 : bySize.get(0));
  }
}
