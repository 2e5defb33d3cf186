package org.jointnet.io;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Reading.Choice;
import org.jointnet.api.data.Reading.Role;
import org.jointnet.api.data.Reading.Switch;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.table.DesignRoles;
import org.jointnet.io.table.Roles;
import org.jointnet.io.table.Types;
import org.jspecify.annotations.Nullable;

/** The reader's settings as the value that a fit records, and back. */
final class Readings {
  private Readings() {}

  static Reading of(
      Dialect dialect,
      Roles roles,
      boolean transposed,
      @Nullable Path samples,
      List<Integer> sampleSizes) {
    Map<Choice, String> choices = new EnumMap<>(Choice.class);
    for (Choice choice : Choice.values()) {
      Object value =
          switch (choice) {
            case GROUP -> roles.group();
            case SUBJECT -> roles.subject();
            case CLUSTER, STRATA, ROW_WEIGHTS, TIME, DAY, MODERATOR ->
                roles.design().column(choice).orElse(null);
            case ENCODING -> dialect.encoding();
            case DELIMITER -> dialect.delimiter();
            case DECIMAL -> dialect.decimal();
            case SKIP_ROWS -> dialect.skipRows();
            case DUPLICATES -> dialect.duplicates();
            case SHEET -> dialect.worksheet();
            case LAYER, RANK, MERGE, DATE_ORDER -> dialect.more().get(choice).orElse(null);
            case SAMPLES -> samples == null ? null : samples.getFileName();
          };
      if (value != null) {
        choices.put(choice, value.toString());
      }
    }
    Set<Switch> switches = EnumSet.allOf(Switch.class);
    switches.removeIf(
        option ->
            !switch (option) {
              case EXACT_LABELS -> roles.exactLabels();
              case TRANSPOSE -> transposed;
              case NO_HEADER, SHORT_ROWS -> dialect.more().has(option);
              // It changes only the words of messages.
              case FRAME -> false;
              case SERIES -> roles.design().series();
              case WAVES -> roles.design().waves();
            });
    Map<Role, List<String>> lists = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      lists.put(
          role,
          switch (role) {
            case IGNORED -> roles.ignored();
            case KEPT -> roles.kept();
            case COVARIATES -> roles.covariates();
            case MISSING_CODES -> dialect.missingCodes();
            case CATEGORICAL -> roles.types().categorical();
            case ORDINAL -> roles.types().ordinal();
            case NUMERIC -> roles.types().numeric();
            case LEVELS -> roles.types().levels();
            case WHERE, VALUE_LABELS, COLUMNS -> dialect.more().get(role);
            case ORDER, TIMES -> List.of();
          });
    }
    return new Reading(choices, lists, switches, sampleSizes);
  }

  static Dialect dialect(Reading reading) {
    return new Dialect(
        reading.get(Choice.ENCODING).orElse(null),
        reading.get(Choice.DELIMITER).map(mark -> mark.charAt(0)).orElse(null),
        reading.get(Choice.DECIMAL).map(mark -> mark.charAt(0)).orElse(null),
        reading.get(Choice.SKIP_ROWS).map(Integer::valueOf).orElse(null),
        reading.get(Choice.SHEET).orElse(null),
        reading.get(Role.MISSING_CODES),
        reading.get(Choice.DUPLICATES).orElse(null),
        reading);
  }

  static Roles roles(Reading reading) {
    return new Roles(
        reading.get(Choice.GROUP).orElse(null),
        reading.get(Choice.SUBJECT).orElse(null),
        reading.get(Role.IGNORED),
        reading.get(Role.COVARIATES),
        reading.get(Role.KEPT),
        reading.has(Switch.EXACT_LABELS),
        new Types(
            reading.get(Role.CATEGORICAL),
            reading.get(Role.ORDINAL),
            reading.get(Role.NUMERIC),
            reading.get(Role.LEVELS)),
        DesignRoles.of(reading));
  }
}
