package org.jointnet.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jointnet.api.Parameter;
import org.jointnet.api.Plugin;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.penalty.Penalty;
import picocli.CommandLine.Command;

/** {@code jointnet plugins}. */
@Command(
    name = "plugins",
    description =
        "List the installed methods, penalties, tuners and solvers, with their parameters.")
final class PluginsCommand extends Subcommand {
  @Override
  int run(Terminal terminal) {
    Plugins plugins = plugins();
    terminal.warn(plugins.problems());
    List<String> lines = new ArrayList<>();
    section(
        "Methods (--method)",
        plugins.estimators().all(),
        estimator -> Optional.of(uses(estimator, plugins)),
        lines);
    section("Penalties (--penalty)", plugins.penalties().all(), penalty -> Optional.empty(), lines);
    section("Tuners (--tuner)", plugins.tuners().all(), tuner -> Optional.empty(), lines);
    section(
        "Solvers (--solver)",
        plugins.solvers().all(),
        solver ->
            solver
                .unavailable()
                .map(reason -> "Cannot run: " + reason)
                .or(
                    () ->
                        Optional.of("The default")
                            .filter(text -> plugins.defaultSolver().equals(solver))),
        lines);
    lines.add("Set a parameter with --set NAME=VALUE.");
    terminal.print(lines);
    return DONE;
  }

  private static String uses(Estimator estimator, Plugins plugins) {
    String others =
        plugins.penalties().all().stream()
            .filter(penalty -> estimator.refusal(penalty).isEmpty())
            .map(Penalty::name)
            .filter(name -> !name.equals(estimator.defaultPenalty()))
            .collect(Collectors.joining(", "));
    return "Tuner "
        + estimator.defaultTuner()
        + "; penalty "
        + estimator.defaultPenalty()
        + (others.isEmpty() ? "" : ", or " + others);
  }

  private static <T extends Plugin> void section(
      String title, List<T> plugins, Function<T, Optional<String>> remark, List<String> lines) {
    Columns table = new Columns();
    for (T plugin : plugins) {
      table.add(plugin.name(), plugin.description());
      remark.apply(plugin).ifPresent(text -> table.add("", text));
      for (Parameter<?> parameter : plugin.parameters()) {
        String fallback =
            parameter
                .defaultValue()
                .map(value -> "default " + Columns.brief(value))
                .orElse("no fixed default");
        table.add("", "  " + parameter.name() + ": " + parameter.meaning());
        table.add("", "    " + parameter.range() + "; " + fallback);
      }
    }
    lines.add(title);
    lines.addAll(table.lines());
    lines.add("");
  }
}
