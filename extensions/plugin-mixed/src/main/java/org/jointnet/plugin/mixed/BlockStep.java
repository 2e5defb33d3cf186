package org.jointnet.plugin.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Anderson;

/**
 * Minimises the loss's quadratic model plus the penalty over a working set of blocks, by block
 * coordinate descent with {@link Anderson} extrapolation. It serves one step.
 */
final class BlockStep {
  private static final int MAX_PASSES = 2000;

  /**
   * A block's own curvature costs the cube of its entries. Beyond so many, that of independent
   * variables stands in, and is made stiffer where a step overshoots.
   */
  private static final int MOST_EXACT = 64;

  /** A step loses only beyond twice the curvature that was assumed. */
  private static final double OVERSHOOT = 1.7;

  private static final double ROUNDING = 1e-24;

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
  private record Side(int own, Node other, int stride, int otherStride, double[][] overlaps) {}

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
    List<Side> sides =
        List.of(
            side(block.j(), second, second.size(), 1), side(block.l(), first, 1, second.size()));
    pairs.add(
        new Pair(
            block,
            length,
            sides,
            first.spread * second.spread,
            ridge,
            weight,
            new BlockQuadratic(
                size > MOST_EXACT
                    ? new Axes.Product(
                        responses.get(block.j()).axes(), responses.get(block.l()).axes())
                    : Axes.Whole.of(hessian(sides, size), solver),
                ridge,
                weight),
            gradient(sides, size)));
    length += size;
  }

  private Side side(int own, Node other, int stride, int otherStride) {
    return new Side(
        own, other, stride, otherStride, responses.get(own).overlaps(other, stride, otherStride));
  }

  private double[][] hessian(List<Side> sides, int size) {
    double[][] hessian = new double[size][size];
    for (Side side : sides) {
      for (int b = 0; b < side.other().size(); b++) {
        for (int d = 0; d <= b; d++) {
          addCurvature(side, b, d, hessian);
        }
      }
      for (double[] overlap : side.overlaps()) {
        for (int c = 0; c < size; c++) {
          solver.addScaled(-overlap[c], overlap, hessian[c], size);
        }
      }
    }
    return hessian;
  }

  /** Adds the entries of two of the other variable's features. */
  private void addCurvature(Side side, int b, int d, double[][] hessian) {
    double[][][] curvatures = responses.get(side.own()).curvatures;
    multiply(side.other().features[b], side.other().features[d], scratch);
    for (int a = 0; a < curvatures.length; a++) {
      for (int c = 0; c < curvatures.length; c++) {
        double entry = solver.dot(curvatures[a][c], scratch, rows) / rows;
        int one = a * side.stride() + b * side.otherStride();
        int other = c * side.stride() + d * side.otherStride();
        hessian[one][other] += entry;
        hessian[other][one] += d < b ? entry : 0;
      }
    }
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
        double[] means = side.other().meanProducts(own[a], solver);
        for (int b = 0; b < means.length; b++) {
          gradient[a * side.stride() + b * side.otherStride()] += means[b];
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
        boolean level = response.node.isNumber() && !response.node.weighted;
        if (!level) {
          Arrays.fill(scratch, 0);
        }
        side.other()
            .addCombination(
                change,
                a * side.stride(),
                side.otherStride(),
                level ? 1 / response.precision() : 1,
                level ? own[0] : scratch,
                solver);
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
      while (old.length > MOST_EXACT && overshoots(pair, old, gradient, updated)) {
        double[] shorter = pair.quadratic().minimum(old, gradient);
        move(pair, updated, shorter);
        updated = shorter;
      }
      System.arraycopy(updated, 0, values, pair.at(), updated.length);
    }
    return largest;
  }

  /**
   * Returns whether a move met so much more curvature than was assumed that it may have lost, and
   * then assumes more.
   */
  private boolean overshoots(Pair pair, double[] from, double[] gradient, double[] to) {
    double[] step = to.clone();
    solver.addScaled(-1, from, step, step.length);
    double assumed = pair.quadratic().square(step);
    if (assumed < ROUNDING) {
      return false;
    }
    double ratio =
        (solver.dot(gradient(pair.sides(), step.length), step, step.length)
                - solver.dot(gradient, step, step.length))
            / assumed;
    pair.quadratic().stiffen(ratio > OVERSHOOT ? ratio : Math.max(0.8, Math.min(1, 2 * ratio)));
    return ratio > OVERSHOOT;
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
