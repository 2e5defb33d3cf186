package org.jointnet.core.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.tuner.Split;
import org.jointnet.core.centrality.Centrality;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.task.Seeds;

/**
 * Refits with 5 to 75% of the rows or subjects dropped, and correlates the edges and centralities
 * with those of the whole sample (Epskamp, Borsboom and Fried 2018).
 */
final class CaseDrop {
  private static final int LEVELS = 10;
  private static final List<String> LAGGED =
      List.of("lagged_edges", "lagged_in_strength", "lagged_out_strength");

  /** The bound of Epskamp, Borsboom and Fried. */
  private static final double CORRELATION = 0.7;

  /** Fewer draws than this cannot show that over 95% hold at a level. */
  private static final int ENOUGH = 20 * LEVELS;

  /** The correlations of one measure of one network at one level. */
  private static final class Tally {
    final WeightTally tails;
    double sum;
    int above;

    Tally(int draws) {
      tails = new WeightTally(draws);
    }

    void add(double correlation) {
      tails.add(correlation);
      sum += correlation;
      above += correlation > CORRELATION ? 1 : 0;
    }
  }

  private record Point(String group, String measure, int level, Tally tally) {}

  private record Shared(Draws.WithCentralities gauged, List<double[][]> whole)
      implements Serializable {}

  private record Draw(int number) implements Task<Shared, Draws.Outcome> {
    @Override
    public Draws.Outcome run(Shared shared, TaskRunner local) {
      Draws draws = shared.gauged().draws();
      // Parts of the seed beyond a million are apart from the bootstrap's.
      Split split =
          shared
              .gauged()
              .units()
              .subsamples(
                  1,
                  1 - dropped(number % LEVELS),
                  Seeds.derive(draws.plan().options().seed(), (1L << 32) + number))
              .get(0);
      return draws.outcome(
          split.training(draws.data()),
          local,
          estimate -> {
            DoubleStream.Builder values = DoubleStream.builder();
            for (int k = 0; k < shared.whole().size(); k++) {
              Network network = estimate.networksAndLayers().get(k);
              values.add(correlation(draws.estimate().networksAndLayers().get(k), network));
              double[][] measures = shared.gauged().centralities().of(k, network);
              for (int m = 0; m < measures.length; m++) {
                values.add(correlation(shared.whole().get(k)[m], measures[m], measures[m].length));
              }
              if (!estimate.lagged().isEmpty()) {
                List<double[]> own = ofLagged(estimate.lagged().get(k));
                List<double[]> whole = ofLagged(draws.estimate().lagged().get(k));
                IntStream.range(0, own.size())
                    .forEach(
                        m -> values.add(correlation(whole.get(m), own.get(m), own.get(m).length)));
              }
            }
            return values.build().toArray();
          });
    }

    @Override
    public Optional<String> key() {
      return Optional.of("case-drop " + number);
    }
  }

  private CaseDrop() {}

  /**
   * Returns the values of the {@link #LAGGED} measures. The autoregressions are left out, since
   * they alone would make any network look stable.
   */
  private static List<double[]> ofLagged(DirectedNetwork network) {
    int size = network.size();
    return List.of(
        IntStream.range(0, size * size)
            .filter(a -> a / size != a % size)
            .mapToDouble(a -> network.estimateOf(a / size, a % size))
            .toArray(),
        network.inStrengths(),
        network.outStrengths());
  }

  private static double dropped(int level) {
    return (45 + 70 * level) / 900.0;
  }

  /** Correlates the weights of all pairs, edges or not. */
  static double correlation(Network first, Network second) {
    SymmetricMatrix any = Contrasts.anyEdge(List.of(first, second));
    Function<Network, double[]> weights =
        network ->
            IntStream.range(0, any.pairCount())
                .mapToDouble(e -> network.weightOf(any.row(e), any.column(e)))
                .toArray();
    return correlation(
        weights.apply(first), weights.apply(second), any.size() * (any.size() - 1.0) / 2);
  }

  /** Correlates two vectors that zeros fill up to a length. A constant one correlates 0. */
  private static double correlation(double[] x, double[] y, double length) {
    double xx = products(x, x, length);
    double yy = products(y, y, length);
    return xx > 0 && yy > 0 ? products(x, y, length) / Math.sqrt(xx * yy) : 0;
  }

