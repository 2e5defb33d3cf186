package org.jointnet.io.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.FileFormat;
import org.jointnet.io.sheet.Sheet;

/**
 * AnnData's {@code .h5ad}: the matrix X, dense or sparse, with the columns of obs describing its
 * rows.
 */
public final class AnnDataFormat implements FileFormat {
  @Override
  public String name() {
    return "AnnData";
  }

  @Override
  public boolean recognises(byte[] bytes) {
    return bytes.length > 8 && new String(bytes, 1, 3, StandardCharsets.US_ASCII).equals("HDF");
  }

  @Override
  public Codebook read(byte[] bytes, Sheet.Collector rows, Consumer<Notice> notes)
      throws IOException {
    try (HdfFile file = HdfFile.fromBytes(bytes)) {
      if (!(file.getChild("obs") instanceof Group obs)
          || !(file.getChild("var") instanceof Group features)
          || file.getChild("X") == null) {
        throw new InputException(
            rows.place()
                + " is an HDF5 file without the X, obs and var of AnnData 0.7 or later. Save it"
                + " again with anndata, or as CSV.");
      }
      Hdf data = new Hdf(bytes.length, rows);
      List<String> genes =
          data.texts(features.getChild(Hdf.attribute(features, "_index")), features);
      int height = data.texts(obs.getChild(Hdf.attribute(obs, "_index")), obs).size();
      rows.expect(height, genes.size());
      Set<String> taken = new HashSet<>(genes);
      Map<String, List<String>> described = new TreeMap<>();
      Map<String, List<String>> levels = new HashMap<>();
      Set<String> ordered = new HashSet<>();
      obs.getChildren()
          .forEach(
              (name, node) -> {
                if (!name.equals("__categories") && !name.equals(Hdf.attribute(obs, "_index"))) {
                  String heading = taken.contains(name) ? "obs." + name : name;
                  described.put(heading, data.texts(node, obs));
                  data.categories(node, obs).ifPresent(own -> levels.put(heading, own));
                  if (Hdf.attribute(node, "ordered").equalsIgnoreCase("true")) {
                    ordered.add(heading);
                  }
                }
              });
      rows.add(0, Stream.concat(described.keySet().stream(), genes.stream()).toList());
      IntFunction<List<String>> matrix = data.matrix(file.getChild("X"), height, genes.size());
      for (int i = 0; i < height; i++) {
        int row = i;
        rows.add(
            i + 1,
            Stream.concat(
                    described.values().stream().map(column -> column.get(row)),
                    matrix.apply(i).stream())
                .toList());
      }
      return new Codebook(Map.of(), levels, ordered, List.copyOf(described.keySet()), false);
    } catch (OutOfMemoryError e) {
      // The library allocates whatever size a damaged file states.
      throw new InputException(
          rows.place()
              + " is damaged, or too large for Java's memory. Copy it again, or allow more with"
              + " JAVA_OPTS=-Xmx16g.",
          e);
    }
  }
}
