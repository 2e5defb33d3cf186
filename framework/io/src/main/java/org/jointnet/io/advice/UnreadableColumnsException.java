package org.jointnet.io.advice;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.wording.Phrases;

/**
 * Refuses a table with several columns that cannot be read, and holds the options by which it can
 * be.
 */
public final class UnreadableColumnsException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String problem;
  private final String[] options;

  /** Takes what is wrong, and the words of those options. */
  public UnreadableColumnsException(String problem, List<String> options, InputException first) {
    super(problem + " To fit those that look like items, give " + typed(options.stream()), first);
    this.problem = problem;
    this.options = options.toArray(String[]::new);
  }

  /** Returns the message with a whole command, which starts with some words. */
  public String withCommand(List<String> start) {
    return problem
        + " To fit those that look like items, run: "
        + typed(Stream.concat(start.stream(), Stream.of(options)));
  }

  private static String typed(Stream<String> words) {
    return words.map(Phrases::typed).collect(Collectors.joining(" "));
  }
}
