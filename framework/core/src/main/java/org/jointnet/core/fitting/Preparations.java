package org.jointnet.core.fitting;

import org.jointnet.api.data.Dataset;
import org.jointnet.core.preparation.Preparation;
import org.jspecify.annotations.Nullable;

/** Learns preparations, and that of a run's own rows only once. */
public final class Preparations {
  private final Plan plan;
  private final Dataset whole;
  private @Nullable Preparation ofWhole;

  public Preparations(Plan plan, Dataset whole) {
    this.plan = plan;
    this.whole = whole;
  }

  public Preparation of(Dataset training) {
    return training.equals(whole) ? ofWhole() : plan.prepare(training);
  }

  private synchronized Preparation ofWhole() {
    ofWhole = ofWhole == null ? plan.prepare(whole) : ofWhole;
    return ofWhole;
  }
}
