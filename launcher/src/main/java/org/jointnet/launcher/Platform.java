package org.jointnet.launcher;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What differs between the systems that Java runs on, and what it does poorly on some. */
final class Platform {
  private static final Pattern WORD =
      Pattern.compile(
          "(?:[^\\s\"\\\\]|(?:\\\\\\\\)*+\\\\\"|\\\\++|\"(?:[^\"\\\\]|(?:\\\\\\\\)*+\\\\\"|\\\\++)*+\"?)++");
  private static final Pattern QUOTE = Pattern.compile("(\\\\*)\"");

  private Platform() {}

  /**
   * Returns the command's words. On Windows Java loses the letters outside the ANSI code page, so
   * the launchers put the command line in the environment too. It is needed only for such letters,
   * and else Java's own words have their wildcards expanded.
   */
  static String[] arguments(String[] given, @Nullable String line) {
    if (line == null || line.chars().allMatch(letter -> letter < 128)) {
      return given;
    }
    // Before a quotation mark, two backslashes are one, and an odd one makes the mark a letter.
    return WORD.matcher(line)
        .results()
        .map(
            word ->
                QUOTE
                    .matcher(word.group())
                    .replaceAll(
                        mark ->
                            "\\\\".repeat(mark.group(1).length() / 2)
                                + (mark.group(1).length() % 2 == 1 ? "\"" : "")))
        .toArray(String[]::new);
  }

  /**
   * Loads the Vector API, and lets the modules that can use it read it. Java warns of it on
   * standard error if it is named at the start, and has no option against that. Without it another
   * solver takes over.
   */
  static void loadVectors() {
    try {
      Class<?> modules = Class.forName("jdk.internal.module.Modules");
      Object vectors =
          modules.getMethod("loadModule", String.class).invoke(null, "jdk.incubator.vector");
      for (Module module : ModuleLayer.boot().modules()) {
        if (module.getDescriptor().requires().stream()
            .anyMatch(other -> other.name().equals("jdk.incubator.vector"))) {
          modules.getMethod("addReads", Module.class, Module.class).invoke(null, module, vectors);
        }
      }
    } catch (
        ReflectiveOperationException
            e) { // The start script did not allow it, or this Java lacks the module.
    }
  }

  /**
   * Returns whether standard error is a terminal. A script that cannot tell leaves it to the
   * console, which Java 22 to 24 always have.
   */
  @SuppressWarnings("SystemConsoleNull") // Those versions are ruled out.
  static boolean isTerminal() {
    String said = System.getProperty("jointnet.terminal", "");
    int java = Runtime.version().feature();
    return said.equals("true")
        || (said.equals("console") && (java < 22 || java > 24) && System.console() != null);
  }
}
