package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jointnet.api.result.Options;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The help, and the options that do nothing. */
class OptionsTest {
  private static List<String> listed(String command, String help) {
    return Pattern.compile("(?m)^  (?:-\\w, | {4})(--[a-z-]+)")
        .matcher(Run.of(command, help).succeeded().out())
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "compare"})
  void theHelpIsShortAndTheFullHelpHasEveryOptionOnce(String command) {
    List<String> common = listed(command, "--help");
    List<String> all = listed(command, "--help-all");
    assertTrue(
        common.size() <= 25 && common.containsAll(List.of("--group", "--out", "--help-all")),
        common.toString());
    assertTrue(
        all.size() > 90 && all.containsAll(common) && Set.copyOf(all).size() == all.size(),
        all.toString());
    Options.all()
        .forEach(
            option ->
                option
                    .flags()
                    .forEach(
                        flag ->
                            assertTrue(
                                flag.names().stream().anyMatch(all::contains), flag.toString())));
  }

  @ParameterizedTest
  @CsvSource({
    "--method sampler --tuner cv, --tuner had no effect",
    "--lambda 0.2 --tuner cv, --tuner had no effect",
    "--retune, nothing was resampled",
    "--retune --lambda 0.2 --bootstrap 2, no parameter left to tune",
    "--block party, --block had no effect",
    "--retune --tuner ebic --bootstrap 2,"
  })
  void anOptionThatDoesNothingSaysSo(String options, String note, @TempDir Path scratch) {
    String out =
        Run.of(
                Stream.concat(
                        Stream.of("fit", Run.WINE, "--top", "4", "--out", scratch.resolve("fit")),
                        Stream.of(options.split(" ", -1)))
                    .toArray())
            .succeeded()
            .out();
    assertTrue(note == null ? !out.contains("no effect") : out.contains(note), out);
  }
}
