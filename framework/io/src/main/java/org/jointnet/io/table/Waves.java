package org.jointnet.io.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;

/**
 * Tables with a row for each subject and the waves side by side, as in {@code mood_1}, {@code
 * mood_2} or {@code T1_mood}.
 */
public final class Waves {
  private static final String MARK = "(?:t|w|wave|time|week|day|visit|v)";
  private static final Pattern MARKED_AFTER =
      Pattern.compile("(?i)(?<stem>.+?)[_. -]+" + MARK + "?[_. ]?(?<wave>\\d{1,4})");
  private static final Pattern MARKED_BEFORE =
      Pattern.compile("(?i)" + MARK + "(?<wave>\\d{1,4})[_. -]+(?<stem>.+)");
  private static final Pattern CAPITAL_AFTER =
      Pattern.compile("(?<stem>.*[a-z0-9])[TW](?<wave>\\d{1,4})");

  /** Items of a questionnaire are numbered so too, and therefore this is read only on request. */
  private static final Pattern BARE = Pattern.compile("(?<stem>.*\\D)(?<wave>\\d{1,4})");

  private static final int MOST_HINTED = 12;

  private final Dataset wide;

  /** By stem and wave, the variable. */
  private final Map<String, SortedMap<Integer, Integer>> columns = new LinkedHashMap<>();

  private Waves(Dataset wide, Pattern pattern) {
    this.wide = wide;
    for (int j = 0; j < wide.variables().size(); j++) {
      Matcher name = pattern.matcher(wide.variables().get(j));
      if (name.matches()) {
        columns
            .computeIfAbsent(name.group("stem"), stem -> new TreeMap<>())
            .putIfAbsent(Integer.valueOf(name.group("wave")), j);
      }
    }
    columns.values().removeIf(waves -> waves.size() < 2);
  }

  private static Waves best(Dataset wide, Pattern... patterns) {
    return Stream.of(patterns)
        .map(pattern -> new Waves(wide, pattern))
        .reduce((best, other) -> other.used().size() > best.used().size() ? other : best)
        .orElseThrow();
  }

  private Set<Integer> used() {
    return columns.values().stream()
        .flatMap(waves -> waves.values().stream())
        .collect(Collectors.toSet());
  }

  private List<Integer> waves() {
    return columns.values().stream()
        .flatMap(waves -> waves.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** Says so if most variables look like a few measures at each of some waves. */
  public static void notice(Dataset data, Consumer<Notice> notes) {
    if (data.variables().size() > MOST_HINTED * 200) {
      return;
    }
    Waves found = best(data, MARKED_AFTER, MARKED_BEFORE, CAPITAL_AFTER);
    int waves = found.waves().size();
    if (found.columns.size() > 1
        && waves <= MOST_HINTED
        && found.used().size() >= 0.6 * data.variables().size()
        && found.used().size() >= 0.9 * waves * found.columns.size()) {
      notes.accept(
          Notice.note(
                  "waves-likely",
                  "The columns look like {measures} at each of {waves} waves, side by side.")
              .with("measures", List.copyOf(found.columns.keySet()))
              .with("waves", waves)
              .withRemedy(
                  "If so, --waves reads them as series, for --method temporal or --within.",
                  "If so, TableReader.withWaves reads them as series."));
    }
  }

  /** Returns the data with a row for each subject and wave. */
  public static Dataset lengthened(Dataset wide, Consumer<Notice> notes) {
    Waves found = best(wide, MARKED_AFTER, MARKED_BEFORE, CAPITAL_AFTER, BARE);
    if (found.columns.size() < 2) {
      throw new InputException(
          "--waves needs columns that are named for a measure and a wave, such as mood_1, mood_2,"
              + " sleep_1 and sleep_2. These are "
              + Phrases.list(wide.variables())
              + ". Rename them, or leave out --waves.");
    }
    Set<Integer> used = found.used();
    List<String> others =
        IntStream.range(0, wide.variables().size())
            .filter(j -> !used.contains(j))
            .mapToObj(wide.variables()::get)
            .toList();
    String what = "Read {measures} at {waves} waves, with each row as one subject.";
    notes.accept(
        Notice.note(
                "waves-read",
                what
                    + (others.isEmpty()
                        ? ""
                        : " Left out {others}, which {others?has|have} no waves."))
            .with("measures", List.copyOf(found.columns.keySet()))
            .with("waves", found.waves().size())
            .with("others", others));
    Dataset data =
        Dataset.of(
            List.copyOf(found.columns.keySet()),
            wide.groups().stream().map(found::lengthened).toList());
    List<Domain> recognised = data.domains();
    return data.withDomains(
        IntStream.range(0, recognised.size())
            .mapToObj(j -> found.domain(data.variables().get(j), recognised.get(j)))
            .toList());
  }

  /** Levels in words have their values by column, so all waves must have the same. */
  private Domain domain(String stem, Domain recognised) {
    List<Domain> all = wide.domains();
    List<Domain> own =
        Objects.requireNonNull(columns.get(stem)).values().stream()
            .map(all::get)
            .distinct()
            .toList();
    Map<String, Set<Double>> values =
        own.stream()
            .flatMap(domain -> domain.levels().stream())
            .collect(
                Collectors.groupingBy(
                    Domain.Level::label,
                    Collectors.mapping(Domain.Level::value, Collectors.toSet())));
    if (values.values().stream().anyMatch(codes -> codes.size() > 1)) {
      throw new InputException(
          "The waves of '"
              + stem
              + "' have different levels. Give their order for all with --levels.");
    }
    return own.size() == 1 ? own.get(0) : recognised;
  }

  private Group lengthened(Group group) {
    List<Integer> waves = waves();
    int count = waves.size();
    Group named =
        group.subjects().isEmpty()
            ? group.withSubjects(
                IntStream.range(0, group.size())
                    .mapToObj(i -> group.name() + " " + (i + 1))
                    .toList())
            : group;
    Group repeated =
        named.select(IntStream.range(0, group.size() * count).map(row -> row / count).toArray());
    return repeated
        .withDesign(
            repeated
                .design()
                .renumbered()
                .withTimes(
                    IntStream.range(0, repeated.size())
                        .mapToDouble(row -> waves.get(row % count))
                        .toArray()))
        .withColumns(
            columns.values().stream()
                .map(
                    own ->
                        IntStream.range(0, repeated.size())
                            .mapToDouble(
                                row -> {
                                  Integer variable = own.get(waves.get(row % count));
                                  return variable == null
                                      ? Double.NaN
                                      : group.value(row / count, variable);
                                })
                            .toArray())
                .toArray(double[][]::new));
  }
}
