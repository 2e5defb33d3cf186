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
            case LAYER, RANK, MERGE -> dialect.more().get(choice).orElse(null);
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
    return new Reading(
        choices,
        Map.of(
            Role.IGNORED,
            roles.ignored(),
            Role.KEPT,
            roles.kept(),
            Role.COVARIATES,
            roles.covariates(),
            Role.MISSING_CODES,
            dialect.missingCodes(),
            Role.CATEGORICAL,
            roles.types().categorical(),
            Role.ORDINAL,
            roles.types().ordinal(),
            Role.NUMERIC,
            roles.types().numeric(),
            Role.LEVELS,
            roles.types().levels(),
            Role.WHERE,
            dialect.more().get(Role.WHERE),
            Role.VALUE_LABELS,
            dialect.more().get(Role.VALUE_LABELS)),
        switches,
        sampleSizes);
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
