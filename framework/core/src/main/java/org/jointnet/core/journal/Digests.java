package org.jointnet.core.journal;

import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.penalty.Member;

/**
 * Fingerprints by which a changed run is noticed. They guard against mistakes, not against forgery.
 */
public final class Digests {
  private Digests() {}

  private static long mixed(long state, long value) {
    long mixed = (state ^ value) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }

  public static long of(String text) {
    long state = text.length();
    for (int i = 0; i < text.length(); i++) {
      state = mixed(state, text.charAt(i));
    }
    return state;
  }

  public static long of(Dataset data) {
    long state = of(data.variables().toString() + data.domains() + Member.allOf(data));
    for (Group group : data.groups()) {
      state = mixed(state, of(group.name() + group.size()));
      for (RowDesign.Part part : RowDesign.Part.values()) {
        state =
            mixed(
                mixed(state, of(group.design().labels(part).toString())),
                of(group.design().numbers(part)));
      }
      for (int j = 0; j < group.variableCount(); j++) {
        state = mixed(state, of(group.column(j)));
      }
      for (int c = 0; c < group.covariateCount(); c++) {
        state = mixed(state, of(group.covariate(c)));
      }
    }
    return state;
  }

  private static long of(double[] values) {
    long state = values.length;
    for (double value : values) {
      state = mixed(state, Double.doubleToLongBits(value));
    }
    return state;
  }
}
