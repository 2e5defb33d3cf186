package org.jointnet.launcher;

import java.nio.file.Path;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Transform;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.io.KnowledgeReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is done to the data before they are fitted. */
final class PreparationOptions {
  static final String MIN_ROWS = "--min-rows";
  static final String CORRELATION = "--correlation";

  @Option(
      names = "--no-standardize",
      description = "Only centre the variables; do not scale them to unit variance.")
  private boolean unscaled;

  @Option(
      names = "--transform",
      paramLabel = "HOW",
      description =
          "For skewed data, log or normal-scores; for counts, log1p, clr, mclr or log-entropy.")
  private String transform = "none";

  @Option(
      names = CORRELATION,
      paramLabel = "HOW",
      description =
          "pearson, spearman, or for ordered answers polychoric (default: the first or last, as"
              + " suits the data).")
  private @Nullable String correlation;

  @Option(
      names = "--factors",
      paramLabel = "N",
      description = "Remove so many leading components, such as batches, from each group; or auto.")
  private @Nullable String factors;

  @Option(
      names = "--missing",
      paramLabel = "HOW",
      description =
          "em (the default), drop, mean or error; for continuous data, conditional; for binary"
              + " data, similar, block, opposite-block or random.")
  private String missing = "auto";

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Keep only the N most variable variables.")
  private @Nullable Integer top;

  @Option(
      names = "--min-present",
      paramLabel = "SHARE",
      description = "Keep only the variables that are not 0 in at least this share of the rows.")
  private @Nullable Double leastPresent;

  @Option(
      names = "--robust",
      description = "Treat wild values as missing, so that a few cannot move the fit.")
  private boolean robust;

  @Option(
      names = MIN_ROWS,
      paramLabel = "N",
      description =
          "Give no edges to a group of fewer rows (default: in a tuned fit, to one that is too"
              + " small to say anything).")
  private @Nullable Integer leastRows;

  @Option(
      names = "--drop-unanimous",
      paramLabel = "SHARE",
      description = "Leave out the binary rows in which more than this share agree, such as 0.9.")
  private @Nullable Double unanimity;

  @Option(
      names = "--nodes",
      paramLabel = "FILE",
      description = "A table of the variables' attributes, such as party or pathway.")
  private @Nullable Path nodes;

  @Option(
      names = "--block",
      paramLabel = "COL",
      description = "The attribute for --missing block (default: the first).")
  private @Nullable String block;

  FitOptions addTo(FitOptions options) {
    return Chain.of(
            options
                .withStandardize(!unscaled)
                .withRobust(robust)
                .withTransform(EnumWords.parse(Transform.class, "--transform", transform))
                .withMissing(EnumWords.parse(Missing.class, "--missing", missing)))
        .with(
            correlation,
            (given, kind) ->
                given.withCorrelation(EnumWords.parse(Correlation.class, CORRELATION, kind)))
        .with(
            factors,
            (given, count) ->
                given.withFactors(
                    Parameter.integer("--factors", "").atLeast(0).orWord("auto").parse(count)
                            instanceof Integer number
                        ? number
                        : FitOptions.AUTO_FACTORS))
        .with(top, FitOptions::withTop)
        .with(leastPresent, FitOptions::withLeastPresent)
        .with(leastRows, FitOptions::withLeastRows)
        .with(unanimity, FitOptions::withUnanimityLimit)
        .with(nodes, (given, file) -> given.withAttributes(KnowledgeReader.attributes(file)))
        .with(block, FitOptions::withBlock)
        .value();
  }
}
