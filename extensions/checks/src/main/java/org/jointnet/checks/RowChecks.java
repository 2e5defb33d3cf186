package org.jointnet.checks;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.notice.Notice;

/**
 * Notices rows that depend on each other when the user has not said so, and subjects who blur the
 * pooled network.
 */
final class RowChecks {
  /** So many variables are looked at. */
  private static final int VARIABLES = 40;

  private RowChecks() {}

  static Optional<Notice> find(AnalysisRequest request) {
    Dataset all = request.completions().get(0);
    int size = all.variables().size();
    int count = Math.min(size, VARIABLES);
    Dataset rows =
        all.keeping(IntStream.range(0, count).map(a -> (int) ((long) a * size / count)).toArray());
    if (rows.groups().stream()
        .anyMatch(
            group -> Set.copyOf(group.design().units()).size() < group.design().units().size())) {
      return rows.hasSubjects() && request.dataKind() == DataKind.CONTINUOUS
          ? ofSubjects(request, rows, count == size)
          : Optional.empty();
    }
    return rows.has(RowDesign.Part.TIME)
        ? new RepeatedLabels(rows, request.solver()).find()
        : new RepeatedLabels(rows, request.solver())
            .find()
            .or(() -> new AutocorrelationCheck(request.data(), rows, request.solver()).find());
  }

  private static Optional<Notice> ofSubjects(
      AnalysisRequest request, Dataset rows, boolean allVariables) {
    SubjectLevel level = request.estimand().level();
    if (level == SubjectLevel.WITHIN || !request.fit().estimate().lagged().isEmpty()) {
      return AmplitudeCheck.find(rows);
    }
    return level == SubjectLevel.POOLED
        ? new SimpsonCheck(rows, allVariables, request.solver()).find()
        : Optional.empty();
  }
}
