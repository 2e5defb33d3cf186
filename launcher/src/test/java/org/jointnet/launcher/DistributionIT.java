package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jars, on the module path. */
class DistributionIT {
  private static final Path HOME = Path.of("target/jointnet").toAbsolutePath();
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  @TempDir Path scratch;

  @Test
  void theScriptRunsTheExampleOnTheFastSolverWithNothingOnStandardError() throws IOException {
    Run run =
        Run.ofProcess(
                Path.of(Run.WINE),
                HOME.resolve("bin/jointnet"),
                "fit",
                "-",
                "--out",
                scratch.resolve("out"))
            .succeeded()
            .prints("solver simd");
    assertEquals("", run.err());
    assertTrue(
        Run.ofProcess(null, HOME.resolve("bin/jointnet"), "--version")
            .out()
            .matches("jointnet \\d+\\.\\d+\\.\\d+\\s*"));
  }

  @Test
  void withoutTheVectorApiTheNextSolverTakesOver() throws IOException {
    List<Object> command =
        List.of(
            JAVA,
            "-p",
            HOME.resolve("lib") + File.pathSeparator + HOME.resolve("plugins"),
            "-m",
            "org.jointnet.launcher/org.jointnet.launcher.Main",
            "fit",
            Run.WINE,
            "--out",
            scratch.resolve("out"));
    assertTrue(
        Run.ofProcess(null, command.toArray())
            .succeeded()
            .prints("solver ojalgo")
            .out()
            .startsWith("Verdicts"));
    Run.ofProcess(null, Stream.concat(command.stream(), Stream.of("--solver", "simd")).toArray())
        .isRefusedWith("--add-modules jdk.incubator.vector");
  }

  @Test
  void servicesAgreeWithModuleDescriptorsAndPluginsExportNothing() throws IOException {
    Set<ModuleReference> modules =
        ModuleFinder.of(HOME.resolve("lib"), HOME.resolve("plugins")).findAll().stream()
            .filter(module -> module.descriptor().name().startsWith("org.jointnet"))
            .collect(Collectors.toSet());
    assertTrue(modules.size() >= 8);
    for (ModuleReference module : modules) {
      ModuleDescriptor descriptor = module.descriptor();
      Path jar = Path.of(module.location().orElseThrow());
      Map<String, Set<String>> services = new HashMap<>();
      try (FileSystem zip = FileSystems.newFileSystem(jar);
          Stream<Path> files = Files.walk(zip.getPath("META-INF"))) {
        for (Path file :
            files
                .filter(path -> path.startsWith("META-INF/services") && Files.isRegularFile(path))
                .toList()) {
          services.put(file.getFileName().toString(), Set.copyOf(Files.readAllLines(file)));
        }
      }
      assertEquals(
          descriptor.provides().stream()
              .collect(
                  Collectors.toMap(
                      ModuleDescriptor.Provides::service,
                      provides -> Set.copyOf(provides.providers()))),
          services,
          descriptor.name());
      assertTrue(
          !jar.startsWith(HOME.resolve("plugins")) || descriptor.exports().isEmpty(),
          descriptor.name());
      assertTrue(
          descriptor.requires().stream()
              .noneMatch(other -> other.name().matches("org\\.jointnet\\.(plugin|solver).*")),
          descriptor.name());
    }
  }

  @Test
  void noPackageDependsOnItselfThroughOthers() throws IOException {
    StringWriter report = new StringWriter();
    try (Stream<Path> files = Files.walk(HOME)) {
      Stream<String> jars =
          files
              .filter(file -> file.getFileName().toString().matches("jointnet-.*\\.jar"))
              .map(Path::toString);
      assertEquals(
          0,
          ToolProvider.findFirst("jdeps")
              .orElseThrow()
              .run(
                  new PrintWriter(report),
                  new PrintWriter(report),
                  Stream.concat(
                          Stream.of(
                              "-verbose:package",
                              "--multi-release",
                              "17",
                              "--module-path",
                              HOME.resolve("lib").toString()),
                          jars)
                      .toArray(String[]::new)),
          report.toString());
    }
    Map<String, Set<String>> uses =
        Pattern.compile("(?m)^ +(org\\.jointnet\\S*) +-> (org\\.jointnet\\S*)")
            .matcher(report.toString())
            .results()
            .collect(
                Collectors.groupingBy(
                    match -> match.group(1),
                    HashMap::new,
                    Collectors.mapping(match -> match.group(2), Collectors.toSet())));
    assertTrue(uses.size() > 30);
    // Peel off the packages that use none of those left; a cycle is what remains.
    for (int round = uses.size(); round > 0; round--) {
      uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet()));
    }
    assertEquals(Map.of(), uses);
  }
}
