package org.jointnet.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * {@code jointnet archive HOME FILE}, which the start scripts run once: archives the classes that a
 * fit loads, so that Java need not load them again. FILE.home then names the installation, whether
 * or not this Java can make an archive.
 */
final class ClassArchive {
  static final String NAME = "archive";

  private ClassArchive() {}

  static void make(Path home, Path archive) throws IOException, InterruptedException {
    Path record = Path.of(archive + ".home");
    if (Files.exists(record) && Files.readString(record).equals(home.toString())) {
      return;
    }
    Path work =
        Files.createTempDirectory(
            Files.createDirectories(Objects.requireNonNull(archive.toAbsolutePath().getParent())),
            "new.");
    try {
      Files.deleteIfExists(archive);
      if (java(
              home,
              List.of("-XX:DumpLoadedClassList=" + work.resolve("classes")),
              List.of(
                  "fit",
                  home.resolve("examples/wine.csv").toString(),
                  "--out",
                  work.resolve("fit").toString()))
          && java(
              home,
              List.of(
                  "-Xshare:dump",
                  "-XX:SharedClassListFile=" + work.resolve("classes"),
                  "-XX:SharedArchiveFile=" + work.resolve("archive")),
              List.of())) {
        // Java makes it read-only, and Windows could then not delete it.
        work.resolve("archive").toFile().setWritable(true);
        Files.move(work.resolve("archive"), archive, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.writeString(record, home.toString());
    } finally {
      try (Stream<Path> all = Files.walk(work)) {
        all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }

  /** Runs this Java again on the same modules, and returns whether it succeeded. */
  private static boolean java(Path home, List<String> options, List<String> arguments)
      throws IOException, InterruptedException {
    return new ProcessBuilder(
                Stream.of(
                        List.of(
                            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                            "@" + home.resolve("bin/java.options"),
                            "-XX:+UseSerialGC"),
                        options,
                        List.of(
                            "--module-path",
                            System.getProperty("jdk.module.path"),
                            "--module",
                            "org.jointnet.launcher/" + Main.class.getName()),
                        arguments)
                    .flatMap(List::stream)
                    .toList())
            .inheritIO()
            .start()
            .waitFor()
        == 0;
  }
}
