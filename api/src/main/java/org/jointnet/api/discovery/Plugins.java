package org.jointnet.api.discovery;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Plugin;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Cluster;
import org.jointnet.api.task.Portable;
import org.jointnet.api.tuner.Tuner;

/**
 * The installed plugins, found through {@link ServiceLoader} on the module path or the class path.
 * Immutable. When deserialised on another machine, it finds that machine's plugins, and makes anew
 * those that were added by {@link #with}.
 */
public final class Plugins implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient PluginPath path;

  private final transient Catalogue<Estimator> estimators;
  private final transient Catalogue<Penalty> penalties;
  private final transient Catalogue<Tuner> tuners;
  private final transient Catalogue<Solver> solvers;
  private final transient Catalogue<Cluster> clusters;
  private final transient Catalogue<Analysis> analyses;
  private final List<Portable<Plugin>> added;

  private Plugins(
      PluginPath path,
      Catalogue<Estimator> estimators,
      Catalogue<Penalty> penalties,
      Catalogue<Tuner> tuners,
      Catalogue<Solver> solvers,
      Catalogue<Cluster> clusters,
      Catalogue<Analysis> analyses,
      List<Portable<Plugin>> added) {
    this.path = path;
    this.analyses = analyses;
    this.added = added;
    this.clusters = clusters;
    this.estimators = estimators;
    this.penalties = penalties;
    this.tuners = tuners;
    this.solvers = solvers;
  }

  /** Returns the plugins that the thread's context class loader can see. */
  public static Plugins load() {
    return load(List.of());
  }

  /**
   * Returns the installed plugins, and those in the given jars or folders of jars. These are loaded
   * as on the class path, and name their providers in {@code META-INF/services} or a module
   * descriptor.
   *
   * @throws InputException if a path does not exist
   */
  public static Plugins load(List<Path> pluginPath) {
    PluginPath path = new PluginPath(pluginPath);
    ClassLoader loader =
        path.loader(
            Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(),
                ClassLoader.getSystemClassLoader()));
    return new Plugins(
        path,
        Finder.find("method", Estimator.class, path, loader),
        Finder.find("penalty", Penalty.class, path, loader),
        Finder.find("tuner", Tuner.class, path, loader),
        Finder.find("solver", Solver.class, path, loader),
        Finder.find("runner", Cluster.class, path, loader),
        Finder.find("analysis", Analysis.class, path, loader),
        List.of());
  }

  /** Returns the jars of the plugin path, which another machine needs too. */
  public List<Path> jars() {
    return path.jars();
  }

  /** Returns these plugins and some more, for providers that are not registered as services. */
  public Plugins with(Plugin... more) {
    List<Plugin> given = List.of(more);
    return new Plugins(
        path,
        estimators.plus(Estimator.class, given),
        penalties.plus(Penalty.class, given),
        tuners.plus(Tuner.class, given),
        solvers.plus(Solver.class, given),
        clusters.plus(Cluster.class, given),
        analyses.plus(Analysis.class, given),
        Stream.concat(
                added.stream(), given.stream().map(plugin -> new Portable<>(Plugin.class, plugin)))
            .toList());
  }

  /** Returns the estimators. */
  public Catalogue<Estimator> estimators() {
    return estimators;
  }

  /** Returns the penalties. */
  public Catalogue<Penalty> penalties() {
    return penalties;
  }

  /** Returns the tuners. */
  public Catalogue<Tuner> tuners() {
    return tuners;
  }

  /** Returns the solvers, also those that cannot run here. */
  public Catalogue<Solver> solvers() {
    return solvers;
  }

  /** Returns the analyses that can follow a fit. */
  public Catalogue<Analysis> analyses() {
    return analyses;
  }

  /** Returns the ways to run tasks beyond this JVM; none in the default distribution. */
  public Catalogue<Cluster> clusters() {
    return clusters;
  }

  /**
   * Returns the fastest solver that can run.
   *
   * @throws InputException if there is none
   */
  public Solver defaultSolver() {
    return solvers.all().stream()
        .filter(solver -> solver.unavailable().isEmpty())
        .max(Comparator.comparingInt(Solver::rank))
        .orElseThrow(
            () ->
                new InputException(
                    "No solver can run. Install jointnet-solver-ejml or jointnet-solver-ojalgo."));
  }

  /** Returns a message for each plugin that failed to load and each name that two plugins claim. */
  public List<String> problems() {
    return Stream.concat(
            path.problems().stream(),
            Stream.of(estimators, penalties, tuners, solvers, clusters, analyses)
                .flatMap(kind -> kind.problems().stream()))
        .toList();
  }

  private Object readResolve() {
    return load().with(added.stream().map(Portable::get).toArray(Plugin[]::new));
  }
}
