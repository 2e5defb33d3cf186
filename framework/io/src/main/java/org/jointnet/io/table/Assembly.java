package org.jointnet.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.BinaryLevels;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.Limits;
import org.jointnet.io.sheet.SheetTable;

/** Joins the parts into groups, matching their variables by name. */
public final class Assembly {
  private final List<Part> parts;
  private final Roles roles;
  private final List<String> variables = new ArrayList<>();

  /** For each part, its own index of each variable, or −1. */
  private final List<int[]> indices = new ArrayList<>();

  private Assembly(List<Part> parts, Roles roles) {
    this.parts = parts;
    this.roles = roles;
    matchVariables();
  }

  public static Dataset of(List<Part> parts, Roles roles, Dialect dialect, Consumer<Notice> notes) {
    return new Assembly(parts, roles).dataset(dialect, notes);
  }

  private void matchVariables() {
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> loose = new HashMap<>();
    List<int[]> targets = new ArrayList<>();
    for (Part part : parts) {
      List<String> names = part.variables().names();
      Set<String> own = Set.copyOf(names);
      Set<Integer> taken = new HashSet<>();
      int known = variables.size();
      int[] target = new int[names.size()];
      for (int v = 0; v < target.length; v++) {
        String name = names.get(v);
        Integer match = exact.get(name);
        if (match == null && known > 0) {
          Integer near = loose.get(Spellings.key(name));
          match =
              near != null && !own.contains(variables.get(near)) && taken.add(near) ? near : null;
        }
        target[v] = match == null ? variables.size() : match;
        if (match == null) {
          exact.put(name, variables.size());
          variables.add(name);
        }
      }
      if (known > 0 && variables.size() == known + names.size()) {
        throw new InputException(
            part.table().place()
                + " has no variable in common with "
                + parts.get(0).table().place()
                + ". Give the columns the same names, or read one sheet with --sheet.");
      }
      if (parts.size() > 1) {
        IntStream.range(known, variables.size())
            .forEach(j -> loose.putIfAbsent(Spellings.key(variables.get(j)), j));
      }
      targets.add(target);
    }
    for (int[] target : targets) {
      int[] index = new int[variables.size()];
      Arrays.fill(index, -1);
      for (int v = 0; v < target.length; v++) {
        index[target[v]] = v;
      }
      indices.add(index);
    }
  }

  private void noteRespelt(Consumer<Notice> notes) {
    for (int part = 1; part < parts.size(); part++) {
      int[] index = indices.get(part);
      List<String> own = parts.get(part).variables().names();
      List<Integer> respelt =
          IntStream.range(0, index.length)
              .filter(j -> index[j] >= 0 && !own.get(index[j]).equals(variables.get(j)))
              .boxed()
              .toList();
      if (!respelt.isEmpty()) {
        notes.accept(
            Notice.note(
                    "names-matched",
                    "{file}: column '{column}' was taken as '{variable}'"
                        + (respelt.size() == 1 ? "." : ", and {more} more alike."))
                .with("file", parts.get(part).table().place())
                .with("column", own.get(index[respelt.get(0)]))
                .with("variable", variables.get(respelt.get(0)))
                .with("more", respelt.size() - 1));
      }
    }
  }

  private Dataset dataset(Dialect dialect, Consumer<Notice> notes) {
    noteRespelt(notes);
    Map<String, List<Typing.Column>> columns = new LinkedHashMap<>();
    IntStream.range(0, variables.size())
        .forEach(
            j ->
                columns.put(
                    variables.get(j),
                    IntStream.range(0, parts.size())
                        .filter(part -> indices.get(part)[j] >= 0)
                        .mapToObj(
                            part ->
                                new Typing.Column(
                                    parts.get(part).variables(), indices.get(part)[j]))
                        .toList()));
    Typing typing = new Typing(columns, roles, notes);
    typing.report(notes);
    List<String> labels = parts.stream().flatMap(part -> part.groups(roles).stream()).toList();
    UnaryOperator<String> spelling = spelling(labels, notes);
    int overall = labels.size();
    DesignColumns design = new DesignColumns(parts, roles, dialect);
    double[] weights = design.weights();
    Map<String, IntStream.Builder> members = new LinkedHashMap<>();
    sampled(overall, weights, design, notes)
        .forEach(
            row ->
                members
                    .computeIfAbsent(spelling.apply(labels.get(row)), name -> IntStream.builder())
                    .add(row));
    if (members.size() > Limits.GROUPS) {
      throw Limits.exceeded(parts.get(0).table().place(), Limits.GROUPS, "groups");
    }
    if ((long) overall * variables.size() > Limits.CELLS) {
      throw Limits.exceeded("The tables together", Limits.CELLS, "cells");
    }
    List<String> subjects = subjects(notes);
    List<double[]> covariates = Covariates.read(parts, roles, dialect, notes);
    Group values =
        Group.ofColumns("all groups", variables.size(), j -> column(j, overall))
            .withSubjects(subjects)
            .withCovariates(covariates.toArray(double[][]::new));
    Group all =
        values.withDesign(
            design.addTo(values.design(), labels.stream().map(spelling).toList(), notes));
    List<Group> groups = new ArrayList<>();
    members.forEach((name, rows) -> groups.add(group(all, name, rows.build().toArray(), weights)));

    Dataset data = Dataset.of(variables, groups);
    List<Domain> recognised = data.domains();
    return data.withDomains(
        IntStream.range(0, variables.size())
            .mapToObj(
                j ->
                    typing.of(variables.get(j)).or(() -> worded(j, data)).orElse(recognised.get(j)))
            .toList());
  }

