package org.jointnet.io.sheet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jointnet.api.notice.Notice;

/** Version 1 of the BIOM format: counts of taxa by samples, in JSON. */
final class BiomJson implements FileFormat {
  @Override
  public String name() {
    return "BIOM";
  }

  @Override
  public boolean recognises(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, 4096), StandardCharsets.ISO_8859_1)
        .matches("(?s)\\s*\\{\\s*\".*\"(matrix_type|format_url|rows|columns|data)\"\\s*:.*");
  }

  @Override
  public Codebook read(byte[] bytes, Dialect dialect, Sheet.Collector rows, Consumer<Notice> notes)
      throws IOException {
    JsonNode file = new ObjectMapper().readTree(bytes);
    JsonNode samples = file.required("columns");
    List<String> taxa = identifiers(file.required("rows"));
    SparseRows counts = new SparseRows(samples.size(), taxa.size(), rows);
    JsonNode data = file.required("data");
    boolean dense = file.required("matrix_type").asText().equals("dense");
    for (int e = 0; e < data.size(); e++) {
      JsonNode entry = data.get(e);
      if (dense) {
        for (int sample = 0; sample < samples.size(); sample++) {
          counts.add(sample, e, entry.required(sample).asDouble());
        }
      } else {
        counts.add(
            entry.required(1).asInt(), entry.required(0).asInt(), entry.required(2).asDouble());
      }
    }
    Map<String, List<String>> described = new TreeMap<>();
    samples.forEach(
        sample ->
            sample
                .path("metadata")
                .fieldNames()
                .forEachRemaining(
                    name ->
                        described.computeIfAbsent(
                            name,
                            key ->
                                samples
                                    .valueStream()
                                    .map(own -> own.path("metadata").path(key).asText(""))
                                    .toList())));
    return counts.writeTo(rows, identifiers(samples), described, taxa, notes);
  }

  private static List<String> identifiers(JsonNode items) {
    return items.valueStream().map(item -> item.required("id").asText()).toList();
  }
}
