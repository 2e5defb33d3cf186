package org.jointnet.report;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private static final int MINUTES = 5;

  /** A line that the page writes for each file. */
  private static final Pattern FILE =
      Pattern.compile("@file ([\\w%.-]+\\.(?:svg|png)) ([A-Za-z0-9+/=]+)");

  private Figures() {}

  /**
   * Returns each figure's file by its name, as SVG and as PNG.
   *
   * @param edges the set of edges to show, as the page calls it; empty for its usual one
   */
  public static Map<String, byte[]> of(Path page, String edges, Path scratch) throws IOException {
    Path browser = browser();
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
                "--user-data-dir=" + scratch.resolve("profile"),
                "--window-size=1400,1000",
                "--virtual-time-budget=600000",
                "--dump-dom",
                page.toUri() + "#figures=" + edges));
    // Chromium will not start as root within its sandbox.
    if ("root".equals(System.getProperty("user.name"))) {
      command.add(1, "--no-sandbox");
    }
    Path printed = scratch.resolve("page");
    Path said = scratch.resolve("errors");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(printed.toFile())
            .redirectError(said.toFile())
            .start();
    try {
      process.waitFor(MINUTES, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return files(
        new String(Files.readAllBytes(printed), StandardCharsets.UTF_8).lines().toList(),
        browser,
        new String(Files.readAllBytes(said), StandardCharsets.UTF_8));
  }

  private static Map<String, byte[]> files(List<String> lines, Path browser, String said) {
    lines.stream()
        .filter(line -> line.startsWith("@refused "))
        .findFirst()
        .ifPresent(
            line -> {
              throw new InputException(line.substring("@refused ".length()));
            });
    if (!lines.contains("@done")) {
      throw new InputException(
          browser
              + " did not draw the figures"
              + said.lines().reduce((first, last) -> last).map(last -> " (" + last + ")").orElse("")
              + ". Name another Chromium, Chrome or Edge in "
              + BROWSER
              + ", or save them from report.html.");
    }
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

  private static Path browser() {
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
    return Stream.concat(onPath, elsewhere)
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::toPath)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "Figures are drawn by Chromium, Chrome or Edge, and "
                        + (named == null ? "none was found" : BROWSER + " names none")
                        + ". Install one, give its path in "
                        + BROWSER
                        + ", or save them from report.html in any browser."));
  }
}
