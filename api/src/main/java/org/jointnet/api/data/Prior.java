package org.jointnet.api.data;

import java.io.Serializable;
import org.jointnet.api.InputException;

/**
 * Prior knowledge of one pair of variables, in all groups.
 *
 * @param source one variable's name
 * @param target the other's
 * @param factor what the pair's penalty is multiplied by: 0 leaves it free, and infinity forbids it
 */
public record Prior(String source, String target, double factor) implements Serializable {
  /** Checks that there are two variables, and that the factor is at least 0. */
  public Prior {
    if (source.equals(target) || !(factor >= 0)) {
      throw new InputException(
          "The prior on '"
              + source
              + "' and '"
              + target
              + "' needs two different variables and a factor of at least 0.");
    }
  }
}
