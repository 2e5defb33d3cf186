package org.jointnet.lab;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jointnet.api.InputException;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.JointNet;
import org.jointnet.lab.scoring.Confusion;
import org.jointnet.lab.scoring.Roc;

/** Simulates one data set, and fits and scores every method on it. */
record Replication(Simulator design, long seed, List<Study.Method> methods, List<Measure> measures)
    implements Task<Plugins, Replication.Result> {
  /** One method's measures, none if it had no solution, and its ROC curve. */
  record Outcome(Map<Measure, Double> values, boolean converged, Roc curve)
      implements Serializable {}

  record Result(List<Outcome> outcomes) implements Serializable {}

  @Override
  public Result run(Plugins plugins, TaskRunner local) {
    Simulation simulation = design.simulate(seed, plugins.defaultSolver());
    JointNet jointNet = JointNet.create(plugins).withRunner(local);
    List<Outcome> outcomes = new ArrayList<>();
    for (Study.Method method : methods) {
      try {
        outcomes.add(outcome(method, simulation, jointNet));
      } catch (NoSolutionException e) {
        outcomes.add(new Outcome(Map.of(), false, new Roc(List.of())));
      } catch (InputException e) {
        throw new InputException(method.place() + ": " + e.getMessage(), e);
      }
    }
    return new Result(outcomes);
  }

  @Override
  public Optional<String> key() {
    return Optional.of("replication " + seed);
  }

  private Outcome outcome(Study.Method method, Simulation simulation, JointNet jointNet) {
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    boolean converged = true;
    Roc curve = new Roc(List.of());
    if (!measures.stream().allMatch(Measure::needsPath)) {
      Fit fit = jointNet.fit(simulation.data(), method.options().withSeed(seed));
      Score score = Score.of(fit, simulation.truth(), jointNet.plugins().defaultSolver());
      measures.forEach(measure -> values.put(measure, score.get(measure)));
      converged = fit.converged();
      curve = score.ranking();
    }
    if (measures.contains(Measure.PATH_AUC)) {
      List<Roc.Point> points = new ArrayList<>();
      jointNet.path(
          simulation.data(),
          method.path().withSeed(seed),
          estimate -> points.add(point(estimate, simulation.truth().estimate())));
      curve = new Roc(points);
      values.put(Measure.PATH_AUC, curve.area());
    }
    if (measures.contains(Measure.PATH_MCC)) {
      values.put(
          Measure.PATH_MCC, simulation.bestMccOnPath(jointNet, method.path().withSeed(seed)));
    }
    return new Outcome(values, converged, curve);
  }

  private static Roc.Point point(Estimate estimate, Estimate truth) {
    List<Confusion> confusions = Confusion.ofEach(estimate, truth);
    return new Roc.Point(
        confusions.stream().mapToDouble(Confusion::falsePositiveRate).average().orElseThrow(),
        confusions.stream().mapToDouble(Confusion::sensitivity).average().orElseThrow());
  }
}
