package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.io.TableReader;

/** One weighted graphical lasso, on one thread in a warm JVM, beside huge and glassoFast. */
final class GlassoBenchmark implements Bench.Benchmark {

  private final List<Double> ratios = new ArrayList<>();

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "One graphical lasso",
        "data",
        "p",
        "λ",
        "edges a variable",
        "jointnet, s",
        "huge, s",
        "ratio",
        "glassoFast, s",
        "ratio",
        "residuals");
    for (int p : new int[] {500, 1000, 2000}) {
      compare(workspace, "simulated", Inputs.simulated("", p, 400, 1), 0.25, 0.1);
    }
    Optional<Path> stocks = inputs.stocks();
    if (stocks.isPresent()) {
      compare(
          workspace, "stocks", TableReader.defaults().read(stocks.get()).groups().get(0), 0.4, 0.1);
    }
    Optional<Path> leukaemia = inputs.file("leukemia-all.csv.gz");
    if (leukaemia.isPresent()) {
      Group genes = TableReader.defaults().read(leukaemia.get()).groups().get(0);
      compare(workspace, "leukaemia", Inputs.mostVariable(genes, 1000), 0.6, 0.3);
      compare(workspace, "leukaemia", Inputs.mostVariable(genes, 2000), 0.6);
    }
    System.out.println(
        "\nGeometric mean of the ratios to the faster peer: "
            + Markdown.cell(
                Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN))));
  }

  private void compare(Workspace workspace, String data, Group group, double... lambdas)
      throws IOException {
    double[][] s = Inputs.correlation(group);
    for (double lambda : lambdas) {
      double[][] weights = weights(s.length, lambda);
      PairWeights pairWeights = PairWeights.of(weights);
      Supplier<SymmetricMatrix> ours =
          () -> {
            GraphicalLasso lasso = new GraphicalLasso(s, Inputs.SOLVER);
            lasso.solve(pairWeights, Residuals.TOLERANCE);
            return lasso.estimate();
          };
      double seconds = Timing.bestSeconds(ours);
      SymmetricMatrix estimate = ours.get();
      List<Double> residuals = new ArrayList<>(List.of(residual(s, estimate.toDense(), weights)));
      workspace.write("covariance", s);
      workspace.write("weights", weights);
      double huge = peer(workspace, "huge", s, weights, residuals);
      double fast = peer(workspace, "glassoFast", s, weights, residuals);
      ratios.add((Double.isNaN(huge) || fast < huge ? fast : huge) / seconds);
      Markdown.row(
          data,
          s.length,
          lambda,
          2.0 * estimate.pairCount() / s.length,
          seconds,
          huge,
          huge / seconds,
          fast,
          fast / seconds,
          residuals.stream().map(Markdown::cell).collect(Collectors.joining(", ")));
    }
  }

  private static double[][] weights(int size, double lambda) {
    double[][] weights = new double[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(weights[i], lambda);
      weights[i][i] = 0;
    }
    return weights;
  }

  private static double peer(
      Workspace workspace, String name, double[][] s, double[][] weights, List<Double> residuals)
      throws IOException {
    if (!workspace.hasR(name)) {
      return Double.NaN;
    }
    double seconds = workspace.runR("glasso.R", 1, name, Residuals.TOLERANCE).lastNumber();
    residuals.add(residual(s, workspace.read("precision"), weights));
    return seconds;
  }

  private static double residual(double[][] s, double[][] precision, double[][] weights) {
    return Residuals.lasso(precision, Residuals.gradient(s, precision), (i, j) -> weights[i][j]);
  }
}
