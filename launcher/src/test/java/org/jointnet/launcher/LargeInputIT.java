package org.jointnet.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jointnet.io.TableWriter;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large tables in a small heap. */
class LargeInputIT {
  @TempDir Path scratch;

  private Run fit(String heap, Path file) throws IOException {
    return Run.ofProcess(
        null,
        "env",
        "JAVA_OPTS=-Xmx" + heap,
        Path.of("target/jointnet/bin/jointnet"),
        "fit",
        file,
        "--out",
        scratch.resolve("fit"));
  }

  /** Gzip files can be joined, so the same packed rows are written again and again. */
  private Path repeated(int width, int rows, int times) throws IOException {
    Path file = scratch.resolve("large.csv.gz");
    byte[] block = packed(("1,".repeat(width - 1) + "2\n").repeat(rows));
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(
          packed(
              IntStream.range(0, width)
                  .mapToObj(j -> "v" + j)
                  .collect(Collectors.joining(",", "", "\n"))));
      for (int t = 0; t < times; t++) {
        out.write(block);
      }
    }
    return file;
  }

  private static byte[] packed(String text) throws IOException {
    java.io.ByteArrayOutputStream bytes = new java.io.ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void aLimitIsNamedEvenIfTheHeapFillsFirst() throws IOException {
    fit("512m", repeated(3, 100_001, 100)).isRefusedWith("more than 10,000,000 rows");
    fit("512m", repeated(1000, 1000, 251)).isRefusedWith("more than 250,000,000 cells");
    fit("64m", repeated(100, 1000, 100)).isRefusedWith("JAVA_OPTS=-Xmx");
  }

  @Test
  void aFitWithItsVerdictsNeedsAboutFourTimesItsValues() throws IOException {
    Path file = scratch.resolve("tall.csv");
    TableWriter.write(Samples.continuous(30, 1, 62_500, 62_500), file);
    fit("140m", file).succeeded().prints("125000 rows of 30", "Verdicts");
  }
}
