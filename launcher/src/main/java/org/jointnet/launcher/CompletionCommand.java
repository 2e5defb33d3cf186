package org.jointnet.launcher;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code jointnet completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = {"", "Example:", "  eval \"$(jointnet completion)\""})
final class CompletionCommand extends Subcommand {
  @Override
  int run(Terminal terminal) {
    terminal.out().print(AutoComplete.bash("jointnet", Main.whole()));
    return DONE;
  }
}
