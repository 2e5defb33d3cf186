package org.jointnet.launcher;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.task.Progress;

/**
 * The summary on standard output; warnings, and on a terminal a progress bar, on standard error.
 */
final class Terminal implements Progress, AutoCloseable {
  private static final int BAR_WIDTH = 30;
  private static final long QUIET_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final Thread onInterrupt = new Thread(this::interrupted);
  private final Set<Notice> warned = new HashSet<>();
  private long nextDraw = System.nanoTime() + QUIET_NANOS;
  private String stage = "";
  private double reached;
  private int drawn;

  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Returns text without the control characters that a name from a file could hold. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  synchronized void print(List<String> lines) {
    clear();
    lines.forEach(line -> out.println(printable(line)));
  }

  synchronized void warn(List<String> warnings) {
    clear();
    warnings.forEach(warning -> err.println("Warning: " + printable(warning)));
  }

  /** Prints a warning, unless it was printed when it arose. */
  @Override
  public synchronized void warn(Notice warning) {
    if (warned.add(warning)) {
      warn(List.of(warning.words(Audience.COMMAND_LINE)));
      err.flush();
    }
  }

  /** Prints to standard error, for when standard output carries data. */
  synchronized void remark(String line) {
    clear();
    err.println(printable(line));
  }

  PrintWriter out() {
    return out;
  }

  @Override
  public synchronized void report(String name, double fraction) {
    if (!interactive) {
      return;
    }
    reached = name.equals(stage) ? Math.max(reached, fraction) : fraction;
    stage = name;
    if (System.nanoTime() - nextDraw < 0) {
      return;
    }
    nextDraw = System.nanoTime() + REDRAW_NANOS;
    int filled = (int) Math.round(BAR_WIDTH * Math.max(0, Math.min(1, reached)));
    String bar =
        String.format(
            Locale.ROOT,
            "%-14s [%s%s] %3.0f%%",
            stage,
            "#".repeat(filled),
            "-".repeat(BAR_WIDTH - filled),
            100 * reached);
    err.print("\r" + bar);
    err.flush();
    drawn = Math.max(drawn, bar.length());
  }

  private void clear() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }

  private void interrupted() {
    remark("Stopped. Any earlier result is intact, and a long run goes on with --resume.");
  }

  @Override
  public synchronized void close() {
    clear();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException e) {
      // The JVM is already stopping, and the hook says so.
    }
  }
}
