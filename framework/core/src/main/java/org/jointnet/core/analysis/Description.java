package org.jointnet.core.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.centrality.Centralities;
import org.jointnet.core.centrality.NodeColumn;
import org.jointnet.core.centrality.VariableMap;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.engines.rows.Thinning;

/** The stage that adds to a fit its centralities, and what is known of its variables. */
final class Description {
  private Description() {}

  static Fit added(
      Fit fit,
      List<NodeColumn> columns,
      Preparation preparation,
      Plan plan,
      TaskRunner runner,
      Messages messages) {

    Dataset data = preparation.rows();
    Estimate estimate =
        placed(
            Centralities.added(
                fit.estimate(),
                plan.options().centralities(),
                plan.solver(),
                runner,
                messages::add),
            preparation,
            plan.solver());
    for (NodeColumn column : columns) {
      estimate = column.addTo(estimate);
    }
    Map<String, String> labels = new HashMap<>(data.labels());
    labels.keySet().retainAll(Set.copyOf(data.variables()));
    return fit.toBuilder()
        .estimate(estimate)
        .scalings(
            fit.scalings().stream()
                .map(scaling -> plan.preprocessor().fromInput(scaling, data.domains()))
                .toList())
        .domains(data.domains())
        .attributes(plan.options().attributes().plus("label", labels))
        .notices(messages.all())
        .build();
  }

  /** Adds whether each group measured a variable, and its place by multidimensional scaling. */
  private static Estimate placed(Estimate estimate, Preparation preparation, Solver solver) {
    double[][] places = VariableMap.of(Thinning.of(preparation.fitted()), solver);
    List<Group> groups = preparation.rows().groups();
    return estimate.map(
        (network, k) ->
            network
                .withNodeColumn(
                    "measured",
                    j ->
                        k >= groups.size() || groups.get(k).missingCount(j) < groups.get(k).size()
                            ? 1
                            : 0)
                .withNodeColumn("mds_x", j -> places[0][j])
                .withNodeColumn("mds_y", j -> places[1][j]));
  }
}
