package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;
import org.jointnet.api.result.Fit;
import org.jointnet.io.TableReader;
import picocli.CommandLine.ParseResult;

/** The options that say how to read a table. */
final class ReadFlags {
  static final Flag<String> GROUP =
      Flag.text(
              "--group",
              "COL",
              "The column that names each row's group (default: group); with A,B, each"
                  + " combination.")
          .reading(TableReader::withGroup);
  static final Flag<String> SUBJECT =
      Flag.text(
              "--subject",
              "COL",
              "Whose row it is; a subject may have any number, in any groups (default: subject).")
          .reading(TableReader::withSubject);
  static final Flag<List<String>> WHERE =
      Flag.repeated(
              "--where",
              "TEST",
              "Read only the rows that pass, as in sex=female, 'site!=3,4' or 'age>=18'.")
          .reading(TableReader::withConditions);
  static final Flag<List<String>> COLUMNS =
      Flag.list(
              String.class,
              "--columns",
              "COL",
              "The variables are these columns alone; * stands for any text, as in 'mood_*'.")
          .reading(TableReader::withColumns);
  private static final Flag<String> DATE_ORDER =
      Flag.text("--date-order", "ORDER", "dmy or mdy, for dates that could be either.")
          .reading(TableReader::withDateOrder);
  static final Flag<List<String>> IGNORE =
      Flag.list(String.class, "--ignore", "COL", "Columns to leave out.")
          .reading(TableReader::withIgnored);
  static final Flag<List<String>> NA =
      Flag.list(
              String.class,
              "--na",
              "CODE",
              "Values that mean missing, such as -99; COL=CODE is for one column.")
          .reading(TableReader::withMissingCodes);
  static final Flag<List<String>> ADJUST =
      Flag.list(String.class, "--adjust", "COL", "Covariates to adjust for, such as age or batch.")
          .reading(TableReader::withCovariates);
  private static final List<Flag<List<String>>> TYPES =
      List.of(
          Flag.list(
                  String.class,
                  "--categorical",
                  "COL",
                  "Columns of categories without an order, even if they hold numbers.")
              .reading(TableReader::withCategorical),
          Flag.list(String.class, "--ordinal", "COL", "Columns of ordered answers.")
              .reading(TableReader::withOrdinal),
          Flag.list(
                  String.class,
                  "--numeric",
                  "COL",
                  "Columns of measurements, however few their values.")
              .reading(TableReader::withNumeric));
  private static final Flag<List<String>> ORDER =
      Flag.list(
          String.class,
          "--order",
          "GROUP",
          "The order of the groups, for --penalty ordered (default: by their codes or bands, or as"
              + " they come).");
  private static final Flag<List<Double>> TIMES =
      Flag.list(
          Double.class,
          "--times",
          "T",
          "The time or dose of each of those groups (default: even steps).");
  private static final Flag<Boolean> COVARIANCE =
      Flag.toggle(
          "--covariance", "DATA holds covariance or correlation matrices; needs --sample-size.");
  private static final Flag<List<Integer>> SAMPLE_SIZE =
      Flag.list(
              Integer.class, "--sample-size", "N", "The number of observations behind each matrix.")
          .reading(TableReader::withCovarianceOf);

