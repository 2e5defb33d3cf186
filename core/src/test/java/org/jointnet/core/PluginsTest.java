package org.jointnet.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.penalty.Penalty;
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
}
