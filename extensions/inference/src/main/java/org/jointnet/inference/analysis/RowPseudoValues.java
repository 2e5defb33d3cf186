package org.jointnet.inference.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jointnet.api.Settings;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.influence.PseudoValues;
import org.jointnet.inference.Inference;
import org.jointnet.inference.estimation.Observations;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.variance.RemovedComponents;

/**
 * Lends the rows' influences to the analysis of each subject, as pseudo-values on the scale of a
 * correlation.
 */
public final class RowPseudoValues implements PseudoValues {
  @Override
  public OfPairs of(Group rows, List<Group> imputations, AnalysisRequest request) {
    List<String> names = request.fit().variables();
    Function<Group, Dataset> alone =
        group ->
            Dataset.of(names, List.of(group))
                .withDomains(Collections.nCopies(names.size(), Domain.NUMBER));
    Inference inference =
        new Inference(
            new Observations(
                alone.apply(rows),
                imputations.stream().map(alone).toList(),
                Estimand.of(DataKind.CONTINUOUS, Settings.none()),
                List.of()),
            RemovedComponents.NONE,
            Inference.Use.INFLUENCES,
            request);
    double[] ones = rows.design().weights();
    return (i, j) -> {
      Statistic statistic = inference.statistics(i, j).get(0);
      double[] values = inference.samples().get(0).pseudoValues(statistic, i, j, ones);
      double weight = Scale.FISHER.weight(statistic.value());
      double slope = Scale.FISHER.slope(statistic.value());
      Arrays.setAll(values, r -> weight + slope * (values[r] - statistic.value()));
      return values;
    };
  }
}
