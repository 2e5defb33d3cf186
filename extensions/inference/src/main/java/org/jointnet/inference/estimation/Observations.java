package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jointnet.api.Settings;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.result.Options;
import org.jointnet.engines.rows.Composition;

/**
 * The groups that inference is made on, and what is estimated from them.
 *
 * @param rows the real rows, in their own units and with their missing values
 * @param imputations those rows as they were prepared, once for each imputation
 * @param wholes for log ratios, the number of the whole that each variable is a part of
 */
public record Observations(
    Dataset rows, List<Dataset> imputations, Estimand estimand, List<Integer> wholes) {

  /** Returns those of all groups of a run. */
  public static Observations of(AnalysisRequest request) {
    Estimand estimand = request.estimand();
    return new Observations(
        request.data(),
        request.completions(),
        estimand,
        Arrays.stream(
                Composition.blocks(
                    request.data().variables(), request.fit().attributes(), estimand.wholes()))
            .boxed()
            .toList());
  }

  /** Returns these observations with the same change made to the rows and to each imputation. */
  public Observations map(UnaryOperator<List<Group>> change) {
    UnaryOperator<Dataset> changed = data -> data.withGroups(change.apply(data.groups()));
    return new Observations(
        changed.apply(rows), imputations.stream().map(changed).toList(), estimand, wholes);
  }

  /** Returns these observations with only the later half of their imputations. */
  public Observations withLaterImputations() {
    return new Observations(
        rows, imputations.subList(imputations.size() / 2, imputations.size()), estimand, wholes);
  }

  /** Returns only some groups, given by their indices. */
  public Observations of(List<Integer> groups) {
    return map(all -> groups.stream().map(all::get).toList());
  }

  /** Returns these rows with another estimand. */
  public Observations estimating(DataKind kind, Correlation correlation, SubjectLevel level) {
    Settings options =
        Options.FACTORS.set(
            Options.TRANSFORM.set(Settings.none(), estimand.transform()), estimand.factors());
    return new Observations(
        rows,
        imputations,
        Estimand.of(kind, Options.LEVEL.set(Options.CORRELATION.set(options, correlation), level)),
        wholes);
  }

  /** Returns a group's first imputation. */
  public Group prepared(int group) {
    return imputations.get(0).groups().get(group);
  }

  public int groupCount() {
    return rows.groups().size();
  }

  public boolean isBinary() {
    return estimand.kind() == DataKind.BINARY;
  }

  public boolean isBetweenSubjects() {
    return estimand.level() == SubjectLevel.BETWEEN;
  }
}
