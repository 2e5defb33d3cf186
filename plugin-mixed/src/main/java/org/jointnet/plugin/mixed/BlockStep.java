package org.jointnet.plugin.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.iteration.Anderson;

/**
 * Minimises the loss's quadratic model plus the penalty over a working set of blocks, by block
 * coordinate descent with {@link Anderson} extrapolation. It serves one step.
 */
final class BlockStep {
  private static final int MAX_PASSES = 2000;

  private final List<Response> responses;
  private final Solver solver;
  private final int rows;
  private final double[] scratch;
  private final List<Pair> pairs = new ArrayList<>();

  /**
   * By variable: the model's errors, and its slopes along the nuisance directions, now and at the
   * start.
   */
  private final double[][][] errors;

  private final double[][] slopes;
  private final double[][] firstSlopes;
  private int length;

  /**
   * A block as one of its two variables sees it.
   *
   * @param stride how far apart, in the block, the entries of two of its own features are
   * @param otherStride the same for the other variable's features
   * @param overlaps by nuisance direction, its inner product with each of the block's entries
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Side(
      int own, double[][] others, int stride, int otherStride, double[][] overlaps) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pair(
      Theta.Block start,
      int at,
      List<Side> sides,
      double scale,
      double ridge,
      double weight,
      BlockQuadratic quadratic,
      double[] firstGradient) {}

  BlockStep(List<Response> responses, Solver solver) {
    this.responses = responses;
    this.solver = solver;
    rows = responses.get(0).node.rows;
    scratch = new double[rows];
    firstSlopes = responses.stream().map(Response::prepareStep).toArray(double[][]::new);
    slopes = new double[responses.size()][];
    errors =
        responses.stream()
            .map(response -> new double[response.node.size()][rows])
            .toArray(double[][][]::new);
    restart();
  }

  private void restart() {
    for (int j = 0; j < errors.length; j++) {
      slopes[j] = firstSlopes[j].clone();
      for (int a = 0; a < errors[j].length; a++) {
        System.arraycopy(responses.get(j).errors[a], 0, errors[j][a], 0, rows);
      }
    }
  }

  /** Takes the weight on the block's norm. */
  void add(Theta.Block block, double ridge, double weight) {
    Node first = responses.get(block.j()).node;
    Node second = responses.get(block.l()).node;
    int size = block.values().length;
    double[][] hessian = new double[size][size];
    List<Side> sides =
        List.of(
            side(block.j(), second, second.size(), 1, hessian),
            side(block.l(), first, 1, second.size(), hessian));
    pairs.add(
        new Pair(
            block,
            length,
            sides,
            first.spread * second.spread,
            ridge,
            weight,
            new BlockQuadratic(hessian, ridge, weight, solver),
            gradient(sides, size)));
    length += size;
  }

  private Side side(int own, Node other, int stride, int otherStride, double[][] hessian) {
    Response response = responses.get(own);
    int size = response.node.size();
    double[][] overlaps = new double[size][hessian.length];
    for (int b = 0; b < other.size(); b++) {
      for (int d = 0; d <= b; d++) {
        multiply(other.features[b], other.features[d], scratch);
        for (int a = 0; a < size; a++) {
          for (int c = 0; c < size; c++) {
            double entry = solver.dot(response.curvatures[a][c], scratch, rows) / rows;
            hessian[a * stride + b * otherStride][c * stride + d * otherStride] += entry;
            hessian[c * stride + d * otherStride][a * stride + b * otherStride] +=
                d < b ? entry : 0;
          }
        }
      }
      for (int q = 0; q < size; q++) {
        for (int a = 0; a < size; a++) {
          overlaps[q][a * stride + b * otherStride] =
              solver.dot(response.nuisance[q][a], other.features[b], rows) / rows;
        }
      }
    }
    for (double[] overlap : overlaps) {
      for (int c = 0; c < hessian.length; c++) {
        solver.addScaled(-overlap[c], overlap, hessian[c], hessian.length);
      }
    }
    return new Side(own, other.features, stride, otherStride, overlaps);
  }

  private static void multiply(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  private static void addProduct(double[] x, double[] y, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += x[i] * y[i];
    }
  }

