package org.jointnet.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.lab.scoring.CurvePlot;
import org.jointnet.lab.scoring.Roc;

/** The means of a study's measures, with their standard errors, and its ROC curves. Immutable. */
public final class StudyResult {
  private final String title;
  private final int replications;
  private final List<Measure> measures;
  private final List<Cell> cells;

  /** One method's outcomes on one design. */
  record Cell(String design, String method, List<Replication.Outcome> outcomes) {
    Mean mean(Measure measure) {
      double[] values =
          outcomes.stream()
              .mapToDouble(outcome -> outcome.values().getOrDefault(measure, Double.NaN))
              .filter(value -> !Double.isNaN(value))
              .toArray();
      double mean = Arrays.stream(values).average().orElse(Double.NaN);
      double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
      return new Mean(
          design,
          method,
          measure,
          mean,
          values.length < 2 ? Double.NaN : Math.sqrt(squares / (values.length - 1) / values.length),
          values.length);
    }
  }

  /**
   * One measure of one method on one design.
   *
   * @param design the design's name
   * @param method the method's name
   * @param measure the measure
   * @param mean its mean, or NaN if it does not apply
   * @param standardError the mean's standard error
   * @param replications the number of replications that gave the measure
   */
  public record Mean(
      String design,
      String method,
      Measure measure,
      double mean,
      double standardError,
      int replications) {}

  StudyResult(String title, int replications, List<Measure> measures, List<Cell> cells) {
    this.title = title;
    this.replications = replications;
    this.measures = measures;
    this.cells = cells;
  }

  /** Returns the means, by design, then method, then measure. */
  public List<Mean> means() {
    return cells.stream().flatMap(cell -> measures.stream().map(cell::mean)).toList();
  }

  /**
   * Returns a line for each method and design in which some fits did not converge or had no
   * solution.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Cell cell : cells) {
      long unsolved =
          cell.outcomes().stream().filter(outcome -> outcome.values().isEmpty()).count();
      long unconverged =
          cell.outcomes().stream().filter(outcome -> !outcome.converged()).count() - unsolved;
      if (unsolved + unconverged > 0) {
        warnings.add(
            cell.method()
                + " on "
                + cell.design()
                + ": "
                + unconverged
                + " of "
                + replications
                + " fits did not converge and are counted; "
                + unsolved
                + " had no solution and are left out.");
      }
    }
    return warnings;
  }

  /** Returns the table of means and standard errors as Markdown. */
  public String markdown() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# " + title,
                "",
                "Means (standard errors) over "
                    + replications
                    + (replications == 1 ? " replication." : " replications."),
                ""));
    lines.add(
        row(Stream.concat(Stream.of("design", "method"), measures.stream().map(Measure::label))));
    lines.add("|---".repeat(2 + measures.size()) + "|");
    cells.forEach(
        cell ->
            lines.add(
                row(
                    Stream.concat(
                        Stream.of(cell.design(), cell.method()),
                        measures.stream().map(measure -> text(cell.mean(measure)))))));
    warnings().forEach(warning -> lines.addAll(List.of("", warning)));
    return String.join("\n", lines) + "\n";
  }

  private static String row(Stream<String> cells) {
    return cells
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static String text(Mean mean) {
    String format =
        Math.abs(mean.mean()) >= 100 ? "%.1f" : Math.abs(mean.mean()) > 1 ? "%.2f" : "%.3f";
    return Double.isNaN(mean.mean())
        ? "-"
        : String.format(
            Locale.ROOT,
            Double.isNaN(mean.standardError()) ? format : format + " (" + format + ")",
            mean.mean(),
            mean.standardError());
  }

  /**
   * Returns the mean ROC curves as SVG, a panel for each design: of the paths, if the study has
   * them.
   */
  public String rocSvg() {
    Map<String, Map<String, List<double[]>>> panels = new LinkedHashMap<>();
    for (Cell cell : cells) {
      Roc mean =
          Roc.mean(
              cell.outcomes().stream()
                  .filter(outcome -> !outcome.values().isEmpty())
                  .map(Replication.Outcome::curve)
                  .toList());
      panels
          .computeIfAbsent(cell.design(), design -> new LinkedHashMap<>())
          .put(
              cell.method(),
              mean.points().stream()
                  .map(point -> new double[] {point.falsePositiveRate(), point.sensitivity()})
                  .toList());
    }
    return CurvePlot.svg(panels, CurvePlot.Axes.ROC);
  }
}
