package org.jointnet.io.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfFilterException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.FileFormat;
import org.jointnet.io.sheet.Sheet;
import org.jointnet.io.sheet.SparseRows;

/** The HDF5 files of AnnData, of BIOM 2 and of 10x Genomics. */
public final class HdfFormat implements FileFormat {
  @Override
  public String name() {
    return "AnnData, BIOM or 10x";
  }

  @Override
  public boolean recognises(byte[] bytes) {
    return bytes.length > 8 && new String(bytes, 1, 3, StandardCharsets.US_ASCII).equals("HDF");
  }

  @Override
  public Codebook read(byte[] bytes, Dialect dialect, Sheet.Collector rows, Consumer<Notice> notes)
      throws IOException {
    try (HdfFile file = HdfFile.fromBytes(bytes)) {
      Hdf data = new Hdf(bytes.length, rows);
      if (file.getChild("obs") instanceof Group obs && file.getChild("var") instanceof Group) {
        return new AnnData(file, data)
            .read(obs, dialect.more().get(Reading.Choice.LAYER), rows, notes);
      }
      if (file.getChild("observation") instanceof Group taxa
          && file.getChild("sample") instanceof Group samples) {
        Map<String, List<String>> described = new TreeMap<>();
        if (samples.getChild("metadata") instanceof Group metadata) {
          metadata
              .getChildren()
              .forEach(
                  (name, node) -> described.put(name.replace("@@SLASH@@", "/"), data.texts(node)));
        }
        List<String> names = data.texts(samples.getChild("ids"));
        List<String> variables = data.texts(taxa.getChild("ids"));
        return data.sparse(
                (Group) samples.getChild("matrix"), names.size(), variables.size(), false)
            .writeTo(rows, names, described, variables, notes);
      }
      if (file.getChild("matrix") instanceof Group matrix
          && matrix.getChild("features") instanceof Group genes) {
        return cells(
            matrix,
            SparseRows.distinct(
                data.texts(genes.getChild("name")), data.texts(genes.getChild("id"))),
            genes.getChild("feature_type") == null
                ? List.of()
                : data.texts(genes.getChild("feature_type")),
            data,
            notes);
      }
      // Cell Ranger 2 has a matrix for each genome.
      List<Group> genomes =
          file.getChildren().values().stream()
              .filter(Group.class::isInstance)
              .map(Group.class::cast)
              .filter(own -> own.getChild("gene_names") != null)
              .toList();
      if (genomes.size() == 1) {
        Group genome = genomes.get(0);
        return cells(
            genome,
            SparseRows.distinct(
                data.texts(genome.getChild("gene_names")), data.texts(genome.getChild("genes"))),
            List.of(),
            data,
            notes);
      }
      if (!genomes.isEmpty() || file.getChild("col_attrs") != null) {
        throw new InputException(
            rows.place()
                + (genomes.isEmpty()
                    ? " is a loom file, which jointnet does not read. Save it as h5ad."
                    : " is from Cell Ranger 2, with several genomes. Name the folder of one"
                        + " genome's matrix."));
      }
      throw new InputException(
          rows.place()
              + " is an HDF5 file without the X, obs and var of AnnData 0.7 or later, and is none"
              + " of BIOM or 10x. Save it again with anndata, or as CSV.");
    } catch (HdfFilterException e) {
      throw new InputException(
          rows.place()
              + " is compressed in a way that jointnet cannot undo ("
              + String.valueOf(e.getMessage()).replaceAll("(?s).*name='(\\w+).*", "$1")
              + "). Save it again with compression=\"gzip\".",
          e);
    } catch (OutOfMemoryError e) {
      // The library allocates whatever size a damaged file states.
      throw new InputException(
          rows.place()
              + " is damaged, or too large for Java's memory. Copy it again, or allow more with"
              + " JAVA_OPTS=-Xmx16g.",
          e);
    }
  }

  private static Codebook cells(
      Group matrix, List<String> features, List<String> types, Hdf data, Consumer<Notice> notes) {
    List<String> barcodes = data.texts(matrix.getChild("barcodes"));
    return data.sparse(matrix, barcodes.size(), features.size(), false)
        .genesOnly(types, data.limits().place(), notes)
        .writeTo(data.limits(), barcodes, Map.of(), features, notes);
  }
}
