package org.jointnet.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.wording.EnumWords;

/**
 * How a group's rows were sampled: whose they are, what they weigh, when they were taken, and which
 * original row each is. It follows the rows through every selection, draw and shuffle. Immutable.
 *
 * <pre>{@code
 * group.withDesign(group.design().with(Part.CLUSTER, schools).withWeights(weights))
 * }</pre>
 */
public final class RowDesign implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What may be known of each row. */
  public enum Part {
    /** Whose row it is. A subject may have any number of rows, in one group or in several. */
    SUBJECT,
    /** What it was sampled with, such as a school. Clusters of one label in two strata are two. */
    CLUSTER,
    /** The part of the population within which its cluster was drawn. */
    STRATUM,
    /** How much of the population it stands for. */
    WEIGHT,
    /** Its place in its subject's series, or in its group's if there are no subjects. */
    TIME,
    /** The stretch of that series, such as a day, outside which no row follows it. */
    DAY,
    /** A number, such as its age or dose, along which the edges may change. It changes no fit. */
    MODERATOR;

    /** Returns whether it changes what is estimated, and not only how sure that is. */
    public boolean weighsRows() {
      return this == WEIGHT || this == STRATUM;
    }
  }

  private final Map<Part, List<String>> labels;
  private final Map<Part, double[]> numbers;
  private final Map<String, List<String>> identifiers;
  private final Places places;
  private final double effect;
  private final Marks marks;

  private record Marks(boolean fixedSubjects, boolean ownTrends) implements Serializable {}

  private RowDesign(
      Map<Part, List<String>> labels,
      Map<Part, double[]> numbers,
      Map<String, List<String>> identifiers,
      Places places,
      double effect,
      Marks marks) {
    this.identifiers = identifiers;
    this.labels = labels;
    this.numbers = numbers;
    this.places = places;
    this.effect = effect;
    this.marks = marks;
  }

  static RowDesign independent(Places places) {
    return new RowDesign(Map.of(), Map.of(), Map.of(), places, 1, new Marks(false, false));
  }

  /**
   * Returns this design with each row's subject, cluster, stratum or day; or with none, without
   * that part.
   */
  public RowDesign with(Part part, List<String> rowLabels) {
    if (part == Part.WEIGHT || part == Part.TIME || part == Part.MODERATOR) {
      throw new IllegalArgumentException(part + " is a number, and no label.");
    }
    return new RowDesign(
        changed(labels, part, List.copyOf(rowLabels), rowLabels.size()),
        numbers,
        identifiers,
        places,
        effect,
        marks);
  }

  /**
   * Returns this design with a copy of each row's sampling weight, in any unit; or with none,
   * unweighted.
   */
  public RowDesign withWeights(double[] weights) {
    return with(Part.WEIGHT, weights, weight -> weight > 0, "a weight must be above 0");
  }

  /**
   * Returns this design as series, with a copy of each row's time, in any unit; or with none, as no
   * series.
   */
  public RowDesign withTimes(double[] times) {
    return with(Part.TIME, times, time -> true, "a time must be a number");
  }

  /** Returns this design with a copy of each row's moderator; or with none, without one. */
  public RowDesign withModerator(double[] values) {
    return with(Part.MODERATOR, values, value -> true, "a moderator must be a number");
  }

  private RowDesign with(Part part, double[] values, DoublePredicate valid, String rule) {
    RowDesign design =
        new RowDesign(
            labels,
            changed(numbers, part, values.clone(), values.length),
            identifiers,
            places,
            effect,
            marks);
    for (int i = 0; i < values.length; i++) {
      if (!(Double.isFinite(values[i]) && valid.test(values[i]))) {
        throw new InputException(
            places.words(i)
                + ": "
                + rule
                + ", not "
                + values[i]
                + ". Correct it, or remove the row.");
      }
    }
    return design;
  }

  private <T> Map<Part, T> changed(Map<Part, T> known, Part part, T values, int count) {
    if (count != 0 && count != size()) {
      throw new InputException(
          "The group needs one "
              + EnumWords.of(part)
              + " for each row: it has "
              + size()
              + " rows, and "
              + count
              + " were given.");
    }
    Map<Part, T> all = new EnumMap<>(Part.class);
    all.putAll(known);
    all.compute(part, (key, before) -> count == 0 ? null : values);
    return all;
  }

  /** Returns this design with one of the {@link #identifiers()}. */
  public RowDesign withIdentifier(String column, List<String> rowLabels) {
    if (rowLabels.size() != size()) {
      throw new InputException("The column '" + column + "' needs one label for each row.");
    }
    Map<String, List<String>> more = new HashMap<>(identifiers);
    more.put(column, List.copyOf(rowLabels));
    return new RowDesign(labels, numbers, more, places, effect, marks);
  }

  /**
   * Returns, by name, the columns that were given no role but may name subjects or clusters. They
   * change no result.
   */
  public Map<String, List<String>> identifiers() {
    return new TreeMap<>(identifiers);
  }

  /** Returns this design with an {@link #effect()}. A fit works it out from the rows. */
  public RowDesign withEffect(double ratio) {
    if (!(ratio >= 1)) {
      throw new IllegalArgumentException("A design effect is at least 1, not " + ratio + ".");
    }
    return new RowDesign(labels, numbers, identifiers, places, ratio, marks);
  }

  /**
   * Returns this design with its subjects as all there is to speak of, so that they are no {@link
   * #units()}.
   */
  public RowDesign withFixedSubjects() {
    return new RowDesign(
        labels, numbers, identifiers, places, effect, new Marks(true, marks.ownTrends()));
  }

  /**
   * Returns this design for series from each of which its own linear trend is taken. A fit says so
   * itself.
   */
  public RowDesign withOwnTrends() {
    return new RowDesign(
        labels, numbers, identifiers, places, effect, new Marks(marks.fixedSubjects(), true));
  }

  /** Returns whether each series loses its own linear trend before it is fitted. */
  public boolean hasOwnTrends() {
    return marks.ownTrends();
  }

  /** Returns this design with each row an {@link #original}, numbered in their order. */
  public RowDesign renumbered() {
    return with(places.renumbered());
  }

  RowDesign with(Places others) {
    return new RowDesign(labels, numbers, identifiers, others, effect, marks);
  }

  /** Returns the design of the given rows, in the given order. */
  public RowDesign select(int[] rows) {
    return new RowDesign(
        each(labels, (part, all) -> Arrays.stream(rows).mapToObj(all::get).toList()),
        each(numbers, (part, all) -> Arrays.stream(rows).mapToDouble(i -> all[i]).toArray()),
        identifiers.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    column -> Arrays.stream(rows).mapToObj(column.getValue()::get).toList())),
        places.select(rows),
        effect,
        marks);
  }

  /** A part that some lack is left out. */
  static RowDesign stacked(List<RowDesign> all) {
    RowDesign first = all.get(0);
    Map<Part, List<String>> labels =
        each(
            first.labels,
            (part, own) -> all.stream().flatMap(design -> design.labels(part).stream()).toList());
    Map<Part, double[]> numbers =
        each(
            first.numbers,
            (part, own) ->
                all.stream()
                    .flatMapToDouble(design -> Arrays.stream(design.numbers(part)))
                    .toArray());
    int size = all.stream().mapToInt(RowDesign::size).sum();
    labels.values().removeIf(values -> values.size() < size);
    numbers.values().removeIf(values -> values.length < size);
    double effective = all.stream().mapToDouble(design -> design.size() / design.effect).sum();
    return new RowDesign(
        labels,
        numbers,
        Map.of(),
        Places.stacked(all.stream().map(design -> design.places).toList()),
        size == 0 ? 1 : Math.max(1, size / effective),
        first.marks);
  }

  private static <T> Map<Part, T> each(Map<Part, T> known, BiFunction<Part, T, T> change) {
    Map<Part, T> all = new EnumMap<>(Part.class);
    known.forEach((part, values) -> all.put(part, change.apply(part, values)));
    return all;
  }

  /** Returns the number of rows. */
  public int size() {
    return places.size();
  }

  /** Returns whether a part is known. */
  public boolean has(Part part) {
    return labels.containsKey(part) || numbers.containsKey(part);
  }

  /** Returns each row's subject, cluster, stratum or day; none if that is not known. */
  public List<String> labels(Part part) {
    return labels.getOrDefault(part, List.of());
  }

  /**
   * Returns a copy of each row's weight, time or moderator, as it was given; none if that is not
   * known.
   */
  public double[] numbers(Part part) {
    return numbers.getOrDefault(part, new double[0]).clone();
  }

  /** Returns each row's weight over the mean weight; all 1 if the rows have none. */
  public double[] weights() {
    double[] weights = numbers(Part.WEIGHT);
    if (weights.length == 0) {
      double[] ones = new double[size()];
      Arrays.fill(ones, 1);
      return ones;
    }
    double mean = Arrays.stream(weights).average().orElseThrow();
    return Arrays.stream(weights).map(weight -> weight / mean).toArray();
  }

  /**
   * Returns, for each row, the name of what was sampled independently: its cluster, or else its
   * subject. It is the same name in every group. There are none if the rows themselves were
   * sampled, or are all one series.
   */
  public List<String> units() {
    if (!has(Part.CLUSTER)) {
      return marks.fixedSubjects() ? List.of() : labels(Part.SUBJECT);
    }
    List<String> clusters = labels(Part.CLUSTER);
    List<String> strata = labels(Part.STRATUM);
    return strata.isEmpty()
        ? clusters
        : IntStream.range(0, size()).mapToObj(i -> strata.get(i) + "\n" + clusters.get(i)).toList();
  }

  /** Returns whether the subjects are all there is to speak of, and no sample of a population. */
  public boolean hasFixedSubjects() {
    return marks.fixedSubjects();
  }

  /** Returns a number that the copies of one row share, and no other row of the group has. */
  public int original(int row) {
    return places.original(row);
  }

  /** Returns the design effect: how many of these rows say as much as one independent row would. */
  public double effect() {
    return effect;
  }

  Places places() {
    return places;
  }
}
