package org.jointnet.launcher;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.Progress;
import org.jointnet.io.folder.FitJson;
import org.jointnet.report.json.JsonOut;
import org.jspecify.annotations.Nullable;

/**
 * The summary on standard output; warnings, and on a terminal a progress bar, on standard error.
 * For a program, all but the bar goes into an {@link Answer}.
 */
final class Terminal implements Progress, AutoCloseable {
  static final String OUTPUT_LOST =
      "Standard output could not be written, so what went there is incomplete. Check the disk or"
          + " the pipe that it goes to.";

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
  private static final int BAR_WIDTH = 30;
  private static final long QUIET_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final @Nullable Answer answer;
  private final Thread onInterrupt = new Thread(this::interrupted);
  private final Set<Notice> warned = new HashSet<>();
  private long nextDraw = System.nanoTime() + QUIET_NANOS;
  private String stage = "";
  private double reached;
  private int drawn;

  Terminal(PrintWriter out, PrintWriter err, boolean interactive, @Nullable Answer answer) {
    this.answer = answer;
    this.out = out;
    this.err = err;
    this.interactive = interactive;
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Returns text without the control characters that a name from a file could hold. */
  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  synchronized void print(List<String> lines) {
    if (answer != null) {
      answer.add(lines);
      return;
    }
    clear();
    lines.forEach(line -> out.println(printable(line)));
  }

  synchronized void warn(List<String> warnings) {
    if (answer != null) {
      warnings.forEach(warning -> answer.add(Notice.ofText(Notice.Level.WARNING, warning)));
      return;
    }
    clear();
    warnings.forEach(warning -> err.println("Warning: " + printable(warning)));
  }

  /** Prints a warning, unless it was printed when it arose. */
  @Override
  public synchronized void warn(Notice warning) {
    if (answer != null) {
      answer.add(warning);
    } else if (warned.add(warning)) {
      remark(
          (warning.level() == Notice.Level.NOTE ? "Note: " : "Warning: ")
              + warning.words(Audience.COMMAND_LINE));
      err.flush();
    }
  }

  /** Prints to standard error, for when standard output carries data. */
  synchronized void remark(String line) {
    clear();
    err.println(printable(line));
  }

  /** Prints a fit's warnings and summary, and for a person some lines after it. */
  synchronized void show(Fit fit, Path folder, Supplier<List<String>> closing) {
    if (answer == null) {
      fit.notices().stream()
          .filter(notice -> notice.level() == Notice.Level.WARNING)
          .forEach(this::warn);
    } else {
      fit.notices().forEach(answer::add);
    }
    print(FitSummary.lines(fit));
    print(answer == null ? closing.get() : List.of());
    detail(
        json -> {
          json.field("folder", folder.toAbsolutePath());
          json.name("fit").object(fit, whole -> FitJson.fields(whole, json));
        });
  }

  /** Adds fields that only a program gets. */
  void detail(JsonOut.Body<JsonOut> fields) {
    if (answer != null) {
      answer.detail(fields);
    }
  }

  /** Returns standard output, for data. */
  PrintWriter out() {
    if (answer != null) {
      throw new InputException(
          "With --json, standard output cannot carry a table or a script. Give --out, or leave out"
              + " --json.");
    }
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
