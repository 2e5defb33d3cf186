package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jointnet.api.InputException;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.task.Cluster;
import org.jointnet.core.JointNet;
import org.jointnet.core.Journal;
import org.jointnet.io.OutputFolder;
import picocli.CommandLine.ParseResult;

/** The options that say where work runs and where it goes. */
record RunOptions(ParseResult parsed) {
  static final Flag<Path> OUT =
      Flag.value(
          Path.class,
          "--out",
          "DIR",
          "The folder to write (default: named after the input).",
          "-o");
  static final Flag<Boolean> RESUME =
      Flag.toggle("--resume", "Continue a killed run with the same data, options and folder.");
  private static final Flag<Integer> THREADS =
      Flag.value(
          Integer.class,
          "--threads",
          "N",
          "The number of threads, which changes no result (default: all processors).");
  private static final Flag<String> RUNNER =
      Flag.text("--runner", "NAME", "Where tasks run: threads (the default) or spark.");
  private static final Flag<String> MASTER =
      Flag.text("--master", "URL", "Spark's master, such as local[4] or spark://host:7077.");

  static final HelpSection SECTION =
      HelpSection.of("The run", OUT, THREADS, RESUME, RUNNER, MASTER);

  /** Returns the folder to write, having checked that it may be written. */
  Path folder(String defaultName, List<Path> inputs) {
    Path folder = OUT.in(parsed).orElseGet(() -> Path.of(defaultName));
    OutputFolder.check(folder, inputs);
    return folder;
  }

  /** Returns the journal of a run that writes a folder: a file beside it. */
  Journal journal(Path folder, Terminal terminal) {
    Path whole = folder.normalize();
    return Journal.at(
        whole.resolveSibling(whole.getFileName() + ".resume"),
        RESUME.isIn(parsed),
        warning -> terminal.warn(List.of(warning)));
  }

  /** Does some work on the runner that was asked for, and then lets go of the runner. */
  <T> T with(Plugins plugins, Terminal terminal, Function<JointNet, T> work) {
    JointNet local =
        Fluent.of(JointNet.create(plugins).withProgress(terminal))
            .with(THREADS.in(parsed).orElse(null), JointNet::withThreads)
            .value();
    String runner = RUNNER.in(parsed).orElse("threads");
    if (runner.equals("threads")) {
      if (MASTER.isIn(parsed)) {
        throw new InputException("--master is for a cluster. Add --runner spark, or leave it out.");
      }
      return work.apply(local);
    }
    if (plugins.clusters().all().isEmpty()) {
      throw new InputException(
          "There is no runner named '"
              + runner
              + "' here, only threads. For Spark, see docs/reference/spark.md.");
    }
    try (Cluster.Session session =
        local
            .plugins()
            .clusters()
            .get(runner)
            .connect(MASTER.in(parsed), local.plugins().jars(), local.runner())) {
      return work.apply(local.withRunner(session));
    }
  }
}
