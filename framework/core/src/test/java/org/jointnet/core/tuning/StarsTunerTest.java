package org.jointnet.core.tuning;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.tuner.Split;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.resampling.Units;
import org.junit.jupiter.api.Test;

class StarsTunerTest {
  private record Fitted(List<SymmetricMatrix> matrices, Evidence evidence, double heldOutLoss)
      implements Trial {}

  private record Request(Dataset data, Settings settings, long seed) implements TuningRequest {
    @Override
    public List<Split> folds(int count) {
      return new Units(data).folds(count, seed);
    }

    @Override
    public List<Split> subsamples(int count, double share) {
      return new Units(data).subsamples(count, share, seed);
    }
  }

  private static final Request REQUEST =
      new Request(
          Dataset.of(List.of("a", "b", "c"), List.of(Group.ofColumns("g", new double[3][400]))),
          Settings.none(),
          1);

  @Test
  void instabilityIsTheMeanOfTwiceTheVarianceOverAllPairs() {
    List<Trial> trials =
        Stream.of(0.0, 0.0, 0.0, -2.0)
            .<Trial>map(
                rare ->
                    new Fitted(
                        List.of(SymmetricMatrix.builder(3).add(0, 1, 1).add(1, 2, rare).build()),
                        new Evidence(0, List.of(), 0),
                        0))
            .toList();
    assertEquals(2 * 0.25 * 0.75 / 3, new StarsTuner().score(trials, REQUEST), 1e-15);
  }

  @Test
  void aSubsampleHasTenTimesTheRootOfTheRows() {
    assertEquals(
        200,
        new StarsTuner().splits(REQUEST).get(0).training(REQUEST.data()).groups().get(0).size());
  }

  @Test
  void aNearlyCompleteGraphIsNotTakenForAStableOne() {
    double[] scores = {0, 0.04, 0.2, 0.01};
    assertEquals(
        1,
        new StarsTuner()
            .choose(
                IntStream.range(0, 4)
                    .mapToObj(c -> new Tuning.Candidate(Settings.none(), scores[c], c))
                    .toList(),
                REQUEST));
  }
}
