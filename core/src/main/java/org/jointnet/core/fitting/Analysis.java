package org.jointnet.core.fitting;

import java.util.List;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Intake;
import org.jointnet.core.preparation.Messages;

/** One run, from the data as they were read to the finished fit. */
public final class Analysis {
  private final Messages messages = new Messages();
  private final Plan plan;
  private final Intake intake;
  private final TaskRunner runner;
  private final Progress progress;

  /** Resolves the options and admits the data, refusing before any fitting what cannot work. */
  public Analysis(
      Plugins plugins, FitOptions options, Dataset read, TaskRunner runner, Progress progress) {
    this.runner = runner;
    this.progress = progress;
    read.origin().notes().forEach(messages::note);
    plan = Plan.resolve(plugins, options, read, messages);
    intake = new Intake(read, plan.estimator().dataKind(), plan.options(), messages);
  }

  public Fit fit() {
    return finished(new Fitter(plan, runner, progress).fit(intake.data()));
  }

  /** Adds what only the whole run knows. */
  private Fit finished(Fit fit) {
    fit.notes().forEach(messages::note);
    fit.warnings().forEach(messages::warn);
    return fit.toBuilder()
        .estimate(markUnmeasured(fit.estimate()))
        .scalings(intake.fromInput(fit.scalings()))
        .attributes(plan.options().attributes())
        .notes(messages.notes())
        .warnings(messages.warnings())
        .build();
  }

  private Estimate markUnmeasured(Estimate estimate) {
    List<Group> groups = intake.data().groups();
    return estimate.map(
        (network, k) ->
            network.withNodeColumn(
                "measured",
                j ->
                    k >= groups.size() || groups.get(k).missingCount(j) < groups.get(k).size()
                        ? 1
                        : 0));
  }

  public void path(Consumer<Estimate> each) {
    if (plan.options().layout() != Layout.JOINT) {
      throw new InputException(
          "A path needs the joint layout. For separate estimation along a path, use the penalty"
              + " l1.");
    }
    new Fitter(plan, runner, progress).path(intake.data(), messages, each);
  }
}
