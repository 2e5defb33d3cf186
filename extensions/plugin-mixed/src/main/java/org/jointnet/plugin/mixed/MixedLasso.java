package org.jointnet.plugin.mixed;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Violators;
import org.jointnet.engines.pseudo.PseudoLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.rows.UnitColumns;
import org.jspecify.annotations.Nullable;

/**
 * One group's loss under a weighted group lasso. The ridge is only on blocks that have a category,
 * since only those can be separated. A constant variable is isolated.
 */
final class MixedLasso extends PseudoLasso<Theta> {
  private final List<Node> nodes;
  private final List<Response> responses;
  private final double ridge;
  private final Solver solver;
  private final int rows;

  /** Where each variable's features start among all. */
  private final int[] starts;

  private Theta theta;
  private double value;

  /** Each error's inner product with each feature at theta, once they have been needed there. */
  private double @Nullable [][] halves;

  MixedLasso(List<Node> nodes, double ridge, @Nullable Theta start, Solver solver) {
    this.nodes = nodes;
    this.ridge = ridge;
    this.solver = solver;
    rows = nodes.get(0).rows;
    responses = nodes.stream().map(node -> new Response(node, solver)).toList();
    starts = new int[nodes.size() + 1];
    IntStream.range(0, nodes.size()).forEach(j -> starts[j + 1] = starts[j] + nodes.get(j).size());
    theta =
        start == null
            ? new Theta(
                List.of(), nodes.stream().map(Node::marginalIntercepts).toArray(double[][]::new))
            : start;
    moveTo(theta);
  }

  @Override
  public Theta state() {
    return theta;
  }

  @Override
  protected void moveTo(Theta point) {
    theta = point;
    halves = null;
    for (int j = 0; j < nodes.size(); j++) {
      for (int a = 0; a < nodes.get(j).size(); a++) {
        Arrays.fill(responses.get(j).eta[a], point.intercepts()[j][a]);
      }
    }
    for (Theta.Block block : point.blocks()) {
      Response first = responses.get(block.j());
      Response second = responses.get(block.l());
      int width = second.node.size();
      for (int a = 0; a < first.node.size(); a++) {
        second.node.addCombination(block.values(), a * width, 1, 1, first.eta[a], solver);
      }
      for (int b = 0; b < width; b++) {
        first.node.addCombination(block.values(), b, width, 1, second.eta[b], solver);
      }
    }
    value = responses.stream().mapToDouble(Response::evaluate).sum();
  }

  private double scale(int j, int l) {
    return nodes.get(j).spread * nodes.get(l).spread;
  }

  private double ridge(int j, int l) {
    return nodes.get(j).isNumber() && nodes.get(l).isNumber() ? 0 : ridge;
  }

  /**
   * Returns the blocks' sizes, signed where a block is one number, with the precisions on the
   * diagonal.
   */
  @Override
  public SymmetricMatrix estimate() {
    SymmetricMatrix.Builder sizes = SymmetricMatrix.builder(nodes.size());
    IntStream.range(0, nodes.size()).forEach(j -> sizes.add(j, j, responses.get(j).precision()));
    theta
        .blocks()
        .forEach(
            block ->
                sizes.add(
                    block.j(),
                    block.l(),
                    scale(block.j(), block.l())
                        * (block.values().length == 1
                            ? block.values()[0]
                            : Theta.norm(block.values()))));
    return sizes.build();
  }

  @Override
  public double smoothPart() {
    return value
        + theta.blocks().stream()
            .mapToDouble(
                block -> ridge(block.j(), block.l()) * Math.pow(Theta.norm(block.values()), 2))
            .sum();
  }

  @Override
  protected Theta keeping(IntPredicate edge) {
    return new Theta(
        IntStream.range(0, theta.blocks().size())
            .filter(edge)
            .mapToObj(theta.blocks()::get)
            .toList(),
        theta.intercepts());
  }

  @Override
  protected Theta midpoint(Theta a, Theta b) {
    return a.midpoint(b);
  }

  @Override
  public double residual(PairWeights weights) {
    return survey(weights, null);
  }

  @Override
  protected Theta newtonStep(PairWeights weights, double goal) {
    BlockStep step = new BlockStep(responses, solver);
    survey(weights, step);
    return step.solve(theta, goal);
  }

  /** Returns the largest violation, and gives any step its working set. */
  private double survey(PairWeights weights, @Nullable BlockStep step) {
    double largest =
        responses.stream()
            .mapToDouble(response -> Theta.norm(response.slopes()))
            .max()
            .orElseThrow();
    int size = nodes.size();
    double[] row = new double[size];
    Violators violators = new Violators(size);
    List<Theta.Block> blocks = theta.blocks();
    for (int j = 0, edge = 0; j < size; j++) {
      weights.fillRow(j, row);
      violators.clear();
      int from = edge;
      for (int l = j + 1; l < size; l++) {
        boolean joined =
            edge < blocks.size() && blocks.get(edge).j() == j && blocks.get(edge).l() == l;
        if (scale(j, l) > 0 && (joined || row[l] < Double.POSITIVE_INFINITY)) {
          double[] values = joined ? blocks.get(edge++).values() : new double[0];
          double violation =
              BlockQuadratic.violation(
                      values,
                      gradient(j, l, weights.forbidsUnlisted()),
                      ridge(j, l),
                      row[l] * scale(j, l))
                  / scale(j, l);
          largest = violation > largest ? violation : largest;
          if (step != null && joined) {
            step.add(blocks.get(edge - 1), ridge(j, l), row[l] * scale(j, l));
          } else if (violation > 0) {
            violators.add(l, violation);
          }
        }
      }
      violators.keepWorst(ENTRANTS + edge - from);
      for (int v = 0; step != null && v < violators.count(); v++) {
        int l = violators.variable(v);
        step.add(
            new Theta.Block(j, l, new double[nodes.get(j).size() * nodes.get(l).size()]),
            ridge(j, l),
            row[l] * scale(j, l));
      }
    }
    return largest;
  }

  /** Where few pairs are allowed, each is worked out alone. */
  private double[] gradient(int j, int l, boolean alone) {
    if (halves == null && !alone) {
      halves =
          solver.multiplyTransposed(
              responses.stream()
                  .flatMap(response -> Arrays.stream(response.errors))
                  .toArray(double[][]::new),
              nodes.stream()
                  .flatMap(node -> Arrays.stream(node.features))
                  .toArray(double[][]::new));
    }
    int width = nodes.get(l).size();
    double[] gradient = new double[nodes.get(j).size() * width];
    for (int a = 0; a < nodes.get(j).size(); a++) {
      System.arraycopy(half(j, a, l), 0, gradient, a * width, width);
    }
    for (int b = 0; b < width; b++) {
      double[] half = half(l, b, j);
      for (int a = 0; a < half.length; a++) {
        gradient[a * width + b] += half[a];
      }
    }
    return gradient;
  }

  /** Returns the mean products of one of variable j's errors with variable l's features. */
  private double[] half(int j, int a, int l) {
    return halves == null
        ? nodes.get(l).meanProducts(responses.get(j).errors[a], solver)
        : UnitColumns.scale(
            Arrays.copyOfRange(halves[starts[j] + a], starts[l], starts[l + 1]), 1.0 / rows);
  }
}
