package org.jointnet.io.table;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Reading.Choice;

/**
 * The columns that say how the rows were sampled.
 *
 * @param series whether the rows were said to follow each other in time
 * @param waves whether each row holds its subject's waves side by side
 */
public record DesignRoles(Map<Choice, String> columns, boolean series, boolean waves) {
  public static final DesignRoles NONE = new DesignRoles(Map.of(), false, false);

  private static final Set<Choice> CHOICES =
      Set.of(
          Choice.CLUSTER,
          Choice.STRATA,
          Choice.ROW_WEIGHTS,
          Choice.TIME,
          Choice.DAY,
          Choice.MODERATOR);

  public static DesignRoles of(Reading reading) {
    return new DesignRoles(
        CHOICES.stream()
            .filter(choice -> reading.get(choice).isPresent())
            .collect(
                Collectors.toMap(choice -> choice, choice -> reading.get(choice).orElseThrow())),
        reading.has(Reading.Switch.SERIES),
        reading.has(Reading.Switch.WAVES));
  }

  public DesignRoles with(Choice choice, String column) {
    Map<Choice, String> more = new HashMap<>(columns);
    more.put(choice, column);
    return new DesignRoles(Map.copyOf(more), series, waves);
  }

  public Optional<String> column(Choice choice) {
    return Optional.ofNullable(columns.get(choice));
  }

  public boolean isSeries() {
    return series || columns.containsKey(Choice.TIME) || columns.containsKey(Choice.DAY);
  }
}
