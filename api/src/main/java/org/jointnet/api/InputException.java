package org.jointnet.api;

/**
 * The data or the options are at fault. The message is for the user: it names the place and the
 * remedy, and the command line prints it without a stack trace.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception from a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception from a message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
