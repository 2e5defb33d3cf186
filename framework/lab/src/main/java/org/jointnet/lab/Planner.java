package org.jointnet.lab;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.JointNet;
import org.jointnet.engines.rows.Moments;
import org.jointnet.lab.planning.Pilot;
import org.jointnet.lab.planning.Population;
import org.jointnet.lab.planning.SimulatedStudy;
import org.jointnet.lab.planning.Smallest;

/** Shows by simulation what a next study would find, at each of some sizes. Immutable. */
public final class Planner {
  private static final int MOST_VARIABLES = 300;
  private static final int CALIBRATIONS = 4;

  private final Function<JointNet, Population> population;
  private final List<Integer> sizes;
  private final int replications;
  private final double matters;
  private final long seed;

  private Planner(
      Function<JointNet, Population> population,
      List<Integer> sizes,
      int replications,
      double matters,
      long seed) {
    this.population = population;
    this.sizes = sizes;
    this.replications = replications;
    this.matters = matters;
    this.seed = seed;
  }

  private static List<Integer> around(double rows) {
    return DoubleStream.of(0.5, 1, 2, 4)
        .mapToObj(
            factor ->
                new BigDecimal(Math.max(20, factor * rows)).round(new MathContext(2)).intValue())
        .distinct()
        .toList();
  }

  private static void requireFew(int variables) {
    if (variables < 4 || variables > MOST_VARIABLES) {
      throw new InputException(
          "A plan takes from 4 to "
              + MOST_VARIABLES
              + " variables, not "
              + variables
              + ". For more, keep some with --top, or use 'jointnet study'.");
    }
  }

  /**
   * Returns the planner whose truths are what a pilot's networks may be.
   *
   * @throws InputException if it has no verdicts, or is of a kind that cannot be simulated
   */
  public static Planner of(Fit pilot) {
    requireFew(pilot.variables().size());
    Pilot plain = new Pilot(pilot, 1);
    return new Planner(
        jointNet -> new Pilot(pilot, surplus(plain, jointNet)),
        around(plain.rows()),
        20,
        pilot.estimate().networks().get(0).model() == Model.ISING ? 0.4 : 0.1,
        1);
  }

  /**
   * Heavy tails, weights and the like leave real weights more variable than simulated ones, which a
   * few trials measure.
   */
  private static double surplus(Pilot pilot, JointNet jointNet) {
    SimulatedStudy.Shared shared = new SimulatedStudy.Shared(pilot, jointNet.plugins());
    double[] ratios = new double[CALIBRATIONS];
    jointNet
        .runner()
        .forEach(
            CALIBRATIONS,
            t ->
                ratios[t] =
                    new SimulatedStudy((int) Math.round(pilot.rows()), t, 0, false)
                        .fit(
                            shared,
                            pilot.truth(new Random(t), jointNet.plugins().defaultSolver()),
                            jointNet.withThreads(1).runner())
                        .verdicts()
                        .map(pilot::surplusOver)
                        .orElse(Double.NaN));
    return Arrays.stream(ratios).filter(Double::isFinite).average().orElse(1);
  }

  /**
   * Returns the planner for normal variables whose edges, and differences, are the smallest that
   * matter.
   *
   * @param difference by which a quarter of the edges differ in one group; 0 for none
   */
  public static Planner ofSmallest(int variables, int groups, double edge, double difference) {
    requireFew(variables);
    if (groups < 1
        || groups > 30
        || !(edge >= 0.02 && edge < 0.5)
        || !(difference == 0 || (difference >= 0.02 && difference < edge + 0.5 && groups > 1))) {
      throw new InputException(
          "A plan without a pilot takes 1 to 30 groups, an edge from 0.02 to under 0.5, and with"
              + " several groups a difference from 0.02 to under the edge plus 0.5.");
    }
    return new Planner(
        jointNet -> new Smallest(variables, groups, edge, difference),
        around(difference > 0 ? 14 / (difference * difference) : 5 / (edge * edge)),
        20,
        0.999 * (difference > 0 ? Math.min(edge, difference) : edge),
        1);
  }

