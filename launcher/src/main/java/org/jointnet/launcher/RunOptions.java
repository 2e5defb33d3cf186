package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.List;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.core.JointNet;
import org.jointnet.io.OutputFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where work runs and where it goes. */
final class RunOptions {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "The folder to write (default: named after the input).")
  private @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads, which changes no result (default: all processors).")
  private @Nullable Integer threads;

  /** Returns the folder to write, having checked that it may be written. */
  Path folder(String defaultName, List<Path> inputs) {
    Path folder = out == null ? Path.of(defaultName) : out;
    OutputFolder.check(folder, inputs);
    return folder;
  }

  JointNet jointNet(Plugins plugins, Terminal terminal) {
    return Chain.of(JointNet.create(plugins).withProgress(terminal))
        .with(threads, JointNet::withThreads)
        .value();
  }
}
