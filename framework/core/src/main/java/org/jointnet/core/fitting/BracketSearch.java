package org.jointnet.core.fitting;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Settings;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.preparation.Messages;

/**
 * Finds the lowest score without trying every candidate. Along the first axis it strides until the
 * best is bracketed, and closes in to half of the grid's step. It moves along each other axis for
 * as long as that helps, and brackets again on each line. The steps do not depend on the number of
 * threads, so neither does the choice.
 */
final class BracketSearch {
  /**
   * A stride is one step of the grid. It is two where the steps are at most the first ratio, and
   * after a stride that multiplied the edges by at most the second.
   */
  private static final double FINE = 1.26;

  private static final double FLAT = 1.1;
  private static final int LONG_STRIDE = 4;

  /** How many values an open axis gains at each end. */
  private static final int FIRST_MARGIN = 12;

  private static final int OTHER_MARGIN = 3;
  private static final int FITS_A_LINE = 6;

  /** A score within this share of where a climb began is still on the plateau. */
  private static final double RIPPLE = 2e-3;

  private static final double FEW_MORE = 0.04;

  /** From so many edges on, single ones make no dent in a score. */
  private static final int SMOOTH = 400;

  /** And little enough for one draw among many from so many on. */
  private static final int SMOOTH_IN_A_DRAW = 100;

  /** So that the command that repeats a fit is short. Rounding up keeps the top candidate empty. */
  private static final MathContext DIGITS = new MathContext(3, RoundingMode.UP);

  private final Tuner tuner;
  private final TuningRequest request;
  private final CandidateTable table;
  private final List<Lattice.Ruler> rulers;
  private final List<List<Double>> values = new ArrayList<>();
  private final Set<Point> tried = new HashSet<>();
  private final Point origin;

  /** In half steps of the grid. */
  private final int stride;

  private int smooth = SMOOTH;

  /** A candidate, as its place on each axis. */
  private record Point(List<Integer> places) {
    Point moved(int axis, int by) {
      List<Integer> moved = new ArrayList<>(places);
      moved.set(axis, places.get(axis) + by);
      return new Point(moved);
    }

    boolean isInLineWith(Point other) {
      return moved(0, other.places.get(0) - places.get(0)).equals(other);
    }
  }

  BracketSearch(Tuner tuner, TuningRequest request, Lattice lattice, CandidateTable table) {
    this.tuner = tuner;
    this.request = request;
    this.table = table;
    rulers = lattice.rulers();
    List<Integer> first = new ArrayList<>();
    for (Lattice.Ruler ruler : rulers) {
      boolean leading = values.isEmpty();
      int margin = !ruler.isExtendable() ? 0 : leading ? FIRST_MARGIN : OTHER_MARGIN;
      List<Double> axis = continued(ruler.values(), margin);
      values.add(
          margin == 0
              ? axis
              : (leading ? halved(axis) : axis)
                  .stream()
                      .map(value -> BigDecimal.valueOf(value).round(DIGITS).doubleValue())
                      .toList());
      first.add(leading ? 2 * margin : margin);
    }
    origin = new Point(first);
    List<Double> leading = rulers.get(0).values();
    stride =
        leading.size() > 1 && Math.abs(Math.log(leading.get(0) / leading.get(1))) <= Math.log(FINE)
            ? LONG_STRIDE
            : 2;
  }

  private static List<Double> continued(List<Double> axis, int margin) {
    List<Double> longer = new ArrayList<>(axis);
    for (int step = 0; step < margin; step++) {
      int last = longer.size() - 1;
      longer.add(longer.get(last) * (longer.get(last) / longer.get(last - 1)));
      longer.add(0, longer.get(0) * (longer.get(0) / longer.get(1)));
    }
    return longer;
  }

  private static List<Double> halved(List<Double> axis) {
    return IntStream.range(0, 2 * axis.size() - 1)
        .mapToObj(h -> Math.sqrt(axis.get(h / 2)) * Math.sqrt(axis.get((h + 1) / 2)))
        .toList();
  }

  /** Searches from the empty graph, or around what was chosen for rows like these. */
  Tuning run(Optional<Settings> like, Messages messages) {
    smooth = like.isPresent() ? SMOOTH_IN_A_DRAW : SMOOTH;
    Point best =
        like.map(this::nearest)
            .map(start -> refine(start, Optional.empty()))
            .orElseGet(() -> bracket(origin, Optional.empty()));
    for (int axis = 1; axis < rulers.size(); axis++) {
      Point forward = climb(best, axis, 1);
      best = forward.equals(best) ? climb(best, axis, -1) : forward;
    }
    best = closeIn(best, 1);
    if (!Double.isFinite(at(best).score())) {
      throw table.noSolution();
    }
    Comparator<Point> sparsestFirst =
        (a, b) ->
            Arrays.compare(a.places().toArray(Integer[]::new), b.places().toArray(Integer[]::new));
    List<Tuning.Candidate> candidates =
        tried.stream().sorted(sparsestFirst).map(this::at).distinct().toList();
    Tuning tuning = new Tuning(tuner.name(), candidates, candidates.indexOf(at(best)));
    Outcomes.warn(
        tuning,
        isAtOpenEnd(best) ? List.of(rulers.get(0).name()) : List.of(),
        request.data(),
        messages);
    return tuning;
  }

