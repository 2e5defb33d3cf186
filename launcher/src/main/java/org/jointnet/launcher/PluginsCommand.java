package org.jointnet.launcher;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jointnet.api.Parameter;
import org.jointnet.api.Plugin;
import org.jointnet.api.discovery.Catalogue;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.wording.Phrases;
import org.jointnet.report.json.JsonOut;
import picocli.CommandLine.Command;

/** {@code jointnet plugins}. */
@Command(
    name = "plugins",
    description =
        "List the installed methods, penalties, tuners, solvers and analyses, with their"
            + " parameters.")
final class PluginsCommand extends Subcommand {
  @Override
  int run(Terminal terminal) {
    Plugins plugins = plugins();
    terminal.warn(plugins.problems());
    List<String> lines = new ArrayList<>();
    section(
        "Methods (--method)",
        plugins.estimators(),
        estimator -> Optional.of(uses(estimator, plugins)),
        lines);
    section("Penalties (--penalty)", plugins.penalties(), penalty -> Optional.empty(), lines);
    section("Tuners (--tuner)", plugins.tuners(), tuner -> Optional.empty(), lines);
    section(
        "Solvers (--solver)",
        plugins.solvers(),
        solver ->
            solver
                .unavailable()
                .map(reason -> "Cannot run: " + reason)
                .or(
                    () ->
                        Optional.of("The default")
                            .filter(text -> plugins.defaultSolver().equals(solver))),
        lines);
    section(
        "Analyses after the fit (--analysis, --no-analysis)",
        plugins.analyses(),
        analysis -> Optional.of("Runs unasked").filter(text -> analysis.runsUnasked()),
        lines);
    lines.add("Set a parameter with --set NAME=VALUE, or --set PLUGIN.NAME=VALUE.");
    terminal.print(lines);
    terminal.detail(
        json -> {
          list("methods", plugins.estimators(), json);
          list("penalties", plugins.penalties(), json);
          list("tuners", plugins.tuners(), json);
          list("solvers", plugins.solvers(), json);
          list("analyses", plugins.analyses(), json);
        });
    return DONE;
  }

  private static String uses(Estimator estimator, Plugins plugins) {
    // A default that is not installed is shown as the method names it.
    String tuner = estimator.defaultTuner();
    String tuning =
        "Tuner " + plugins.tuners().find(tuner).map(plugins.tuners()::nameOf).orElse(tuner);
    if (estimator.defaultPenalty().equals(Estimator.NO_PENALTY)) {
      return tuning + "; no penalty";
    }
    String others =
        plugins.penalties().all().stream()
            .filter(penalty -> estimator.refusal(penalty).isEmpty())
            .map(Penalty::name)
            .filter(
                name ->
                    !name.equals(estimator.defaultPenalty())
                        && !name.equals(estimator.openPenalty()))
            .collect(Collectors.joining(", "));
    return tuning
        + "; penalty "
        + (estimator.openPenalty().equals(estimator.defaultPenalty())
            ? ""
            : estimator.openPenalty() + " when tuned, and else ")
        + estimator.defaultPenalty()
        + (others.isEmpty() ? "" : ", or " + others);
  }

  private static <T extends Plugin> void section(
      String title,
      Catalogue<T> plugins,
      Function<T, Optional<String>> remark,
      List<String> lines) {
    TextTable table = new TextTable();
    for (T plugin : plugins.all()) {
      table.add(plugins.nameOf(plugin), plugin.description());
      remark.apply(plugin).ifPresent(text -> table.add("", text));
      for (Parameter<?> parameter : plugin.parameters()) {
        String fallback =
            parameter
                .defaultValue()
                .map(value -> "default " + Phrases.value(value))
                .orElse("no fixed default");
        table.add("", "  " + parameter.name() + ": " + parameter.meaning());
        table.add("", "    " + parameter.range() + "; " + fallback);
      }
    }
    lines.add(title);
    lines.addAll(table.lines());
    lines.add("");
  }

  private static <T extends Plugin> void list(String kind, Catalogue<T> plugins, JsonOut json)
      throws IOException {
    json.name(kind)
        .objects(
            plugins.all(),
            plugin -> {
              json.field("name", plugins.nameOf(plugin));
              json.field("description", plugin.description());
              json.name("parameters")
                  .objects(
                      plugin.parameters(),
                      parameter -> {
                        json.field("name", parameter.name());
                        json.field("meaning", parameter.meaning());
                        json.field("range", parameter.range());
                        if (parameter.defaultValue().isPresent()) {
                          json.field("default", parameter.defaultValue().get());
                        }
                      });
            });
  }
}
