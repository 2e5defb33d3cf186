package org.jointnet.solver.simd;

import java.util.Comparator;
import java.util.Optional;
import org.jointnet.api.InputException;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;

/**
 * Blocked linear algebra on the Vector API.
 *
 * <p>A short run uses plain loops that give the same bits; see {@link WarmUp}. The other vector
 * kernels are the plain ones, which the JIT vectorises as well by itself.
 */
public final class SimdSolver implements Solver {
  private static final int STAGE = 16 * Product.BLOCK_DEPTH;

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public String description() {
    return "Blocked linear algebra on Java's Vector API; the fastest";
  }

  @Override
  public int rank() {
    return 100;
  }

  @Override
  public Optional<String> unavailable() {
    if (!hasVectors()) {
      return Optional.of("Java was started without --add-modules jdk.incubator.vector");
    }
    return Hardware.LIMITATION;
  }

  @Override
  public double[][] multiply(double[][] a, double[][] b) {
    return product(Operand.ofColumns(a), Operand.ofRows(b), a.length, b[0].length, b.length, false);
  }

  @Override
  public double[][] multiplyTransposed(double[][] a, double[][] b) {
    return product(
        Operand.ofColumns(a), Operand.ofColumns(b), a.length, b.length, a[0].length, false);
  }

  @Override
  public double[][] gram(double[][] a) {
    return product(
        Operand.ofColumns(a), Operand.ofColumns(a), a.length, a.length, a[0].length, true);
  }

  private static double[][] product(
      Operand a, Operand b, int rows, int columns, int depth, boolean symmetric) {
    double[][] c = new double[rows][columns];
    // A long sum goes in stages, so that it can change over to the vectors on the way.
    Range all = new Range(0, depth);
    for (int k = 0; k < depth; k += STAGE) {
      Range stage = all.part(k, STAGE);
      Product.forWork((double) rows * columns * stage.size())
          .add(1, a, b, stage, c, new Range(0, rows), new Range(0, columns), symmetric);
    }
    return symmetric ? Product.mirrorUpper(c) : c;
  }

  @Override
  public Cholesky cholesky(double[][] a) {
    return new BlockedCholesky(a);
  }

  @Override
  public Eigensystem eigen(double[][] a) {
    return Lender.SOLVER
        .orElseThrow(
            () ->
                new InputException(
                    "The simd solver borrows its eigendecomposition. Install jointnet-solver-ejml"
                        + " or jointnet-solver-ojalgo beside it."))
        .eigen(a);
  }

  @Override
  public double dot(double[] x, double[] y, int length) {
    return WarmUp.paysForDot(length)
        ? VectorKernels.dot(x, y, length)
        : PlainProduct.dot(x, y, length);
  }

  /** Finds, on first use, the solver whose eigendecomposition is borrowed. */
  private static final class Lender {
    static final Optional<Solver> SOLVER =
        Plugins.load().solvers().all().stream()
            .filter(solver -> !(solver instanceof SimdSolver) && solver.unavailable().isEmpty())
            .max(Comparator.comparingInt(Solver::rank));
  }

  /** Looks at the processor on first use, which must follow the check for the module. */
  private static final class Hardware {
    static final Optional<String> LIMITATION = VectorKernels.limitation();
  }

  /** The module may have been loaded after Java started. */
  private static boolean hasVectors() {
    try {
      return SimdSolver.class
          .getModule()
          .canRead(
              Class.forName(
                      "jdk.incubator.vector.VectorShape", false, SimdSolver.class.getClassLoader())
                  .getModule());
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
