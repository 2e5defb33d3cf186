package org.jointnet.launcher;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jointnet.api.discovery.Plugins;
import picocli.CommandLine;

/**
 * {@code jointnet worker}: runs one command after another for the R and Python packages, over
 * standard input and output, in UTF-8.
 *
 * <p>A request is some lines and then an empty one: the client's language; {@code report} or {@code
 * tables}, for what a result's folder is to hold; the names of the arguments that the user typed;
 * and the command's words, escaped as in an {@link OptionsFile}. Each line of the reply starts with
 * {@code @jointnet}: first {@code started}, then any number of {@code progress} with a line of the
 * bar, and last {@code answer} with the JSON of {@code --json}.
 *
 * <p>It ends when its input does, when its parent does, and after some idle minutes. It also ends
 * rather than start a request with plugins that have changed on disk, or after one that left it
 * unsound. A client that sees no {@code started} sends its request to a new worker.
 */
final class Worker {
  static final String NAME = "worker";

  private static final long IDLE_SECONDS = Long.getLong("jointnet.idle", 300);

  /**
   * A call that grew the heap beyond this took far longer than a new start, and Java gives little
   * back.
   */
  private static final long MOST_KEPT_BYTES = 1L << 30;

  private final PrintWriter out;
  private final BlockingQueue<List<String>> requests = new LinkedBlockingQueue<>();
  private final Map<List<Path>, Loaded> plugins = new HashMap<>();

  /** Describing a command to picocli takes as long as a small fit, so each is kept. */
  private final Map<String, CommandLine> commands = new HashMap<>();

  private boolean spoilt;

  /** Some plugins, with the size and time of each file that they came from. */
  private record Loaded(Plugins plugins, List<String> stamps) {}

  Worker(PrintWriter out) {
    this.out = out;
  }

  /** Answers requests until it is time to end. Whatever a plugin prints goes to standard error. */
  void serve() {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    Thread reader = new Thread(() -> read(in), "jointnet-requests");
    reader.setDaemon(true);
    reader.start();
    ProcessHandle.current().parent().ifPresent(Worker::endWith);
    try {
      while (!spoilt) {
        List<String> request = requests.poll(IDLE_SECONDS, TimeUnit.SECONDS);
        if (request == null
            || plugins.entrySet().stream()
                .anyMatch(own -> !stamps(own.getKey()).equals(own.getValue().stamps()))) {
          return;
        }
        answer(request);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A forked child of the client may hold the pipe open after the client is gone. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows the exit.
  private static void endWith(ProcessHandle parent) {
    parent.onExit().thenRun(() -> System.exit(Subcommand.DONE));
  }

  /** The end of the input ends the work in hand too, since nobody is left to want it. */
  private void read(BufferedReader in) {
    try {
      List<String> lines = new ArrayList<>();
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.isEmpty() && lines.size() > 3) {
          requests.add(List.copyOf(lines));
          lines.clear();
        } else {
          lines.add(line);
        }
      }
    } catch (IOException e) {
      // A pipe that fails has ended.
    }
    System.exit(Subcommand.DONE);
  }

  private Plugins plugins(List<Path> path) {
    return plugins
        .computeIfAbsent(path, key -> new Loaded(Plugins.load(path), stamps(path)))
        .plugins();
  }

  private static List<String> stamps(List<Path> path) {
    return Stream.concat(
            Stream.ofNullable(System.getProperty("jointnet.plugins")).map(File::new),
            path.stream().map(Path::toFile))
        .flatMap(
            file ->
                Stream.concat(
                    Stream.of(file),
                    Stream.of(
                        Objects.requireNonNullElse(
                            file.listFiles((folder, name) -> name.endsWith(".jar")), new File[0]))))
        .filter(File::isFile)
        .map(file -> file + " " + file.length() + " " + file.lastModified())
        .sorted()
        .toList();
  }

  private synchronized void reply(String kind, String text) {
    out.print("@jointnet " + kind + " " + text.replace('\n', ' ').replace('\r', ' ') + "\n");
    out.flush();
  }

  private void answer(List<String> request) {
    reply("started", "");
    ArgumentNames names =
        new ArgumentNames(
            request.get(0).equals("python"),
            List.of(request.get(2).split(" ", -1)),
            plugins(List.of()));
    Caller client =
        new Caller() {
          @Override
          public Plugins plugins(List<Path> path) {
            return Worker.this.plugins(path);
          }

          @Override
          public boolean wantsReport() {
            return request.get(1).equals("report");
          }

          @Override
          public String reworded(String message) {
            return names.in(message);
          }

          @Override
          public void spoil() {
            spoilt = true;
          }
        };
    StringWriter json = new StringWriter();
    String[] words =
        Stream.concat(
                request.stream().skip(3).map(OptionsFile::unescaped), Stream.of(Subcommand.JSON))
            .toArray(String[]::new);
    Main.execute(
        commands.computeIfAbsent(words[0], name -> Main.commandLine(name, false)),
        words,
        client,
        new PrintWriter(json),
        new PrintWriter(new ProgressLines()));
    reply("answer", json.toString());
    spoilt |= Runtime.getRuntime().totalMemory() > MOST_KEPT_BYTES;
  }

  /** Passes on what a command draws on standard error, each time that it is flushed. */
  private final class ProgressLines extends StringWriter {
    @Override
    public synchronized void flush() {
      if (getBuffer().length() > 0) {
        reply("progress", toString());
        getBuffer().setLength(0);
      }
    }
  }
}
