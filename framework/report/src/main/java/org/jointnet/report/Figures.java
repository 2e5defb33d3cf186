package org.jointnet.report;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jointnet.api.InputException;

/**
 * Has an installed browser draw a report's figures, without a window, so that they are the page's
 * own.
 */
public final class Figures {
  /** The variable of the environment that names the browser. */
  private static final String BROWSER = "JOINTNET_BROWSER";

  private static final List<String> NAMES =
      List.of(
          "chromium",
          "chromium-browser",
          "google-chrome",
          "google-chrome-stable",
          "microsoft-edge",
          "chrome.exe",
          "msedge.exe");
  private static final List<String> INSTALLED =
      List.of(
          "Google Chrome.app/Contents/MacOS/Google Chrome",
          "Chromium.app/Contents/MacOS/Chromium",
          "Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
          "Google/Chrome/Application/chrome.exe",
          "Microsoft/Edge/Application/msedge.exe");
  private static final long SECONDS = Long.getLong("jointnet.browser.seconds", 300);

  /** Two columns of most journals, in millimetres. */
  public static final int WIDTH = 180;

  /** A line that the page writes for each file. */
  private static final Pattern FILE =
      Pattern.compile("@file ([\\w%.-]+\\.(?:svg|png|txt)) ([A-Za-z0-9+/=]+)");

  private Figures() {}

  /**
   * Returns each figure's file by its name, as SVG and as PNG, 180 mm wide.
   *
   * @param edges the set of edges to show, as the page calls it; empty for its usual one
   */
  public static Map<String, byte[]> of(Path page, String edges, Path scratch) throws IOException {
    return of(page, edges, WIDTH, scratch);
  }

  /**
   * Returns the same for a printed width in millimetres, and the captions in captions.txt. Each
   * browser is tried until one draws them.
   */
  public static Map<String, byte[]> of(Path page, String edges, int millimetres, Path scratch)
      throws IOException {
    List<String> failures = new ArrayList<>();
    for (Path browser : browsers()) {
      Path room =
          Files.createTempDirectory(readableBy(browser).orElse(scratch), "jointnet-figures");
      try {
        Path copy = Files.copy(page, room.resolve("report.html"));
        Optional<String> failure =
            run(browser, copy.toUri() + "#figures=" + edges + "," + millimetres, room);
        List<String> lines = text(room.resolve("page")).lines().toList();
        lines.stream()
            .filter(line -> line.startsWith("@refused "))
            .findFirst()
            .ifPresent(
                line -> {
                  throw new InputException(line.substring("@refused ".length()));
                });
        if (lines.contains("@done")) {
          return files(lines);
        }
        failures.add(
            browser
                + " "
                + failure.orElse(
                    "did not draw the figures"
                        + text(room.resolve("errors"))
                            .lines()
                            .reduce((first, last) -> last)
                            .map(last -> " (" + last + ")")
                            .orElse("")));
      } finally {
        try (Stream<Path> all = Files.walk(room)) {
          all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
      }
    }
    throw new InputException(
        String.join("; ", failures)
            + ". Name another Chromium, Chrome or Edge in "
            + BROWSER
            + ", or save them from report.html.");
  }

  private static String text(Path file) throws IOException {
    return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
  }

  /**
   * Ubuntu's Chromium is a snap, or a script that starts one. It has a temporary folder of its own,
   * and can read only ours in the home folder.
   */
  private static Optional<Path> readableBy(Path browser) throws IOException {
    boolean snap =
        browser.startsWith("/snap")
            || (Files.size(browser) < 100_000 && text(browser).contains("/snap/bin/chromium"));
    return snap
        ? Optional.of(
            Files.createDirectories(
                Path.of(System.getProperty("user.home"), "snap", "chromium", "common")))
        : Optional.empty();
  }

  /** Has a browser print a page into a folder, and returns why it did not end, if so. */
  private static Optional<String> run(Path browser, String address, Path room) {
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--use-mock-keychain",
                "--password-store=basic",
                "--user-data-dir=" + room.resolve("profile"),
                "--window-size=1400,1000",
                "--virtual-time-budget=600000",
                "--dump-dom",
                address));
    // Chromium will not start as root within its sandbox.
    if ("root".equals(System.getProperty("user.name"))) {
      command.add(1, "--no-sandbox");
    }
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .redirectOutput(room.resolve("page").toFile())
              .redirectError(room.resolve("errors").toFile())
              .start();
    } catch (IOException e) {
      return Optional.of("could not be started (" + e.getMessage() + ")");
    }
    try {
      return process.waitFor(SECONDS, TimeUnit.SECONDS)
          ? Optional.empty()
          : Optional.of("timed out after " + SECONDS + " seconds");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of("was interrupted");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static Map<String, byte[]> files(List<String> lines) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    lines.stream()
        .map(FILE::matcher)
        .filter(Matcher::matches)
        .forEach(
            file ->
                files.put(
                    URLDecoder.decode(file.group(1), StandardCharsets.UTF_8),
                    Base64.getDecoder().decode(file.group(2))));
    return files;
  }

  private static List<Path> browsers() {
    String named = System.getenv(BROWSER);
    Stream<File> onPath =
        (named == null ? NAMES : List.of(named))
            .stream()
                .flatMap(
                    name ->
                        Stream.of(
                                System.getenv()
                                    .getOrDefault("PATH", "")
                                    .split(File.pathSeparator, -1))
                            .map(folder -> new File(folder, name)));
    Stream<File> elsewhere =
        named != null
            ? Stream.of(new File(named))
            : Stream.concat(
                    Stream.of("/Applications"),
                    Stream.of("ProgramFiles", "ProgramFiles(x86)", "LocalAppData")
                        .map(System::getenv)
                        .filter(Objects::nonNull))
                .flatMap(folder -> INSTALLED.stream().map(name -> new File(folder, name)));
    List<Path> found =
        Stream.concat(onPath, elsewhere)
            .filter(file -> file.isFile() && file.canExecute())
            .map(File::toPath)
            .distinct()
            .toList();
    if (found.isEmpty()) {
      throw new InputException(
          "Figures are drawn by Chromium, Chrome or Edge, and "
              + (named == null ? "none was found" : BROWSER + " names none")
              + ". Install one, give its path in "
              + BROWSER
              + ", or save them from report.html in any browser.");
    }
    return found;
  }
}
