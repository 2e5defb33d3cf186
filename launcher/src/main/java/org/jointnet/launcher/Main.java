package org.jointnet.launcher;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jointnet.core.JointNet;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;

/** The {@code jointnet} command. */
@Command(
    name = "jointnet",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    description =
        "Estimates several related sparse networks at once, and says which edges the groups share.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Start with: jointnet fit examples/wine.csv",
      "Each command has its own --help.",
      "",
      "Exit status: 0 done, 2 bad input or options, 3 not converged, 1 a fault of ours."
    })
public final class Main {
  private static final Map<String, Supplier<Subcommand>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("fit", FitCommand::new);
    COMMANDS.put("compare", CompareCommand::new);
    COMMANDS.put("predict", PredictCommand::new);
    COMMANDS.put("report", ReportCommand::new);
    COMMANDS.put("summary", SummaryCommand::new);
    COMMANDS.put("plan", PlanCommand::new);
    COMMANDS.put("simulate", SimulateCommand::new);
    COMMANDS.put("score", ScoreCommand::new);
    COMMANDS.put("study", StudyCommand::new);
    COMMANDS.put("plugins", PluginsCommand::new);
    COMMANDS.put("completion", CompletionCommand::new);
  }

  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] given) throws IOException, InterruptedException {
    String[] args = Platform.arguments(given, System.getenv("JOINTNET_ARGUMENTS"));
    if (args.length == 3 && args[0].equals(ClassArchive.NAME)) {
      ClassArchive.make(Path.of(args[1]), Path.of(args[2]));
      return;
    }
    Platform.loadVectors();
    if (args.length > 0 && args[0].equals(Worker.NAME)) {
      new Worker(writer(new StandardOutput())).serve();
      System.exit(Subcommand.DONE);
    }
    System.exit(run(args, writer(new StandardOutput()), writer(System.err)));
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
  }

  /** Returns the command line with all its commands. */
  static CommandLine whole() {
    CommandLine line = new CommandLine(new Main());
    COMMANDS.forEach((name, command) -> line.addSubcommand(name, command.get().described(true)));
    return line;
  }

  /** Returns the command line with only each command's name and description. */
  private static CommandLine outline() {
    CommandLine line = new CommandLine(new Main());
    COMMANDS.forEach(
        (name, command) -> {
          CommandLine.Model.CommandSpec brief = CommandLine.Model.CommandSpec.create();
          brief
              .usageMessage()
              .description(command.get().getClass().getAnnotation(Command.class).description());
          line.addSubcommand(name, brief);
        });
    return line;
  }

  static int run(String[] given, PrintWriter out, PrintWriter err) {
    String[] args;
    try {
      args = OptionsFile.expanded(given);
    } catch (IOException | InvalidPathException e) {
      err.println(
          "Error: the file of --options cannot be read ("
              + e.getMessage()
              + "). It must be UTF-8 text, with one word a line.");
      return Subcommand.BAD_INPUT;
    }
    return execute(
        commandLine(args.length == 0 ? "" : args[0], List.of(args).contains(Subcommand.HELP_ALL)),
        args,
        Caller.SHELL,
        out,
        err);
  }

  /** Describing a command to picocli is slow, so only the one that is named is described. */
  static CommandLine commandLine(String name, boolean allOptions) {
    Supplier<Subcommand> named = COMMANDS.get(name);
    return named == null
        ? outline()
        : new CommandLine(new Main()).addSubcommand(name, named.get().described(allOptions));
  }

  static int execute(
      CommandLine line, String[] args, Caller caller, PrintWriter out, PrintWriter err) {
    line.getSubcommands().values().stream()
        .map(CommandLine::getCommand)
        .filter(Subcommand.class::isInstance)
        .forEach(command -> ((Subcommand) command).callFor(caller));
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((problem, words) -> badOptions(problem, words, caller));
    if (args.length == 0) {
      line.usage(err);
      return Subcommand.BAD_INPUT;
    }
    int status =
        line.execute(
            Stream.of(args)
                .map(word -> word.equals(Subcommand.HELP_ALL) ? "--help" : word)
                .toArray(String[]::new));
    boolean lost = out.checkError();
    if (lost && status != Subcommand.BAD_INPUT) {
      err.println("Error: " + Terminal.OUTPUT_LOST);
    }
    err.flush();
    return lost && status == Subcommand.DONE ? Subcommand.BAD_INPUT : status;
  }

  private static int badOptions(ParameterException problem, String[] args, Caller caller) {
    CommandLine line = problem.getCommandLine();
    if (List.of(args).contains(Subcommand.JSON)) {
      Answer answer = new Answer(caller);
      answer.fail(
          problem.getMessage()
              + (problem instanceof CommandLine.UnmatchedArgumentException
                  ? ". A plugin's parameter goes in --set; "
                      + (caller.equals(Caller.SHELL)
                          ? "'jointnet " + args[0] + " " + fullHelp(line) + "' lists the options."
                          : "the manual lists the options.")
                  : ""));
      answer.print(Subcommand.BAD_INPUT, line.getOut());
      return Subcommand.BAD_INPUT;
    }
    line.getErr().println("Error: " + problem.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, line.getErr());
    line.getErr()
        .println("See '" + line.getCommandSpec().qualifiedName() + " " + fullHelp(line) + "'.");
    return Subcommand.BAD_INPUT;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"jointnet " + JointNet.version()};
    }
  }

  private static String fullHelp(CommandLine line) {
    return line.getCommandSpec().findOption(Subcommand.HELP_ALL) == null
        ? "--help"
        : Subcommand.HELP_ALL;
  }
}
