package org.example.adaptive;

import java.util.Arrays;
import java.util.List;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ReweightingPenalty;

/** The penalty λ β log(1 + ‖θ‖₁ / β) on one pair's values, after Zhu and Barber (2015). */
public final class LogShiftPenalty implements ReweightingPenalty {
  private static final Parameter<Double> BETA =
      Parameter.real("beta", "the total size at which the slope has halved")
          .above(0)
          .withDefault(0.1);

  @Override
  public String name() {
    return "log-shift";
  }

  @Override
  public String description() {
    return "The logarithm of a pair's total size over the groups";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(BETA);
  }

  @Override
  public Concave concave(double lambda, Settings shape) {
    double beta = shape.get(BETA);
    return new Concave() {
      @Override
      public double value(double[] theta) {
        return lambda * beta * Math.log1p(size(theta) / beta);
      }

      @Override
      public void slopes(double[] theta, double[] slopes) {
        Arrays.fill(slopes, lambda / (1 + size(theta) / beta));
      }
    };
  }

  private static double size(double[] theta) {
    return Arrays.stream(theta).map(Math::abs).sum();
  }
}
