package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jointnet.api.Settings;
import org.jointnet.io.OutputFolder;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableWriter;
import org.jointnet.io.folder.FolderLock;
import org.jointnet.lab.Design;
import org.jointnet.lab.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jointnet simulate}. */
@Command(
    name = "simulate",
    description = "Draw true networks, and data from them.",
    footer = {
      "",
      "Example:",
      "  jointnet simulate nearest-neighbour --variables 50 --rows 80,120,200 --rho 0.25 --out sim"
    })
final class SimulateCommand extends Subcommand {
  @Parameters(
      paramLabel = "DESIGN",
      description =
          "The graph that all groups have: chain, nearest-neighbour, scale-free, random or hub.")
  private String graph = "";

  @Option(
      names = "--recipe",
      paramLabel = "PAPER",
      description =
          "The model and its values: guo2011 (the default), gan2019, moysidis-li, guo2015 (binary),"
              + " xie2016 (paired, two layers), family, binary-family or mixed-family.")
  private @Nullable String recipe;

  @Option(
      names = {"-p", "--variables"},
      paramLabel = "P",
      description = "The number of variables (default: 100).")
  private @Nullable String variables;

  @Option(
      names = {"-n", "--rows"},
      paramLabel = "N",
      split = ",",
      description = "The size of every group, or of each (default: the paper's).")
  private List<Integer> rows = new ArrayList<>();

  @Option(
      names = {"-k", "--groups"},
      paramLabel = "K",
      description = "The number of groups (default: the paper's).")
  private @Nullable String groups;

  @Option(
      names = "--rho",
      paramLabel = "X",
      description = "A group's own edges, as a share of the common ones (default: 0).")
  private @Nullable String rho;

  @Option(
      names = "--neighbours",
      paramLabel = "M",
      description = "The neighbours in a nearest-neighbour graph (default: the paper's).")
  private @Nullable String neighbours;

  @Option(
      names = "--density",
      paramLabel = "X",
      description = "The share of pairs in a random graph (default: 0.5 / P; in a family, 3 / P).")
  private @Nullable String density;

  @Option(
      names = "--sharing",
      paramLabel = "X",
      description = "In a family, the share of a group's edges that all have (default: 0.6).")
  private @Nullable String sharing;

  @Option(
      names = "--strength",
      paramLabel = "X",
      description = "In a family, a factor on every edge (default: 1).")
  private @Nullable String strength;

  @Option(
      names = "--tails",
      paramLabel = "DF",
      description = "Draw t-distributed rows with so many degrees of freedom.")
  private @Nullable String tails;

  @Option(
      names = "--pairing",
      paramLabel = "R",
      description = "In a family, measure the same subjects in every group, with this correlation.")
  private @Nullable String pairing;

  @Option(
      names = "--levels",
      paramLabel = "L",
      description = "Cut each variable into so many ordered answers.")
  private @Nullable String levels;

  @Option(
      names = "--falloff",
      paramLabel = "X",
      description = "Each answer's share over that of the one before (default: 0.4).")
  private @Nullable String falloff;

  @Option(names = "--factors", paramLabel = "N", description = "Add so many hidden factors.")
  private @Nullable String factors;

  @Option(
      names = "--change-after",
      paramLabel = "K",
      description = "In a family, give one network to the first K groups and another to the rest.")
  private @Nullable String changeAfter;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  private long seed = 1;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for data.csv and the true networks.")
  private Path out = Path.of("");

  @picocli.CommandLine.ArgGroup(validate = false, heading = "%nRows that are not independent:%n")
  private SimulatedRowOptions dependence = new SimulatedRowOptions();

  @Override
  int run(Terminal terminal) {
    Settings settings =
        Fluent.of(Settings.none().with("graph", graph))
            .with(recipe, set("recipe"))
            .with(variables, set("variables"))
            .with(groups, set("groups"))
            .with(rho, set("rho"))
            .with(neighbours, set("neighbours"))
            .with(density, set("density"))
            .with(sharing, set("sharing"))
            .with(strength, set("strength"))
            .with(tails, set("tails"))
            .with(pairing, set("pairing"))
            .with(levels, set("levels"))
            .with(falloff, set("falloff"))
            .with(factors, set("factors"))
            .with(changeAfter, set("change-after"))
            .value();
    OutputFolder.check(out);
    hold(FolderLock.on(out));
    Simulation simulation =
        Design.of(dependence.addTo(settings), rows).simulate(seed, plugins().defaultSolver());
    OutputFolder.write(
        out,
        folder -> {
          TableWriter.write(simulation.data(), folder.resolve("data.csv"));
          ResultFolder.tables(simulation.truth()).writeTo(folder);
        });
    String flags = SimulatedRowOptions.flags(simulation.data());
    List<String> lines = new ArrayList<>(FitSummary.groups(simulation.truth()));
    lines.addAll(
        List.of(
            "",
            "The data are in " + out.resolve("data.csv") + ", and the true networks beside them.",
            "Fit the data"
                + (flags.isEmpty() ? "" : " with" + flags)
                + ", and then: jointnet score FIT_DIR "
                + out));
    terminal.print(lines);
    return DONE;
  }

  static BiFunction<Settings, String, Settings> set(String name) {
    return (settings, value) -> settings.with(name, value);
  }
}
