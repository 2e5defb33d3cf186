package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.JointNet;
import org.jointnet.io.TableReader;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;

/** Gaps cost evidence, and invent none. */
class GapsTest {
  private static final JointNet JOINTNET = JointNet.create();

  private static Fit fit(String file) {
    return JOINTNET.fit(TableReader.defaults().read(Path.of("src/test/resources/cases", file)));
  }

  private static List<String> codes(Fit fit) {
    return fit.notices().stream().map(Notice::code).toList();
  }

  @Test
  void aChainWithAFifthMissingKeepsItsEdges() {
    Fit fit = fit("gaps20.csv");
    for (SymmetricMatrix matrix : fit.estimate().matrices()) {
      assertTrue(IntStream.range(0, 9).allMatch(j -> matrix.indexOf(j, j + 1) >= 0));
      assertTrue(matrix.pairCount() <= 10);
    }
    assertEquals(
        List.of("gaps-filled"),
        codes(fit).stream().filter(code -> code.startsWith("gaps")).toList());
  }

  @Test
  void skipLogicIsNamedAndSupportsNothing() {
    Fit fit = fit("skip-logic.csv");
    assertTrue(
        fit.warnings().toString().contains("'q2', 'q3', 'q4' are missing depends on 'q1'"),
        fit.warnings().toString());
    assertEquals(List.of(), fit.verdicts().orElseThrow().supportedIn(0));
    assertEquals(List.of(), fit.verdicts().orElseThrow().supportedIn(1));
  }

  @Test
  void gapsThatCoincideOrNeverMeetAreNamed() {
    Dataset data = Samples.continuous(6, 1, 200);
    assertTrue(
        codes(
                JOINTNET.fit(
                    Samples.changed(
                        data,
                        columns ->
                            IntStream.of(1, 4)
                                .forEach(j -> Arrays.fill(columns[j], 0, 50, Double.NaN)))))
            .contains("gaps-coincide"));
    Fit apart =
        JOINTNET.fit(
            Samples.changed(
                data,
                columns -> {
                  Arrays.fill(columns[1], 0, 100, Double.NaN);
                  Arrays.fill(columns[2], 100, 200, Double.NaN);
                }));
    assertTrue(codes(apart).contains("gaps-disjoint"));
    assertFalse(
        apart
            .verdicts()
            .orElseThrow()
            .find(1, 2)
            .filter(pair -> pair.associations().get(0).supported())
            .isPresent());
  }
}
