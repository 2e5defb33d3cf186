package org.jointnet.io.folder;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.Words;
import org.jointnet.api.data.Source;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Tuning;

/** Loads a result folder. */
public final class SavedFit {
  private SavedFit() {}

  public static Fit read(Path folder) {
    Path file = folder.resolve(FitJson.FILE);
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          folder
              + " is not a jointnet result: it has no "
              + FitJson.FILE
              + ". Name the folder that jointnet wrote.");
    }
    try {
      JsonNode json = new ObjectMapper().readTree(Files.readAllBytes(file));
      int version = json.required("formatVersion").asInt();
      if (version > FitJson.FORMAT_VERSION) {
        throw new InputException(
            folder
                + " has format version "
                + version
                + ", and this jointnet reads up to version "
                + FitJson.FORMAT_VERSION
                + ". Install a newer jointnet.");
      }
      return read(folder, json);
    } catch (NoSuchFileException e) {
      throw new InputException(
          e.getFile() + " is missing from the result. Restore it, or run the command again.", e);
    } catch (JsonProcessingException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(
          file
              + " is damaged ("
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + "). Restore it, or run the command again.",
          e);
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + " cannot be read: " + e.getMessage(), e);
    }
  }

  private static Fit read(Path folder, JsonNode json) throws IOException {
    List<JsonNode> groups = json.required("groups").valueStream().toList();
    int count = groups.size();
    SavedNetworks tables =
        new SavedNetworks(
            folder,
            Stream.concat(
                    groups.stream().map(group -> group.required("name").asText()),
                    texts(json, "layers").stream())
                .toList());
    List<Network> networks =
        tables.networks(Model.valueOf(json.required("model").asText().toUpperCase(Locale.ROOT)));
    Convergence convergence =
        new Convergence(
            number(json, "objective"),
            number(json, "residual"),
            json.required("iterations").asInt());
    Estimate estimate =
        Estimate.of(networks.subList(0, count), convergence)
            .withLayers(networks.subList(count, networks.size()))
            .withCoefficients(tables.coefficients(count));
    Transform transform =
        Words.parse(
            Transform.class, "transform", json.path("options").path("transform").asText("none"));
    double[][][] learnt =
        SideTables.learnt(
            folder,
            transform,
            estimate.networks().stream().map(Network::name).toList(),
            tables.variables());
    List<Scaling> scalings =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    tables
                        .scaling(k, groups.get(k).required("rows").asInt())
                        .after(transform, learnt[k]))
            .toList();
    Fit.Builder fit = Fit.builder(tables.variables(), scalings, estimate, provenance(json));
    if (json.has("comparison")) {
      fit.comparison(
          comparison(json.get("comparison"), ComparisonTable.read(folder, tables.variables())));
    }
    return fit.converged(json.required("converged").asBoolean())
        .attributes(SideTables.attributes(folder))
        .tunings(tunings(json))
        .notes(texts(json, "notes"))
        .warnings(texts(json, "warnings"))
        .build();
  }

  private static Comparison comparison(JsonNode json, List<Comparison.Difference> differences) {
    return new Comparison(
        json.required("permutations").asInt(),
        json.required("paired").asBoolean(),
        json.required("tests")
            .valueStream()
            .map(
                test ->
                    new Comparison.Overall(
                        test.required("name").asText(),
                        number(test, "statistic"),
                        number(test, "p")))
            .toList(),
        differences);
  }

  private static Provenance provenance(JsonNode json) {
    List<Source> sources =
        json.path("input")
            .valueStream()
            .map(
                source ->
                    new Source(
                        source.required("file").asText(), source.required("sha256").asText()))
            .toList();
    Map<String, String> versions =
        json.path("versions")
            .propertyStream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().asText()));
    return new Provenance(
            json.required("method").asText(),
            json.required("penalty").asText(),
            json.required("solver").asText(),
            settings(json.required("parameters")),
            json.required("seed").asLong(),
            settings(json.path("options")),
            sources,
            versions)
        .withCitations(
            json.path("citations")
                .valueStream()
                .collect(
                    Collectors.toMap(
                        citation -> citation.required("for").asText(),
                        citation ->
                            new Citation(
                                citation.required("phrase").asText(),
                                citation.required("reference").asText()),
                        (first, second) -> first)));
  }

  private static List<Tuning> tunings(JsonNode json) {
    Map<Integer, List<JsonNode>> searches =
        json.path("tuning")
            .valueStream()
            .collect(
                Collectors.groupingBy(
                    line -> line.path("group").asInt(), TreeMap::new, Collectors.toList()));
    return searches.values().stream()
        .map(
            lines ->
                new Tuning(
                    json.required("tuner").asText(),
                    lines.stream()
                        .map(
                            line ->
                                new Tuning.Candidate(
                                    settings(line.required("parameters")),
                                    number(line, "score"),
                                    number(line, "edges")))
                        .toList(),
                    lines.stream()
                        .map(line -> line.path("chosen").asBoolean())
                        .toList()
                        .indexOf(true)))
        .toList();
  }

  private static Settings settings(JsonNode json) {
    Settings settings = Settings.none();
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      JsonNode value = entry.getValue();
      settings =
          settings.with(
              entry.getKey(),
              value.isNumber()
                  ? value.numberValue()
                  : value.isBoolean() ? value.booleanValue() : value.asText());
    }
    return settings;
  }

  private static double number(JsonNode json, String field) {
    return json.required(field).isNull()
        ? Double.POSITIVE_INFINITY
        : json.required(field).asDouble();
  }

  private static List<String> texts(JsonNode json, String field) {
    return json.path(field).valueStream().map(JsonNode::asText).toList();
  }
}
