package org.jointnet.launcher;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jointnet.core.Journal;
import org.jointnet.io.JsonFile;
import org.jointnet.io.OutputFolder;
import org.jointnet.io.TableReader;
import org.jointnet.io.TableWriter;
import org.jointnet.io.folder.FolderLock;
import org.jointnet.lab.Study;
import org.jointnet.lab.StudyResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jointnet study}. */
@Command(
    name = "study",
    description = "Try methods on replicated simulations, and tabulate their accuracy.",
    footer = {"", "Example:", "  jointnet study examples/studies/guo2011.json --replications 2"})
final class StudyCommand extends Subcommand {
  @Parameters(paramLabel = "FILE.json", description = "The designs, methods and measures.")
  private Path file = Path.of("");

  @Option(names = "--replications", paramLabel = "N", description = "Overrides the file's number.")
  private @Nullable Integer replications;

  @Override
  List<HelpSection> sections() {
    return List.of(RunOptions.SECTION);
  }

  @Override
  int run(Terminal terminal) {
    Object json = JsonFile.read(file);
    Study study =
        Fluent.of(Study.of(file.toString(), json))
            .with(replications, Study::withReplications)
            .value();
    RunOptions run = new RunOptions(parsed());
    Path out =
        run.folder(TableReader.stem(file).replaceFirst("\\.json$", "") + "-study", List.of(file));
    hold(FolderLock.on(out));
    Journal journal = run.journal(out, terminal);
    StudyResult result =
        run.with(
            plugins(),
            terminal,
            jointNet ->
                journal.run(
                    jointNet.runner(),
                    "",
                    json + jointNet.fingerprint(),
                    runner -> study.run(jointNet.withRunner(runner))));
    OutputFolder.write(
        out,
        folder -> {
          TableWriter.write(
              List.of("design", "method", "measure", "mean", "standard_error", "replications"),
              result.means().stream()
                  .map(
                      mean ->
                          List.<Object>of(
                              mean.design(),
                              mean.method(),
                              mean.measure().label(),
                              mean.mean(),
                              mean.standardError(),
                              mean.replications()))
                  .toList(),
              folder.resolve("study.csv"));
          Files.writeString(folder.resolve("study.md"), result.markdown());
          Files.writeString(folder.resolve("roc.svg"), result.rocSvg());
        });
    journal.delete();
    terminal.warn(result.warnings());
    terminal.print(result.markdown().lines().toList());
    terminal.print(List.of("", "Results are in " + out + ": study.csv, study.md, roc.svg"));
    return DONE;
  }
}
