package org.jointnet.core.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.preparation.Preprocessor;

/**
 * Brings the groups to where their rows can be exchanged if the networks are alike. Continuous data
 * are transformed, adjusted, centred and scaled within each group, so that a difference in means is
 * not taken for one in networks. Gaps stay gaps, since a filled-in value would carry its group's
 * correlations with it.
 */
final class Exchangeable {
  private Exchangeable() {}

  /** Returns the variables on which some group has no evidence. */
  static BitSet untestable(Dataset data, Preprocessor preprocessor) {
    BitSet lacking = new BitSet();
    for (Group group : data.groups()) {
      IntStream.range(0, group.variableCount())
          .filter(j -> preprocessor.lacks(group, j))
          .forEach(lacking::set);
    }
    return lacking;
  }

  /** Returns the rows, with the given variables made constant in all groups. */
  static Dataset rows(Plan plan, Dataset data, BitSet blanked) {
    Dataset prepared = plan.preprocessor().comparable(data, plan.options(), plan.solver());
    // What a row weighs and is worth must not tell its group.
    double effect =
        Math.max(
            1,
            data.groups().stream().mapToInt(Group::size).sum()
                / data.groups().stream()
                    .mapToDouble(group -> group.size() / group.design().effect())
                    .sum());
    return data.withGroups(
        IntStream.range(0, data.groups().size())
            .mapToObj(
                k -> {
                  Group raw = data.groups().get(k);
                  double[][] columns = prepared.groups().get(k).columns();
                  IntStream.range(0, columns.length)
                      .forEach(
                          j ->
                              Arrays.setAll(
                                  columns[j],
                                  i ->
                                      blanked.get(j)
                                          ? 0
                                          : Double.isNaN(raw.value(i, j))
                                              ? Double.NaN
                                              : columns[j][i]));
                  RowDesign design = raw.design().withEffect(effect);
                  return raw.withDesign(
                          design.has(RowDesign.Part.WEIGHT)
                              ? design.withWeights(design.weights())
                              : design)
                      .withColumns(columns)
                      .withCovariates(prepared.groups().get(k).covariates());
                })
            .toList());
  }
}
