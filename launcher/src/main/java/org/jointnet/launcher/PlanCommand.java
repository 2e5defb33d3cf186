package org.jointnet.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.core.Journal;
import org.jointnet.io.OutputFolder;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.io.TableWriter;
import org.jointnet.io.folder.FolderLock;
import org.jointnet.lab.PlanResult;
import org.jointnet.lab.Planner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jointnet plan}. */
@Command(
    name = "plan",
    description =
        "Show what a next study would find with so many rows, from a pilot or a smallest edge.",
    footer = {
      "",
      "Examples:",
      "  jointnet plan pilot-fit --rows 200,400,800 --aim shared=0.9",
      "  jointnet plan --variables 12 --edge 0.2 --difference 0.15"
    })
final class PlanCommand extends Subcommand {
  private static final String TABLE = "plan.csv";

  @Parameters(paramLabel = "FIT_DIR", arity = "0..1", description = "A pilot's result.")
  private @Nullable Path pilot;

  @Option(
      names = "--rows",
      paramLabel = "N",
      split = ",",
      description = "The rows per group to try (default: four sizes).")
  private List<Integer> rows = new ArrayList<>();

  @Option(
      names = "--aim",
      paramLabel = "KIND=SHARE",
      description =
          "The share of the true shared, specific, differing, supported, absent or equal to find;"
              + " or the power of compare (default: 0.8 of one of them).")
  private @Nullable String aim;

  @Option(
      names = "--edge",
      paramLabel = "X",
      description = "The smallest weight that matters (default: 0.1 with a pilot, and else 0.2).")
  private @Nullable Double edge;

  @Option(
      names = "--difference",
      paramLabel = "X",
      description = "Without a pilot, the smallest difference that matters.")
  private @Nullable Double difference;

  @Option(
      names = "--variables",
      paramLabel = "P",
      description = "Without a pilot, the number of variables.")
  private @Nullable Integer variables;

