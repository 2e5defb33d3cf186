package org.jointnet.api.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;

/** What an analysis adds to a fit. It can take nothing away. Immutable. */
public final class Findings {
  private final UnaryOperator<Fit> addition;

  /** A number for each edge or each variable of each network. */
  @FunctionalInterface
  public interface Measure {
    /** Returns the number for an edge's number, or a variable's index, in a network or layer. */
    double of(Network network, int index);
  }

  private Findings(UnaryOperator<Fit> addition) {
    this.addition = addition;
  }

  /** Returns findings that add nothing. */
  public static Findings none() {
    return new Findings(fit -> fit);
  }

  private Findings then(Function<Fit, Fit.Builder> step) {
    return new Findings(fit -> step.apply(addTo(fit)).build());
  }

  private static <T> List<T> plus(List<T> known, T more) {
    return Stream.concat(known.stream(), Stream.of(more)).toList();
  }

  /** Returns these findings with a table, whose name no other has. */
  public Findings with(Table table) {
    return then(fit -> fit.toBuilder().tables(plus(fit.tables(), table)));
  }

  /** Returns these findings with verdicts, which the summary and the report lead with. */
  public Findings with(Verdicts verdicts) {
    return then(fit -> fit.toBuilder().verdicts(verdicts));
  }

  /** Returns these findings with verdicts on the lagged effects. */
  public Findings withLagged(Verdicts verdicts) {
    return then(fit -> fit.toBuilder().laggedVerdicts(verdicts));
  }

  /** Returns these findings with a section of the report. */
  public Findings with(Section section) {
    return then(fit -> fit.toBuilder().sections(plus(fit.sections(), section)));
  }

  /** Returns these findings with a note or a warning, which may have a sentence for the methods. */
  public Findings with(Notice notice) {
    return then(fit -> fit.toBuilder().notices(plus(fit.notices(), notice)));
  }

  /** Returns these findings with a new column of {@code edges.csv}. */
  public Findings withEdgeColumn(String name, Measure measure) {
    return changing(
        network -> {
          requireNew(
              name, network.columns(), "group", "source", "target", "estimate", "weight", "shared");
          return network.withColumn(name, e -> measure.of(network, e));
        });
  }

  /** Returns these findings with a new column of {@code nodes.csv}. */
  public Findings withNodeColumn(String name, Measure measure) {
    return changing(
        network -> {
          requireNew(
              name,
              network.nodeColumns(),
              "group",
              "variable",
              "mean",
              "scale",
              "diagonal",
              "degree");
          return network.withNodeColumn(name, j -> measure.of(network, j));
        });
  }

  private Findings changing(UnaryOperator<Network> change) {
    return then(
        fit -> fit.toBuilder().estimate(fit.estimate().map((network, k) -> change.apply(network))));
  }

  private static void requireNew(String name, List<String> added, String... fixed) {
    if (added.contains(name) || List.of(fixed).contains(name)) {
      throw new IllegalArgumentException("The result already has a column " + name + ".");
    }
  }

  /**
   * Returns a fit with these findings.
   *
   * @throws IllegalArgumentException if it already has a table or column of one of their names
   */
  public Fit addTo(Fit fit) {
    return addition.apply(fit);
  }
}
