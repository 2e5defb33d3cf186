package org.jointnet.api.estimator;

import org.jointnet.api.InputException;

/** The objective has no minimum at the given parameters. A tuner passes over such a candidate. */
public final class NoSolutionException extends InputException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from a message that gives the cause and the remedy. */
  public NoSolutionException(String message) {
    super(message);
  }
}
