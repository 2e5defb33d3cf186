package org.jointnet.lab.simulation;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.lab.simulation.Graphs.Edge;

/** Each paper's way from a graph to a matrix of parameters, with the sizes that the paper used. */
public enum Recipe {
  /** Guo et al. (2011): the diagonal is raised until the smallest eigenvalue is 0.1. */
  GUO2011("guo2011", 3, 100, 5),
  /**
   * Gan et al. (2019): a unit diagonal, and each entry over 1.01 times the root of its two row
   * sums.
   */
  GAN2019("gan2019", 3, 100, 3),
  /** Moysidis and Li: halved entries, and a diagonal of the row sum plus 1. */
  MOYSIDIS_LI("moysidis-li", 3, 100, 3),
  /** Guo et al. (2015): an Ising model without main effects. */
  GUO2015("guo2015", 3, 300, 3),
  /**
   * Xie et al. (2016): matrices as in Guo et al. (2011), and a systemic layer added to every group.
   */
  XIE2016("xie2016", 4, 300, 5),

  /** A {@link Family} of Gaussian networks. */
  FAMILY("family", 2, 200, 3),

  /** A {@link Family} of Ising models. */
  BINARY_FAMILY("binary-family", 2, 400, 3),

  /** A {@link Family} of networks of numbers and categories. */
  MIXED_FAMILY("mixed-family", 2, 400, 3);

  private static final double SMALLEST_EIGENVALUE = 0.1;

  private final String label;
  private final int groups;
  private final int rows;
  private final int neighbours;

  Recipe(String label, int groups, int rows, int neighbours) {
    this.label = label;
    this.groups = groups;
    this.rows = rows;
    this.neighbours = neighbours;
  }

  public String label() {
    return label;
  }

  public int groups() {
    return groups;
  }

  public int rows() {
    return rows;
  }

  public int neighbours() {
    return neighbours;
  }

  /** Returns whether no two groups may have the same individual edge. */
  public boolean keepsIndividualEdgesApart() {
    return this == GUO2015 || this == MOYSIDIS_LI;
  }

  /** Returns whether the matrices come from a {@link Family}, and not from {@link #fill}. */
  public boolean isFamily() {
    return this == FAMILY || this == BINARY_FAMILY || this == MIXED_FAMILY;
  }

  public boolean isBinary() {
    return this == GUO2015 || this == BINARY_FAMILY;
  }

  /** Returns one group's matrix. */
  public SymmetricMatrix fill(
      int size,
      boolean chain,
      List<Edge> common,
      List<Edge> individual,
      Random random,
      Solver solver) {
    boolean shifted = this == GUO2011 || this == XIE2016;
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(size);
    if (shifted && chain) {
      addAutoregression(builder, size, random);
    } else {
      common.forEach(edge -> builder.add(edge.low(), edge.high(), draw(random)));
      IntStream.range(0, shifted ? size : 0).forEach(j -> builder.add(j, j, 1));
    }
    individual.forEach(edge -> builder.add(edge.low(), edge.high(), draw(random)));
    SymmetricMatrix raw = builder.build();
    double[] sums = new double[size];
    for (int e = 0; e < raw.pairCount(); e++) {
      sums[raw.row(e)] += Math.abs(raw.value(e));
      sums[raw.column(e)] += Math.abs(raw.value(e));
    }
    return switch (this) {
      case GUO2011, XIE2016 -> {
        double shift = Math.max(0, SMALLEST_EIGENVALUE - solver.eigen(raw.toDense()).value(0));
        yield raw.map(j -> raw.diagonal(j) + shift, raw::value);
      }
      case GAN2019 ->
          raw.map(
              j -> 1,
              e -> raw.value(e) / (1.01 * Math.sqrt(sums[raw.row(e)] * sums[raw.column(e)])));
      case MOYSIDIS_LI -> raw.map(j -> sums[j] / 2 + 1, e -> raw.value(e) / 2);
      case GUO2015 -> raw;
      case FAMILY, BINARY_FAMILY, MIXED_FAMILY ->
          throw new IllegalStateException("A family fills all groups at once.");
    };
  }

  private static double draw(Random random) {
    return (random.nextBoolean() ? 1 : -1) * (0.5 + 0.5 * random.nextDouble());
  }

  /** Adds the inverse of σ_ij = exp(−|s_i − s_j| / 2), with gaps in s uniform from 0.5 to 1. */
  private static void addAutoregression(
      SymmetricMatrix.Builder precision, int size, Random random) {
    precision.add(0, 0, 1);
    for (int j = 1; j < size; j++) {
      double r = StrictMath.exp(-(0.5 + 0.5 * random.nextDouble()) / 2);
      double innovation = 1 - r * r;
      precision
          .add(j, j, 1 / innovation)
          .add(j - 1, j - 1, r * r / innovation)
          .add(j - 1, j, -r / innovation);
    }
  }
}
