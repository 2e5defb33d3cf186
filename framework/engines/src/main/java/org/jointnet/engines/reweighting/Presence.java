package org.jointnet.engines.reweighting;

import java.util.Arrays;
import org.jointnet.api.data.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * Which groups can say anything of a pair: those in which both variables vary. A penalty sees only
 * their values, so that a variable which a group lacks is no evidence against the other groups'
 * edges. Immutable.
 */
public final class Presence {
  /** For each variable that some group lacks, whether each group does. */
  private final boolean[] @Nullable [] lacking;

  /** Looks for the variables that are constant in a group of prepared data. */
  public Presence(Dataset data) {
    int groups = data.groups().size();
    lacking = new boolean[data.variables().size()][];
    for (int j = 0; j < lacking.length; j++) {
      for (int k = 0; k < groups; k++) {
        if (data.groups().get(k).isConstant(j)) {
          lacking[j] = lacking[j] == null ? new boolean[groups] : lacking[j];
          lacking[j][k] = true;
        }
      }
    }
  }

  /** Returns whether group k lacks either of two variables. */
  public boolean lacks(int k, int i, int j) {
    return (lacking[i] != null && lacking[i][k]) || (lacking[j] != null && lacking[j][k]);
  }

  /** Returns a pair's values in the groups that have it: the very array if all do. */
  public double[] present(double[] theta, int i, int j) {
    if (lacking[i] == null && lacking[j] == null) {
      return theta;
    }
    double[] present = new double[theta.length];
    int count = 0;
    for (int k = 0; k < theta.length; k++) {
      if (!lacks(k, i, j)) {
        present[count++] = theta[k];
      }
    }
    return Arrays.copyOf(present, count);
  }
}
