package org.jointnet.lab;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;

/** Methods tried on replicated simulations. Every method sees the same data sets. Immutable. */
public final class Study {
  private final String title;
  private final long seed;
  private final int replications;
  private final List<Measure> measures;
  private final List<Setting> settings;
  private final List<Method> methods;

  record Setting(String name, Simulator design) {}

  /** A way to fit, where the file gives it, and the options of its path. */
  record Method(String name, String place, FitOptions options, FitOptions path)
      implements Serializable {}

  Study(
      String title,
      long seed,
      int replications,
      List<Measure> measures,
      List<Setting> settings,
      List<Method> methods) {
    this.title = title;
    this.seed = seed;
    this.replications = replications;
    this.measures = measures;
    this.settings = settings;
    this.methods = methods;
  }

  /** Returns a builder in which nothing is set. */
  public static StudyBuilder builder() {
    return new StudyBuilder();
  }

  /**
   * Reads a study from parsed JSON.
   *
   * @param file the name to give in errors
   * @param json maps, lists, strings, numbers and booleans
   * @throws InputException naming the field at fault
   */
  public static Study of(String file, Object json) {
    return StudyFile.read(new Field(file, "", json));
  }

  /**
   * Returns this study with another number of replications. The first ones are the same as before.
   */
  public Study withReplications(int count) {
    if (count < 1) {
      throw new InputException("replications must be at least 1, not " + count + ".");
    }
    return new Study(title, seed, count, measures, settings, methods);
  }

  /** Runs each replication of each design as a task. */
  public StudyResult run(JointNet jointNet) {
    List<Replication> tasks = new ArrayList<>();
    // Designs alternate, so that one that cannot work fails at the start.
    for (int r = 0; r < replications; r++) {
      for (Setting setting : settings) {
        long own =
            new SplittableRandom(
                    new SplittableRandom(seed).nextLong()
                        + ((long) setting.name().hashCode() << 20)
                        + r)
                .nextLong();
        tasks.add(new Replication(setting.design(), own, methods, measures));
      }
    }
    List<List<Replication.Outcome>> cells =
        Stream.<List<Replication.Outcome>>generate(ArrayList::new)
            .limit((long) settings.size() * methods.size())
            .toList();
    jointNet
        .runner()
        .run(
            jointNet.plugins(),
            tasks,
            (result, index) -> {
              for (int m = 0; m < methods.size(); m++) {
                cells
                    .get(index % settings.size() * methods.size() + m)
                    .add(result.outcomes().get(m));
              }
              jointNet.progress().report("study", (index + 1.0) / tasks.size());
            });
    return new StudyResult(
        title,
        replications,
        measures,
        IntStream.range(0, cells.size())
            .mapToObj(
                c ->
                    new StudyResult.Cell(
                        settings.get(c / methods.size()).name(),
                        methods.get(c % methods.size()).name(),
                        cells.get(c)))
            .toList());
  }
}
