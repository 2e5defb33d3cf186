package org.jointnet.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;

/**
 * The method temporal on real diaries and scans: people split at random, the weights beside lme4's,
 * and each subject's held-out rows.
 */
final class RealTemporalBenchmark implements Bench.Benchmark {
  private static final int SPLITS = 50;
  private static final double TRAINING = 0.75;
  private static final JointNet JOINTNET = JointNet.create();

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Map<String, Dataset> sets = new LinkedHashMap<>();
    inputs
        .file("diary.csv")
        .ifPresent(
            file ->
                sets.put(
                    "mood diary",
                    TableReader.defaults()
                        .withSubject("subj_id")
                        .withDay("dayno")
                        .withTime("beep")
                        .read(file)));
    inputs
        .file("scans.csv")
        .map(file -> TableReader.defaults().withSeries().read(file))
        .ifPresent(
            scans -> {
              sets.put(
                  "scans, 12 regions",
                  scans.keeping(IntStream.range(0, 12).map(j -> 9 * j).toArray()));
              sets.put("scans, 116 regions", scans);
            });
    Markdown.header(
        "Random splits by person, of " + SPLITS + ", with",
        "data",
        "a lagged difference",
        "a specific lagged edge",
        "a difference of any kind");
    sets.forEach(
        (name, data) -> {
          if (data.variables().size() < 100) {
            splits(name, data);
          }
        });
    if (sets.containsKey("mood diary") && workspace.hasR("lme4")) {
      agreement(workspace, sets.get("mood diary"));
    }
    sets.put(
        "simulated, 8 variables",
        Design.builder()
            .recipe(DesignBuilder.Values.FAMILY)
            .variables(8)
            .groups(1)
            .subjects(60)
            .rows(6000)
            .lagged(1.5)
            .skipped(0.2)
            .build()
            .simulate(1, Inputs.SOLVER)
            .data());
    Markdown.header(
        "Squared error on each subject's last quarter, over that of the group's weights",
        "data",
        "lagged: own",
        "separate",
        "concurrent: own",
        "separate");
    sets.forEach((name, data) -> new HeldOutSubjects(data, TRAINING).print(name));
  }

  private static void splits(String name, Dataset data) {
    Group all = data.groups().get(0);
    Fit[] fits = new Fit[SPLITS];
    JOINTNET
        .runner()
        .forEach(
            SPLITS,
            split -> {
              List<String> people = new ArrayList<>(new TreeSet<>(all.subjects()));
              Collections.shuffle(people, new Random(split));
              Set<String> first = Set.copyOf(people.subList(0, people.size() / 2));
              fits[split] =
                  JOINTNET
                      .withThreads(1)
                      .fit(
                          data.withGroups(
                              Stream.of(true, false)
                                  .map(
                                      side ->
                                          all.select(
                                                  IntStream.range(0, all.size())
                                                      .filter(
                                                          i ->
                                                              first.contains(all.subjects().get(i))
                                                                  == side)
                                                      .toArray())
                                              .named(side.toString()))
                                  .toList()),
                          TemporalBenchmark.TEMPORAL);
            });
    Predicate<Fit> lagged = fit -> !fit.laggedVerdicts().orElseThrow().differing().isEmpty();
    Markdown.row(
        name,
        Stream.of(fits).filter(lagged).count(),
        Stream.of(fits)
            .filter(
                fit ->
                    !fit.laggedVerdicts().orElseThrow().with(Verdicts.Verdict.SPECIFIC).isEmpty())
            .count(),
        Stream.of(fits)
            .filter(
                lagged.or(
                    fit ->
                        !fit.verdicts().orElseThrow().differing().isEmpty()
                            || fit
                                .table("between-pairs")
                                .orElseThrow()
                                .numbers("difference_q")
                                .stream()
                                .anyMatch(q -> q <= 0.05)))
            .count());
  }

  private static void agreement(Workspace workspace, Dataset data) throws IOException {
    long start = System.nanoTime();
    Verdicts ours =
        JOINTNET
            .withThreads(1)
            .fit(data, TemporalBenchmark.TEMPORAL)
            .laggedVerdicts()
            .orElseThrow();
    double seconds = (System.nanoTime() - start) / 1e9;
    double theirSeconds =
        workspace.runR("mlvar.R", 1, workspace.save("diary.csv", data)).lastNumber();
    double[][] theirs = workspace.read("estimates");
    Markdown.header(
        "The mood diary's weights beside lme4's",
        "effects",
        "correlation",
        "mean difference",
        "largest",
        "s",
        "lme4, s");
    for (boolean own : new boolean[] {false, true}) {
      List<Verdicts.Pair> pairs =
          ours.keeping(pair -> (pair.source() == pair.target()) == own).pairs();
      double[] x = pairs.stream().mapToDouble(Verdicts.Pair::meanWeight).toArray();
      double[] y =
          pairs.stream().mapToDouble(pair -> theirs[pair.source()][pair.target()]).toArray();
      double[] differences = IntStream.range(0, x.length).mapToDouble(a -> x[a] - y[a]).toArray();
      Markdown.row(
          own ? "on itself" : "on others",
          Inputs.correlation(Group.ofColumns("both", new double[][] {x, y}))[0][1],
          Arrays.stream(differences).average().orElseThrow(),
          Arrays.stream(differences).map(Math::abs).max().orElseThrow(),
          seconds,
          theirSeconds);
    }
  }
}
