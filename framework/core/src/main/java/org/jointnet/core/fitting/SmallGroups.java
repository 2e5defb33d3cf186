package org.jointnet.core.fitting;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preparation;

/**
 * Sets aside the groups that are too small to say anything. They get networks without edges, and
 * the others are fitted as if they were not there.
 */
public final class SmallGroups {
  /**
   * Groups that are all small can still say something together, so one must also be this much
   * smaller.
   */
  private static final int OUTWEIGHED = 4;

  private final Plan plan;
  private final Dataset data;
  private final List<Integer> fitted;
  private final List<Integer> aside;

  SmallGroups(Plan plan, Dataset data) {
    this.plan = plan;
    this.data = data;
    fitted =
        IntStream.range(0, data.groups().size())
            .filter(k -> !plan.aside().contains(data.groups().get(k).name()))
            .boxed()
            .toList();
    aside =
        IntStream.range(0, data.groups().size()).boxed().filter(k -> !fitted.contains(k)).toList();
  }

  /** Returns the names of the groups with fewer than so many rows. */
  static List<String> under(int least, Dataset data, Layout layout) {
    List<String> small =
        data.groups().stream().filter(group -> group.size() < least).map(Group::name).toList();
    if (small.size() == data.groups().size()) {
      throw new InputException(
          "No group has the " + least + " rows that --min-rows asks for. Lower it.");
    }
    if (!small.isEmpty() && layout != Layout.JOINT) {
      throw new InputException("--min-rows is for a joint fit. Leave it out.");
    }
    return small;
  }

  /** Returns one more than the size of the largest group that is too small, or 0 if none is. */
  static int leastRows(Dataset data) {
    int largest = data.groups().stream().mapToInt(Group::size).max().orElseThrow();
    return data.groups().stream()
        .mapToInt(Group::size)
        .filter(
            rows ->
                OUTWEIGHED * rows <= largest
                    && !GlobalIndependenceTest.couldShow(data.variables().size(), rows))
        .map(rows -> rows + 1)
        .max()
        .orElse(0);
  }

  /** Names the groups that are set aside, and those that are too small but fitted all the same. */
  public static void warn(Plan plan, Dataset data, Messages messages) {
    int tooSmall = plan.options().layout() == Layout.POOLED ? 0 : leastRows(data);
    for (Group group : data.groups()) {
      boolean aside = group.size() < plan.options().leastRows().orElse(0);
      String what =
          "Group '{group}' has only {rows:row}"
              + (group.size() < tooSmall
                  ? ", too few to say anything of {variables} variables."
                  : ".");
      Notice warning =
          aside
              ? Notice.warning(
                      "group-set-aside",
                      what + " It was given no edges, and the other groups were fitted without it.")
                  .withRemedy(
                      "--min-rows 0 fits it too.", "FitOptions.withLeastRows(0) fits it too.")
                  .inMethods("Group '{group}' was too small to be fitted, with {rows:row}.")
              : Notice.warning(
                  "group-too-small",
                  what
                      + " Its edges are not to be trusted"
                      + (plan.options().layout() == Layout.JOINT
                          ? ", and may spread to the other groups. Leave it out."
                          : "."));
      if (aside || group.size() < tooSmall) {
        messages.add(
            warning
                .with("group", group.name())
                .with("rows", group.size())
                .with("variables", data.variables().size()));
      }
    }
  }

  Dataset others() {
    return aside.isEmpty() ? data : only(fitted);
  }

  private Dataset only(List<Integer> groups) {
    return data.withGroups(groups.stream().map(data.groups()::get).toList());
  }

  /** Returns a fit of the {@link #others()} with all groups in it. */
  Fit restored(Fit fit) {
    return aside.isEmpty()
        ? fit
        : fit.toBuilder()
            .estimate(restored(fit.estimate()))
            .scalings(merged(fit.scalings(), preparation().scalings()))
            .build();
  }

  Estimate restored(Estimate estimate) {
    if (aside.isEmpty()) {
      return estimate;
    }
    int size = data.variables().size();
    List<Network> edgeless =
        preparation().fitted().groups().stream()
            .map(group -> edgeless(group, estimate.networks().get(0)))
            .toList();
    List<Coefficients> none =
        Collections.nCopies(aside.size(), new Coefficients(new int[size][0], new double[size][0]));
    return Estimate.of(merged(estimate.networks(), edgeless), estimate.convergence())
        .withLayers(estimate.layers())
        .withCoefficients(
            estimate.coefficients().isEmpty() ? List.of() : merged(estimate.coefficients(), none))
        .withDerived(estimate.derived())
        .withLagged(
            estimate.lagged().isEmpty()
                ? List.of()
                : merged(
                    estimate.lagged(),
                    edgeless.stream()
                        .map(network -> DirectedNetwork.of(network.name(), new double[size][size]))
                        .toList()))
        .withNotices(estimate.notices());
  }

  private Preparation preparation() {
    return plan.prepare(only(aside));
  }

  private <T> List<T> merged(List<T> ofFitted, List<T> ofAside) {
    return IntStream.range(0, data.groups().size())
        .mapToObj(
            k ->
                fitted.contains(k)
                    ? ofFitted.get(fitted.indexOf(k))
                    : ofAside.get(aside.indexOf(k)))
        .toList();
  }

  private static Network edgeless(Group prepared, Network like) {
    int rows = prepared.size();
    SymmetricMatrix.Builder matrix = SymmetricMatrix.builder(prepared.variableCount());
    for (int j = 0; j < prepared.variableCount(); j++) {
      double squares = Arrays.stream(prepared.column(j)).map(x -> x * x).sum();
      matrix.add(
          j,
          j,
          switch (like.model()) {
            case GAUSSIAN, REGRESSION -> squares == 0 ? 1 : rows / squares;
            case ISING -> Math.log((squares + 0.5) / (rows - squares + 0.5));
            case OTHER -> 0;
          });
    }
    return Network.of(prepared.name(), like.model(), matrix.build(), e -> 0);
  }
}
