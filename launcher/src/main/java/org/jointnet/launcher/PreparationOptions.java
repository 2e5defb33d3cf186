package org.jointnet.launcher;

import java.io.File;
import java.nio.file.Path;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Options;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.KnowledgeReader;
import org.jointnet.io.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What is known of the variables. The other options of the preparation are {@link DeclaredOptions}.
 */
final class PreparationOptions {
  @Option(
      names = "--nodes",
      paramLabel = "FILE",
      description = "A table of the variables' attributes, such as party or pathway.")
  private @Nullable Path nodes;

  @Option(
      names = "--merge",
      paramLabel = "COL",
      description =
          "Average the variables that share a value of this column of --nodes, such as a gene's"
              + " probes.")
  private @Nullable String merged;

  FitOptions addTo(FitOptions options) {
    return nodes == null
        ? options
        : options.withAttributes(
            Chain.of(KnowledgeReader.attributes(nodes)).with(merged, Attributes::mergedBy).value());
  }

  TableReader addTo(TableReader reader) {
    return merged == null ? reader : reader.withMerging(merged);
  }

  /** Turns on the test of sets if any are named, and reads them if they are a file. */
  static FitOptions withSets(FitOptions options, Dataset data) {
    String sets = options.get(Options.SETS);
    if (sets.isEmpty()) {
      return options;
    }
    boolean file = !options.attributes().columns().contains(sets) && new File(sets).isFile();
    return (file
            ? options.withAttributes(
                options
                    .attributes()
                    .plus(sets, KnowledgeReader.sets(Path.of(sets), data.variables())))
            : options)
        .withAnalysis(Options.SETS.name(), true);
  }
}
