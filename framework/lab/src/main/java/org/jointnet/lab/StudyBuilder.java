package org.jointnet.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.core.options.FitOptions;

/** Collects the parts of a {@link Study}, which needs at least one design and one method. */
public final class StudyBuilder {
  private final List<Study.Setting> settings = new ArrayList<>();
  private final List<Study.Method> methods = new ArrayList<>();
  private String title = "Study";
  private long seed = 1;
  private int replications = 20;
  private List<Measure> measures = Measure.ofOneFit();

  StudyBuilder() {}

  /** Sets the heading of the study's table. */
  public StudyBuilder title(String text) {
    title = text;
    return this;
  }

  /** Sets the seed; by default 1. */
  public StudyBuilder seed(long value) {
    seed = value;
    return this;
  }

  /** Sets the number of data sets that each design draws; by default 20. */
  public StudyBuilder replications(int count) {
    replications = count;
    return this;
  }

  /** Sets what is measured; by default, from the entropy loss to the area under the curve. */
  public StudyBuilder measures(Measure... wanted) {
    measures = Stream.of(wanted).distinct().toList();
    return this;
  }

  /** Adds a design, under a name that no other has. */
  public StudyBuilder design(String name, Design design) {
    return simulator(name, design);
  }

  /** Adds a design of the caller's own, under a name that no other has. */
  public StudyBuilder simulator(String name, Simulator design) {
    requireNew("design", name, settings.stream().map(Study.Setting::name));
    settings.add(new Study.Setting(name, design));
    return this;
  }

  /** Adds a way to fit, under a name that no other has. */
  public StudyBuilder method(String name, FitOptions options) {
    return method(name, options, options);
  }

  /** Adds a way to fit, with other options for its path. */
  public StudyBuilder method(String name, FitOptions options, FitOptions path) {
    requireNew("method", name, methods.stream().map(Study.Method::name));
    methods.add(new Study.Method(name, "The method '" + name + "'", options, path));
    return this;
  }

  private static void requireNew(String kind, String name, Stream<String> names) {
    if (names.anyMatch(name::equals)) {
      throw new InputException(
          "The study has two "
              + kind
              + "s that are called '"
              + name
              + "'. Give each a name of its own.");
    }
  }

  /**
   * Returns the study.
   *
   * @throws InputException if it lacks a design, a method or a measure
   */
  public Study build() {
    if (settings.isEmpty() || methods.isEmpty() || measures.isEmpty()) {
      throw new InputException("A study needs at least one design, one method and one measure.");
    }
    return new Study(title, seed, 1, measures, List.copyOf(settings), List.copyOf(methods))
        .withReplications(replications);
  }
}
