package org.jointnet.bench;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableWriter;

/** A scratch folder, and the processes that run in it. */
final class Workspace implements Closeable {
  static final int CORES = Runtime.getRuntime().availableProcessors();
  static final Path ROOT = Path.of(System.getProperty("jointnet.root", "."));

  static final Path LAUNCHER = ROOT.resolve("launcher/target/jointnet/bin/jointnet");

  private final Path folder = Files.createTempDirectory("jointnet-bench");
  private final Map<String, Boolean> installed = new HashMap<>();

  /**
   * What a process printed, how long it took, and the most memory that it held, if that is known.
   */
  record Run(List<String> output, double seconds, double megabytes) {
    /**
     * Returns the number that a peer's script printed last, such as the time that it measured
     * itself.
     */
    double lastNumber() {
      return Double.parseDouble(output.get(output.size() - 1).strip());
    }
  }

  Workspace() throws IOException {}

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Returns whether R has a package, and says once which version, if any. */
  boolean hasR(String name) {
    return installed.computeIfAbsent(
        name,
        key -> {
          try {
            System.err.println(
                name
                    + " "
                    + String.join(
                        "",
                        run(
                                List.of(
                                    "Rscript", "-e", "cat(format(packageVersion('" + name + "')))"),
                                Map.of())
                            .output()));
            return true;
          } catch (IOException e) {
            System.err.println("R or its package " + name + " is not installed, and is left out.");
            return false;
          }
        });
  }

  /**
   * Compiles a C program of {@code bench/peers} against OpenBLAS, if it can, and runs it on one
   * thread.
   */
  Optional<Run> runC(String program) throws IOException {
    try {
      run(
          List.of(
              "cc",
              "-O2",
              "-o",
              "peer",
              ROOT.resolve("bench/peers").resolve(program).toAbsolutePath().toString(),
              "-l:libopenblas.so.0"),
          Map.of());
    } catch (IOException e) {
      System.err.println("A C compiler or OpenBLAS is not installed, and is left out.");
      return Optional.empty();
    }
    return Optional.of(run(List.of("./peer"), Map.of("OPENBLAS_NUM_THREADS", "1")));
  }

  /** Runs a script of {@code bench/peers}, with OpenBLAS on so many threads. */
  Run runR(String script, int threads, Object... arguments) throws IOException {
    Path peers = ROOT.resolve("bench/peers");
    Files.writeString(
        file("peer.R"),
        Files.readString(peers.resolve("exchange.R")) + Files.readString(peers.resolve(script)));
    return run(
        Stream.concat(Stream.of("Rscript", "peer.R"), Stream.of(arguments).map(String::valueOf))
            .toList(),
        Map.of("OPENBLAS_NUM_THREADS", String.valueOf(threads)));
  }

  /**
   * Runs a script of {@code bench/peers} with the Python that the environment's PYTHON names, if
   * that has a module.
   */
  Optional<Run> runPython(String module, String script, Object... arguments) throws IOException {
    String python = Objects.requireNonNullElse(System.getenv("PYTHON"), "python3");
    try {
      run(List.of(python, "-c", "import " + module), Map.of());
    } catch (IOException e) {
      System.err.println("Python or its module " + module + " is not installed, and is left out.");
      return Optional.empty();
    }
    return Optional.of(
        run(
            Stream.concat(
                    Stream.of(python, ROOT.resolve("bench/peers").resolve(script).toAbsolutePath()),
                    Stream.of(arguments))
                .map(String::valueOf)
                .toList(),
            Map.of("OPENBLAS_NUM_THREADS", String.valueOf(CORES))));
  }

  /**
   * Runs the packaged command as a user does, and returns the best of as many runs, up to five, as
   * fit in a few seconds.
   */
  Run jointnet(String javaOptions, String... arguments) throws IOException {
    Run best = once(javaOptions, List.of(arguments));
    double spent = best.seconds();
    for (int run = 1; run < 5 && spent < 5 + best.seconds() / 2; run++) {
      Run next = once(javaOptions, List.of(arguments));
      spent += next.seconds();
      best = next.seconds() < best.seconds() ? next : best;
    }
    return best;
  }

