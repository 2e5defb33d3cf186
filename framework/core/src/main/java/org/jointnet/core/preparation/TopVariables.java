package org.jointnet.core.preparation;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Transform;
import org.jointnet.api.notice.Notice;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Moments;

/**
 * Keeps the variables that vary most within the groups, or the counts that are spread over most
 * rows.
 */
final class TopVariables {
  private TopVariables() {}

  static Dataset keep(Dataset data, FitOptions options, Messages messages) {
    int count = options.top();
    Transform transform = options.transform();
    // Ranks give every variable the same spread.
    Dataset logged =
        transform == Transform.NORMAL_SCORES || transform == Transform.LOG_ENTROPY
            ? data
            : Transforms.apply(
                transform == Transform.MCLR ? options.withTransform(Transform.CLR) : options, data);
    double[] rank =
        IntStream.range(0, data.variables().size())
            .mapToDouble(
                j ->
                    transform == Transform.LOG_ENTROPY
                        ? Transforms.entropyWeight(data, j)
                        : -spread(logged, j))
            .toArray();
    int[] kept =
        IntStream.range(0, rank.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> rank[j]))
            .limit(count)
            .mapToInt(j -> j)
            .sorted()
            .toArray();
    messages.add(
        Notice.note(
                "variables-top",
                "Kept the {kept} of {variables} variables with the "
                    + (transform == Transform.LOG_ENTROPY
                        ? "highest entropy over the rows."
                        : "largest variance within the groups."))
            .with("kept", count)
            .with("variables", rank.length));
    return data.keeping(kept);
  }

  private static double spread(Dataset data, int variable) {
    return Moments.pooledDeviation(
        data.groups().stream().map(group -> group.column(variable)).map(Moments::of).toList());
  }
}
