package org.jointnet.io.sheet;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Source;
import org.jointnet.api.notice.Notice;

/**
 * A folder of 10x Genomics' counts: a Matrix Market file of genes by cells, and the names of both.
 */
final class TenX {
  private TenX() {}

  private static Optional<Path> part(Path folder, String name) {
    return Folders.list(folder, 1).stream()
        .filter(
            file -> String.valueOf(file.getFileName()).matches("(.*[_.-])?" + name + "(\\.gz)?"))
        .findFirst();
  }

  static boolean is(Path folder) {
    return part(folder, "matrix\\.mtx").isPresent();
  }

  static Sheet read(Path folder, String name, Consumer<Source> sources, Consumer<Notice> notes) {
    if (Folders.list(folder, 1).stream()
            .filter(file -> file.toString().matches(".*matrix\\.mtx(\\.gz)?"))
            .count()
        > 1) {
      throw new InputException(
          folder + " holds several 10x matrices. Give each a folder of its own.");
    }
    List<InputFile> files =
        Stream.of("matrix\\.mtx", "(features|genes)\\.tsv", "barcodes\\.tsv")
            .map(
                own ->
                    part(folder, own)
                        .map(InputFile::read)
                        .orElseThrow(
                            () ->
                                new InputException(
                                    folder
                                        + " needs matrix.mtx, features.tsv (or genes.tsv) and"
                                        + " barcodes.tsv, gzipped or not. Add what it lacks.")))
            .toList();
    files.forEach(file -> sources.accept(file.source()));
    Sheet.Collector rows = new Sheet.Collector(folder.toString());
    try (BufferedReader entries = text(files.get(0));
        BufferedReader genes = text(files.get(1));
        BufferedReader cells = text(files.get(2))) {
      List<String[]> features = genes.lines().map(line -> line.split("\t", -1)).toList();
      List<String> barcodes = cells.lines().toList();
      SparseRows counts = counts(entries, new int[] {features.size(), barcodes.size()}, rows);
      Codebook book =
          counts
              .genesOnly(
                  features.stream().map(own -> own.length > 2 ? own[2] : "").toList(),
                  folder.toString(),
                  notes)
              .writeTo(
                  rows,
                  barcodes,
                  Map.of(),
                  SparseRows.distinct(
                      features.stream().map(own -> own[Math.min(1, own.length - 1)]).toList(),
                      features.stream().map(own -> own[0]).toList()),
                  notes);
      return new Sheet(folder.toString(), name, Sheet.RECORDS, rows.rows(), book);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          folder
              + ": matrix.mtx is damaged, or is not that of these genes and barcodes. Copy the"
              + " folder again.",
          e);
    }
  }

  private static BufferedReader text(InputFile file) throws IOException {
    return new BufferedReader(new InputStreamReader(file.open(), StandardCharsets.UTF_8));
  }

  private static SparseRows counts(BufferedReader text, int[] shape, Sheet.Collector rows)
      throws IOException {
    Iterator<StringTokenizer> lines =
        text.lines()
            .filter(line -> !line.startsWith("%") && !line.isBlank())
            .map(StringTokenizer::new)
            .iterator();
    StringTokenizer sizes = lines.next();
    if (whole(sizes) != shape[0] || whole(sizes) != shape[1]) {
      throw new IOException("another shape");
    }
    SparseRows counts = new SparseRows(shape[1], shape[0], rows);
    for (int left = whole(sizes); left > 0; left--) {
      StringTokenizer entry = lines.next();
      int gene = whole(entry) - 1;
      counts.add(whole(entry) - 1, gene, Double.parseDouble(entry.nextToken()));
    }
    return counts;
  }

  private static int whole(StringTokenizer line) {
    return Integer.parseInt(line.nextToken());
  }
}