  static final List<HelpSection> SECTIONS =
      List.of(
          HelpSection.of(
              "Rows, groups and types",
              GROUP,
              SUBJECT,
              WHERE,
              COLUMNS,
              IGNORE,
              Flag.list(
                      String.class,
                      "--keep",
                      "COL",
                      "Columns that are variables, although they look like identifiers.")
                  .reading(TableReader::withKept),
              TYPES.get(0),
              TYPES.get(1),
              TYPES.get(2),
              Flag.repeated(
                      "--levels",
                      "A,B,...",
                      "The order of some text levels, for any column that has only those;"
                          + " COL=A,B,... is for one column.")
                  .reading(TableReader::withLevels),
              Flag.repeated(
                      "--label", "COL=CODE=LABEL", "What a code stands for, as in an SPSS file.")
                  .reading(TableReader::withValueLabels),
              NA,
              ORDER,
              TIMES,
              Flag.text(
                      "--duplicates",
                      "HOW",
                      "Merge variables that have one name, by their mean or sum.")
                  .reading(TableReader::withDuplicates),
              Flag.toggle(
                      "--exact-labels",
                      "Keep apart labels that differ only in letter case, such as AA and Aa.")
                  .reading(TableReader::withExactLabels),
              ADJUST),
          HelpSection.of(
              "How the file is laid out",
              Flag.toggle("--transpose", "The variables are in rows, and the samples in columns.")
                  .reading(TableReader::withVariablesInRows),
              Flag.value(
                      Path.class,
                      "--samples",
                      "FILE",
                      "A table that gives each sample's group; implies --transpose.")
                  .reading(TableReader::withSampleSheet),
              COVARIANCE,
              SAMPLE_SIZE,
              Flag.text("--sheet", "NAME", "The one worksheet to read (default: all).")
                  .reading(TableReader::withWorksheet),
              Flag.text("--layer", "NAME", "The AnnData layer, or raw, to read in place of X.")
                  .reading(TableReader::withLayer),
              Flag.text(
                      "--rank",
                      "RANK",
                      "The rank of MetaPhlAn's taxa, such as genus (default: species).")
                  .reading(TableReader::withRank),
              Flag.toggle("--no-header", "There is no row of names; call the columns V1, V2, ...")
                  .reading(TableReader::withoutHeader),
              Flag.toggle("--short-rows", "A row may lack its last cells, which are then missing.")
                  .reading(TableReader::withShortRows),
              // For the R and Python packages, and so without help.
              Flag.toggle("--frame", "").reading(TableReader::ofFrame),
              Flag.text(
                      "--delimiter",
                      "CHAR",
                      "comma, semicolon, tab, space, or one character (default: detected).")
                  .reading((reader, name) -> reader.withDelimiter(character("--delimiter", name))),
              Flag.text("--decimal", "MARK", "point or comma (default: detected).")
                  .reading((reader, name) -> reader.withDecimalComma(isComma(name))),
              DATE_ORDER,
              Flag.text("--encoding", "NAME", "Such as windows-1251 (default: detected).")
                  .reading(TableReader::withEncoding),
              Flag.value(
                      Integer.class,
                      "--skip-rows",
                      "N",
                      "The lines above the column names (default: detected).")
                  .reading(TableReader::withSkippedRows)));

  private ReadFlags() {}

  /** Returns the reader that the flags of some sections ask for. */
  static TableReader reader(List<HelpSection> sections, ParseResult parsed) {
    List<String> typed =
        TYPES.stream()
            .flatMap(flag -> flag.in(parsed).orElse(List.of()).stream().distinct())
            .toList();
    typed.stream()
        .filter(name -> Collections.frequency(typed, name) > 1)
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException("'" + name + "' is given two types. Keep one.");
            });
    if (COVARIANCE.isIn(parsed) && !SAMPLE_SIZE.isIn(parsed)) {
      throw new InputException(
          "--covariance needs --sample-size: the number of observations behind each matrix.");
    }
    return HelpSection.applied(
        sections,
        TableReader.defaults()
            .withOrder(ORDER.in(parsed).orElse(List.of()), TIMES.in(parsed).orElse(List.of())),
        parsed);
  }

  /**
   * Returns the reader of a fit's new rows, whose groups, subjects and times are in the fit's
   * columns unless others are named.
   */
  static TableReader readerFor(Fit fit, ParseResult parsed) {
    Reading known = fit.provenance().procedure().reading();
    return Fluent.of(reader(SECTIONS, parsed))
        .with(
            GROUP.in(parsed).or(() -> known.get(Reading.Choice.GROUP)).orElse(null),
            TableReader::withGroup)
        .with(
            SUBJECT.in(parsed).or(() -> known.get(Reading.Choice.SUBJECT)).orElse(null),
            TableReader::withSubject)
        .with(
            DATE_ORDER.in(parsed).or(() -> known.get(Reading.Choice.DATE_ORDER)).orElse(null),
            TableReader::withDateOrder)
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
