package org.jointnet.launcher;

import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code jointnet compare}. */
@Command(
    name = "compare",
    description = "Fit, and test by permutation whether the groups' networks differ.",
    footer = {"", "Example:", "  jointnet compare examples/wine.csv --permutations 999"})
final class CompareCommand extends AnalysisCommand {
  @Option(
      names = "--permutations",
      paramLabel = "B",
      description = "The number of permutations of the group labels (default: 999).")
  private int permutations = 999;

  @Override
  Fit analyse(JointNet jointNet, Dataset data, FitOptions options) {
    return jointNet.compare(data, options, permutations);
  }
}
