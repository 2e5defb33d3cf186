package org.jointnet.runner.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jointnet.api.InputException;
import org.jointnet.api.task.Cluster;
import org.jointnet.api.task.TaskRunner;

/** Connects to Spark, and makes sure that an executor answers before any work is handed over. */
public final class SparkCluster implements Cluster {
  private static final String TIMEOUT = "spark.jointnet.timeout";

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public String description() {
    return "Apache Spark 4";
  }

  @Override
  public Session connect(Optional<String> address, List<Path> jars, TaskRunner local) {
    SparkConf settings = new SparkConf();
    String master = address.orElseGet(() -> settings.get("spark.master", ""));
    if (master.isEmpty()) {
      throw new InputException(
          "Spark needs a master. Add --master 'local[2]', or --master spark://HOST:7077.");
    }
    settings
        .setMaster(master)
        .setIfMissing("spark.app.name", "jointnet")
        .setIfMissing("spark.ui.enabled", "false")
        .set("spark.ui.showConsoleProgress", "false")
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (master.matches("local.*|spark://(localhost|127\\.0\\.0\\.1):.*")) {
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    long seconds = settings.getTimeAsSeconds(TIMEOUT, "45s");
    requireListening(master);
    AtomicReference<JavaSparkContext> started = new AtomicReference<>();
    FutureTask<SparkRunner> opening =
        new FutureTask<>(
            () -> {
              JavaSparkContext context = new JavaSparkContext(settings);
              started.set(context);
              Stream.concat(ownJar().stream(), jars.stream())
                  .forEach(jar -> context.addJar(jar.toUri().toString()));
              context.parallelize(List.of(0), 1).count();
              return new SparkRunner(context, local);
            });
    Thread thread = new Thread(opening, "jointnet-spark-connect");
    thread.setDaemon(true);
    thread.start();
    try {
      return opening.get(seconds, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw abandoned(
          started,
          "Spark at "
              + master
              + (started.get() == null ? " did not answer" : " gave no executor")
              + " within "
              + seconds
              + " s. Check the address, and that its workers have cores and memory to spare; or"
              + " raise "
              + TIMEOUT
              + ".",
          e);
    } catch (ExecutionException e) {
      throw abandoned(
          started,
          "Spark could not start at "
              + master
              + ": "
              + firstLine(Objects.requireNonNull(e.getCause()))
              + ". Check --master.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw abandoned(started, "The wait for Spark was interrupted.", e);
    }
  }

  private static InputException abandoned(
      AtomicReference<JavaSparkContext> started, String message, Exception cause) {
    Optional.ofNullable(started.get()).ifPresent(JavaSparkContext::close);
    return new InputException(message, cause);
  }

  static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse(failure.toString());
  }

  /** Spark itself would try a closed port for a minute. */
  private static void requireListening(String master) {
    Matcher single = Pattern.compile("spark://([^,:]+):(\\d{1,5})").matcher(master);
    if (single.matches()) {
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(
                InetAddress.getByName(single.group(1)), Integer.parseInt(single.group(2))),
            10_000);
      } catch (IOException | IllegalArgumentException e) {
        throw new InputException(
            "The Spark master "
                + master
                + " cannot be reached ("
                + e.getMessage()
                + "). Check that it is running, and its host and port.",
            e);
      }
    }
  }

  private static Optional<Path> ownJar() throws URISyntaxException {
    return Optional.of(
            Path.of(SparkCluster.class.getProtectionDomain().getCodeSource().getLocation().toURI()))
        .filter(Files::isRegularFile);
  }
}
