package org.jointnet.core.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Group;
import org.jointnet.api.tuner.Split;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.task.Seeds;

/** Cross-validation with folds drawn within each group, or by subject for paired data. */
public final class CrossValidationTuner implements Tuner {
  private static final Parameter<Integer> FOLDS =
      Parameter.integer("folds", "the number of folds").atLeast(2).withDefault(5);

  @Override
  public String name() {
    return "cv";
  }

  @Override
  public String description() {
    return "Cross-validation: the best prediction, with more weak edges";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FOLDS);
  }

  @Override
  public List<Split> splits(TuningRequest request) {
    int folds = request.settings().get(FOLDS);
    List<int[]> shuffles = new ArrayList<>();
    for (Group group : request.data().groups()) {
      if (group.size() < Math.max(folds, folds == 2 ? 4 : 3)) {
        throw new InputException(
            "Group '"
                + group.name()
                + "' has "
                + group.size()
                + " rows, too few for "
                + folds
                + " folds. Use fewer (--set folds=N), or --tuner bic.");
      }
      shuffles.add(
          Seeds.permutation(group.size(), Seeds.forGroup(request.seed(), group, request.paired())));
    }
    return IntStream.range(0, folds)
        .mapToObj(
            fold ->
                Split.holdingOut(
                    shuffles.stream()
                        .map(
                            rows ->
                                IntStream.iterate(fold, i -> i < rows.length, i -> i + folds)
                                    .map(i -> rows[i])
                                    .toArray())
                        .toArray(int[][]::new)))
        .toList();
  }

  @Override
  public double score(List<Trial> trials, TuningRequest request) {
    return trials.stream().mapToDouble(Trial::heldOutLoss).average().orElseThrow();
  }
}
