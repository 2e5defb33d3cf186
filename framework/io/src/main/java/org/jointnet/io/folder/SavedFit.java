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
import org.jointnet.api.InputException;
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
      return read(folder, json, version);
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

  private static Fit read(Path folder, JsonNode json, int version) throws IOException {
    List<JsonNode> groups = json.required("groups").valueStream().toList();
    int count = groups.size();
    List<String> names = groups.stream().map(group -> group.required("name").asText()).toList();
    SavedNetworks tables =
        new SavedNetworks(
            folder, Stream.concat(names.stream(), JsonIn.texts(json, "layers").stream()).toList());
    List<Network> networks =
        tables.networks(Model.valueOf(json.required("model").asText().toUpperCase(Locale.ROOT)));
    Convergence convergence =
        new Convergence(
            JsonIn.number(json, "objective"),
            JsonIn.number(json, "residual"),
            json.required("iterations").asInt());
    Estimate estimate =
        Estimate.of(networks.subList(0, count), convergence)
            .withLayers(networks.subList(count, networks.size()))
            .withCoefficients(tables.coefficients(count))
            .withLagged(
                json.has(LaggedTables.FIELD)
                    ? LaggedTables.networks(folder, names, tables.variables())
                    : List.of());
    Provenance provenance = ProvenanceJson.read(json, version);
    Transform transform = provenance.procedure().transform();
    double[][][] learnt = SideTables.learnt(folder, transform, names, tables.variables());
    List<Scaling> scalings =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    tables
                        .scaling(k, groups.get(k).required("rows").asInt())
                        .after(transform, learnt[k]))
            .toList();
    Fit.Builder fit = Fit.builder(tables.variables(), scalings, estimate, provenance);
    if (version >= 2) {
      fit.domains(DomainTable.read(folder, tables.variables()));
    }
    if (json.has("verdicts")) {
      fit.verdicts(VerdictTables.read(folder, json.get("verdicts"), names, tables.variables()));
    }
    if (json.path(LaggedTables.FIELD).has("verdicts")) {
      fit.laggedVerdicts(
          LaggedTables.verdicts(
              folder, json.get(LaggedTables.FIELD).get("verdicts"), names, tables.variables()));
    }
    if (json.has("comparison")) {
      fit.comparison(
          comparison(json.get("comparison"), ComparisonTable.read(folder, tables.variables())));
    }
    return fit.converged(json.required("converged").asBoolean())
        .attributes(SideTables.attributes(folder))
        .tunings(tunings(json))
        .notices(NoticeJson.read(json))
        .tables(AnalysisTables.read(folder, json, version))
        .sections(AnalysisTables.sections(json))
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
                        JsonIn.number(test, "statistic"),
                        JsonIn.number(test, "p")))
            .toList(),
        differences);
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
                                    JsonIn.settings(line.required("parameters")),
                                    JsonIn.number(line, "score"),
                                    JsonIn.number(line, "edges")))
                        .toList(),
                    lines.stream()
                        .map(line -> line.path("chosen").asBoolean())
                        .toList()
                        .indexOf(true)))
        .toList();
  }
}
