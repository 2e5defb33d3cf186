package org.jointnet.core.preparation;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Scaling;
import org.jointnet.core.options.FitOptions;

/**
 * The steps that are learnt from the rows to be fitted, and then applied alike to any other rows.
 */
public final class Preparation {
  private final List<Standardiser> standardisers;
  private final Dataset prepared;

  /** Learns the steps from the training rows. */
  public Preparation(Dataset training, FitOptions options) {
    standardisers =
        training.groups().stream()
            .map(group -> new Standardiser(group, training.variables(), options.standardize()))
            .toList();
    prepared = apply(training);
  }

  /** Returns the training rows on the fitted scale. */
  public Dataset prepared() {
    return prepared;
  }

  /** Returns other rows of the same groups on the fitted scale. */
  public Dataset apply(Dataset rows) {
    return rows.withGroups(
        IntStream.range(0, standardisers.size())
            .mapToObj(k -> standardisers.get(k).apply(rows.groups().get(k)))
            .toList());
  }

  /** Returns what was learnt of each group. */
  public List<Scaling> scalings() {
    return standardisers.stream().map(Standardiser::scaling).toList();
  }
}
