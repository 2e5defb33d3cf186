package org.jointnet.plugin.twolayer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.Setup;

/**
 * Tests that there is no systemic layer, so that the groups are independent. The subjects are then
 * exchangeable within each group; the statistic is the Frobenius norm of the moment estimate of
 * Σ_0.
 */
final class SystemicTest {
  private SystemicTest() {}

  static Settings run(PairedData data, int permutations, Setup setup) {
    double[][] within = data.withinSum();
    ToDoubleFunction<int[][]> norm =
        orders ->
            Math.sqrt(
                Arrays.stream(data.systemicMoment(orders, within))
                    .mapToDouble(row -> setup.solver().dot(row, row, row.length))
                    .sum());
    double observed = norm.applyAsDouble(data.ownOrders());
    long[] seeds = new SplittableRandom(setup.seed()).longs(permutations).toArray();
    AtomicInteger asLarge = new AtomicInteger();
    setup
        .runner()
        .forEach(
            permutations,
            b -> {
              Random random = new Random(seeds[b]);
              int[][] orders = data.ownOrders();
              for (int k = 1; k < orders.length; k++) {
                int[] members = data.members(k);
                List<Integer> order =
                    Arrays.stream(members).boxed().collect(Collectors.toCollection(ArrayList::new));
                Collections.shuffle(order, random);
                for (int m = 0; m < members.length; m++) {
                  orders[k][members[m]] = order.get(m);
                }
              }
              asLarge.addAndGet(norm.applyAsDouble(orders) >= observed * (1 - 1e-12) ? 1 : 0);
            });
    return Settings.none()
        .with("systemic-norm", observed)
        .with("systemic-p", (asLarge.get() + 1.0) / (permutations + 1));
  }
}
