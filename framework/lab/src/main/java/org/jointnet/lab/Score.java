package org.jointnet.lab;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.api.solver.Solver;
import org.jointnet.lab.scoring.ClaimScores;
import org.jointnet.lab.scoring.Confusion;
import org.jointnet.lab.scoring.LaggedScores;
import org.jointnet.lab.scoring.Matching;
import org.jointnet.lab.scoring.Roc;

/** How close a fit is to the truth. Estimates are first brought back to the data's own units. */
public final class Score {
  private final List<Matching> matchings;
  private final Solver solver;

  private final ClaimScores claims;
  private final LaggedScores lagged;

  private Score(List<Matching> matchings, ClaimScores claims, LaggedScores lagged, Solver solver) {
    this.lagged = lagged;
    this.claims = claims;
    this.matchings = matchings;
    this.solver = solver;
  }

  /**
   * Compares a fit with the truth, matching groups and variables by name.
   *
   * @throws InputException if they do not match
   */
  public static Score of(Fit fit, Fit truth, Solver solver) {
    return new Score(
        Matching.of(fit, truth), new ClaimScores(fit, truth), new LaggedScores(fit, truth), solver);
  }

  /**
   * Returns a measure, or NaN where it does not apply, as a loss does not to a fit of another
   * model.
   */
  public double get(Measure measure) {
    return switch (measure) {
      case ENTROPY_LOSS -> mean(matching -> matching.entropyLoss(solver));
      case FROBENIUS_LOSS -> mean(Matching::frobeniusLoss);
      case FROBENIUS_NORM -> mean(matching -> Math.sqrt(matching.squaredError()));
      case MAX_NORM ->
          matchings.stream().flatMapToDouble(Matching::errors).map(Math::abs).max().orElse(0);
      case FALSE_POSITIVE_RATE -> mean(matching -> matching.confusion().falsePositiveRate());
      case FALSE_NEGATIVE_RATE -> 1 - get(Measure.SENSITIVITY);
      case COMMON_ZEROS_ERROR -> Matching.commonZerosError(matchings);
      case HAMMING_DISTANCE -> mean(matching -> matching.confusion().hamming());
      case SENSITIVITY -> mean(matching -> matching.confusion().sensitivity());
      case SPECIFICITY -> 1 - get(Measure.FALSE_POSITIVE_RATE);
      case MCC -> mean(matching -> matching.confusion().mcc());
      case AUC -> mean(matching -> matching.ranking().area());
      case FALSE_SHARE -> {
        List<Confusion> all = matchings.stream().map(Matching::confusion).toList();
        double wrong = all.stream().mapToDouble(Confusion::falsePositives).sum();
        yield wrong / Math.max(1, wrong + all.stream().mapToDouble(Confusion::truePositives).sum());
      }
      case SHARED_WRONG -> claims.shared().wrongShare();
      case SHARED_FOUND -> claims.shared().foundShare();
      case SPECIFIC_WRONG -> claims.specific().wrongShare();
      case SPECIFIC_FOUND -> claims.specific().foundShare();
      case SUPPORTED_WRONG -> claims.supported().wrongShare();
      case SUPPORTED_FOUND -> claims.supported().foundShare();
      case DIFFERENT_WRONG -> claims.different().wrongShare();
      case DIFFERENT_FOUND -> claims.different().foundShare();
      case COVERAGE -> claims.coverage();
      case LAGGED_MCC -> lagged.mcc();
      case LAGGED_SHARED_WRONG -> lagged.claims().shared().wrongShare();
      case LAGGED_SPECIFIC_WRONG -> lagged.claims().specific().wrongShare();
      case LAGGED_SUPPORTED_WRONG -> lagged.claims().supported().wrongShare();
      case LAGGED_SUPPORTED_FOUND -> lagged.claims().supported().foundShare();
      case LAGGED_DIFFERENT_WRONG -> lagged.claims().different().wrongShare();
      case INERTIA_BIAS -> lagged.inertiaBias();
      case PATH_AUC, PATH_MCC -> Double.NaN;
    };
  }

  Roc ranking() {
    return Roc.mean(matchings.stream().map(Matching::ranking).toList());
  }

  private double mean(ToDoubleFunction<Matching> measure) {
    return matchings.stream().mapToDouble(measure).average().orElseThrow();
  }
}