  /**
   * Goes on over a plateau, since an axis may start where its part of the graph is empty. The first
   * few edges of that part can make a score a little worse before more make it far better.
   *
   * <p>Of the strengths that are level after a gain it takes the middle one: the first may be on a
   * brink, over which the final fit falls back to the graph before the gain.
   */
  private Point climb(Point from, int axis, int direction) {
    boolean strength = rulers.get(axis).isExtendable();
    boolean plateau = strength;
    Point best = from;
    List<Point> level = new ArrayList<>(List.of(from));
    for (Point line = from.moved(axis, direction);
        exists(line);
        line = line.moved(axis, direction)) {
      line = strength ? probe(line, best) : refine(line, Optional.of(best));
      plateau = plateau && (areAlike(line, from) || isMostlyAlike(line, from, axis));
      if (Outcomes.areLevel(at(best), at(line))) {
        if (strength && !best.equals(from)) {
          level.add(line);
        }
      } else if (at(line).score() < at(best).score()) {
        best = line;
        level = new ArrayList<>(List.of(best));
      } else if (!plateau) {
        break;
      }
    }
    Point chosen = level.get(level.size() / 2);
    return strength && !chosen.equals(from) ? bracket(chosen, Optional.empty()) : chosen;
  }

  /**
   * Tries another strength with the first one as it is. That stands for its line if it is no worse
   * and has about as many edges, so that the two strengths do not trade off. Otherwise the line is
   * searched, from its sparse end, since dense fits are dear.
   */
  private Point probe(Point point, Point best) {
    score(List.of(point), Optional.empty());
    return !isEmpty(point)
            && Math.abs(at(point).edges() - at(best).edges()) <= FEW_MORE * at(best).edges()
            && (at(point).score() <= at(best).score() || areAlike(point, best))
        ? point
        : bracket(point.moved(0, origin.places().get(0) - point.places().get(0)), Optional.empty());
  }

  private boolean areAlike(Point point, Point other) {
    return Math.abs(at(point).score() - at(other).score()) <= RIPPLE * Math.abs(at(other).score());
  }

  /** Whether most graphs that were tried on both of two lines score alike, if not their best. */
  private boolean isMostlyAlike(Point line, Point from, int axis) {
    int back = from.places().get(axis) - line.places().get(axis);
    return tried.stream()
            .filter(point -> point.isInLineWith(line) && !isEmpty(point))
            .filter(point -> tried.contains(point.moved(axis, back)))
            .mapToInt(point -> areAlike(point, point.moved(axis, back)) ? 1 : -1)
            .sum()
        > 0;
  }

  private Point nearest(Settings chosen) {
    return new Point(
        IntStream.range(0, values.size())
            .mapToObj(
                axis ->
                    chosen.asMap().get(rulers.get(axis).name()) instanceof Double value
                        ? IntStream.range(0, values.get(axis).size())
                            .boxed()
                            .min(
                                Comparator.comparingDouble(
                                    at -> Math.abs(values.get(axis).get(at) - value)))
                            .orElseThrow()
                        : origin.places().get(axis))
            .toList());
  }

  /**
   * Returns the best point of a line from one that is likely to be near it, a step of the grid at a
   * time.
   */
  private Point refine(Point start, Optional<Point> near) {
    score(Stream.of(start, start.moved(0, 2)).filter(this::exists).toList(), near);
    if (isEmpty(start) || !Double.isFinite(at(start).score())) {
      return bracket(start, near);
    }
    Point best = descend(start, 2);
    return best.equals(start) ? descend(start, -2) : best;
  }

  /** Steps on until a graph that differs scores worse. */
  private Point descend(Point start, int length) {
    Point best = start;
    for (Point next = start.moved(0, length); exists(next); next = next.moved(0, length)) {
      score(List.of(next), Optional.of(next.moved(0, -length)));
      if (isBetter(next, best)) {
        best = next;
      } else if (length < 0 || at(next).score() > at(best).score()) {
        break;
      }
    }
    return best;
  }

  /** Returns the best point of a line, to within a step of the grid. */
  private Point bracket(Point start, Optional<Point> near) {
    score(List.of(start), near);
    Point best = walk(start, stride);
    return closeIn(best.equals(start) ? walk(start, -stride) : best, 2);
  }

