package org.jointnet.inference.analysis;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.inference.Inference;
import org.jointnet.inference.estimation.Estimators;
import org.jointnet.inference.estimation.Observations;
import org.jointnet.inference.estimation.PairEstimator;
import org.jointnet.inference.estimation.Sample;
import org.jointnet.inference.variance.RemovedComponents;

/**
 * The groups of a run that have enough rows and enough subjects to be tested, and the inference on
 * them.
 */
final class TestedGroups {
  private final AnalysisRequest request;
  private final Observations all;

  /** Each group's first variable, which is enough to count its rows and units. */
  private final List<Sample> samples;

  TestedGroups(AnalysisRequest request) {
    this.request = request;
    all = Observations.of(request);
    samples =
        IntStream.range(0, all.groupCount())
            .mapToObj(
                k ->
                    Estimators.sampledRows(
                        all, all.prepared(k).keeping(new int[] {0}), request.solver()))
            .toList();
  }

  private boolean hasFewUnits(int group) {
    int units = samples.get(group).blocks().size();
    return units > 0 && units < Verdicts.LEAST_SUBJECTS;
  }

  private boolean hasFewRows(int group) {
    Sample sample = samples.get(group);
    return (sample.blocks().isEmpty() ? sample.effectiveRows() : sample.freeRows())
            < PairEstimator.LEAST_ROWS
        || all.prepared(group).size() < request.fit().provenance().procedure().leastRows();
  }

  /** Returns their indices among the run's groups. */
  List<Integer> indices() {
    return where(k -> !hasFewUnits(k) && !hasFewRows(k));
  }

  List<String> names() {
    return names(indices());
  }

  /** Returns the names of all the others. */
  List<String> untested() {
    return names(where(k -> hasFewUnits(k) || hasFewRows(k)));
  }

  /**
   * Returns the names of those that lack rows. The run has already said which have too few
   * subjects.
   */
  List<String> tooSmall() {
    return names(where(k -> !hasFewUnits(k) && hasFewRows(k)));
  }

  /** Returns what it is that a group needs enough of. */
  String rowsInWords() {
    return all.isBetweenSubjects()
        ? "subjects"
        : samples.get(0).isSeries() ? "independent rows" : "rows";
  }

  private List<Integer> where(IntPredicate test) {
    return IntStream.range(0, samples.size()).filter(test).boxed().toList();
  }

  private List<String> names(List<Integer> groups) {
    return groups.stream().map(k -> all.prepared(k).name()).toList();
  }

  /** Returns the inference on all tested groups. */
  Inference inference(Inference.Use use) {
    return inference(indices(), UnaryOperator.identity(), use);
  }

  /** Returns the inference on some of the run's groups, after a change to their observations. */
  Inference inference(List<Integer> groups, UnaryOperator<Observations> change, Inference.Use use) {

    return new Inference(
        change.apply(all.of(groups)),
        request
            .fit()
            .tableOf(Table.Kind.COMPONENTS)
            .map(
                table ->
                    RemovedComponents.of(
                        table.numbers("loading"),
                        all.rows().variables().size(),
                        all.estimand().factors()))
            .orElse(RemovedComponents.NONE),
        use,
        request);
  }
}
