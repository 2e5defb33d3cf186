package org.jointnet.inference.multiplicity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.numeric.MixtureEm;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.variance.PairEvidence;

/**
 * Learns from all pairs how often each of the {@link MixtureComponents} occurs, by EM (empirical
 * Bayes, in the manner of Urbut et al. 2019). Unrelated groups then borrow nothing from each other,
 * and identical ones everything.
 */
public final class EdgeMixture {
  /** Counts that are added to no edge, and to the edges of each shape. */
  private static final double NO_EDGE_COUNTS = 10;

  private static final double SHAPE_COUNTS = 0.05;

  /**
   * A few dozen edges cannot fix hundreds of weights. So each shape's patterns are drawn, as if by
   * so many edges, towards those of all shapes; and those towards the mean of their kind.
   */
  private static final double POOLING = 20;

  /**
   * Counts that are added to the patterns: half to that of all groups, and half among the others.
   */
  private static final double PATTERN_COUNTS = 2;

  private static final int MAX_STEPS = 300;

  /** EM stops when a step changes the log-likelihood by less than this. */
  private static final double SETTLED = 2e-3;

  /** A component with less of a pair than this is passed over in its posterior. */
  private static final double NEGLIGIBLE = 1e-6;

  private final MixtureComponents components;
  private final List<PairEvidence> pairs;
  private final Solver solver;

  /** The number of pairs that each stands for. */
  private final double[] multiples;

  /** By pair and component, over the pair's largest. */
  private final double[][] likelihoods;

  private final double[] logLargest;
  private final double[] weights;

  /**
   * What the mixture says of one pair.
   *
   * @param groups each group's probability of having the edge
   * @param all the probability that all have it
   * @param some the probability that some have it, and not all
   * @param signed each group's probability of having it with the sign that was measured there
   * @param allSigned the probability that all do
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Posterior(
      double[] groups, double all, double some, double[] signed, double allSigned) {}

  /** Takes a first guess at the number of pairs that are an edge. */
  EdgeMixture(
      MixtureComponents components,
      List<PairEvidence> pairs,
      double edges,
      Solver solver,
      TaskRunner runner) {
    this.components = components;
    this.pairs = pairs;
    this.solver = solver;

    likelihoods = new double[pairs.size()][];
    logLargest = new double[pairs.size()];
    runner.forEach(pairs.size(), this::evaluate);
    multiples = pairs.stream().mapToDouble(pair -> pair.pick().weight()).toArray();
    double total = Arrays.stream(multiples).sum();
    double[] counts = new double[components.count()];
    counts[0] = total;
    for (int pattern = 0; pattern < components.patternCount(); pattern++) {
      Arrays.fill(
          counts,
          components.index(pattern, 0),
          components.index(pattern + 1, 0),
          (edges + 1) * patternPrior(pattern) / components.shapes());
    }
    weights = maximise(counts);
    int[] counted = IntStream.range(0, multiples.length).filter(a -> multiples[a] > 0).toArray();
    new MixtureEm(
            Arrays.stream(counted).mapToObj(a -> likelihoods[a]).toArray(double[][]::new),
            Arrays.stream(counted).mapToDouble(a -> multiples[a]).toArray(),
            solver,
            runner)
        .fit(weights, this::maximise, MAX_STEPS, SETTLED);
  }

  private double patternPrior(int pattern) {
    int others = components.patternCount() - 1;
    return others == 0 ? 1 : pattern == 0 ? 0.5 : 0.5 / others;
  }

  private static double product(double[] chances, double[] without, double[] with) {
    double product = 1;
    for (int k = 0; k < chances.length; k++) {
      product *= chances[k] * with[k] + (1 - chances[k]) * without[k];
    }
    return product;
  }

  private void evaluate(int index) {
    double[] sums = new double[components.count()];
    double[] logScale = {Double.NEGATIVE_INFINITY};
    components.visit(
        pairs.get(index),
        (shape, without, with, agreeing, logFactor) -> {
          if (logFactor > logScale[0]) {
            UnitColumns.scale(sums, Math.exp(logScale[0] - logFactor));
            logScale[0] = logFactor;
          }
          double factor = Math.exp(logFactor - logScale[0]);
          if (shape < 0) {
            sums[0] += factor * product(components.pattern(0), without, without);
          }
          for (int pattern = 0; shape >= 0 && pattern < components.patternCount(); pattern++) {
            sums[components.index(pattern, shape)] +=
                factor * product(components.pattern(pattern), without, with);
          }
        });
    // With hundreds of groups every product can vanish, and then the pair says nothing.
    double largest = Arrays.stream(sums).max().orElseThrow() + Double.MIN_NORMAL;
    Arrays.setAll(sums, c -> (sums[c] + Double.MIN_NORMAL) / largest);
    likelihoods[index] = sums;
    logLargest[index] = logScale[0] + Math.log(largest);
  }

