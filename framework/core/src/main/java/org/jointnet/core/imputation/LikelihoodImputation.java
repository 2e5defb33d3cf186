package org.jointnet.core.imputation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Treats gaps by the likelihood, which is right when they depend only on values that were seen.
 * Numbers with enough rows get {@link GaussianEm}, and all else {@link ChainedEquations}. Single
 * values are always drawn from those: draws from a dense model would repeat its noise, and so
 * favour dense fits and false claims.
 */
public final class LikelihoodImputation implements Imputation {
  /**
   * A fit takes the mean over the least number of completions. The analyses get up to the most, as
   * far as they hold this many cells.
   */
  private static final int LEAST_COMPLETIONS = 5;

  private static final int MOST_COMPLETIONS = 30;
  private static final double CELLS = 3e6;

  /**
   * If no variable lacks more than this share, one completion is much like another. The analyses
   * get a second, to see how much.
   */
  private static final double SLIGHT = 0.05;

  /** A step of dense EM may take so many multiplications, or so many for each cell. */
  private static final double AFFORDABLE = 3e8;

  private static final double AFFORDABLE_A_CELL = 100;

  private final Dataset training;
  private final IntPredicate category;
  private final long seed;
  private final Solver solver;
  private final List<Missingness> coverage;
  private @Nullable ChainedEquations chains;
  private final @Nullable Dataset synthetic;
  private final boolean complete;
  private final List<Dataset> completions = new ArrayList<>();

  /** Takes rows on any scale, and which variables are categories. */
  public LikelihoodImputation(Dataset training, IntPredicate category, long seed, Solver solver) {
    this.training = training;
    this.category = category;
    this.seed = seed;
    this.solver = solver;
    coverage = training.groups().stream().map(Missingness::new).toList();
    complete = !Missingness.isIncomplete(training);
    List<GaussianEm> dense = complete ? List.of() : dense();
    synthetic =
        complete
            ? training
            : dense.size() < coverage.size()
                ? null
                : counted(
                    training.withGroups(dense.stream().map(GaussianEm::syntheticRows).toList()));
  }

  /** Returns the groups' fits, as far as the first group that cannot have one. */
  private List<GaussianEm> dense() {
    boolean possible =
        IntStream.range(0, training.variables().size()).noneMatch(category)
            && suitsEm(training, coverage);
    return training.groups().stream()
        .filter(group -> possible)
        .map(group -> GaussianEm.of(group, solver))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  /** Returns whether rows of numbers are enough for dense EM, and not too many. */
  static boolean suitsEm(Dataset data, List<Missingness> coverage) {
    double columns = data.variables().size() + data.groups().get(0).covariateCount();
    return !data.has(RowDesign.Part.WEIGHT)
        && IntStream.range(0, coverage.size())
            .allMatch(
                k -> {
                  Missingness own = coverage.get(k);
                  return own.completeRows() >= 3 * columns
                      && own.stepCost(columns)
                          <= Math.max(
                              AFFORDABLE, AFFORDABLE_A_CELL * columns * data.groups().get(k).size())
                      && own.leastRows() >= Math.max(2 * columns + 5, own.completeRows() / 2.0);
                });
  }

  private Dataset counted(Dataset filled) {
    return filled.withGroups(
        IntStream.range(0, coverage.size())
            .mapToObj(
                k -> filled.groups().get(k).withEffectiveSize(coverage.get(k).effectiveRows()))
            .toList());
  }

  @Override
  public Dataset fitted() {
    return synthetic == null ? draws(1).get(0) : synthetic;
  }

  @Override
  public List<Dataset> fittedDraws() {
    return synthetic == null ? draws(isSlight() ? 1 : LEAST_COMPLETIONS) : List.of(synthetic);
  }

  @Override
  public List<Dataset> completions() {
    double cells =
        training.groups().stream().mapToDouble(Group::size).sum() * training.variables().size();
    return complete
        ? List.of(training)
        : draws(
            isSlight()
                ? 2
                : (int) Math.max(LEAST_COMPLETIONS, Math.min(MOST_COMPLETIONS, CELLS / cells)));
  }

  /** Returns the first of the {@link #completions()}, without drawing the others. */
  public Dataset completion() {
    return complete ? training : draws(1).get(0);
  }

  private boolean isSlight() {
    return coverage.stream().allMatch(own -> own.worstShare() <= SLIGHT);
  }

  private synchronized List<Dataset> draws(int count) {
    chains =
        chains == null ? new ChainedEquations(training, training, category, seed, solver) : chains;
    while (completions.size() < count) {
      completions.add(counted(chains.next()));
    }
    return List.copyOf(completions.subList(0, count));
  }

  @Override
  public Dataset others(Dataset rows) {
    return Missingness.isIncomplete(rows)
        ? new ChainedEquations(training, rows, category, seed, solver).fill(rows)
        : rows;
  }
}
