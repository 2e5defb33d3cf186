package org.jointnet.engines.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.task.Progress;
import org.jointnet.engines.reweighting.Checkpoints;
import org.jointnet.engines.reweighting.Reweighting;

/**
 * Minimises Σ_k c_k [tr(S_k Ω_k) − log det Ω_k] + Σ_{i≠j} P(ω_ij) + Σ_i D(ω_ii) for any convex P
 * and D whose proximal steps are known.
 *
 * <p>Two variables can be apart exactly if the proximal step takes their K covariances to zero, for
 * any K and P, so the variables are first split into components. Each is solved by the graphical
 * lasso's block coordinate descent, on a column of all K matrices at once.
 */
public final class CoupledGraphicalLasso {
  private static final int MAX_ROUNDS = 5000;

  private CoupledGraphicalLasso() {}

  /**
   * Solves to the request's tolerance, from its start if it has one.
   *
   * @throws NoSolutionException if the covariances are singular where the penalty leaves Ω free
   */
  public static Reweighting.Result solve(
      List<double[][]> covariances, Coupling coupling, Setup setup, FitRequest request) {
    int size = covariances.get(0).length;
    List<SymmetricMatrix> start = request.start().map(Estimate::matrices).orElse(List.of());
    List<SymmetricMatrix.Builder> precisions =
        Stream.generate(() -> SymmetricMatrix.builder(size)).limit(coupling.groups()).toList();
    CoupledColumn column = new CoupledColumn(coupling, setup.solver());
    double residual = 0;
    int rounds = 0;
    for (int[] members : components(covariances, coupling)) {
      CoupledComponent component =
          new CoupledComponent(
              members,
              covariances,
              members.length == 1 ? List.of() : start,
              coupling,
              column,
              setup.solver());
      Checkpoints checkpoints =
          new Checkpoints(
              request.tolerance(), members.length > size / 2 ? setup.progress() : Progress.NONE);
      double own = Double.POSITIVE_INFINITY;
      for (int round = 1; ; round++) {
        double violation = component.descend(Double.MAX_VALUE);
        rounds = Math.max(rounds, round);
        if (checkpoints.isDue(violation) || round == MAX_ROUNDS) {
          own = component.residual();
          if (checkpoints.isDone(violation, own) || round == MAX_ROUNDS) {
            break;
          }
        }
      }
      if (own == Double.POSITIVE_INFINITY) {
        throw Gaussian.singular();
      }
      residual = Math.max(residual, own);
      for (int k = 0; k < precisions.size(); k++) {
        Blocks.scatter(component.precision(k), members, precisions.get(k));
      }
    }
    return new Reweighting.Result(
        precisions.stream().map(SymmetricMatrix.Builder::build).toList(), residual, rounds);
  }

  /** Returns the components, those of one variable too. */
  private static List<int[]> components(List<double[][]> covariances, Coupling coupling) {
    double[][][] s = covariances.toArray(double[][][]::new);
    int size = s[0].length;
    Blocks blocks = new Blocks(size);
    double[] pair = new double[s.length];
    for (int i = 0; i < size && !blocks.areAllJoined(); i++) {
      double threshold = coupling.threshold(i);
      for (int j = i + 1; j < size; j++) {
        boolean large = false;
        for (int k = 0; k < s.length; k++) {
          pair[k] = coupling.weight(k) * s[k][i][j];
          large |= Math.abs(pair[k]) > threshold;
        }
        if (large && blocks.root(i) != blocks.root(j)) {
          coupling.shrink(pair, 1, i, j);
          for (double value : pair) {
            if (value != 0) {
              blocks.join(i, j);
            }
          }
        }
      }
    }
    List<int[]> components = new ArrayList<>(blocks.components(Blocks.canonicalOrder(covariances)));
    BitSet joined = new BitSet(size);
    components.forEach(members -> Arrays.stream(members).forEach(joined::set));
    IntStream.range(0, size)
        .filter(i -> !joined.get(i))
        .forEach(i -> components.add(new int[] {i}));
    return components;
  }
}
