package org.jointnet.core.fitting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Grid;

/** The axes that are being searched, which may grow at their ends. */
final class Lattice {
  /** How many values an axis may gain at its ends. */
  private static final int EXTENSIONS = 12;

  /** The most values that {@link #deepen} adds to an axis after the first. */
  private static final int LONG_STEPS = 6;

  private final List<Ruler> rulers = new ArrayList<>();
  private final Parameters parameters;

  /** One axis. */
  static final class Ruler {
    private final String name;
    private final List<Double> values;
    private final boolean automatic;
    private int extensionsLeft;
    private int deepened;

    private Ruler(String name, List<Double> values, boolean automatic, boolean extendable) {
      this.name = name;
      this.values = new ArrayList<>(values);
      this.automatic = automatic;
      extensionsLeft = extendable ? EXTENSIONS : 0;
    }

    String name() {
      return name;
    }

    List<Double> values() {
      return values;
    }

    /**
     * Returns whether the estimator made the axis, so that the user expects no particular values.
     */
    boolean automatic() {
      return automatic;
    }

    /** Returns whether the axis may be continued. */
    boolean isExtendable() {
      return extensionsLeft > 0;
    }

    /** Returns how many values {@link Lattice#deepen} added. */
    int deepened() {
      return deepened;
    }

    int indexOf(Settings candidate) {
      return values.indexOf(candidate.asMap().get(name));
    }

    /** Continues the axis at its dense end, as far as it may go. */
    void extendFully() {
      while (extensionsLeft > 0) {
        extend(true);
      }
    }

    /**
     * Continues the axis at its dense or its sparse end, if it may, at the ratio that it has there.
     */
    boolean extend(boolean denseEnd) {
      if (extensionsLeft == 0) {
        return false;
      }
      // A short axis has long steps, and one more is usually enough.
      for (int left = Math.min(extensionsLeft, values.size() < 12 ? 1 : 3);
          left > 0;
          left--, extensionsLeft--) {
        int size = values.size();
        double end = values.get(denseEnd ? size - 1 : 0);
        values.add(denseEnd ? size : 0, end * (end / values.get(denseEnd ? size - 2 : 1)));
      }
      return true;
    }
  }

  /**
   * Takes the estimator's axes, less those that the user set, and with the user's grids in place.
   */
  Lattice(Grid grid, Plan plan) {
    parameters = plan.parameters();
    Map<String, List<Double>> own = parameters.grids();
    Settings set = parameters.given();
    List<Axis> axes = new ArrayList<>(grid.axes());
    axes.addAll(plan.open() && plan.tuner().needsRefit() ? grid.refitAxes() : List.of());
    for (Axis axis : axes) {
      List<Double> given = own.remove(axis.name());
      if (given != null) {
        boolean rising = axis.values().get(0) < axis.values().get(axis.values().size() - 1);
        Comparator<Double> order = rising ? Comparator.naturalOrder() : Comparator.reverseOrder();
        rulers.add(new Ruler(axis.name(), given.stream().sorted(order).toList(), false, false));
      } else if (!set.has(axis.name())) {
        rulers.add(new Ruler(axis.name(), axis.values(), true, axis.extendable()));
      }
    }
    own.forEach(
        (name, values) ->
            rulers.add(new Ruler(name, values.stream().sorted().toList(), false, false)));
  }

  /**
   * Continues the falling axes by a factor. A penalty's top suits the variables of the largest
   * variance, and the others' edges come only so much further down.
   */
  void deepen(double factor) {
    for (Ruler ruler : rulers) {
      List<Double> values = ruler.values;
      int last = values.size() - 1;
      if (ruler.extensionsLeft > 0 && values.get(last) < values.get(last - 1)) {
        // Only the first axis is left early, so the others take few steps.
        double ratio =
            Math.max(
                values.get(last - 1) / values.get(last),
                ruler == first() ? 1 : Math.pow(factor, 1.0 / LONG_STEPS));
        ruler.deepened = (int) Math.round(Math.log(factor) / Math.log(ratio));
        for (int step = 0; step < ruler.deepened; step++) {
          values.add(values.get(values.size() - 1) / ratio);
        }
      }
    }
  }

  /** Returns whether the estimator made every axis. */
  boolean isAutomatic() {
    return rulers.stream().allMatch(Ruler::automatic);
  }

  /** Leaves only the sparsest candidate. */
  void keepSparsest() {
    for (Ruler ruler : rulers) {
      ruler.values.subList(1, ruler.values.size()).clear();
      ruler.extensionsLeft = 0;
    }
  }

  /** Returns whether a value of an axis is the largest that its parameter can take. */
  boolean isLimit(Ruler ruler, double value) {
    return value == Collections.max(ruler.values)
        && DoubleStream.of(Math.nextUp(value), value + 1)
            .noneMatch(more -> parameters.allows(ruler.name, more));
  }

  List<Ruler> rulers() {
    return rulers;
  }

  Ruler first() {
    return rulers.get(0);
  }

  /** Returns every combination of the values of the axes after the first. */
  List<Settings> lines() {
    List<Settings> lines = List.of(Settings.none());
    for (Ruler ruler : rulers.subList(1, rulers.size())) {
      lines =
          lines.stream()
              .flatMap(line -> ruler.values.stream().map(value -> line.with(ruler.name, value)))
              .toList();
    }
    return lines;
  }

  /** Returns the candidate at a step along a line. */
  Settings candidate(int step, Settings line) {
    return Settings.none().with(first().name, first().values.get(step)).with(line);
  }
}
