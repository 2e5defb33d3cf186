package org.jointnet.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.jointnet.api.Settings;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.lab.scoring.Confusion;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;

class ScoreTest {
  private static final double[][] TRUTH = {
    {2, 1, 0, 0}, {1, 2, 0.5, 0}, {0, 0.5, 2, 0}, {0, 0, 0, 1}
  };
  private static final double[][] ESTIMATE = {
    {2, 0.4, 0, 0.1}, {0.4, 2, 0, 0}, {0, 0, 3, 0.9}, {0.1, 0, 0.9, 1}
  };

  private static Fit fit(List<String> variables, double[][] precision, double scale) {
    Estimate estimate =
        Estimate.of(
            List.of(Network.ofPrecision("g", SymmetricMatrix.of(precision).scaled(j -> scale))),
            new Convergence(0, 0, 0));
    Provenance provenance =
        new Provenance("m", "p", "s", Settings.none(), 0, Settings.none(), List.of(), Map.of());
    return Fit.builder(
            variables,
            List.of(new Scaling(5, new double[4], new double[] {scale, scale, scale, scale})),
            estimate,
            provenance)
        .build();
  }

  /** One edge is found, one is missed, and two of the four zeros are false edges. */
  @Test
  void measuresAreThoseWorkedByHandWhateverTheOrderAndUnits() {
    Fit reversed =
        fit(
            List.of("d", "c", "b", "a"),
            Textbook.matrix(4, 4, (i, j) -> ESTIMATE[3 - i][3 - j]),
            3);
    Score score =
        Score.of(
            reversed, fit(List.of("a", "b", "c", "d"), TRUTH, 1), Plugins.load().defaultSolver());
    double squared = 2 * (0.36 + 0.25 + 0.01 + 0.81) + 1;
    Map<Measure, Double> expected =
        Map.ofEntries(
            Map.entry(
                Measure.ENTROPY_LOSS,
                Textbook.gaussianLoss(Textbook.inverse(TRUTH), ESTIMATE)
                    + Textbook.logDeterminant(TRUTH)
                    - 4),
            Map.entry(Measure.FROBENIUS_LOSS, squared / 15.5),
            Map.entry(Measure.FROBENIUS_NORM, Math.sqrt(squared)),
            Map.entry(Measure.MAX_NORM, 1.0),
            Map.entry(Measure.FALSE_POSITIVE_RATE, 0.5),
            Map.entry(Measure.FALSE_NEGATIVE_RATE, 0.5),
            Map.entry(Measure.COMMON_ZEROS_ERROR, 0.5),
            Map.entry(Measure.HAMMING_DISTANCE, 0.5),
            Map.entry(Measure.MCC, 0.0),
            // The found edge outranks three zeros; the missed one ties with two.
            Map.entry(Measure.AUC, (3 + 0.5 * 2) / 8));
    expected.forEach(
        (measure, value) -> assertEquals(value, score.get(measure), 1e-12, measure.label()));
  }

  @Test
  void ratesTellTheFourCellsApart() {
    Confusion confusion = new Confusion(6, 1, 2, 3);
    assertEquals(
        List.of(0.75, 0.25, 0.25),
        List.of(confusion.sensitivity(), confusion.falsePositiveRate(), confusion.hamming()));
    assertEquals(16 / Math.sqrt(1120), confusion.mcc(), 1e-15);
  }
}
