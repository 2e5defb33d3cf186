package org.jointnet.core;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.analysis.Pipeline;
import org.jointnet.core.fitting.Versions;
import org.jointnet.core.journal.Digests;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.prediction.Predictor;
import org.jointnet.core.task.ThreadRunner;
import org.jspecify.annotations.Nullable;

/**
 * Fits networks to grouped data. Immutable, and safe for use by several threads.
 *
 * <pre>{@code
 * Dataset data = TableReader.defaults().read(Path.of("wine.csv"));
 * Fit fit = JointNet.create().fit(data, FitOptions.defaults().withMethod("hierarchical"));
 * }</pre>
 */
public final class JointNet {
  private final Plugins plugins;
  private final TaskRunner runner;
  private final Progress progress;

  private final @Nullable Journal journal;

  private JointNet(
      Plugins plugins, TaskRunner runner, Progress progress, @Nullable Journal journal) {
    this.journal = journal;
    this.plugins = plugins;
    this.runner = runner;
    this.progress = progress;
  }

  /** Returns an instance that uses the installed plugins and all processors. */
  public static JointNet create() {
    return create(Plugins.load());
  }

  /** Returns an instance that uses the given plugins and all processors. */
  public static JointNet create(Plugins plugins) {
    return new JointNet(
        plugins, new ThreadRunner(Runtime.getRuntime().availableProcessors()), Progress.NONE, null);
  }

  /** Returns an instance that uses so many threads. The number changes no result. */
  public JointNet withThreads(int threads) {
    return withRunner(new ThreadRunner(threads));
  }

  /** Returns an instance that hands its tasks to a runner. */
  public JointNet withRunner(TaskRunner other) {
    return new JointNet(plugins, other, progress, journal);
  }

  /** Returns an instance that reports its progress. */
  public JointNet withProgress(Progress listener) {
    return new JointNet(plugins, runner, listener, journal);
  }

  /** Returns an instance for one run, which saves its finished tasks so that it can be resumed. */
  public JointNet withJournal(Journal saved) {
    return new JointNet(plugins, runner, progress, saved);
  }

  /** Returns the plugins in use. */
  public Plugins plugins() {
    return plugins;
  }

  /** Returns the runner in use. */
  public TaskRunner runner() {
    return runner;
  }

  /** Returns where progress is reported. */
  public Progress progress() {
    return progress;
  }

  /** Returns jointnet's version. */
  public static String version() {
    return Versions.jointnet();
  }

  /**
   * Returns a text that changes with jointnet's version and with any plugin's code, for a {@link
   * Journal}.
   */
  public String fingerprint() {
    return Versions.fingerprint(plugins);
  }

  /** Fits the method that suits the data best, tuned. See {@link #fit(Dataset, FitOptions)}. */
  public Fit fit(Dataset data) {
    return fit(data, FitOptions.defaults());
  }

  /**
   * Prepares the data, tunes the parameters that are not set, and fits. Look at {@link
   * Fit#converged()} and {@link Fit#warnings()} before trusting the result.
   *
   * @throws InputException if the data or the options are at fault
   */
  public Fit fit(Dataset data, FitOptions options) {
    return run(data, options, "fit", Pipeline::fit);
  }

  /**
   * Fits, and tests by permutation whether the groups' networks differ. The tests are in {@link
   * Fit#comparison()}. Unless {@link FitOptions#retune()}, the parameters are tuned with the labels
   * shuffled.
   *
   * @throws InputException if the data or the options are at fault
   */
  public Fit compare(Dataset data, FitOptions options, int permutations) {
    return run(
        data,
        options,
        "compare " + permutations,
        (analysis, tasks) -> analysis.compare(permutations, tasks));
  }

  private Fit run(
      Dataset data,
      FitOptions options,
      String command,
      BiFunction<Pipeline, TaskRunner, Fit> work) {
    Pipeline analysis = new Pipeline(plugins, options, data, progress);
    analysis.requireMemory(runner);
    return journal == null
        ? work.apply(analysis, runner)
        : journal.run(
            runner,
            Long.toString(Digests.of(data)),
            command + analysis.options(),
            tasks -> work.apply(analysis, tasks));
  }

  /**
   * Fits every value of the one parameter that is left to tune, or of the first if there are
   * several, from the sparsest fit to the densest, and hands each estimate on as it comes. Other
   * parameters are tuned first. Like candidates in tuning, these fits may stop short of the
   * tolerance.
   *
   * @throws InputException if the data or the options are at fault
   */
  public void path(Dataset data, FitOptions options, Consumer<Estimate> each) {
    pathWhile(
        data,
        options,
        estimate -> {
          each.accept(estimate);
          return true;
        });
  }

  /**
   * Does as {@link #path}, but stops when {@code more} returns false. The dense end is the dear
   * one.
   *
   * @throws InputException if the data or the options are at fault
   */
  public void pathWhile(Dataset data, FitOptions options, Predicate<Estimate> more) {
    new Pipeline(plugins, options, data, progress).path(runner, more);
  }

  /**
   * Fills the missing values of new rows with their conditional means under a fit, in the data's
   * own units. Groups and variables are matched by name. A transform is applied and then undone,
   * which gives a conditional median. For binary data the result is the probability of the value
   * that became 1.
   *
   * @return the rows, with the fit's variables in its order
   * @throws InputException if the rows do not match the fit, or its method cannot predict
   */
  public Dataset predict(Fit fit, Dataset rows) {
    return new Predictor(fit, plugins).predict(rows);
  }

  /**
   * Returns, for each group of some held-out rows, the average absolute error with which the named
   * variables are forecast from the others (Gan et al. 2019). It is NaN for a group that has no
   * value of them.
   *
   * @throws InputException as {@link #predict} does
   */
  public Map<String, Double> forecastError(Fit fit, Dataset rows, List<String> forecast) {
    return new Predictor(fit, plugins).forecastError(rows, forecast);
  }
}
