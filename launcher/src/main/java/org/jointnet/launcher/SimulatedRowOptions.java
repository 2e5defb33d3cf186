package org.jointnet.launcher;

import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code simulate} for rows that are not independent. */
final class SimulatedRowOptions {
  @Option(
      names = "--subjects",
      paramLabel = "G",
      description = "Share each group's rows unequally among so many subjects.")
  private @Nullable String subjects;

  @Option(names = "--clusters", paramLabel = "G", description = "The same, for clusters.")
  private @Nullable String clusters;

  @Option(
      names = "--strata",
      paramLabel = "H",
      description = "Share the clusters among so many strata.")
  private @Nullable String strata;

  @Option(names = "--crossed", description = "Give all groups the same subjects or clusters.")
  private boolean crossed;

  @Option(
      names = "--likeness",
      paramLabel = "X",
      description = "The share of the variance that lies between them (default: 0.3).")
  private @Nullable String likeness;

  @Option(
      names = "--variation",
      paramLabel = "X",
      description = "About how far their own weights lie from the group's (default: 0.1).")
  private @Nullable String variation;

  @Option(
      names = "--autocorrelation",
      paramLabel = "R",
      description = "Draw series, with this correlation from row to row.")
  private @Nullable String autocorrelation;

  @Option(
      names = "--band",
      paramLabel = "F",
      description = "Draw band-passed series, from F/10 to F cycles a row.")
  private @Nullable String band;

  @Option(
      names = "--oversampling",
      paramLabel = "X",
      description = "Sample some rows X times as often, by their values, and weight them.")
  private @Nullable String oversampling;

  @Option(
      names = "--lagged",
      paramLabel = "X",
      description = "Draw series in which a variable has X lagged effects on others, on average.")
  private @Nullable String lagged;

  @Option(
      names = "--inertia",
      paramLabel = "R",
      description = "Its usual effect on its own next value (default: 0.3).")
  private @Nullable String inertia;

  @Option(
      names = "--skipped",
      paramLabel = "SHARE",
      description = "The share of their prompts that get no row.")
  private @Nullable String skipped;

  Settings addTo(Settings given) {
    return Fluent.of(given)
        .with(lagged, SimulateCommand.set("lagged"))
        .with(inertia, SimulateCommand.set("inertia"))
        .with(skipped, SimulateCommand.set("skipped"))
        .with(subjects, SimulateCommand.set("subjects"))
        .with(clusters, SimulateCommand.set("clusters"))
        .with(strata, SimulateCommand.set("strata"))
        .when(crossed, settings -> settings.with("crossed", true))
        .with(likeness, SimulateCommand.set("likeness"))
        .with(variation, SimulateCommand.set("variation"))
        .with(autocorrelation, SimulateCommand.set("autocorrelation"))
        .with(band, SimulateCommand.set("band"))
        .with(oversampling, SimulateCommand.set("oversampling"))
        .value();
  }

  /**
   * Returns the flags by which {@code fit} reads the design of simulated data, each after a space.
   */
  static String flags(Dataset data) {
    return (data.has(RowDesign.Part.CLUSTER) ? " --cluster cluster" : "")
        + (data.has(RowDesign.Part.STRATUM) ? " --strata stratum" : "")
        + (data.has(RowDesign.Part.WEIGHT) ? " --row-weights sampling_weight" : "")
        + (data.has(RowDesign.Part.TIME) ? " --time time" : "");
  }
}
