package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The answers that programs read. */
class JsonTest {
  @TempDir Path scratch;

  private static JsonNode answer(int status, Object... args) throws IOException {
    Run run = Run.of(Stream.concat(Stream.of(args), Stream.of("--json")).toArray());
    JsonNode json = new ObjectMapper().readTree(run.out());
    assertEquals("", run.err());
    assertEquals(List.of(status, status), List.of(run.status(), json.get("status").asInt()));
    return json;
  }

  @Test
  void aFitAndItsSavedFolderGiveTheSameAnswerWithTheWarningsCodes() throws IOException {
    JsonNode fitted = answer(0, "fit", Run.WINE, "--lambda", 99, "--out", scratch.resolve("fit"));
    assertTrue(fitted.get("notices").findValuesAsText("code").contains("graph-empty"));
    assertEquals(99, fitted.at("/fit/parameters/lambda").asDouble());
    JsonNode saved = answer(0, "summary", scratch.resolve("fit"));
    assertEquals(fitted.get("summary"), saved.get("summary"));
    assertEquals(fitted.get("notices"), saved.get("notices"));
  }

  @Test
  void errorsOfDataAndOfOptionsAreAnswersToo() throws IOException {
    assertTrue(answer(2, "fit", "absent.csv").get("error").asText().contains("no file absent.csv"));
    assertTrue(answer(2, "fit", Run.WINE, "--lamda", 1).get("error").asText().contains("--lamda"));
    assertTrue(answer(2, "completion").get("error").asText().contains("leave out --json"));
  }

  @Test
  void pluginsListTheirParameters() throws IOException {
    JsonNode tuners = answer(0, "plugins").get("tuners");
    assertEquals(
        5,
        tuners
            .valueStream()
            .filter(tuner -> tuner.get("name").asText().equals("cv"))
            .findFirst()
            .orElseThrow()
            .at("/parameters/0/default")
            .asInt());
  }
}
