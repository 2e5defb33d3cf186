package org.jointnet.io.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.summary.VerdictWords;
import org.jointnet.report.json.JsonOut;

/** Writes {@code fit.json}. */
public final class FitJson {
  public static final String FILE = "fit.json";
  static final int FORMAT_VERSION = 4;

  private FitJson() {}

  public static void write(Fit fit, Path folder) throws IOException {
    try (JsonOut json = new JsonOut(Files.newBufferedWriter(folder.resolve(FILE)), true)) {
      json.object(
          fit,
          whole -> {
            json.field("formatVersion", FORMAT_VERSION);
            fields(whole, json);
            NoticeJson.write(whole.notices(), json);
            ProvenanceJson.writeDetails(whole.provenance(), json);
          });
    }
  }

  /** Writes what people read of a fit, its tables aside, into an open object. */
  public static void fields(Fit fit, JsonOut json) throws IOException {
    Provenance provenance = fit.provenance();
    Estimate estimate = fit.estimate();
    json.field("method", provenance.method());
    json.field("penalty", provenance.penalty());
    json.field("solver", provenance.solver());
    json.field("model", estimate.networks().get(0).model().name().toLowerCase(Locale.ROOT));
    if (!fit.tunings().isEmpty()) {
      json.field("tuner", fit.tunings().get(0).tuner());
    }
    json.name("parameters").object(provenance.parameters().asMap());
    json.field("objective", estimate.convergence().objective());
    json.field("converged", fit.converged());
    json.field("residual", estimate.convergence().residual());
    json.field("iterations", estimate.convergence().iterations());

    json.name("groups")
        .objects(
            indices(fit.scalings().size()),
            k -> {
              json.field("name", estimate.networks().get(k).name());
              json.field("rows", fit.scalings().get(k).rows());
            });
    json.name("layers").array(estimate.layers().stream().map(Network::name).toList());
    if (fit.verdicts().isPresent()) {
      List<String> groups = estimate.networks().stream().map(Network::name).toList();
      json.name("verdicts")
          .object(
              fit.verdicts().get(),
              verdicts -> {
                VerdictTables.summarise(verdicts, groups, json);
                json.name("doubts").array(VerdictWords.doubts(fit));
              });
    }
    if (!estimate.lagged().isEmpty()) {
      json.name(LaggedTables.FIELD).object(fit, whole -> LaggedTables.summarise(whole, json));
    }
    if (fit.comparison().isPresent()) {
      json.name("comparison")
          .object(
              fit.comparison().get(),
              comparison -> {
                json.field("permutations", comparison.permutations());
                json.field("paired", comparison.paired());
                json.name("tests")
                    .objects(
                        comparison.tests(),
                        test -> {
                          json.field("name", test.name());
                          json.field("statistic", test.statistic());
                          json.field("p", test.p());
                        });
              });
    }
    json.name("warnings")
        .array(Notice.words(fit.notices(), Notice.Level.WARNING, Audience.COMMAND_LINE));
    json.name("notes").array(Notice.words(fit.notices(), Notice.Level.NOTE, Audience.COMMAND_LINE));
    ProvenanceJson.write(provenance, json);
    AnalysisTables.list(fit, json);
    tuning(fit.tunings(), json);
  }

  private static List<Integer> indices(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  private static void tuning(List<Tuning> tunings, JsonOut json) throws IOException {
    record Line(int search, Tuning.Candidate candidate, boolean chosen) {}
    List<Line> lines = new ArrayList<>();
    for (int search = 0; search < tunings.size(); search++) {
      Tuning tuning = tunings.get(search);
      for (int c = 0; c < tuning.candidates().size(); c++) {
        lines.add(new Line(search, tuning.candidates().get(c), c == tuning.chosen()));
      }
    }
    json.name("tuning")
        .objects(
            lines,
            line -> {
              if (tunings.size() > 1) {
                json.field("group", line.search());
              }
              json.name("parameters").object(line.candidate().parameters().asMap());
              json.field("score", line.candidate().score());
              json.field("edges", line.candidate().edges());
              json.field("chosen", line.chosen());
            });
  }
}
