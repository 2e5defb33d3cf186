package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One run of the command line. */
record Run(int status, String out, String err) {
  static final String WINE = "../examples/wine.csv";

  /** Runs in this JVM. */
  static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Stream.of(args).map(String::valueOf).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  /** Runs a process, with a file or nothing on its standard input. */
  static Run ofProcess(Path input, Object... command) throws IOException {
    Path out = Files.createTempFile("out", "");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .redirectOutput(out.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = (input == null ? builder : builder.redirectInput(input.toFile())).start();
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    Run run = new Run(process.onExit().join().exitValue(), Files.readString(out), err);
    Files.delete(out);
    return run;
  }

  Run succeeded() {
    assertEquals(0, status, err);
    return this;
  }

  Run prints(String... expected) {
    Stream.of(expected).forEach(text -> assertTrue(out.contains(text), out));
    return this;
  }

  Run warns(String expected) {
    assertTrue(err.contains(expected), err);
    return this;
  }

  void isRefusedWith(String expected) {
    assertEquals(2, status, err);
    assertFalse(warns(expected).err.contains("\tat "), err);
    assertEquals("", out);
  }
}
