package org.jointnet.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterTest {
  private static final Parameter<Double> SHARE =
      Parameter.real("share", "a share").above(0).atMost(1);

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "1.0001", "NaN", "Infinity", "1e999", "half", "0.5d", ""})
  void refusesWhatIsOutsideItsRangeAndSaysTheRange(String text) {
    assertEquals(
        "share must be a number above 0 and at most 1, not '" + text + "'.",
        assertThrows(InputException.class, () -> SHARE.parse(text)).getMessage());
  }

  @Test
  void readsEachKindFromTextOrFromAValue() {
    Settings settings =
        Settings.none()
            .with("share", " 1 ")
            .with("steps", 3.0)
            .with("rule", "AND")
            .with("on", true);
    assertEquals(1.0, settings.get(SHARE));
    assertEquals(3, settings.get(Parameter.integer("steps", "")));
    assertEquals("and", settings.get(Parameter.choice("rule", "", "or", "and")));
    assertTrue(settings.get(Parameter.flag("on", "")));
    assertThrows(InputException.class, () -> Parameter.integer("steps", "").parse("2.5"));
  }

  @Test
  void fallsBackOnItsDefault() {
    assertEquals(0.25, Settings.none().get(SHARE.withDefault(0.25)));
    assertEquals(Optional.empty(), Settings.none().find(SHARE));
  }
}
