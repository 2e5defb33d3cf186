package org.jointnet.core.analysis;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.centrality.Communities;
import org.jointnet.core.fitting.Fitter;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.fitting.Preparations;
import org.jointnet.core.fitting.Provenances;
import org.jointnet.core.fitting.SmallGroups;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.core.preparation.PreparationReport;
import org.jointnet.core.preparation.Validation;

/**
 * One run, from the data as they were read to the finished fit: plan, validate, prepare, tune and
 * fit, resample, describe, analyse.
 */
public final class Pipeline {
  private final Messages messages = new Messages();
  private final FitOptions asked;
  private final Plan plan;
  private final Dataset data;
  private final Progress progress;
  private final Preparations preparations;

  /** Resolves the options and admits the data, refusing before any fitting what cannot work. */
  public Pipeline(Plugins plugins, FitOptions options, Dataset read, Progress progress) {
    this.progress = progress;
    asked = options;
    read.notices().forEach(messages::add);
    Plan named = Plan.resolve(plugins, options, read, messages);
    Resampling.check(options, read);
    Validation validation =
        new Validation(read, named.estimator(), named.options(), named.solver(), messages);
    data = validation.data();
    options
        .communities()
        .ifPresent(column -> Communities.given(options.attributes(), column, data.variables()));
    plan = named.settledFor(data);
    validation.reportMissing(plan.options());
    preparations = new Preparations(plan, data);
    SmallGroups.warn(plan, data, messages);
    if (options.method().isEmpty()) {
      plan.quickerMethod(data).ifPresent(progress::warn);
    }
  }

  /** Returns a text that differs for any two sets of options that could give different results. */
  public String options() {
    return Provenances.inFull(plan, data);
  }

  public void requireMemory(TaskRunner runner) {
    double needed =
        plan.estimator()
            .memory(
                data.variables().size(),
                plan.options().layout() == Layout.JOINT ? data.groups().size() : 1);
    if (needed > runner.taskMemory()) {
      throw new InputException(
          "Each fit would need about "
              + Phrases.number(needed / 1e9)
              + " GB, and a task on the cluster has "
              + Phrases.number(runner.taskMemory() / 1e9)
              + " GB. Give the executors more (for Spark, spark.executor.memory), or keep fewer"
              + " variables.");
    }
  }

  private Fitter fitter(TaskRunner runner) {
    return new Fitter(plan, preparations::of, runner, progress);
  }

  public Fit fit(TaskRunner runner) {
    return finish(fitter(runner).fit(data, "fit"), UnaryOperator.identity(), runner);
  }

  public Fit compare(int permutations, TaskRunner runner) {
    PermutationTest test = new PermutationTest(plan, data, permutations, messages);
    return finish(test.fit(fitter(runner)), fit -> test.run(fit, runner, progress), runner);
  }

  private Fit finish(Fit fit, UnaryOperator<Fit> comparison, TaskRunner runner) {
    Resampling.Result resampled = new Resampling(plan, data, progress, messages).run(fit, runner);
    Fit compared = comparison.apply(resampled.fit());
    Preparation preparation = preparations.of(data);
    PreparationReport.tell(preparation, plan.preprocessor(), asked, plan.solver(), messages);
    fit.notices().forEach(messages::add);
    IdleOptions.tell(asked, compared, messages);
    Fit described =
        Description.added(compared, resampled.columns(), preparation, plan, runner, messages);
    return Analyses.added(described, preparation, plan, runner, progress);
  }

  public void path(TaskRunner runner, Predicate<Estimate> each) {
    if (plan.options().layout() != Layout.JOINT) {
      throw new InputException(
          "A path needs the joint layout. For separate estimation along a path, use the penalty"
              + " l1.");
    }
    fitter(runner).path(data, messages, each);
  }
}
