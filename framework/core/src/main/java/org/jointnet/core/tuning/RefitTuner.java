package org.jointnet.core.tuning;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.tuner.Trial;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;

/**
 * Scores each candidate's graph, and not its shrunken estimate, which would pay for shrinkage with
 * false edges. With D the deviance of the refit on the graph, E_k the edges of group k, and C the
 * {@link GraphCode} of all groups' graphs, the score is
 *
 * <pre>D + Σ_k E_k log(1 + n_k / 12) + 1.7 C</pre>
 *
 * The extended BIC has log n_k and 2 C, and misses many weak edges. These two constants were chosen
 * by simulation (bench/run defaults), for the best Matthews correlation with at most about a fifth
 * of the edges false.
 */
public final class RefitTuner implements Tuner {

  private static final double ROWS_A_UNIT = 12;

  private static final double CODE_WEIGHT = 1.7;

  @Override
  public String name() {
    return "refit";
  }

  @Override
  public String description() {
    return "Fits each graph again without the penalty, and weighs its fit against its size";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "an extended Bayesian information criterion on the unpenalised refit of each graph"
                + " (after Foygel and Drton 2010)",
            "Foygel, R. and Drton, M. (2010). Extended Bayesian information criteria for Gaussian"
                + " graphical models. Advances in Neural Information Processing Systems 23."));
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public boolean needsRefit() {
    return true;
  }

  @Override
  public boolean needsMatrices() {
    return true;
  }

  @Override
  public double score(List<Trial> trials, TuningRequest request) {
    List<Group> groups = request.data().groups();
    List<SymmetricMatrix> graphs = trials.get(0).matrices();
    double score =
        trials.get(0).refitDeviance()
            + CODE_WEIGHT * GraphCode.of(graphs.subList(0, groups.size()));
    for (int k = 0; k < graphs.size(); k++) {
      // A layer is learnt from all of the subjects, who are the rows of any group.
      score +=
          graphs.get(k).pairCount()
              * Math.log1p(groups.get(k < groups.size() ? k : 0).effectiveSize() / ROWS_A_UNIT);
      score += k < groups.size() ? 0 : CODE_WEIGHT * GraphCode.of(List.of(graphs.get(k)));
    }
    return score;
  }
}
