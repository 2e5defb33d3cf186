package org.jointnet.launcher;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.core.JointNet;
import org.jointnet.io.folder.FolderLock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: plugins, the terminal, and turning failures into an exit status. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class Subcommand implements Callable<Integer> {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;
  private static final int INTERRUPTED = 130;
  static final String JSON = "--json";
  static final String HELP_ALL = "--help-all";

  private final List<FolderLock> locks = new ArrayList<>();
  private Caller caller = Caller.SHELL;
  private Answer answer = new Answer(caller);

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--plugin-path",
      paramLabel = "DIR",
      order = 900,
      description = "A jar, or a folder of jars, with more plugins.")
  private List<Path> pluginPath = new ArrayList<>();

  @Option(names = "--verbose", order = 901, description = "Show the stack trace of an error.")
  private boolean verbose;

  @Option(
      names = JSON,
      order = 902,
      description = "Print the summary, the warnings and any error as one JSON object.")
  private boolean json;

  @Option(
      names = "--progress",
      order = 903,
      description = "Show the progress bar, even if not on a terminal.")
  private boolean progress;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 904,
      description = "Show this help.")
  boolean help;

  /** Does the command's work, and returns its exit status. */
  abstract int run(Terminal terminal);

  /** Returns the flags that it shares with other commands. */
  List<HelpSection> sections() {
    return List.of();
  }

  /** Returns whether {@code --help} lists one of those. */
  boolean isCommon(Flag<?> flag) {
    return true;
  }

  /**
   * Returns this command as picocli runs it, with all of its options in the help or only the common
   * ones.
   */
  final CommandLine described(boolean all) {
    CommandLine line = new CommandLine(this);
    sections()
        .forEach(
            section ->
                line.getCommandSpec()
                    .addArgGroup(section.described(flag -> all || isCommon(flag))));
    return line;
  }

  /** Makes this command ready for a call. */
  final void callFor(Caller next) {
    caller = next;
    answer = new Answer(next);
  }

  /** Keeps a lock until this call ends. */
  final void hold(FolderLock lock) {
    locks.add(lock);
  }

  final Caller caller() {
    return caller;
  }

  final String name() {
    return Objects.requireNonNull(spec).name();
  }

  final CommandLine.ParseResult parsed() {
    return Objects.requireNonNull(spec).commandLine().getParseResult();
  }

  final Plugins plugins() {
    return caller.plugins(Stream.concat(dropped().stream(), pluginPath.stream()).toList());
  }

  /**
   * Returns the jars that users have put in the distribution's plugins folder, which the script
   * keeps off the module path.
   */
  private static List<Path> dropped() {
    String folder = System.getProperty("jointnet.plugins");
    String[] names = folder == null ? null : new File(folder).list();
    return names == null
        ? List.of()
        : Stream.of(names)
            .filter(
                name ->
                    name.endsWith(".jar")
                        && !(name.startsWith("jointnet-")
                            && name.endsWith("-" + JointNet.version() + ".jar")))
            .sorted()
            .map(name -> Path.of(folder, name))
            .toList();
  }

  @Override
  public final Integer call() {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    int status = attempt(line);
    if (status == FAULT) {
      caller.spoil();
    }
    if (json) {
      answer.print(status, line.getOut());
    }
    // The answer holds the fit, which a worker must not keep.
    callFor(caller);
    return status;
  }

  private int attempt(CommandLine line) {
    try (Terminal terminal =
        new Terminal(
            line.getOut(),
            line.getErr(),
            progress || Platform.isTerminal(),
            json ? answer : null)) {
      return run(terminal);
    } catch (InputException e) {
      return fail(line.getErr(), String.valueOf(e.getMessage()), e, BAD_INPUT);
    } catch (CancellationException e) {
      return INTERRUPTED;
    } catch (OutOfMemoryError e) {
      caller.spoil();
      return fail(
          line.getErr(),
          "Java ran out of memory, at "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Any earlier result is intact. Allow more with JAVA_OPTS=-Xmx16g, or use fewer"
              + " --threads or variables.",
          e,
          BAD_INPUT);
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      return fail(
          line.getErr(),
          "jointnet or a plugin failed: "
              + e
              + ". This is not your fault; please report it, with the output of --verbose.",
          e,
          FAULT);
    } finally {
      locks.forEach(FolderLock::close);
      locks.clear();
    }
  }

  private int fail(PrintWriter err, String message, Throwable cause, int status) {
    if (json) {
      answer.fail(message);
    } else {
      err.println("Error: " + Terminal.printable(message));
    }
    if (verbose) {
      cause.printStackTrace(err);
    }
    return status;
  }
}
