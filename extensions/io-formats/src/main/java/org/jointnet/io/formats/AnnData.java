package org.jointnet.io.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Sheet;

/** AnnData's layout: a matrix, dense or sparse, with the columns of obs describing its rows. */
final class AnnData {
  private final HdfFile file;
  private final Hdf data;
  private final Map<String, List<String>> described = new TreeMap<>();
  private final Map<String, List<String>> levels = new HashMap<>();
  private final Set<String> ordered = new HashSet<>();

  AnnData(HdfFile file, Hdf data) {
    this.file = file;
    this.data = data;
  }

  Codebook read(Group obs, Optional<String> layer, Sheet.Collector rows, Consumer<Notice> notes)
      throws IOException {
    Map<String, Node> layers =
        new TreeMap<>(file.getChild("layers") instanceof Group own ? own.getChildren() : Map.of());
    boolean raw =
        file.getChild("raw") instanceof Group old
            && old.getChild("X") != null
            && layers.putIfAbsent("raw", old.getChild("X")) == null;
    Node values = layer.isPresent() ? layers.get(layer.get()) : file.getChild("X");
    if (values == null) {
      throw new InputException(
          rows.place()
              + " has no "
              + layer.map(name -> "layer '" + name + "'").orElse("X")
              + ". "
              + (layers.isEmpty()
                  ? "It has no other layer, so check that this is the right file."
                  : "Give --layer with one of "
                      + Phrases.list(List.copyOf(layers.keySet()))
                      + "."));
    }
    if (!layers.isEmpty()) {
      Notice note =
          Notice.note("layer-chosen", "{file}: read {layer}.")
              .with("file", rows.place())
              .with("layer", layer.map(name -> "the layer '" + name + "'").orElse("X"))
              .with("layers", List.copyOf(layers.keySet()));
      notes.accept(
          layer.isPresent()
              ? note
              : note.withRemedy(
                  "--layer reads {layers} instead.",
                  "TableReader.withLayer reads {layers} instead."));
    }
    Group features =
        (Group) file.getByPath(raw && layer.equals(Optional.of("raw")) ? "raw/var" : "var");
    List<String> genes = data.texts(features.getChild(Hdf.attribute(features, "_index")), features);
    int height = data.texts(obs.getChild(Hdf.attribute(obs, "_index")), obs).size();
    rows.expect(height, genes.size());
    describe(obs, "", obs, Set.copyOf(genes));
    rows.add(0, Stream.concat(described.keySet().stream(), genes.stream()).toList());
    IntFunction<List<String>> matrix = data.matrix(values, height, genes.size());
    for (int i = 0; i < height; i++) {
      int row = i;
      rows.add(
          i + 1,
          Stream.concat(
                  described.values().stream().map(column -> column.get(row)),
                  matrix.apply(i).stream())
              .toList());
    }
    return new Codebook(
        Map.of(),
        levels,
        Map.of(),
        ordered,
        List.copyOf(described.keySet()),
        Codebook.Orientation.UNKNOWN,
        "");
  }

  /** A name with a slash in it, such as CD4/CD8, is saved as a folder and a column. */
  private void describe(Group folder, String path, Group obs, Set<String> genes) {
    folder
        .getChildren()
        .forEach(
            (own, node) -> {
              String name = path + own;
              if (name.equals("__categories") || name.equals(Hdf.attribute(obs, "_index"))) {
                return;
              }
              if (node instanceof Group inner
                  && inner.getChild("codes") == null
                  && inner.getChild("mask") == null) {
                describe(inner, name + "/", obs, genes);
                return;
              }
              String heading = genes.contains(name) ? "obs." + name : name;
              described.put(heading, data.texts(node, obs));
              data.categories(node, obs).ifPresent(all -> levels.put(heading, all));
              if (Hdf.attribute(node, "ordered").equalsIgnoreCase("true")) {
                ordered.add(heading);
              }
            });
  }
}
