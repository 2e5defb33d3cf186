package org.jointnet.api.correlation;

import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.IntPredicate;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.solver.Solver;

/**
 * Where the modules that need other correlations than Pearson's meet the one that computes them.
 */
public interface Correlator {
  /**
   * Returns the correlations of some columns, which may have gaps, and of which some are ordered
   * answers.
   */
  Correlations of(Correlation kind, double[][] columns, IntPredicate ordinal, Solver solver);

  static Optional<Correlator> find() {
    return ServiceLoader.load(Correlator.class, Correlator.class.getClassLoader()).findFirst();
  }

  static Correlator load() {
    return find()
        .orElseThrow(
            () ->
                new InputException(
                    "Spearman's and polychoric correlations need jointnet-correlation. Install it,"
                        + " or use Pearson's."));
  }
}
