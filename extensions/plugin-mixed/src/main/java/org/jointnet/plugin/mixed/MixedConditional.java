package org.jointnet.plugin.mixed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.estimator.Conditional;

/**
 * Fills a number with its mean, a binary variable with its chance, and a category with its
 * likeliest level. One gap is exact; several are averaged over seeded Gibbs sweeps.
 */
final class MixedConditional implements Conditional {
  private static final int BURN_IN = 200;
  private static final int SWEEPS = 4000;

  private final Potentials model;
  private final List<List<Potentials.Edge>> edges;
  private final List<Domain> domains;
  private final long seed;

  MixedConditional(Potentials model, List<Domain> domains, long seed) {
    this.model = model;
    this.domains = domains;
    this.seed = seed;
    edges = model.byVariable();
  }

  @Override
  public void fill(double[] row) {
    int[] gaps = IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray();
    int[] levels =
        IntStream.range(0, row.length)
            .map(j -> domains.get(j).isCategory() ? Math.max(0, domains.get(j).indexOf(row[j])) : 0)
            .toArray();
    double[] values =
        IntStream.range(0, row.length)
            .mapToDouble(j -> domains.get(j).isCategory() ? 1 : Double.isNaN(row[j]) ? 0 : row[j])
            .toArray();
    boolean joined =
        model.edges().stream()
            .anyMatch(edge -> Double.isNaN(row[edge.j()]) && Double.isNaN(row[edge.l()]));
    int sweeps = joined ? SWEEPS : 1;
    double[][] means =
        Arrays.stream(model.mains()).map(own -> new double[own.length]).toArray(double[][]::new);
    Random random = new Random(seed);
    for (int sweep = joined ? -BURN_IN : 0; sweep < sweeps; sweep++) {
      for (int j : gaps) {
        double[] expected = draw(j, levels, values, random);
        for (int x = 0; x < expected.length && sweep >= 0; x++) {
          means[j][x] += expected[x] / sweeps;
        }
      }
    }
    Arrays.stream(gaps).forEach(j -> row[j] = summary(domains.get(j), means[j]));
  }

  /** Draws a variable given the others, and returns its mean or its chances. */
  private double[] draw(int j, int[] levels, double[] values, Random random) {
    double[] field = model.field(j, edges.get(j), levels, values);
    if (!domains.get(j).isCategory()) {
      field[0] /= model.precisions()[j];
      values[j] = field[0] + random.nextGaussian() / Math.sqrt(model.precisions()[j]);
      return field;
    }
    double[] chances = Arrays.stream(Potentials.normalised(field)).map(Math::exp).toArray();
    levels[j] = 0;
    for (double left = random.nextDouble() - chances[0];
        left > 0 && levels[j] + 1 < chances.length;
        left -= chances[levels[j]]) {
      levels[j]++;
    }
    return chances;
  }

  private static double summary(Domain domain, double[] means) {
    return switch (domain.type()) {
      case NUMBER, ORDINAL -> means[0];
      case BINARY -> means[1];
      case CATEGORICAL ->
          domain
              .levels()
              .get(
                  IntStream.range(0, means.length)
                      .boxed()
                      .max(Comparator.comparingDouble(x -> means[x]))
                      .orElseThrow())
              .value();
    };
  }
}