  /**
   * Returns the levels of a variable that some part has in words, if no other has a third value.
   */
  private Optional<Domain> worded(int variable, Dataset data) {
    return IntStream.range(0, parts.size())
        .filter(part -> indices.get(part)[variable] >= 0)
        .mapToObj(part -> parts.get(part).variables().words(indices.get(part)[variable]))
        .flatMap(Optional::stream)
        .findFirst()
        .filter(domain -> new BinaryLevels(0, 1).misfits(data, variable) == 0);
  }

  private List<String> subjects(Consumer<Notice> notes) {
    if (parts.stream().allMatch(part -> roles.subjectColumn(part.descriptions()) < 0)
        || (roles.subject() == null
            && roles.ignored().stream().anyMatch("subject"::equalsIgnoreCase))) {
      return List.of();
    }
    String column = Objects.requireNonNullElse(roles.subject(), "subject");
    if (roles.group() != null
        && Lists.split(roles.group()).stream().anyMatch(column::equalsIgnoreCase)) {
      return List.of();
    }
    List<String> labels =
        parts.stream()
            .flatMap(part -> part.labels(part.descriptions().require(column), "subject").stream())
            .toList();
    return labels.stream().map(spelling(labels, notes)).toList();
  }

  private UnaryOperator<String> spelling(List<String> labels, Consumer<Notice> notes) {
    return roles.exactLabels() ? label -> label : new Spellings(labels.stream(), notes)::of;
  }

  private double[] column(int variable, int height) {
    if (parts.size() == 1) {
      return parts.get(0).variables().take(indices.get(0)[variable]);
    }
    double[] column = new double[height];
    Arrays.fill(column, Double.NaN);
    for (int part = 0, at = 0; part < parts.size(); at += parts.get(part++).table().height()) {
      int own = indices.get(part)[variable];
      if (own >= 0) {
        System.arraycopy(
            parts.get(part).variables().take(own), 0, column, at, parts.get(part).table().height());
      }
    }
    return column;
  }

  /**
   * Returns a view of some rows, which are in order. Those of one table keep their places in it.
   */
  private Group group(Group all, String name, int[] rows, double[] weights) {
    Group selected = all.select(rows).named(name);
    Group group =
        selected.withDesign(
            selected
                .design()
                .renumbered()
                .withWeights(
                    weights.length == 0
                        ? weights
                        : Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray()));
    int start = 0;
    for (Part part : parts) {
      SheetTable table = part.table();
      int first = start;
      start += table.height();
      if (rows[0] >= first && rows[rows.length - 1] < start) {
        return group.withOrigin(
            table.rowWords(),
            Arrays.stream(rows).map(row -> table.rowNumber(row - first)).toArray());
      }
    }
    return group.withOrigin(
        "group '" + name + "', row", IntStream.rangeClosed(1, rows.length).toArray());
  }

  /** Returns the rows that stand for any of the population. */
  private static IntStream sampled(
      int rows, double[] weights, DesignColumns design, Consumer<Notice> notes) {
    int[] outside = IntStream.range(0, weights.length).filter(row -> weights[row] == 0).toArray();
    if (outside.length > 0) {
      String what = "Left out {rows:row} with a weight of 0";
      notes.accept(
          Notice.note("rows-weightless", what + ", the first at {first}.")
              .with("rows", outside.length)
              .with("first", design.place(outside[0]))
              .inMethods(what + "."));
    }
    return IntStream.range(0, rows).filter(row -> weights.length == 0 || weights[row] > 0);
  }
}