  @Option(
      names = "--groups",
      paramLabel = "K",
      description = "Without a pilot, the number of groups (default: 2).")
  private @Nullable Integer groups;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "The studies simulated at each size (default: 20).")
  private @Nullable Integer replications;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  private long seed = 1;

  @Override
  List<HelpSection> sections() {
    return List.of(RunOptions.SECTION);
  }

  private Planner planner() {
    if (pilot != null) {
      if (difference != null || variables != null || groups != null) {
        throw new InputException(
            "A pilot gives the variables, the groups and their differences. Leave out --variables,"
                + " --groups and --difference.");
      }
      return Fluent.of(Planner.of(ResultFolder.read(pilot)))
          .with(edge, Planner::withSmallest)
          .value();
    }
    if (variables == null || (edge == null && difference == null)) {
      throw new InputException(
          "Name a pilot's result folder; or give --variables, and the smallest --edge or"
              + " --difference that matters.");
    }
    return Planner.ofSmallest(
        variables,
        Objects.requireNonNullElse(groups, 2),
        Objects.requireNonNullElse(edge, 0.2),
        Objects.requireNonNullElse(difference, 0.0));
  }

  @Override
  int run(Terminal terminal) {
    String[] asked =
        Objects.requireNonNullElse(aim, difference != null ? "differing" : "shared").split("=", 2);
    String kind =
        Parameter.choice("--aim", "", PlanResult.aims().toArray(String[]::new)).parse(asked[0]);
    double share =
        asked.length == 1
            ? 0.8
            : Parameter.real("The share of --aim", "").above(0).below(1).parse(asked[1]);
    Planner planner =
        Fluent.of(planner().withSeed(seed))
            .when(!rows.isEmpty(), own -> own.withRows(rows))
            .with(replications, Planner::withReplications)
            .value();
    RunOptions run = new RunOptions(parsed());
    Path out =
        run.folder(
            (pilot == null ? "study" : TableReader.stem(pilot.toAbsolutePath().normalize()))
                + "-plan",
            pilot == null ? List.of() : List.of(pilot.resolve("fit.json")));
    hold(FolderLock.on(out));
    Journal journal = run.journal(out, terminal);
    String request =
        Stream.of(
                edge,
                difference,
                variables,
                groups,
                seed,
                pilot == null ? "" : ResultFolder.read(pilot).verdicts())
            .map(String::valueOf)
            .toList()
            .toString();
    PlanResult result =
        run.with(
            plugins(),
            terminal,
            jointNet ->
                journal.run(
                    jointNet.runner(),
                    "",
                    request + jointNet.fingerprint(),
                    runner -> planner.run(jointNet.withRunner(runner))));
    OutputFolder.write(
        out,
        folder -> {
          write(result, folder.resolve(TABLE));
          Files.writeString(
              folder.resolve("plan.svg"),
              result.svg(kind, share, Objects.requireNonNullElse(replications, 20)));
        });
    journal.delete();
    OptionalInt least = result.leastRows(kind, share);
    terminal.print(
        Stream.of(
                List.of(answer(result, kind, share, least), ""),
                table(result),
                List.of(
                    "",
                    "From " + result.description(),
                    "Results are in " + out + ": " + TABLE + ", plan.svg"))
            .flatMap(List::stream)
            .toList());
    terminal.detail(
        json -> {
          json.field("folder", out.toAbsolutePath());
          json.field("leastRows", least.isPresent() ? least.getAsInt() : Double.NaN);
        });
    return DONE;
  }

  private static String answer(PlanResult result, String kind, double share, OptionalInt least) {
    PlanResult.Size largest = result.sizes().get(result.sizes().size() - 1);
    String goal =
        kind.equals(PlanResult.COMPARE)
            ? "give compare a power of " + percent(share)
            : "find "
                + percent(share)
                + " of the true "
                + kind
                + (List.of("absent", "equal").contains(kind) ? " pairs" : " edges");
    if (Double.isNaN(largest.reached(kind))) {
      return "No size can " + goal + ", since there is hardly one to find. Give another --aim.";
    }
    return least.isEmpty()
        ? "Even " + largest.rows() + " rows per group would not " + goal + ". Try larger --rows."
        : (least.getAsInt() == result.sizes().get(0).rows() ? "At most " : "About ")
            + least.getAsInt()
            + " rows per group would "
            + goal
            + ".";
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? "-" : Math.round(100 * share) + "%";
  }

  private static List<String> table(PlanResult result) {
    TextTable table =
        new TextTable().add(Stream.concat(Stream.of("rows"), PlanResult.aims().stream()).toArray());
    result
        .sizes()
        .forEach(
            size ->
                table.add(
                    Stream.of(
                            Stream.of(String.valueOf(size.rows())),
                            size.claims().stream()
                                .map(
                                    own ->
                                        String.format(Locale.ROOT, "%.1f", own.mean())
                                            + (Double.isNaN(own.found())
                                                ? ""
                                                : " (" + percent(own.found()) + ")")),
                            Stream.of(percent(size.power())))
                        .flatMap(cells -> cells)
                        .toArray()));
    return Stream.concat(
            Stream.of(
                "Mean claims (and the share of the true ones found), and the power of compare"),
            table.lines().stream())
        .toList();
  }

  private record Column(String name, ToDoubleFunction<PlanResult.Size> cell) {}

  /** Returns the columns of the kinds of claim from one to another. */
  private static Stream<Column> columns(PlanResult.Claim first, PlanResult.Claim last) {
    List<Map.Entry<String, ToDoubleFunction<PlanResult.Expected>>> measures =
        List.of(
            Map.entry("", PlanResult.Expected::mean),
            Map.entry("_sd", PlanResult.Expected::deviation),
            Map.entry("_found", PlanResult.Expected::found));
    return measures.stream()
        .flatMap(
            measure ->
                EnumSet.range(first, last).stream()
                    .map(
                        claim ->
                            new Column(
                                EnumWords.of(claim) + measure.getKey(),
                                size ->
                                    measure
                                        .getValue()
                                        .applyAsDouble(
                                            size.claims().stream()
                                                .filter(own -> own.claim() == claim)
                                                .findFirst()
                                                .orElseThrow()))));
  }

  private static void write(PlanResult result, Path file) throws IOException {
    List<Column> columns =
        Stream.of(
                Stream.of(new Column("rows", PlanResult.Size::rows)),
                columns(PlanResult.Claim.SHARED, PlanResult.Claim.SUPPORTED),
                Stream.of(new Column("compare_power", PlanResult.Size::power)),
                columns(PlanResult.Claim.ABSENT, PlanResult.Claim.EQUAL))
            .flatMap(some -> some)
            .toList();
    TableWriter.write(
        columns.stream().map(Column::name).toList(),
        result.sizes().stream()
            .map(size -> columns.stream().map(column -> column.cell().applyAsDouble(size)).toList())
            .toList(),
        file);
  }
}
