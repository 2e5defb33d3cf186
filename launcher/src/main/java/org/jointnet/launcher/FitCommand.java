package org.jointnet.launcher;

import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import picocli.CommandLine.Command;

/** {@code jointnet fit}. */
@Command(
    name = "fit",
    description = "Estimate each group's network, and the edges that they share.",
    footer = {
      "",
      "Examples:",
      "  jointnet fit examples/wine.csv",
      "  jointnet fit liver.csv brain.csv --tuner cv --bootstrap 200 --out tissues"
    })
final class FitCommand extends AnalysisCommand {
  @Override
  Fit analyse(JointNet jointNet, Dataset data, FitOptions options) {
    return jointNet.fit(data, options);
  }
}
