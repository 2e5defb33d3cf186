package org.jointnet.core;

import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.fitting.Fitter;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.fitting.Versions;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.preparation.Intake;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.task.ThreadRunner;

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

  private JointNet(Plugins plugins, TaskRunner runner, Progress progress) {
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
        plugins, new ThreadRunner(Runtime.getRuntime().availableProcessors()), Progress.NONE);
  }

  /** Returns an instance that uses so many threads. The number changes no result. */
  public JointNet withThreads(int threads) {
    return withRunner(new ThreadRunner(threads));
  }

  /** Returns an instance that hands its tasks to a runner. */
  public JointNet withRunner(TaskRunner other) {
    return new JointNet(plugins, other, progress);
  }

  /** Returns an instance that reports its progress. */
  public JointNet withProgress(Progress listener) {
    return new JointNet(plugins, runner, listener);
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
    Messages messages = new Messages();
    data.origin().notes().forEach(messages::note);
    Plan plan = Plan.resolve(plugins, options, data, messages);
    return new Fitter(plan, runner, progress).fit(Intake.admit(data, messages), messages);
  }
}