  private static double products(double[] x, double[] y, double length) {
    double meanX = Arrays.stream(x).sum() / length;
    double meanY = Arrays.stream(y).sum() / length;
    double sum = (length - x.length) * meanX * meanY;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - meanX) * (y[i] - meanY);
    }
    return Math.abs(sum) > 1e-20 * length * Math.abs(meanX * meanY) ? sum : 0;
  }

  /** Returns the tables stability and case-drop. */
  static List<Table> run(
      Draws.WithCentralities gauged, TaskRunner runner, Progress progress, Messages messages) {
    FitOptions options = gauged.draws().plan().options();
    int count = options.caseDrop();
    List<Network> networks = gauged.draws().estimate().networksAndLayers();
    List<String> measures =
        Stream.of(
                Stream.of("edges"),
                gauged.centralities().measures().stream().map(Centrality::column),
                LAGGED.stream().filter(name -> !gauged.draws().estimate().lagged().isEmpty()))
            .flatMap(some -> some)
            .toList();
    List<Point> points =
        networks.stream()
            .flatMap(
                network ->
                    measures.stream()
                        .flatMap(
                            measure ->
                                IntStream.range(0, LEVELS)
                                    .mapToObj(
                                        level ->
                                            new Point(
                                                network.name(),
                                                measure,
                                                level,
                                                new Tally(count / LEVELS + 1)))))
            .toList();
    BadDraws bad = new BadDraws();
    runner.run(
        new Shared(
            gauged,
            IntStream.range(0, networks.size())
                .mapToObj(k -> gauged.centralities().of(k, networks.get(k)))
                .toList()),
        IntStream.range(0, count).mapToObj(Draw::new).toList(),
        (outcome, index) -> {
          boolean fitted = bad.count(outcome);
          for (int v = 0; v < points.size() / LEVELS; v++) {
            points.get(v * LEVELS + index % LEVELS).tally().add(fitted ? outcome.values()[v] : 0);
          }
          progress.report("case dropping", (index + 1.0) / count);
        });
    bad.report(
        "case-dropping subsample",
        "It was isolated there, as in any fit.",
        "Those count as a correlation of 0.",
        messages);
    messages.add(
        Notice.note("case-dropping", "")
            .citing(
                "work",
                new Citation(
                    "Epskamp, Borsboom and Fried 2018",
                    "Epskamp, S., Borsboom, D. and Fried, E. I. (2018). Estimating psychological"
                        + " networks and their accuracy: a tutorial paper. Behavior Research"
                        + " Methods 50, 195-212."))
            .with("draws", count)
            .inMethods(
                "Stability was measured by {draws} fits with 5 to 75% of the cases dropped, "
                    + (options.retune() ? "each tuned anew" : "without tuning again")
                    + "; the CS coefficient is the largest share at which over 95% of them"
                    + " correlated above 0.7 with the whole sample ({work})."));
    if (count < ENOUGH) {
      messages.add(
          Notice.warning(
                  "case-drop-few",
                  "With {draws:subsample} over ten levels, the CS coefficients are rough, and apt"
                      + " to be too high.")
              .with("draws", count)
              .withRemedy("Give --case-drop 1000.", "Ask for 1000."));
    }
    return List.of(coefficients(points), curves(points));
  }

  private static Table coefficients(List<Point> points) {
    List<Point> firsts = points.stream().filter(point -> point.level() == 0).toList();
    return new Table(
        "stability",
        List.of(
            Table.ofTexts("group", firsts, Point::group),
            Table.ofTexts("measure", firsts, Point::measure),
            new Table.Numbers(
                "cs",
                IntStream.range(0, firsts.size())
                    .mapToObj(
                        v ->
                            points.subList(v * LEVELS, (v + 1) * LEVELS).stream()
                                .filter(
                                    point ->
                                        20L * point.tally().above
                                            > 19L * point.tally().tails.count())
                                .mapToDouble(point -> dropped(point.level()))
                                .max()
                                .orElse(0))
                    .toList())),
        Table.Kind.STABILITY);
  }

  private static Table curves(List<Point> points) {
    return new Table(
        "case-drop",
        List.of(
            Table.ofTexts("group", points, Point::group),
            Table.ofTexts("measure", points, Point::measure),
            Table.ofNumbers("dropped", points, point -> dropped(point.level())),
            Table.ofNumbers("draws", points, point -> point.tally().tails.count()),
            Table.ofNumbers(
                "mean", points, point -> point.tally().sum / point.tally().tails.count()),
            Table.ofNumbers("lower", points, point -> point.tally().tails.lower()),
            Table.ofNumbers("upper", points, point -> point.tally().tails.upper()),
            Table.ofNumbers(
                "share_above",
                points,
                point -> (double) point.tally().above / point.tally().tails.count())),
        Table.Kind.CASE_DROP);
  }
}
