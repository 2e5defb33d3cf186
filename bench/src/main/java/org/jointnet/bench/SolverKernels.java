package org.jointnet.bench;

import java.util.concurrent.TimeUnit;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The solvers' matrix operations under JMH, for work on the kernels. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SolverKernels {
  @Param({"simd", "ojalgo", "ejml"})
  public String name = "simd";

  @Param({"1000"})
  public int size = 1000;

  private Solver solver = Inputs.SOLVER;
  private double[][] matrix = new double[0][];

  @Setup
  public void prepare() {
    solver = Plugins.load().solvers().get(name);
    matrix = Inputs.correlation(Inputs.simulated("", size, 2 * size, 1));
  }

  @Benchmark
  public double[][] product() {
    return solver.multiply(matrix, matrix);
  }

  @Benchmark
  public double[][] gram() {
    return solver.gram(matrix);
  }

  @Benchmark
  public Cholesky cholesky() {
    return solver.cholesky(matrix);
  }

  @Benchmark
  public double[][] inverse() {
    return solver.cholesky(matrix).inverse();
  }
}
