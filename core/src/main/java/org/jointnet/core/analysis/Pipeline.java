package org.jointnet.core.analysis;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Refits;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Table;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.centrality.Centralities;
import org.jointnet.core.centrality.Centrality;
import org.jointnet.core.centrality.Communities;
import org.jointnet.core.centrality.Gauge;
import org.jointnet.core.centrality.NodeColumn;
import org.jointnet.core.centrality.VariableMap;
import org.jointnet.core.fitting.Fitter;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.fitting.Preparations;
import org.jointnet.core.fitting.Provenances;
import org.jointnet.core.fitting.SmallGroups;
import org.jointnet.core.gaps.Coverage;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Adjuster;
import org.jointnet.core.preparation.Components;
import org.jointnet.core.preparation.CorrelationChoice;
import org.jointnet.core.preparation.Intake;
import org.jointnet.core.preparation.Levels;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.core.preparation.Shares;
import org.jointnet.core.preparation.Treatment;
import org.jointnet.core.resampling.Units;
import org.jointnet.engines.rows.Thinning;

/** One run, from the data as they were read to the finished fit. */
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
    if (options.caseDrop() > 0) {
      Units.requireRows(read, "Case dropping");
    }
    if (options.bootstrap() > 0) {
      Units.requireRows(read, "The bootstrap");
    } else if (options.stabilityCutoff() > 0) {
      throw new InputException("A stability cutoff needs the bootstrap. Add --bootstrap 100.");
    }
    data = new Intake(read, named.estimator(), named.options(), named.solver(), messages).data();
    options
        .communities()
        .ifPresent(column -> Communities.given(options.attributes(), column, data.variables()));
    plan = named.settledFor(data);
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
    return finished(resampled(fitter(runner).fit(data, "fit"), runner), runner);
  }

  public Fit compare(int permutations, TaskRunner runner) {
    PermutationTest test = new PermutationTest(plan, data, permutations, messages);
    Resampled fitted = resampled(test.fit(fitter(runner)), runner);
    return finished(
        new Resampled(test.run(fitted.fit(), runner, progress), fitted.columns()), runner);
  }

  /** A fit, and the columns that follow those which every fit has. */
  private record Resampled(Fit fit, List<NodeColumn> columns) {}

  private Resampled resampled(Fit fit, TaskRunner runner) {
    FitOptions options = plan.options();
    Communities communities = Communities.of(fit, options, messages::add);
    if (options.bootstrap() == 0 && options.caseDrop() == 0) {
      return new Resampled(fit, communities.columns(fit.estimate()));
    }
    Draws.Gauged draws =
        new Draws.Gauged(
            new Draws(plan, data, fit, true),
            new Units(data),
            Gauge.of(fit.estimate(), communities, options.centralities()));
    if (!draws.gauge().measures().contains(Centrality.CLOSENESS)) {
      messages.add(
          Notice.note(
                  "paths-not-resampled",
                  "Betweenness and closeness were not resampled, because the graph is large.")
              .withRemedy(
                  "--centralities resamples them.", "FitOptions.withCentralities resamples them."));
    }
    Bootstrap.Result drawn =
        options.bootstrap() == 0
            ? new Bootstrap.Result(fit.estimate(), List.of())
            : Bootstrap.run(draws, runner, progress, messages);
    Estimate estimate =
        StableEdges.keep(drawn.estimate(), options.stabilityCutoff(), plan.solver(), messages);
    List<Table> stability =
        options.caseDrop() == 0 ? List.of() : CaseDrop.run(draws, runner, progress, messages);
    return new Resampled(
        fit.toBuilder()
            .estimate(estimate)
            .tables(Stream.concat(fit.tables().stream(), stability.stream()).toList())
            .build(),
        Stream.concat(communities.columns(estimate).stream(), drawn.columns().stream()).toList());
  }

  /** Adds what only the whole run knows. */
  private Fit finished(Resampled resampled, TaskRunner runner) {
    Fit fit = resampled.fit();
    Treatment treatment = plan.treatment();
    Preparation preparation = preparations.of(data);
    Dataset prepared = preparation.prepared();
    List<Dataset> drawn =
        plan.options().transform().isCompositional()
            ? Shares.levelled(data, treatment, plan.options(), plan.solver())
            : Coverage.isIncomplete(data)
                    || Levels.isBetween(plan.options())
                    || !CorrelationChoice.isPearson(plan.options())
                ? preparation.completions()
                : List.of(prepared);
    List<Dataset> completions =
        drawn.stream()
            .map(
                rows ->
                    Preparation.eachGroup(
                        rows,
                        (group, k) ->
                            Adjuster.given(
                                group,
                                plan.estimator().hiddenVariables(fit, k, group, plan.solver()),
                                plan.solver())))
            .toList();
    preparation.notices().forEach(messages::add);
    Components.report(asked, plan.options(), messages);
    CorrelationChoice.report(data, prepared, asked, plan.options(), messages);
    // Centred log ratios add up to zero, which is no fault in the data.
    if (plan.options().transform() != Transform.CLR
        && messages.all().stream().noneMatch(notice -> notice.code().equals(Shares.UNTREATED))
        && !Levels.isBetween(plan.options())) {
      treatment.inspect(prepared, plan.solver(), messages);
    }
    fit.notices().forEach(messages::add);
    Estimate measured =
        Centralities.added(
            fit.estimate(), plan.options().centralities(), plan.solver(), runner, messages::add);
    double[][] places = VariableMap.of(Thinning.of(prepared), plan.solver());
    List<Group> groups = data.groups();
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
    for (NodeColumn column : resampled.columns()) {
      estimate = column.addTo(estimate);
    }
    Fit finished =
        fit.toBuilder()
            .estimate(estimate)
            .scalings(
                fit.scalings().stream()
                    .map(scaling -> treatment.fromInput(scaling, data.domains()))
                    .toList())
            .domains(data.domains())
            .attributes(
                plan.options()
                    .attributes()
                    .plus(
                        "label",
                        data.variables().stream()
                            .filter(data.labels()::containsKey)
                            .collect(
                                Collectors.toMap(
                                    name -> name, name -> data.labels().getOrDefault(name, "")))))
            .notices(messages.all())
            .build();
    for (Analysis analysis : plan.analyses()) {
      AnalysisRequest request =
          new Request(
              finished,
              data,
              prepared,
              completions,
              plan.estimator().dataKind(),
              plan.parameters().forPlugin(analysis),
              plan.solver(),
              plan.options().seed(),
              runner,
              progress,
              new Redraws(plan, data, fit.tunings(), null));
      finished = analysis.analyse(request).addTo(finished);
    }
    return finished;
  }

  private record Request(
      Fit fit,
      Dataset data,
      Dataset prepared,
      List<Dataset> completions,
      DataKind dataKind,
      Settings settings,
      Solver solver,
      long seed,
      TaskRunner runner,
      Progress progress,
      Refits refits)
      implements AnalysisRequest {}

  public void path(TaskRunner runner, Predicate<Estimate> each) {
    if (plan.options().layout() != Layout.JOINT) {
      throw new InputException(
          "A path needs the joint layout. For separate estimation along a path, use the penalty"
              + " l1.");
    }
    fitter(runner).path(data, messages, each);
  }
}
