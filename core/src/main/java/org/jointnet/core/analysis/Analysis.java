package org.jointnet.core.analysis;

import java.util.List;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.centrality.Centralities;
import org.jointnet.core.centrality.VariableMap;
import org.jointnet.core.fitting.Fitter;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.fitting.Provenances;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Intake;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.core.resampling.Units;

/** One run, from the data as they were read to the finished fit. */
public final class Analysis {
  private final Messages messages = new Messages();
  private final Plan plan;
  private final Intake intake;
  private final Progress progress;

  /** Resolves the options and admits the data, refusing before any fitting what cannot work. */
  public Analysis(Plugins plugins, FitOptions options, Dataset read, Progress progress) {
    this.progress = progress;
    read.origin().notes().forEach(messages::note);
    plan = Plan.resolve(plugins, options, read, messages);
    if (options.bootstrap() > 0) {
      Units.requireRows(read, "The bootstrap");
    } else if (options.stabilityCutoff() > 0) {
      throw new InputException("A stability cutoff needs the bootstrap. Add --bootstrap 100.");
    }
    intake = new Intake(read, plan.estimator().dataKind(), plan.options(), messages);
  }

  private Dataset data() {
    return intake.data();
  }

  /** Returns a text that differs for any two sets of options that could give different results. */
  public String options() {
    return Provenances.inFull(plan, data());
  }

  public Fit fit(TaskRunner runner) {
    return finished(
        bootstrapped(new Fitter(plan, runner, progress).fit(data(), "fit"), runner), runner);
  }

  public Fit compare(int permutations, TaskRunner runner) {
    PermutationTest test = new PermutationTest(plan, data(), permutations, messages);
    Fitter fitter = new Fitter(plan, runner, progress);
    Fit fit = bootstrapped(test.fit(fitter), runner);
    return finished(fit.toBuilder().comparison(test.run(fit, runner, progress)).build(), runner);
  }

  private Fit bootstrapped(Fit fit, TaskRunner runner) {
    if (plan.options().bootstrap() == 0) {
      return fit;
    }
    Estimate estimate = Bootstrap.run(new Draws(plan, data(), fit), runner, progress, messages);
    return fit.toBuilder()
        .estimate(
            StableEdges.keep(estimate, plan.options().stabilityCutoff(), plan.solver(), messages))
        .build();
  }

  /** Adds what only the whole run knows. */
  private Fit finished(Fit fit, TaskRunner runner) {
    DataKind kind = plan.estimator().dataKind();
    Dataset prepared = new Preparation(data(), kind, plan.options(), plan.solver()).prepared();
    if (kind != DataKind.BINARY) {
      Collinearity.warn(prepared, plan.solver(), messages);
    }
    fit.notes().forEach(messages::note);
    fit.warnings().forEach(messages::warn);
    Estimate measured =
        Centralities.added(
            fit.estimate(), plan.options().centralities(), plan.solver(), runner, messages::note);
    double[][] places = VariableMap.of(prepared, plan.solver());
    List<Group> groups = data().groups();
    Estimate estimate =
        measured.map(
            (network, k) ->
                network
                    .withNodeColumn(
                        "measured",
                        j ->
                            k >= groups.size()
                                    || groups.get(k).missingCount(j) < groups.get(k).size()
                                ? 1
                                : 0)
                    .withNodeColumn("mds_x", j -> places[0][j])
                    .withNodeColumn("mds_y", j -> places[1][j]));
    return fit.toBuilder()
        .estimate(estimate)
        .scalings(intake.fromInput(fit.scalings()))
        .attributes(plan.options().attributes())
        .notes(messages.notes())
        .warnings(messages.warnings())
        .build();
  }

  public void path(TaskRunner runner, Consumer<Estimate> each) {
    if (plan.options().layout() != Layout.JOINT) {
      throw new InputException(
          "A path needs the joint layout. For separate estimation along a path, use the penalty"
              + " l1.");
    }
    new Fitter(plan, runner, progress).path(data(), messages, each);
  }
}
