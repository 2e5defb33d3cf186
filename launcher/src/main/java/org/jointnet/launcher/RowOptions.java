package org.jointnet.launcher;

import org.jointnet.io.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the rows depend on each other. */
final class RowOptions {
  @Option(
      names = "--cluster",
      paramLabel = "COL",
      description = "What each row was sampled with, such as its school or family.")
  private @Nullable String cluster;

  @Option(names = "--strata", paramLabel = "COL", description = "A survey's strata.")
  private @Nullable String strata;

  @Option(names = "--row-weights", paramLabel = "COL", description = "A survey's sampling weights.")
  private @Nullable String weights;

  @Option(
      names = "--series",
      description =
          "Each subject's rows, or else each group's, follow in time, in the file's order.")
  private boolean series;

  @Option(
      names = "--time",
      paramLabel = "COL",
      description = "They follow in the order of these numbers or dates, which may have gaps.")
  private @Nullable String time;

  @Option(
      names = "--day",
      paramLabel = "COL",
      description = "A series is broken wherever this column changes.")
  private @Nullable String day;

  @Option(
      names = "--waves",
      description = "Each row is a subject, with waves side by side: mood_1, mood_2.")
  private boolean waves;

  TableReader addTo(TableReader reader) {
    return Chain.of(reader)
        .with(cluster, TableReader::withCluster)
        .with(strata, TableReader::withStrata)
        .with(weights, TableReader::withRowWeights)
        .when(series, TableReader::withSeries)
        .when(waves, TableReader::withWaves)
        .with(time, TableReader::withTime)
        .with(day, TableReader::withDay)
        .value();
  }
}
