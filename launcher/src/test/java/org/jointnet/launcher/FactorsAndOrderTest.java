package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Fit;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FactorsAndOrderTest {
  @TempDir Path scratch;

  private Run run(String command) {
    return Run.of(
            Stream.of(command.split(" ", -1))
                .map(word -> word.startsWith("@") ? scratch.resolve(word.substring(1)) : word)
                .toArray())
        .succeeded();
  }

  private double mcc() {
    return Score.of(
            ResultFolder.read(scratch.resolve("fit")),
            ResultFolder.read(scratch.resolve("sim")),
            Plugins.load().defaultSolver())
        .get(Measure.MCC);
  }

  @Test
  void hiddenFactorsAreNotedAndRemoved() {
    run("simulate chain --recipe family -p 100 -n 200 --factors 2 --out @sim");
    run("fit @sim/data.csv --no-verdicts --out @fit")
        .prints("try --method latent, or --factors auto");
    double before = mcc();
    assertFalse(
        run("fit @sim/data.csv --factors auto --out @fit")
            .prints("Removed the 2 leading", "components.csv")
            .out()
            .contains("--method latent"));
    assertTrue(mcc() > before + 0.15, before + " to " + mcc());
    run("fit @sim/data.csv --factors 2 --method sns --tuner cv --no-verdicts --out @fit");
  }

  @Test
  void withoutFactorsNoneIsNotedOrRemoved() {
    run("simulate chain --recipe family -p 40 -n 200 --out @sim");
    assertFalse(run("fit @sim/data.csv --out @fit").out().contains("--method latent"));
    run("fit @sim/data.csv --factors auto --out @fit").prints("none was removed");
  }

  @Test
  void theChangeIsFoundInTheGivenOrder() {
    run(
        "simulate random --recipe family -p 10 -n 200 -k 4 --change-after 1 --sharing 0.2 --out"
            + " @sim");
    run("fit @sim/data.csv --penalty ordered --times 9,3,2,1 --out @fit")
        .prints("order was group4, group3, group2, group1", "most from 'group2' to 'group1'");
    Fit fit = ResultFolder.read(scratch.resolve("fit"));
    assertEquals(
        fit.estimate().matrices(),
        JointNet.create()
            .fit(
                TableReader.of(fit.provenance().procedure().reading())
                    .read(scratch.resolve("sim/data.csv")),
                FitOptions.of(fit))
            .estimate()
            .matrices());
  }
}
