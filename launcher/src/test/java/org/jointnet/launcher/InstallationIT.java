package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The zip, unpacked elsewhere, with plugins taken away and broken ones added. */
class InstallationIT {
  @TempDir static Path scratch;
  private static Path home;

  @BeforeAll
  static void unpack() throws IOException {
    Path target = Files.createDirectory(scratch.resolve("my tools"));
    try (Stream<Path> built = Files.list(Path.of("target"))) {
      Run.ofProcess(
              null,
              "sh",
              "-c",
              "cd \"$1\" && \"$JAVA_HOME/bin/jar\" xf \"$2\" && chmod +x */bin/jointnet",
              "sh",
              target,
              built
                  .filter(file -> file.toString().endsWith(".zip"))
                  .findFirst()
                  .orElseThrow()
                  .toAbsolutePath())
          .succeeded();
    }
    home = target.toFile().listFiles()[0].toPath();
    Files.createSymbolicLink(scratch.resolve("link"), home.resolve("bin/jointnet"));
  }

  private static Run fit(Object... options) throws IOException {
    return Run.ofProcess(
        null,
        Stream.concat(
                Stream.of(
                    scratch.resolve("link"),
                    "fit",
                    home.resolve("examples/wine.csv"),
                    "--out",
                    scratch.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"ejml, ojalgo", "ojalgo, ejml"})
  void oneLibrarySolverIsEnough(String kept, String other) throws IOException {
    List<Path> removed;
    try (Stream<Path> files = Files.walk(home)) {
      removed =
          files
              .filter(
                  file -> file.getFileName().toString().matches(".*(simd|" + other + ").*\\.jar"))
              .toList();
    }
    for (Path jar : removed) {
      Files.move(jar, scratch.resolve(jar.getFileName()));
    }
    try {
      assertEquals("", fit().succeeded().prints("solver " + kept).err());
    } finally {
      for (Path jar : removed) {
        Files.move(scratch.resolve(jar.getFileName()), jar);
      }
    }
  }

  /**
   * Builds a jar with one tuner, less the class Library. It is listed as a service or, if modular,
   * in a descriptor alone.
   */
  private static Path tunerJar(String name, String declaration, String tunerName, boolean modular)
      throws IOException {
    Path classes =
        Files.createDirectories(scratch.resolve(name + "/META-INF/services"))
            .getParent()
            .getParent();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-d",
                classes.toString(),
                modular ? "-p" : "-cp",
                home.resolve(
                        "lib/jointnet-api-"
                            + home.getFileName().toString().replace("jointnet-", "")
                            + ".jar")
                    + File.pathSeparator
                    + home.resolve("lib/jspecify-1.0.0.jar")));
    arguments.add(
        Files.writeString(
                classes.resolve("Mine.java"),
                """
                package %s;
                import org.jointnet.api.tuner.*;
                class Library {}
                public class Mine %s
                  public String name() { return "%s"; }
                  public String description() { return "A test"; }
                  public double score(java.util.List<Trial> trials, TuningRequest request) { return 0; }
                }
                """
                    .formatted(name, declaration, tunerName))
            .toString());
    if (modular) {
      arguments.add(
          Files.writeString(
                  classes.resolve("module-info.java"),
                  "module %1$s { requires org.jointnet.api; provides org.jointnet.api.tuner.Tuner with %1$s.Mine; }"
                      .formatted(name))
              .toString());
    } else {
      Files.writeString(
          classes.resolve("META-INF/services/org.jointnet.api.tuner.Tuner"), name + ".Mine\n");
    }
    assertEquals(
        0,
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(System.out, System.err, arguments.toArray(String[]::new)));
    Files.delete(classes.resolve(name + "/Library.class"));
    Path jar = scratch.resolve(name + ".jar");
    assertEquals(
        0,
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "."));
    return jar;
  }

  @Test
  void brokenPluginsAreNamedAndTheOthersStillWork() throws IOException {
    Path path = Files.createDirectory(scratch.resolve("more"));
    Files.move(
        tunerJar("lacking", "extends Library implements Tuner {", "lacking", false),
        path.resolve("lacking.jar"));
    Files.move(tunerJar("twin", "implements Tuner {", "cv", false), path.resolve("twin.jar"));
    Files.move(tunerJar("sound", "implements Tuner {", "sound", true), path.resolve("sound.jar"));
    Path dropped =
        Files.move(
            tunerJar(
                "throwing",
                "implements Tuner { public Mine() { throw new IllegalStateException(\"no"
                    + " licence\"); }",
                "throwing",
                true),
            home.resolve("plugins/throwing.jar"));
    Path torn = Files.writeString(home.resolve("plugins/torn.jar"), "half a download");
    try {
      fit("--plugin-path", path, "--tuner", "sound")
          .succeeded()
          .prints("chosen by sound")
          .warns(
              "lacking.Mine in lacking.jar could not be loaded: the class lacking.Library is"
                  + " missing")
          .warns(
              "throwing.Mine in throwing.jar could not be loaded: java.lang.IllegalStateException:"
                  + " no licence")
          .warns("torn.jar cannot be read");
      fit("--plugin-path", path, "--tuner", "cv")
          .warns("twin.jar")
          .isRefusedWith("The tuner name 'cv' is claimed by");
    } finally {
      Files.delete(dropped);
      Files.delete(torn);
    }
  }

  @Test
  void aKilledRunResumesToTheIdenticalResult() throws IOException, InterruptedException {
    List<String> command =
        Stream.of(
                scratch.resolve("link"),
                "fit",
                home.resolve("examples/wine.csv"),
                "--bootstrap",
                1200,
                "--threads",
                1,
                "--out",
                scratch.resolve("long"))
            .map(String::valueOf)
            .toList();
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    while (process.isAlive() && scratch.resolve("long.resume").toFile().length() < 5000) {
      Thread.sleep(5);
    }
    process.destroyForcibly().waitFor();
    assertFalse(
        Files.exists(scratch.resolve("long")), "the run should have been killed before it ended");
    fit("--bootstrap", 1200).succeeded();
    Run.ofProcess(
            null, Stream.concat(command.stream(), Stream.of("--resume", "--seed", "2")).toArray())
        .isRefusedWith("the options have changed");
    assertEquals(
        "",
        Run.ofProcess(null, Stream.concat(command.stream(), Stream.of("--resume")).toArray())
            .succeeded()
            .err());
    assertEquals(
        Files.readString(scratch.resolve("out/edges.csv")),
        Files.readString(scratch.resolve("long/edges.csv")));
    assertFalse(Files.exists(scratch.resolve("long.resume")));
  }

  @Test
  void aCopyThatWasRunElsewhereStartsInAnyLocaleWithAnyCollector() throws IOException {
    fit().succeeded();
    Run.ofProcess(
            null,
            "sh",
            "-c",
            """
            cd "$2" && cp -Rp "$1" copy && chmod -R a-w copy && name=$(printf 'gr\\303\\274n') &&
            sed "1s/hue/$name/" copy/examples/wine.csv >"$name.csv" &&
            LC_ALL=C JAVA_OPTS=-XX:+UseG1GC copy/bin/jointnet fit "$name.csv" --ignore "$name" --out plain
            status=$?
            chmod -R u+w copy && rm "$name.csv" && exit $status
            """,
            "sh",
            home,
            scratch)
        .succeeded()
        .prints("of 12 variables");
  }

  @ParameterizedTest
  @CsvSource({
    "trial.sav, arm",
    "trial-14.dta, arm",
    "cells-csr.h5ad, tissue",
    "cells-csc.h5ad, tissue",
    "cells-dense.h5ad, tissue"
  })
  void otherFormatsAreFoundAsModules(String name, String group) throws IOException {
    Run run =
        Run.ofProcess(
            null,
            scratch.resolve("link"),
            "fit",
            "../extensions/io-formats/src/test/resources/" + name,
            "--group",
            group,
            "--out",
            scratch.resolve("other"));
    assertFalse(run.succeeded().prints("12 rows of").err().contains("SLF4J"));
  }

  @Test
  void aReplacedFolderKeepsItsMode() throws IOException {
    fit().succeeded();
    Files.setPosixFilePermissions(
        scratch.resolve("out"), PosixFilePermissions.fromString("rwx------"));
    fit().succeeded();
    assertEquals(
        "rwx------",
        PosixFilePermissions.toString(Files.getPosixFilePermissions(scratch.resolve("out"))));
  }
}
