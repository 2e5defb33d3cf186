package org.jointnet.core;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jointnet.api.InputException;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.journal.Digests;
import org.jointnet.core.journal.SavedTasks;
import org.jointnet.core.journal.SavingRunner;

/**
 * A file in which a long run saves its finished tasks, so that a killed run can go on to the
 * identical result. The file appears once a run has lasted a second. One journal serves one run.
 */
public final class Journal {
  private final Path file;
  private final boolean resume;
  private final Consumer<String> warnings;

  private Journal(Path file, boolean resume, Consumer<String> warnings) {
    this.file = file;
    this.resume = resume;
    this.warnings = warnings;
  }

  /**
   * Returns a journal.
   *
   * @param resume whether to take up what the file holds, rather than start from the beginning
   * @param warnings hears of an unfinished run that is passed over, or a file that cannot be
   *     written
   */
  public static Journal at(Path file, boolean resume, Consumer<String> warnings) {
    return new Journal(file, resume, warnings);
  }

  /**
   * Does some work on a runner that saves each task that has a {@link Task#key()}, and skips those
   * already saved.
   *
   * @param data a text that changes if the data do
   * @param options a text that changes if the options do
   * @throws InputException if the run is to be resumed and either has changed, or the file is no
   *     journal
   */
  public <T> T run(TaskRunner runner, String data, String options, Function<TaskRunner, T> work) {
    try (SavedTasks saved =
        new SavedTasks(file, Digests.of(data), Digests.of(options), resume, warnings)) {
      return work.apply(new SavingRunner(runner, saved));
    }
  }

  /** Deletes the file. Call it when the run's result is safely stored. */
  public void delete() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      warnings.accept(file + " is no longer needed, but could not be deleted: " + e.getMessage());
    }
  }
}
