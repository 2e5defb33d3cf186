package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jointnet.api.InputException;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.task.Cluster;
import org.jointnet.core.JointNet;
import org.jointnet.core.Journal;
import org.jointnet.io.OutputFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where work runs and where it goes. */
final class RunOptions {
  static final String OUT = "--out";
  static final String RESUME = "--resume";

  @Option(
      names = {"-o", OUT},
      paramLabel = "DIR",
      description = "The folder to write (default: named after the input).")
  private @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads, which changes no result (default: all processors).")
  private @Nullable Integer threads;

  @Option(
      names = RESUME,
      description = "Continue a killed run with the same data, options and folder.")
  private boolean resume;

  @Option(
      names = "--runner",
      paramLabel = "NAME",
      description = "Where tasks run: threads (the default) or spark.")
  private String runner = "threads";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark's master, such as local[4] or spark://host:7077.")
  private @Nullable String master;

  /** Returns the folder to write, having checked that it may be written. */
  Path folder(String defaultName, List<Path> inputs) {
    Path folder = out == null ? Path.of(defaultName) : out;
    OutputFolder.check(folder, inputs);
    return folder;
  }

  /** Returns the journal of a run that writes a folder: a file beside it. */
  Journal journal(Path folder, Terminal terminal) {
    Path whole = folder.normalize();
    return Journal.at(
        whole.resolveSibling(whole.getFileName() + ".resume"),
        resume,
        warning -> terminal.warn(List.of(warning)));
  }

  /** Does some work on the runner that was asked for, and then lets go of the runner. */
  <T> T with(Plugins plugins, Terminal terminal, Function<JointNet, T> work) {
    JointNet local =
        Chain.of(JointNet.create(plugins).withProgress(terminal))
            .with(threads, JointNet::withThreads)
            .value();
    if (runner.equals("threads")) {
      if (master != null) {
        throw new InputException("--master is for a cluster. Add --runner spark, or leave it out.");
      }
      return work.apply(local);
    }
    if (plugins.clusters().all().isEmpty()) {
      throw new InputException(
          "There is no runner named '"
              + runner
              + "' here, only threads. For Spark, see docs/spark.md.");
    }
    try (Cluster.Session session =
        local
            .plugins()
            .clusters()
            .get(runner)
            .connect(Optional.ofNullable(master), local.plugins().jars(), local.runner())) {
      return work.apply(local.withRunner(session));
    }
  }
}
