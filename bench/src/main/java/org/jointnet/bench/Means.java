package org.jointnet.bench;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Simulator;
import org.jointnet.lab.Study;
import org.jointnet.lab.StudyResult;

/**
 * The mean measures of a {@link Study} of one design and one way to fit, as the cells of a table.
 */
record Means(Map<Measure, Double> values) {
  /** The measures of the edges, and then how often each kind of claim is wrong. */
  private static final List<Measure> USUAL =
      List.of(
          Measure.MCC,
          Measure.FALSE_SHARE,
          Measure.SUPPORTED_WRONG,
          Measure.SHARED_WRONG,
          Measure.SPECIFIC_WRONG,
          Measure.DIFFERENT_WRONG,
          Measure.COVERAGE);

  static Means of(int replications, Simulator design, FitOptions options) {
    Study study =
        Study.builder()
            .replications(replications)
            .simulator("design", design)
            .method("method", options)
            .measures(
                Stream.concat(
                        Stream.of(Measure.MCC, Measure.FALSE_SHARE),
                        Stream.of(Measure.values())
                            .filter(measure -> measure.compareTo(Measure.SHARED_WRONG) >= 0))
                    .toArray(Measure[]::new))
            .build();
    StudyResult result = study.run(JointNet.create());
    result.warnings().forEach(System.err::println);
    return new Means(
        result.means().stream()
            .collect(Collectors.toMap(StudyResult.Mean::measure, StudyResult.Mean::mean)));
  }

  double get(Measure measure) {
    return values.getOrDefault(measure, Double.NaN);
  }

  String fixed(Measure measure, int decimals) {
    return Markdown.fixed(get(measure), decimals);
  }

  /** Returns some measures in percent, with slashes between them. */
  String percent(Measure... measures) {
    return Stream.of(measures)
        .map(measure -> Markdown.fixed(100 * get(measure), 1))
        .collect(Collectors.joining(" / "));
  }

  /**
   * Returns the shared, specific, supported and differing claims: the share that is wrong / the
   * share of the true ones that is found.
   */
  Stream<String> claims() {
    return Stream.of(
        percent(Measure.SHARED_WRONG, Measure.SHARED_FOUND),
        percent(Measure.SPECIFIC_WRONG, Measure.SPECIFIC_FOUND),
        percent(Measure.SUPPORTED_WRONG, Measure.SUPPORTED_FOUND),
        percent(Measure.DIFFERENT_WRONG, Measure.DIFFERENT_FOUND));
  }

  Recovery recovery() {
    return new Recovery(get(Measure.MCC), get(Measure.FALSE_SHARE));
  }

  static void header(String title, String... leading) {
    Markdown.header(
        title,
        Stream.concat(Stream.of(leading), USUAL.stream().map(Measure::label))
            .toArray(String[]::new));
  }

  /** Prints some cells, and then the measures that the {@link #header} names. */
  void row(Object... leading) {
    Markdown.row(
        Stream.concat(Stream.of(leading), USUAL.stream().map(measure -> fixed(measure, 3)))
            .toArray());
  }
}
