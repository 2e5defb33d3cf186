package org.jointnet.core.fitting;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.tuner.Split;
import org.jointnet.core.tuning.RefitTuner;
import org.jspecify.annotations.Nullable;

/**
 * What the tasks of a grid search share: the data, and each split's problem, posed once in each
 * JVM.
 */
final class SplitData implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String search;
  private final Plan plan;
  private final Dataset data;
  private final List<Split> splits;
  private final transient List<Slot> slots;

  private static final class Slot {
    private @Nullable PosedProblem posed;
    private @Nullable Dataset heldOut;
  }

  /**
   * Takes the search's name within the run, and the problem for all rows if this JVM has posed it.
   */
  SplitData(
      String search, Plan plan, Dataset data, List<Split> splits, @Nullable PosedProblem whole) {
    this.search = search;
    this.plan = plan;
    this.data = data;
    this.splits = List.copyOf(splits);
    slots = Stream.generate(Slot::new).limit(splits.size()).toList();
    for (int s = 0; s < splits.size(); s++) {
      slots.get(s).posed = splits.get(s).isWhole() ? whole : null;
    }
  }

  String search() {
    return search;
  }

  boolean needsMatrices() {
    return plan.tuner().needsMatrices();
  }

  boolean needsRefit() {
    return plan.tuner().needsRefit();
  }

  /** Another tuner that refits may read the evidence too. */
  boolean judgesGraphs() {
    return plan.tuner() instanceof RefitTuner;
  }

  int splitCount() {
    return splits.size();
  }

  PosedProblem posed(int split, TaskRunner local) {
    Slot slot = slots.get(split);
    synchronized (slot) {
      if (slot.posed == null) {
        Dataset training = splits.get(split).training(data);
        slot.posed =
            new PosedProblem(plan, plan.prepare(training), local, Progress.NONE, Optional.empty());
      }
      return slot.posed;
    }
  }

  /** Returns the rows that a split holds out, prepared as its training rows were. */
  Optional<Dataset> heldOut(int split, PosedProblem posed) {
    Slot slot = slots.get(split);
    synchronized (slot) {
      if (slot.heldOut == null && !splits.get(split).isWhole()) {
        slot.heldOut = posed.preparation().apply(splits.get(split).heldOut(data));
      }
      return Optional.ofNullable(slot.heldOut);
    }
  }

  private Object readResolve() {
    return new SplitData(search, plan, data, splits, null);
  }
}