  /** Returns this planner with the numbers of rows a group to try. */
  public Planner withRows(List<Integer> rows) {
    if (rows.isEmpty() || rows.stream().anyMatch(count -> count < 10 || count > 1_000_000)) {
      throw new InputException("Each size must be from 10 to 1000000 rows, not " + rows + ".");
    }
    return new Planner(
        population, rows.stream().distinct().sorted().toList(), replications, matters, seed);
  }

  /**
   * Returns this planner with the number of studies that are simulated at each size; by default 20.
   */
  public Planner withReplications(int count) {
    if (count < 2) {
      throw new InputException("replications must be at least 2, not " + count + ".");
    }
    return new Planner(population, sizes, count, matters, seed);
  }

  /**
   * Returns this planner with the least weight, or difference, that counts as a true one to be
   * found.
   */
  public Planner withSmallest(double weight) {
    if (!(weight > 0)) {
      throw new InputException(
          "The smallest weight that matters must be above 0, not " + weight + ".");
    }
    return new Planner(population, sizes, replications, weight, seed);
  }

  /** Returns this planner with another seed. */
  public Planner withSeed(long other) {
    return new Planner(population, sizes, replications, matters, other);
  }

  /**
   * Runs each simulated study as a task. The sizes share their truths, which steadies the curve.
   */
  public PlanResult run(JointNet jointNet) {
    Population drawn = population.apply(jointNet);
    long[] seeds = new SplittableRandom(seed).longs(replications).toArray();
    List<SimulatedStudy> trials =
        Arrays.stream(seeds)
            .boxed()
            .flatMap(
                own -> sizes.stream().map(rows -> new SimulatedStudy(rows, own, matters, true)))
            .toList();
    List<List<SimulatedStudy.Counts>> counts =
        Stream.<List<SimulatedStudy.Counts>>generate(ArrayList::new).limit(sizes.size()).toList();
    jointNet
        .runner()
        .run(
            new SimulatedStudy.Shared(drawn, jointNet.plugins()),
            trials,
            (result, index) -> {
              counts.get(index % sizes.size()).add(result);
              jointNet.progress().report("plan", (index + 1.0) / trials.size());
            });
    return new PlanResult(
        replications
            + " studies a size, of "
            + drawn.variables()
            + " variables in "
            + Phrases.count(drawn.groups(), "group")
            + ", with "
            + (drawn instanceof Pilot pilot ? pilot.inWords() : "normal numbers")
            + ". True claims are those of a weight or difference of at least "
            + Phrases.number(matters)
            + ".",
        IntStream.range(0, sizes.size())
            .mapToObj(s -> size(sizes.get(s), counts.get(s), drawn.groups()))
            .toList());
  }

  private static PlanResult.Size size(int rows, List<SimulatedStudy.Counts> trials, int groups) {
    return new PlanResult.Size(
        rows,
        Stream.of(PlanResult.Claim.values())
            .map(
                claim -> {
                  int kind = List.of(PlanResult.Claim.values()).indexOf(claim);
                  Moments made =
                      Moments.of(
                          trials.stream().mapToDouble(own -> own.claims().get(kind)).toArray());
                  double real = trials.stream().mapToDouble(own -> own.real().get(kind)).sum();
                  return new PlanResult.Expected(
                      claim,
                      made.mean(),
                      made.deviation() * Math.sqrt(trials.size() / (trials.size() - 1.0)),
                      real < trials.size()
                          ? Double.NaN
                          : trials.stream().mapToDouble(own -> own.found().get(kind)).sum() / real);
                })
            .toList(),
        groups < 2
            ? Double.NaN
            : trials.stream().filter(SimulatedStudy.Counts::rejected).count()
                / (double) trials.size());
  }
}