  private double[] maximise(double[] counts) {
    double[] next = new double[counts.length];
    double[] ofShape = new double[components.shapes()];
    double[] ofPattern = new double[components.patternCount()];
    for (int pattern = 0; pattern < ofPattern.length; pattern++) {
      for (int shape = 0; shape < ofShape.length; shape++) {
        ofShape[shape] += counts[components.index(pattern, shape)];
        ofPattern[pattern] += counts[components.index(pattern, shape)];
      }
    }
    double[] usual = usualPatterns(ofPattern);
    double total =
        counts[0] + NO_EDGE_COUNTS + Arrays.stream(ofShape).sum() + SHAPE_COUNTS * ofShape.length;
    next[0] = (counts[0] + NO_EDGE_COUNTS) / total;
    for (int pattern = 0; pattern < ofPattern.length; pattern++) {
      for (int shape = 0; shape < ofShape.length; shape++) {
        int c = components.index(pattern, shape);
        next[c] =
            (ofShape[shape] + SHAPE_COUNTS)
                / total
                * (counts[c] + POOLING * usual[pattern])
                / (ofShape[shape] + POOLING);
      }
    }
    return next;
  }

  /**
   * Returns each pattern's share of the edges of all shapes. A kind of pattern is a number of
   * groups.
   */
  private double[] usualPatterns(double[] counts) {
    double[] ofKind = new double[components.groups() + 1];
    double[] members = new double[ofKind.length];
    for (int pattern = 0; pattern < counts.length; pattern++) {
      ofKind[components.kind(pattern)] += counts[pattern] + PATTERN_COUNTS * patternPrior(pattern);
      members[components.kind(pattern)]++;
    }
    double total = Arrays.stream(ofKind).sum();
    double[] usual = new double[counts.length];
    for (int pattern = 0; pattern < counts.length; pattern++) {
      int kind = components.kind(pattern);
      usual[pattern] =
          ofKind[kind]
              / total
              * (counts[pattern] + PATTERN_COUNTS * patternPrior(pattern) + POOLING / members[kind])
              / (ofKind[kind] + POOLING);
    }
    return usual;
  }

  /** Hears a part of a pair's posterior, within which the groups are independent. */
  private interface Part {
    void accept(int shape, double mass, double[] chances, double[] signed);
  }

  private void forEachPart(int index, double negligible, Part part) {
    double density = solver.dot(likelihoods[index], weights, weights.length);
    double[] chances = new double[components.groups()];
    double[] signed = new double[chances.length];
    components.visit(
        pairs.get(index),
        (shape, without, with, agreeing, logFactor) -> {
          double factor = Math.exp(logFactor - logLargest[index]) / density;
          for (int pattern = 0; shape >= 0 && pattern < components.patternCount(); pattern++) {
            int c = components.index(pattern, shape);
            double[] prior = components.pattern(pattern);
            if (weights[c] * likelihoods[index][c] > negligible * density) {
              for (int k = 0; k < chances.length; k++) {
                double scale = prior[k] / (prior[k] * with[k] + (1 - prior[k]) * without[k]);
                chances[k] = scale * with[k];
                signed[k] = scale * agreeing[k];
              }
              part.accept(
                  shape, factor * weights[c] * product(prior, without, with), chances, signed);
            }
          }
        });
  }

  Posterior posterior(int index) {
    double[] groups = new double[components.groups()];
    double[] withSign = new double[groups.length];
    double[] sums = new double[3];
    forEachPart(
        index,
        NEGLIGIBLE,
        (shape, mass, chances, signed) -> {
          double all = 1;
          double none = 1;
          double allSigned = 1;
          for (int k = 0; k < groups.length; k++) {
            groups[k] = Math.min(1, groups[k] + mass * chances[k]);
            withSign[k] = Math.min(1, withSign[k] + mass * signed[k]);
            all *= chances[k];
            none *= 1 - chances[k];
            allSigned *= signed[k];
          }
          sums[0] += mass * all;
          sums[1] += mass * Math.max(0, 1 - all - none);
          sums[2] += mass * allSigned;
        });
    return new Posterior(
        groups, Math.min(1, sums[0]), Math.min(1, sums[1]), withSign, Math.min(1, sums[2]));
  }

  /**
   * Returns the expected number of visible edges that each two groups both have, or one has, below
   * the diagonal and on it.
   */
  double[][] commonEdges() {
    double[][] both = new double[components.groups()][components.groups()];
    for (int index = 0; index < pairs.size(); index++) {
      double standsFor = multiples[index];
      double density = solver.dot(likelihoods[index], weights, weights.length);
      if (standsFor * (1 - weights[0] * likelihoods[index][0] / density) > 1e-2) {
        forEachPart(
            index,
            1e-3 / standsFor,
            (shape, mass, chances, signed) -> {
              for (int k = 0; components.isVisible(shape) && k < both.length; k++) {
                solver.addScaled(standsFor * mass * chances[k], chances, both[k], k);
                both[k][k] += standsFor * mass * chances[k];
              }
            });
      }
    }
    return both;
  }
}