  private Run once(String javaOptions, List<String> arguments) throws IOException {
    return run(
        Stream.concat(Stream.of(LAUNCHER.toString()), arguments.stream()).toList(),
        Map.of("JAVA_OPTS", javaOptions));
  }

  /** No peer gives verdicts, so they are left out, and timed by themselves. */
  private static List<String> fitting(Path data, String options) {
    return Stream.concat(
            Stream.of("fit", data.toString(), "--out", "fit", "--no-verdicts"),
            Stream.of(options.split(" ", -1)).filter(word -> !word.isEmpty()))
        .toList();
  }

  Run fit(String javaOptions, Path data, String options) throws IOException {
    return jointnet(javaOptions, fitting(data, options).toArray(String[]::new));
  }

  Run fitOnce(String javaOptions, Path data, String options) throws IOException {
    return once(javaOptions, fitting(data, options));
  }

  /** Runs a fit once with all of its defaults, by a launcher. */
  Run fitBy(Path launcher, Path data, String options) throws IOException {
    return run(
        Stream.concat(
                Stream.of(launcher.toString()),
                fitting(data, options).stream().filter(word -> !word.equals("--no-verdicts")))
            .toList(),
        Map.of());
  }

  /** Runs a fit through the checkout's script, which can reach Spark. */
  Run fitFromCheckout(Path data, String options) throws IOException {
    return run(
        Stream.concat(
                Stream.of(ROOT.resolve("jointnet").toString()), fitting(data, options).stream())
            .toList(),
        Map.of());
  }

  Fit lastFit() {
    return ResultFolder.read(file("fit"));
  }

  static List<double[][]> matrices(Fit fit) {
    return fit.estimate().networksAndLayers().stream()
        .map(network -> network.matrix().toDense())
        .toList();
  }

  /** Returns the estimates that a peer's script wrote. */
  List<double[][]> precisions(int count) throws IOException {
    List<double[][]> precisions = new ArrayList<>();
    for (int k = 1; k <= count; k++) {
      precisions.add(read("precision" + k));
    }
    return precisions;
  }

  Path save(String name, Dataset data) throws IOException {
    TableWriter.write(data, file(name));
    return file(name);
  }

  void removeFit() throws IOException {
    if (Files.exists(file("fit"))) {
      remove(file("fit"));
    }
  }

  private Run run(List<String> command, Map<String, String> environment) throws IOException {
    boolean measured =
        Files.isExecutable(Path.of("/usr/bin/time"))
            && System.getProperty("os.name", "").equals("Linux");
    List<String> timer =
        measured ? List.of("/usr/bin/time", "-f", "%M", "-o", "memory") : List.of();
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(timer.stream(), command.stream()).toList())
            .directory(folder.toFile())
            .redirectOutput(file("output").toFile())
            .redirectError(file("errors").toFile());
    builder.environment().putAll(environment);
    // OpenBLAS is to choose its own kernel.
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    long start = System.nanoTime();
    int status = builder.start().onExit().join().exitValue();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      throw new IOException(
          command + " ended with status " + status + ": " + Files.readString(file("errors")));
    }
    return new Run(
        Files.readAllLines(file("output")),
        seconds,
        measured
            ? Double.parseDouble(Files.readString(file("memory")).strip()) / 1024
            : Double.NaN);
  }

  void write(String name, double[][] matrix) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(8 * (2 + matrix.length * matrix[0].length))
            .order(ByteOrder.LITTLE_ENDIAN);
    DoubleBuffer values = bytes.asDoubleBuffer().put(matrix.length).put(matrix[0].length);
    Arrays.stream(matrix).forEach(values::put);
    Files.write(file(name), bytes.array());
  }

  double[][] read(String name) throws IOException {
    DoubleBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(file(name)))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    double[][] matrix = new double[(int) values.get()][(int) values.get()];
    Arrays.stream(matrix).forEach(values::get);
    return matrix;
  }

  @Override
  public void close() throws IOException {
    remove(folder);
  }

  private static void remove(Path tree) throws IOException {
    try (Stream<Path> paths = Files.walk(tree)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
