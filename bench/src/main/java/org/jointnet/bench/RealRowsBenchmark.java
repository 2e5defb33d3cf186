package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;

/** Real diaries, scans and a survey, put in groups so that nothing should differ. */
final class RealRowsBenchmark implements Bench.Benchmark {
  private static final int SPLITS = 50;
  private static final FitOptions POOLED = FitOptions.defaults();
  private static final FitOptions WITHIN = POOLED.with(Options.LEVEL, SubjectLevel.WITHIN);

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "Of " + SPLITS + " random splits, those with a claim",
        "data",
        "rows taken as",
        "with a difference",
        "with a specific edge",
        "supported edges a group");
    TableReader reader = TableReader.defaults();
    inputs
        .file("diary.csv")
        .map(reader.withSubject("subj_id").withDay("dayno").withTime("beep")::read)
        .ifPresent(
            data -> {
              study(
                  "diary, by person", "independent", POOLED, random -> plain(halves(data, random)));
              study("diary, by person", "subjects", POOLED, random -> halves(data, random));
              study("diary, by person", "subjects, within", WITHIN, random -> halves(data, random));
              study(
                  "diary, by person",
                  "subjects, between",
                  POOLED.with(Options.LEVEL, SubjectLevel.BETWEEN),
                  random -> halves(data, random));
              study(
                  "diary, 8 people a group",
                  "subjects, within",
                  WITHIN,
                  random -> halves(some(data, 16, random), random));
            });
    inputs
        .file("before-after.csv")
        .map(reader.withSubject("subj_id").withGroup("period")::read)
        .ifPresent(
            data ->
                study(
                    "before and after, swapped by person",
                    "subjects",
                    POOLED,
                    random -> swapped(data, random)));
    inputs
        .file("scans.csv")
        .map(reader.withSeries()::read)
        .ifPresent(
            data -> {
              Dataset regions = data.keeping(IntStream.range(0, 29).map(j -> 4 * j).toArray());
              study(
                  "scans, by child", "subjects, within", WITHIN, random -> halves(regions, random));
              for (int size : new int[] {12, 30}) {
                study(
                    size + " regions, each from another child",
                    "independent",
                    POOLED,
                    random -> plain(strangers(data, size, random)));
                study(
                    size + " regions, each from another child",
                    "series",
                    POOLED,
                    random -> strangers(data, size, random));
              }
            });
    Optional<Path> survey = inputs.file("nhanes.csv");
    if (survey.isPresent()) {
      TableReader designed =
          reader.withCluster("SDMVPSU").withStrata("SDMVSTRA").withRowWeights("WTMEC2YR");
      Dataset data = designed.withIgnored(List.of("Gender")).read(survey.get());
      study("NHANES, by cluster", "independent", POOLED, random -> plain(halves(data, random)));
      study("NHANES, by cluster", "a survey", POOLED, random -> halves(data, random));
      Path folder = workspace.file("survey-fit");
      ResultFolder.write(
          JointNet.create()
              .fit(designed.withGroup("Gender").read(survey.get()), POOLED.with("all-pairs", true)),
          folder);
      if (workspace.hasR("survey")) {
        System.out.println(
            "\n"
                + String.join(
                    "\n",
                    workspace
                        .runR("survey.R", 1, survey.get(), folder.resolve("associations.csv"))
                        .output()));
      }
    }
  }

  private static void study(
      String name, String taken, FitOptions options, Function<Random, Dataset> split) {
    List<Verdicts> all =
        Replications.of(
            SPLITS,
            (jointNet, seed) ->
                jointNet
                    .fit(
                        split.apply(new Random(new SplittableRandom(seed).nextLong())),
                        options.withAnalysis("checks", false))
                    .verdicts()
                    .orElseThrow());
    Markdown.row(
        name,
        taken,
        all.stream().filter(verdicts -> !verdicts.differing().isEmpty()).count(),
        all.stream()
            .filter(verdicts -> !verdicts.with(Verdicts.Verdict.SPECIFIC).isEmpty())
            .count(),
        Replications.mean(all, verdicts -> verdicts.supportedIn(0).size()));
  }

  private static List<String> shuffledUnits(Group group, Random random) {
    List<String> units = new ArrayList<>(new LinkedHashSet<>(group.design().units()));
    Collections.shuffle(units, random);
    return units;
  }

  private static Group only(Group group, Collection<String> kept) {
    List<String> units = group.design().units();
    Set<String> wanted = Set.copyOf(kept);
    return group.select(
        IntStream.range(0, group.size()).filter(i -> wanted.contains(units.get(i))).toArray());
  }

  private static Dataset some(Dataset data, int count, Random random) {
    return data.withGroups(
        List.of(
            only(
                data.groups().get(0),
                shuffledUnits(data.groups().get(0), random).subList(0, count))));
  }

  private static Dataset halves(Dataset data, Random random) {
    Group all = data.groups().get(0);
    List<String> units = shuffledUnits(all, random);
    return data.withGroups(
        List.of(
            only(all, units.subList(0, units.size() / 2)).named("a"),
            only(all, units.subList(units.size() / 2, units.size())).named("b")));
  }

  private static Dataset swapped(Dataset data, Random random) {
    List<String> units = shuffledUnits(Group.pooled("all", data.groups()), random);
    List<List<String>> halves =
        List.of(units.subList(0, units.size() / 2), units.subList(units.size() / 2, units.size()));
    return data.withGroups(
        IntStream.range(0, 2)
            .mapToObj(
                k ->
                    Group.pooled(
                        "g" + k,
                        List.of(
                            only(data.groups().get(0), halves.get(k)),
                            only(data.groups().get(1), halves.get(1 - k)))))
            .toList());
  }

  /** Two groups of one series each, in which no two variables are from one child. */
  private static Dataset strangers(Dataset data, int size, Random random) {
    Group all = data.groups().get(0);
    List<Group> groups = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      List<Group> children =
          shuffledUnits(all, random).stream()
              .limit(size)
              .map(child -> only(all, List.of(child)))
              .toList();
      int rows = children.stream().mapToInt(Group::size).min().orElseThrow();
      Group group =
          Group.ofColumns(
              name,
              size,
              j ->
                  Arrays.copyOf(children.get(j).column(random.nextInt(all.variableCount())), rows));
      groups.add(
          group.withDesign(
              group.design().withTimes(IntStream.range(0, rows).asDoubleStream().toArray())));
    }
    return Inputs.named(groups);
  }

  private static Dataset plain(Dataset data) {
    return data.withGroups(
        data.groups().stream()
            .map(group -> Group.ofColumns(group.name(), group.columns()))
            .toList());
  }
}
