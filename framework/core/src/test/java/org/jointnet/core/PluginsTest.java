package org.jointnet.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.tuning.RefitTuner;
import org.junit.jupiter.api.Test;

class PluginsTest {
  @Test
  void anUnknownNameListsThoseThatExist() {
    assertEquals(
        "There is no solver named 'blas'. Choose from: ejml, simd.",
        assertThrows(InputException.class, () -> Plugins.load().solvers().get("blas"))
            .getMessage());
  }

  @Test
  void aDuplicateNameIsRefusedAndTheOthersStillWork() {
    record Impostor(String name, String description) implements Penalty {}
    Plugins plugins = Plugins.load().with(new Impostor("l1", "again"));
    String message =
        assertThrows(InputException.class, () -> plugins.penalties().get("l1")).getMessage();
    assertTrue(message.contains("L1Penalty") && message.contains("Impostor"), message);
    assertEquals(List.of(message), plugins.problems());
    assertEquals("scad", plugins.penalties().get("scad").name());
  }

  @Test
  void theDefaultSolverIsTheFastest() {
    assertEquals("simd", Plugins.load().defaultSolver().name());
  }

  private record Own(String name, String description) implements Tuner, Serializable {
    @Override
    public double score(List<Trial> trials, TuningRequest request) {
      return 0;
    }
  }

  @Test
  void aThirdPartyKeepsItsNameAgainstALaterBuiltIn() {
    Tuner own = new Own("refit", "older than jointnet's");
    Plugins plugins = Plugins.load().with(own);
    assertSame(own, plugins.tuners().get("refit"));
    assertInstanceOf(RefitTuner.class, plugins.tuners().get("jointnet:refit"));
    assertEquals("jointnet:refit", plugins.tuners().nameOf(new RefitTuner()));
    assertEquals("refit", Plugins.load().tuners().nameOf(new RefitTuner()));
    assertEquals(List.of(), plugins.problems());
  }

  private static final class Plain implements Penalty {
    @Override
    public String name() {
      return "plain";
    }

    @Override
    public String description() {
      return "not serialisable";
    }
  }

  @Test
  void addedPluginsSurviveSerialisation() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Plugins.load().with(new Plain()).with(new Own("own", "has state")));
    }
    Plugins copy =
        (Plugins) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertInstanceOf(Plain.class, copy.penalties().get("plain"));
    assertEquals("has state", copy.tuners().get("own").description());
  }
}
