package org.jointnet.io.folder;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jointnet.api.data.Prior;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Source;
import org.jointnet.api.result.PluginRecord;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.report.json.JsonOut;

/** Writes and reads what {@code fit.json} says of how the fit was made. */
final class ProvenanceJson {
  private ProvenanceJson() {}

  static void write(Provenance provenance, JsonOut json) throws IOException {
    json.field("seed", provenance.seed());
    json.name("options").object(provenance.options().asMap());
    json.name("input")
        .objects(
            provenance.sources(),
            source -> {
              json.field("file", source.file());
              json.field("sha256", source.sha256());
            });
    json.name("versions").object(provenance.versions());
    json.name("citations")
        .objects(
            List.copyOf(provenance.citations().entrySet()),
            citation -> {
              json.field("for", citation.getKey());
              json.field("phrase", citation.getValue().phrase());
              json.field("reference", citation.getValue().reference());
            });
  }

  /** Writes the rest of what it takes to repeat the run. */
  static void writeDetails(Provenance provenance, JsonOut json) throws IOException {
    if (provenance.plugins().isEmpty()) {
      return;
    }
    json.name("plugins")
        .objects(
            provenance.plugins(),
            plugin -> {
              json.field("role", EnumWords.of(plugin.role()));
              json.field("name", plugin.name());
              json.field("version", plugin.version());
              if (!plugin.sha256().isEmpty()) {
                json.field("sha256", plugin.sha256());
              }
            });
    json.name("procedure")
        .object(
            provenance.procedure(),
            run -> {
              json.field("tuner", run.tuner());
              json.name("set").object(run.given().asMap());
              json.name("grids").map(run.grids(), json::array);
              json.name("settled").object(run.settled().asMap());
              json.name("analyses").object(run.analyses());
              json.name("priors")
                  .objects(
                      run.priors(),
                      prior -> {
                        json.field("source", prior.source());
                        json.field("target", prior.target());
                        json.field("factor", prior.factor());
                      });
              json.name("reading").object(run.reading(), reading -> write(reading, json));
            });
  }

  private static void write(Reading reading, JsonOut json) throws IOException {
    for (Reading.Choice choice : Reading.Choice.values()) {
      if (reading.get(choice).isPresent()) {
        json.field(EnumWords.of(choice), reading.get(choice).get());
      }
    }
    for (Reading.Role role : Reading.Role.values()) {
      json.name(EnumWords.of(role)).array(reading.get(role));
    }
    for (Reading.Switch option : Reading.Switch.values()) {
      json.field(EnumWords.of(option), reading.has(option));
    }
    json.name("sample-sizes").array(reading.sampleSizes());
  }

  static Provenance read(JsonNode json, int version) {
    Map<String, Citation> citations = new HashMap<>();
    json.path("citations")
        .forEach(
            paper ->
                citations.put(
                    JsonIn.text(paper, "for"),
                    new Citation(JsonIn.text(paper, "phrase"), JsonIn.text(paper, "reference"))));
    Provenance provenance =
        new Provenance(
            JsonIn.text(json, "method"),
            JsonIn.text(json, "penalty"),
            JsonIn.text(json, "solver"),
            JsonIn.settings(json.required("parameters")),
            json.required("seed").asLong(),
            JsonIn.settings(json.path("options")),
            JsonIn.list(
                json,
                "input",
                source -> new Source(JsonIn.text(source, "file"), JsonIn.text(source, "sha256"))),
            JsonIn.map(json, "versions", JsonNode::asText));
    if (version == 1) {
      migrate(json, citations);
    } else if (json.has("procedure")) {
      provenance =
          provenance
              .withProcedure(procedure(json.get("procedure"), provenance.procedure().toBuilder()))
              .withPlugins(JsonIn.list(json, "plugins", plugin -> plugin(plugin, citations)));
    }
    return provenance.withCitations(citations);
  }

  /** Format version 1 saved no words for two of its tuners. */
  private static void migrate(JsonNode json, Map<String, Citation> citations) {
    switch (json.path("tuner").asText("")) {
      case "bic" ->
          citations.putIfAbsent("tuner", new Citation("the Bayesian information criterion", ""));
      case "cv" ->
          citations.putIfAbsent(
              "tuner",
              new Citation(
                  json.path("parameters").path("folds").asText() + "-fold cross-validation", ""));
      default -> {}
    }
  }

  private static PluginRecord plugin(JsonNode json, Map<String, Citation> citations) {
    PluginRecord bare =
        new PluginRecord(
            JsonIn.word(json, "role", PluginRecord.Role.class),
            JsonIn.text(json, "name"),
            JsonIn.text(json, "version"),
            json.path("sha256").asText(""),
            null);
    return new PluginRecord(
        bare.role(), bare.name(), bare.version(), bare.sha256(), citations.get(bare.label()));
  }

  private static Procedure procedure(JsonNode json, Procedure.Builder options) {
    return options
        .tuner(JsonIn.text(json, "tuner"))
        .given(JsonIn.settings(json.path("set")))
        .grids(
            JsonIn.map(
                json, "grids", values -> values.valueStream().map(JsonNode::asDouble).toList()))
        .settled(JsonIn.settings(json.path("settled")))
        .analyses(JsonIn.map(json, "analyses", JsonNode::asBoolean))
        .priors(
            JsonIn.list(
                json,
                "priors",
                prior ->
                    new Prior(
                        JsonIn.text(prior, "source"),
                        JsonIn.text(prior, "target"),
                        JsonIn.number(prior, "factor"))))
        .reading(reading(json.path("reading")))
        .build();
  }

  private static Reading reading(JsonNode json) {
    return new Reading(
        Stream.of(Reading.Choice.values())
            .filter(choice -> json.has(EnumWords.of(choice)))
            .collect(
                Collectors.toMap(
                    choice -> choice, choice -> JsonIn.text(json, EnumWords.of(choice)))),
        Stream.of(Reading.Role.values())
            .collect(
                Collectors.toMap(role -> role, role -> JsonIn.texts(json, EnumWords.of(role)))),
        Stream.of(Reading.Switch.values())
            .filter(option -> json.path(EnumWords.of(option)).asBoolean())
            .collect(Collectors.toSet()),
        JsonIn.list(json, "sample-sizes", JsonNode::asInt));
  }
}