  private double[] gradient(List<Side> sides, int size) {
    double[] gradient = new double[size];
    for (Side side : sides) {
      double[][] own = errors[side.own()];
      for (int a = 0; a < own.length; a++) {
        for (int b = 0; b < side.others().length; b++) {
          gradient[a * side.stride() + b * side.otherStride()] +=
              solver.dot(own[a], side.others()[b], rows) / rows;
        }
        solver.addScaled(-slopes[side.own()][a], side.overlaps()[a], gradient, size);
      }
    }
    return gradient;
  }

  private void move(Pair pair, double[] from, double[] to) {
    if (Arrays.equals(from, to)) {
      return;
    }
    double[] change = to.clone();
    solver.addScaled(-1, from, change, change.length);
    for (Side side : pair.sides()) {
      Response response = responses.get(side.own());
      double[][] own = errors[side.own()];
      for (int a = 0; a < own.length; a++) {
        slopes[side.own()][a] += solver.dot(side.overlaps()[a], change, change.length);
        // A number's curvature is the same in every row.
        boolean level = response.node.isNumber();
        if (!level) {
          Arrays.fill(scratch, 0);
        }
        for (int b = 0; b < side.others().length; b++) {
          solver.addScaled(
              change[a * side.stride() + b * side.otherStride()] / response.precision(),
              side.others()[b],
              level ? own[0] : scratch,
              rows);
        }
        for (int c = 0; c < own.length && !level; c++) {
          addProduct(response.curvatures[c][a], scratch, own[c]);
        }
      }
    }
  }

  private static double[] part(Pair pair, double[] values) {
    return Arrays.copyOfRange(values, pair.at(), pair.at() + pair.start().values().length);
  }

  /** Returns the parameters at the model's minimum, to within a violation of {@code goal}. */
  Theta solve(Theta from, double goal) {
    double[] values =
        pairs.stream().flatMapToDouble(pair -> Arrays.stream(pair.start().values())).toArray();
    Anderson anderson = new Anderson(5, solver);
    for (int pass = 0; pass < MAX_PASSES && descend(values) > goal; pass++) {
      double[] guess = values.clone();
      if (anderson.extrapolate(guess, length)) {
        double before = objective(values);
        jumpTo(guess);
        if (objective(guess) < before) {
          System.arraycopy(guess, 0, values, 0, length);
        } else {
          jumpTo(values);
        }
      }
    }
    return new Theta(
        pairs.stream()
            .map(pair -> new Theta.Block(pair.start().j(), pair.start().l(), part(pair, values)))
            .toList(),
        IntStream.range(0, errors.length)
            .mapToObj(j -> responses.get(j).stepped(from.intercepts()[j], slopes[j]))
            .toArray(double[][]::new));
  }

  private void jumpTo(double[] values) {
    restart();
    pairs.forEach(pair -> move(pair, pair.start().values(), part(pair, values)));
  }

  /** Makes one pass, and returns the largest violation met. */
  private double descend(double[] values) {
    double largest = 0;
    for (Pair pair : pairs) {
      double[] old = part(pair, values);
      double[] gradient = gradient(pair.sides(), old.length);
      largest =
          Math.max(
              largest,
              BlockQuadratic.violation(old, gradient, pair.ridge(), pair.weight()) / pair.scale());
      double[] updated = pair.quadratic().minimum(old, gradient);
      move(pair, old, updated);
      System.arraycopy(updated, 0, values, pair.at(), updated.length);
    }
    return largest;
  }

  /**
   * Returns the model's value up to a constant. A quadratic changes by the mean of its two
   * gradients times the step.
   */
  private double objective(double[] values) {
    double sum = 0;
    for (Pair pair : pairs) {
      double[] own = part(pair, values);
      if (!Arrays.equals(own, pair.start().values())) {
        double[] gradient = gradient(pair.sides(), own.length);
        for (int c = 0; c < own.length; c++) {
          sum += (own[c] - pair.start().values()[c]) * (gradient[c] + pair.firstGradient()[c]) / 2;
        }
      }
      double norm = Theta.norm(own);
      sum += norm * (pair.weight() + pair.ridge() * norm);
    }
    return sum;
  }
}
