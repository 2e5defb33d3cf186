package org.jointnet.api.estimator;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Estimate;

/**
 * The fit and the size of an estimate, as information criteria weigh them.
 *
 * @param deviance −2 times the log-likelihood, up to a constant
 * @param terms the degrees of freedom of each network
 * @param logModelCount the logarithm of the number of models of this size
 */
public record Evidence(double deviance, List<Evidence.Term> terms, double logModelCount)
    implements Serializable {
  /** Copies the terms. */
  public Evidence {
    terms = List.copyOf(terms);
  }

  /**
   * Returns the usual evidence: one degree of freedom for each edge of each group, and p² ways to
   * place each edge (Foygel and Drton 2010).
   */
  public static Evidence ofEdges(double deviance, Estimate estimate, Dataset data) {
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < data.groups().size(); k++) {
      terms.add(
          new Term(estimate.networks().get(k).edgeCount(), data.groups().get(k).effectiveSize()));
    }
    double edges = terms.stream().mapToDouble(Term::degreesOfFreedom).sum();
    return new Evidence(deviance, terms, 2 * edges * Math.log(data.variables().size()));
  }

  /**
   * The size of one network.
   *
   * @param degreesOfFreedom its number of free parameters
   * @param rows the number of rows that they were estimated from
   */
  public record Term(double degreesOfFreedom, int rows) implements Serializable {}
}
