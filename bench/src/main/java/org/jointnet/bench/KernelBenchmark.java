package org.jointnet.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;

/** Each solver's matrix operations at p = 1000 on one thread, beside OpenBLAS. */
final class KernelBenchmark implements Bench.Benchmark {
  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    double[][] a = Inputs.correlation(Inputs.simulated("", 1000, 2000, 1));
    workspace.write("matrix", a);
    Optional<Workspace.Run> blas = workspace.runC("kernels.c");
    boolean peer = blas.isPresent();
    List<String> names = List.of("product", "Gram matrix", "Cholesky", "Cholesky and inverse");
    List<Function<Solver, Object>> work =
        List.of(
            solver -> solver.multiply(a, a),
            solver -> solver.gram(a),
            solver -> solver.cholesky(a),
            solver -> solver.cholesky(a).inverse());
    Markdown.header(
        "Kernels, ms (share of the speed of OpenBLAS)",
        "work",
        "OpenBLAS",
        "simd",
        "ojalgo",
        "ejml",
        "largest difference");
    for (int w = 0; w < work.size(); w++) {
      Function<Solver, Object> operation = work.get(w);
      double theirs = peer ? workspace.read("seconds")[0][w] : Double.NaN;
      List<Object> cells = new ArrayList<>(List.of(names.get(w), 1000 * theirs));
      double difference = 0;
      for (String name : List.of("simd", "ojalgo", "ejml")) {
        Solver solver = Plugins.load().solvers().get(name);
        double seconds = Timing.bestSeconds(() -> operation.apply(solver));
        cells.add(
            Markdown.cell(1000 * seconds) + " (" + Markdown.cell(100 * theirs / seconds) + "%)");
        Object result = operation.apply(solver);
        difference =
            peer
                ? Math.max(
                    difference,
                    distance(
                        result instanceof Cholesky factor ? factor.lower() : (double[][]) result,
                        workspace.read("result" + (w + 1))))
                : Double.NaN;
      }
      cells.add(difference);
      Markdown.row(cells.toArray());
    }
    blas.ifPresent(run -> System.out.println("\n" + run.output().get(0)));
  }

  private static double distance(double[][] a, double[][] b) {
    return IntStream.range(0, a.length * a.length)
        .mapToDouble(e -> Math.abs(a[e / a.length][e % a.length] - b[e / a.length][e % a.length]))
        .max()
        .orElseThrow();
  }
}