  private Point walk(Point start, int length) {
    Point best = start;
    boolean flat = false;
    for (Point last = start; exists(last.moved(0, length)) && (length > 0 || !isEmpty(last)); ) {
      Point next = last.moved(0, flat && exists(last.moved(0, LONG_STRIDE)) ? LONG_STRIDE : length);
      score(List.of(next), Optional.of(last));
      if (isBetter(next, best)) {
        best = next;
      } else if (Double.isFinite(at(best).score()) && (length < 0 || isWellPast(next, best))) {
        break;
      }
      flat = length > 0 && at(next).edges() <= FLAT * at(last).edges();
      last = next;
    }
    return best;
  }

  private boolean isEmpty(Point point) {
    return at(point).edges() == 0 && Double.isFinite(at(point).score());
  }

  /**
   * The first few edges can make a score worse before more make it better, hence the edge count.
   */
  private boolean isWellPast(Point front, Point best) {
    double more = at(front).edges() - 1.1 * at(best).edges();
    return !Double.isFinite(at(front).score())
        || more
            >= Math.min(
                request.data().variables().size() / 2.0, 10.0 * request.data().groups().size());
  }

  private Point closeIn(Point centre, int distance) {
    int lean = lean(centre);
    List<Point> sides =
        Stream.of(distance, -distance)
            .filter(by -> (by > 0 || !isEmpty(centre)) && by * lean >= 0)
            .map(by -> centre.moved(0, by))
            .filter(this::exists)
            .toList();
    // With one axis the half step usually comes next, and can be fitted beside this one.
    if (distance == 2 && lean != 0 && rulers.size() == 1 && !table.isChained()) {
      sides = Stream.concat(sides.stream(), Stream.of(centre.moved(0, lean))).toList();
    }
    score(sides, Optional.of(centre));
    return sides.stream().reduce(centre, (best, side) -> isBetter(side, best) ? side : best);
  }

  /**
   * With hundreds of edges a score is a smooth function of their logarithm. Returns the side of a
   * point on which the parabola through it and its nearest tried neighbours is lowest, or 0 if both
   * sides must be tried.
   */
  private int lean(Point centre) {
    Comparator<Point> along = Comparator.comparingInt(point -> point.places().get(0));
    List<Point> line = tried.stream().filter(centre::isInLineWith).sorted(along).toList();
    int at = line.indexOf(centre);
    if (at < 1 || at == line.size() - 1) {
      return 0;
    }
    Tuning.Candidate sparser = at(line.get(at - 1));
    Tuning.Candidate denser = at(line.get(at + 1));
    double before = Math.log(at(centre).edges() / sparser.edges());
    double after = Math.log(denser.edges() / at(centre).edges());
    double fall = sparser.score() - at(centre).score();
    double rise = denser.score() - at(centre).score();
    if (!(sparser.edges() >= smooth
        && before > 0
        && after > 0
        && fall > 0
        && rise > 0
        && Double.isFinite(fall + rise))) {
      return 0;
    }
    return rise * before * before < fall * after * after ? 1 : -1;
  }

  /**
   * Of two candidates with one graph, the one under the weaker penalty has the less biased weights.
   */
  private boolean isBetter(Point point, Point than) {
    return at(point).score() < at(than).score()
        || (at(point).score() == at(than).score()
            && at(point).edges() > 0
            && point.places().get(0) > than.places().get(0)
            && point.places().get(0) < values.get(0).size() - origin.places().get(0));
  }

  private boolean isAtOpenEnd(Point best) {
    for (int side : new int[] {-1, 1}) {
      Point inner = best.moved(0, -side);
      if (rulers.get(0).isExtendable()
          && !isEmpty(best)
          && !exists(best.moved(0, side))
          && tried.contains(inner)
          && !Outcomes.areLevel(at(best), at(inner))) {
        return true;
      }
    }
    return false;
  }

  private boolean exists(Point point) {
    return IntStream.range(0, values.size())
        .allMatch(
            axis ->
                point.places().get(axis) >= 0
                    && point.places().get(axis) < values.get(axis).size());
  }

  private Settings candidate(Point point) {
    Settings candidate = Settings.none();
    for (int axis = 0; axis < values.size(); axis++) {
      candidate =
          candidate.with(rulers.get(axis).name(), values.get(axis).get(point.places().get(axis)));
    }
    return candidate;
  }

  private void score(List<Point> points, Optional<Point> near) {
    tried.addAll(points);
    table.score(
        points.stream().map(this::candidate).distinct().toList(),
        near.map(this::candidate),
        FITS_A_LINE * (1.0 + rulers.size()));
  }

  private Tuning.Candidate at(Point point) {
    return table.get(candidate(point));
  }
}
