package org.jointnet.api.notice;

/** Whom a {@link Notice} is worded for. */
public enum Audience {
  /** A user of the command line, whose remedies are flags. */
  COMMAND_LINE,
  /** A Java caller, whose remedies are methods. */
  JAVA,
  /** The reader of a paper's methods, who needs no remedy and no place in the input. */
  PAPER
}
