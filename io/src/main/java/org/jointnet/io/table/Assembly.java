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
import org.jointnet.io.sheet.Table;

/** Joins the parts into groups, matching their variables by name. */
public final class Assembly {
  private final List<Part> parts;
  private final Roles roles;
  private final List<String> variables = new ArrayList<>();

  /** For each part, its own index of each variable, or −1. */
  private final List<int[]> indices = new ArrayList<>();

  /** A row of a part, and its place among the rows of all parts. */
  private record Entry(int part, int row, int overall) {}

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
    Typing typing = new Typing(columns, roles.types());
    typing.report(notes);
    List<String> labels = parts.stream().flatMap(part -> part.groups(roles).stream()).toList();
    UnaryOperator<String> spelling = spelling(labels, notes);
    Map<String, List<Entry>> members = new LinkedHashMap<>();
    int overall = 0;
    for (int part = 0; part < parts.size(); part++) {
      for (int row = 0; row < parts.get(part).table().height(); row++, overall++) {
        members
            .computeIfAbsent(spelling.apply(labels.get(overall)), name -> new ArrayList<>())
            .add(new Entry(part, row, overall));
      }
    }
    if (members.size() > Limits.GROUPS) {
      throw Limits.exceeded(parts.get(0).table().place(), Limits.GROUPS, "groups");
    }
    if ((long) overall * variables.size() > Limits.CELLS) {
      throw Limits.exceeded("The tables together", Limits.CELLS, "cells");
    }
    List<String> subjects = subjects(notes);
    List<double[]> covariates =
        roles.covariates().stream()
            .flatMap(name -> Covariates.read(name, parts, dialect).stream())
            .toList();
    List<Group> groups = new ArrayList<>();
    members.forEach(
        (name, entries) ->
            groups.add(
                group(name, entries)
                    .withSubjects(
                        subjects.isEmpty()
                            ? subjects
                            : entries.stream().map(entry -> subjects.get(entry.overall())).toList())
                    .withCovariates(
                        covariates.stream()
                            .map(
                                all ->
                                    entries.stream()
                                        .mapToDouble(entry -> all[entry.overall()])
                                        .toArray())
                            .toArray(double[][]::new))));
    if (!covariates.isEmpty()) {
      notes.accept(
          Notice.note("adjusted", "Each variable was adjusted, within its group, for {covariates}.")
              .with("covariates", roles.covariates()));
    }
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
    if (column.equalsIgnoreCase(roles.group())) {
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

  private Group group(String name, List<Entry> entries) {
    double[][] columns = new double[variables.size()][entries.size()];
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      int[] index = indices.get(entry.part());
      Variables values = parts.get(entry.part()).variables();
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = index[j] < 0 ? Double.NaN : values.value(entry.row(), index[j]);
      }
    }
    Group group = Group.ofColumns(name, columns);
    int first = entries.get(0).part();
    Table table = parts.get(first).table();
    return entries.stream().allMatch(entry -> entry.part() == first)
        ? group.withOrigin(
            table.rowWords(),
            entries.stream().mapToInt(entry -> table.rowNumber(entry.row())).toArray())
        : group;
  }
}
