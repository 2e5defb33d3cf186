package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;
import org.jointnet.api.result.Fit;
import org.jointnet.io.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the data are saved. */
final class ReadOptions {
  @Option(
      names = "--group",
      paramLabel = "COL",
      description =
          "The column that names each row's group (default: group); with A,B, each combination.")
  private @Nullable String group;

  @Option(
      names = "--subject",
      paramLabel = "COL",
      description =
          "Whose row it is; a subject may have any number, in any groups (default: subject).")
  private @Nullable String subject;

  @Option(
      names = "--where",
      paramLabel = "TEST",
      description = "Read only the rows that pass, as in sex=female, 'site!=3,4' or 'age>=18'.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "COL",
      split = ",",
      description = "Columns to leave out.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "COL",
      split = ",",
      description = "Columns that are variables, although they look like identifiers.")
  private List<String> kept = new ArrayList<>();

  @Option(
      names = "--categorical",
      paramLabel = "COL",
      split = ",",
      description = "Columns of categories without an order, even if they hold numbers.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--ordinal",
      paramLabel = "COL",
      split = ",",
      description = "Columns of ordered answers.")
  private List<String> ordinal = new ArrayList<>();

  @Option(
      names = "--numeric",
      paramLabel = "COL",
      split = ",",
      description = "Columns of measurements, however few their values.")
  private List<String> numeric = new ArrayList<>();

  @Option(
      names = "--levels",
      paramLabel = "A,B,...",
      description =
          "The order of some text levels, for any column that has only those; COL=A,B,... is for"
              + " one column.")
  private List<String> levels = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "COL=CODE=LABEL",
      description = "What a code stands for, as in an SPSS file.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--na",
      paramLabel = "CODE",
      split = ",",
      description = "Values that mean missing, such as -99; COL=CODE is for one column.")
  private List<String> missingCodes = new ArrayList<>();

  @Option(
      names = "--order",
      paramLabel = "GROUP",
      split = ",",
      description =
          "The order of the groups, for --penalty ordered (default: by their codes or bands, or as"
              + " they come).")
  private List<String> order = new ArrayList<>();

  @Option(
      names = "--times",
      paramLabel = "T",
      split = ",",
      description = "The time or dose of each of those groups (default: even steps).")
  private List<Double> times = new ArrayList<>();

  @Option(
      names = "--duplicates",
      paramLabel = "HOW",
      description = "Merge variables that have one name, by their mean or sum.")
  private @Nullable String duplicates;

  @Option(
      names = "--exact-labels",
      description = "Keep apart labels that differ only in letter case, such as AA and Aa.")
  private boolean exactLabels;

  @Option(
      names = "--adjust",
      paramLabel = "COL",
      split = ",",
      description = "Covariates to adjust for, such as age or batch.")
  private List<String> covariates = new ArrayList<>();

  @Option(
      names = "--transpose",
      description = "The variables are in rows, and the samples in columns.")
  private boolean transpose;

  @Option(
      names = "--samples",
      paramLabel = "FILE",
      description = "A table that gives each sample's group; implies --transpose.")
  private @Nullable Path samples;

  @Option(
      names = "--covariance",
      description = "DATA holds covariance or correlation matrices; needs --sample-size.")
  private boolean covariance;

  @Option(
      names = "--sample-size",
      paramLabel = "N",
      split = ",",
      description = "The number of observations behind each matrix.")
  private List<Integer> sampleSizes = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The one worksheet to read (default: all).")
  private @Nullable String sheet;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "The AnnData layer, or raw, to read in place of X.")
  private @Nullable String layer;

  @Option(
      names = "--rank",
      paramLabel = "RANK",
      description = "The rank of MetaPhlAn's taxa, such as genus (default: species).")
  private @Nullable String rank;

  @Option(
      names = "--no-header",
      description = "There is no row of names; call the columns V1, V2, ...")
  private boolean headless;

  @Option(
      names = "--short-rows",
      description = "A row may lack its last cells, which are then gaps.")
  private boolean shortRows;

  /** For the R and Python packages. */
  @Option(names = "--frame", hidden = true)
  private boolean frame;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "comma, semicolon, tab, space, or one character (default: detected).")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma (default: detected).")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1251 (default: detected).")
  private @Nullable String encoding;

  @Option(
      names = "--skip-rows",
      paramLabel = "N",
      description = "The lines above the column names (default: detected).")
  private @Nullable Integer skipRows;

  TableReader reader() {
    List<String> typed =
        Stream.of(categorical, ordinal, numeric)
            .flatMap(columns -> columns.stream().distinct())
            .toList();
    typed.stream()
        .filter(name -> Collections.frequency(typed, name) > 1)
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException("'" + name + "' is given two types. Keep one.");
            });
    if (covariance && sampleSizes.isEmpty()) {
      throw new InputException(
          "--covariance needs --sample-size: the number of observations behind each matrix.");
    }
    return Chain.of(
            TableReader.defaults()
                .withIgnored(ignored)
                .withKept(kept)
                .withOrder(order, times)
                .withCategorical(categorical)
                .withOrdinal(ordinal)
                .withNumeric(numeric)
                .withLevels(levels)
                .withCovariates(covariates)
                .withMissingCodes(missingCodes)
                .withConditions(conditions)
                .withValueLabels(labels))
        .when(headless, TableReader::withoutHeader)
        .when(shortRows, TableReader::withShortRows)
        .when(frame, TableReader::ofFrame)
        .with(layer, TableReader::withLayer)
        .with(rank, TableReader::withRank)
        .when(exactLabels, TableReader::withExactLabels)
        .with(group, TableReader::withGroup)
        .with(subject, TableReader::withSubject)
        .when(transpose, TableReader::withVariablesInRows)
        .with(samples, TableReader::withSampleSheet)
        .when(!sampleSizes.isEmpty(), reader -> reader.withCovarianceOf(sampleSizes))
        .with(duplicates, TableReader::withDuplicates)
        .with(sheet, TableReader::withWorksheet)
        .with(delimiter, (reader, name) -> reader.withDelimiter(character("--delimiter", name)))
        .with(decimal, (reader, name) -> reader.withDecimalComma(isComma(name)))
        .with(encoding, TableReader::withEncoding)
        .with(skipRows, TableReader::withSkippedRows)
        .value();
  }

  /**
   * Returns the reader of a fit's new rows, whose groups, subjects and times are in the fit's
   * columns unless others are named.
   */
  TableReader readerFor(Fit fit) {
    Reading known = fit.provenance().procedure().reading();
    return Chain.of(reader())
        .with(
            group == null ? known.get(Reading.Choice.GROUP).orElse(null) : null,
            TableReader::withGroup)
        .with(
            subject == null ? known.get(Reading.Choice.SUBJECT).orElse(null) : null,
            TableReader::withSubject)
        .with(known.get(Reading.Choice.TIME).orElse(null), TableReader::withTime)
        .with(known.get(Reading.Choice.DAY).orElse(null), TableReader::withDay)
        .value();
  }

  private static boolean isComma(String name) {
    char mark = character("--decimal", name);
    if (mark != ',' && mark != '.') {
      throw new InputException("--decimal must be point or comma, not '" + name + "'.");
    }
    return mark == ',';
  }

  private static char character(String option, String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "point", "dot" -> '.';
      default -> {
        if (name.length() != 1) {
          throw new InputException(
              option + " takes one character or its name, not '" + name + "'.");
        }
        yield name.charAt(0);
      }
    };
  }
}
