package org.jointnet.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jointnet.api.InputException;
import org.jointnet.core.JointNet;
import org.jointnet.io.JsonFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
  private static final String STUDY =
      """
      {"replications": 3, "measures": ["entropy-loss", "path-auc"],
       "designs": [{"graph": "chain", "variables": 20, "rows": [60, 80], "rho": [0, 1]}],
       "methods": [{"name": "joint <1>", "method": "hierarchical"},
                   {"method": "hierarchical", "penalty": "l1", "path": {"lambda": {"from": 1, "to": 0.01, "steps": 8}}}]}
      """;

  @TempDir Path scratch;

  private StudyResult run(String json, int threads) throws IOException {
    return Study.of("s.json", JsonFile.read(Files.writeString(scratch.resolve("s.json"), json)))
        .run(JointNet.create().withThreads(threads));
  }

  @Test
  void theJointMethodWinsOnSharedGraphsOnAnyNumberOfThreads() throws Exception {
    StudyResult result = run(STUDY, 2);
    assertEquals(run(STUDY, 1).means(), result.means());
    assertEquals(8, result.means().size());
    assertTrue(result.means().get(0).mean() < result.means().get(2).mean());
    assertTrue(result.means().get(1).mean() > 0.95);
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(result.rocSvg().getBytes(StandardCharsets.UTF_8)));
    assertEquals(2 + 4, svg.getElementsByTagName("polyline").getLength());
  }

  @Test
  void theStandardErrorOfTwoValuesIsHalfTheirDistance() throws IOException {
    StudyResult.Mean one =
        run(STUDY.replace("\"replications\": 3", "\"replications\": 1"), 2).means().get(0);
    StudyResult.Mean two =
        run(STUDY.replace("\"replications\": 3", "\"replications\": 2"), 2).means().get(0);
    assertEquals(Math.abs(two.mean() - one.mean()), two.standardError(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`: 3` | `: 0` | s.json: replications: replications must be",
        "replications | replicates | s.json: replicates is not a field",
        "path-auc | roc | measures[1]: a measure must be one of",
        "chain | ring | designs[0]: graph must be one of",
        "80 | \"many\" | designs[0].rows[1]",
        "[0, 1] | [0, -1] | rho must be a number at least 0",
        "[0, 1] | 99 | more edges than 20 variables have pairs",
        "\"l1\" | \"l9\" | methods[1]: There is no penalty named 'l9'",
        "\"to\" | \"too\" | methods[1].path.lambda.too is not a field",
        "{\"method\": \"hierarchical\", | { | methods[1].method is missing",
        "`3,` | 3 | line 1, column 20"
      })
  void aMalformedFileNamesTheFieldAtFault(String from, String to, String expected) {
    String message =
        assertThrows(InputException.class, () -> run(STUDY.replace(from, to), 1)).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
