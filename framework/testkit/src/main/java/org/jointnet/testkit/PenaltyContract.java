package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.discovery.Catalogue;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.junit.jupiter.api.Test;

/** What a {@link Penalty} must do. The checks follow the interfaces that it implements. */
public abstract class PenaltyContract extends PluginContract<Penalty> {
  private static final double LAMBDA = 0.3;
  private static final int DRAWS = 300;

  /** For JUnit. */
  protected PenaltyContract() {}

  @Override
  final Catalogue<Penalty> catalogue(Plugins plugins) {
    return plugins.penalties();
  }

  /** Returns the shape to test at; by default, the parameters' defaults. */
  protected Settings shape() {
    return Settings.none();
  }

  /** Returns one to five values, over several orders of size, some of them zero. */
  private static double[] draw(Random random) {
    return draw(random, 1 + random.nextInt(5));
  }

  private static double[] draw(Random random, int groups) {
    double size = Math.pow(10, -2 + 2.5 * random.nextDouble());
    return DoubleStream.generate(() -> random.nextInt(4) == 0 ? 0 : size * random.nextGaussian())
        .limit(groups)
        .toArray();
  }

  private static List<Member> groups(double[] theta) {
    return IntStream.range(0, theta.length)
        .mapToObj(k -> new Member(k, "g" + (k + 1), 100))
        .toList();
  }

  /** It has a slope or a proximal step, is zero at zero, and is a sum over groups if it says so. */
  @Test
  public final void isAPenalty() {
    List<ToDoubleFunction<double[]>> values = new ArrayList<>();
    if (plugin() instanceof ReweightingPenalty penalty) {
      values.add(theta -> penalty.concave(LAMBDA, shape()).among(groups(theta)).value(theta));
    }
    if (plugin() instanceof ProximalPenalty penalty) {
      values.add(
          theta -> penalty.convex(LAMBDA, LAMBDA / 2, shape()).among(groups(theta)).value(theta));
    }
    assertFalse(values.isEmpty(), "a penalty must implement ReweightingPenalty or ProximalPenalty");
    for (ToDoubleFunction<double[]> value : values) {
      assertEquals(0, value.applyAsDouble(new double[3]), 1e-12, "the value at zero");
      assertTrue(
          value.applyAsDouble(new double[] {0.2, 0, -0.1}) > 0,
          "the value should be positive away from zero");
      double apart =
          value.applyAsDouble(new double[] {0.2}) + value.applyAsDouble(new double[] {-0.1});
      assertTrue(
          plugin().couplesGroups()
              || Math.abs(apart - value.applyAsDouble(new double[] {0.2, -0.1})) < 1e-12,
          "it does not couple groups, so should be a sum over them");
    }
  }

  /** A reweighting penalty lies under each of its tangents, and its slopes are its derivatives. */
  @Test
  public final void liesUnderItsTangents() {
    assumeTrue(plugin() instanceof ReweightingPenalty, "it is no reweighting penalty");
    ReweightingPenalty penalty = (ReweightingPenalty) plugin();

    Random random = new Random(1);
    for (int trial = 0; trial < DRAWS; trial++) {
      double[] theta = draw(random);
      ReweightingPenalty.Concave concave = penalty.concave(LAMBDA, shape()).among(groups(theta));
      double[] slopes = new double[theta.length];
      concave.slopes(theta.clone(), slopes);
      double[] other = draw(random, theta.length);
      double tangent = concave.value(theta);
      for (int k = 0; k < theta.length; k++) {
        assertTrue(slopes[k] >= 0, "a slope should be at least 0");
        double change = Math.abs(other[k]) - Math.abs(theta[k]);
        tangent += change == 0 ? 0 : slopes[k] * change;
        if (theta[k] != 0) {
          double[] above = theta.clone();
          double[] below = theta.clone();
          above[k] *= 1 + 1e-5;
          below[k] *= 1 - 1e-5;
          assertEquals(
              (concave.value(above) - concave.value(below)) / (2e-5 * Math.abs(theta[k])),
              slopes[k],
              1e-4 * (1 + slopes[k]),
              "the slope at " + Arrays.toString(theta));
        }
      }
      assertTrue(
          concave.value(other) <= tangent + 1e-10,
          "the penalty is above its tangent at " + Arrays.toString(theta));
    }
  }

  /** No point near a proximal step's answer does better than it. */
  @Test
  public final void shrinksToTheMinimum() {
    assumeTrue(plugin() instanceof ProximalPenalty, "it has no proximal step");
    ProximalPenalty penalty = (ProximalPenalty) plugin();

    Random random = new Random(2);
    for (int trial = 0; trial < DRAWS; trial++) {
      double[] theta = draw(random);
      ProximalPenalty.Convex convex =
          penalty.convex(LAMBDA, LAMBDA / 2, shape()).among(groups(theta));
      double step = random.nextDouble();
      ToDoubleFunction<double[]> objective =
          x ->
              step * convex.value(x)
                  + IntStream.range(0, x.length)
                      .mapToDouble(k -> Math.pow(x[k] - theta[k], 2) / 2)
                      .sum();
      double[] answer = theta.clone();
      convex.shrink(answer, step);
      // Moving every subset together also tries the directions along which fused values move.
      for (int subset = 1; subset < 1 << theta.length; subset++) {
        for (double move : new double[] {-1e-4, 1e-4}) {
          int members = subset;
          double[] near =
              IntStream.range(0, theta.length)
                  .mapToDouble(k -> answer[k] + move * ((members >> k) & 1))
                  .toArray();
          assertTrue(
              objective.applyAsDouble(answer) <= objective.applyAsDouble(near) + 1e-12,
              "the step from " + Arrays.toString(theta) + " is not the minimum");
        }
      }
    }
  }
}
