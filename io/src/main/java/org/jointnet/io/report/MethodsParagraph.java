package org.jointnet.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jointnet.api.data.Transform;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.PluginRecord;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.wording.Phrases;

/** Says what was done, in words that can go into a paper. */
final class MethodsParagraph {
  private final Fit fit;
  private final Provenance provenance;
  private final Procedure run;
  private final List<String> sentences = new ArrayList<>();

  private MethodsParagraph(Fit fit) {
    this.fit = fit;
    provenance = fit.provenance();
    run = provenance.procedure();
  }

  static String of(Fit fit) {
    MethodsParagraph paragraph = new MethodsParagraph(fit);
    paragraph.model();
    paragraph.preparation();
    paragraph.parameters();
    paragraph.uncertainty();
    paragraph.told(Notice.Level.WARNING);
    paragraph.told(Notice.Level.NOTE);
    paragraph.software();
    return String.join(" ", paragraph.sentences);
  }

  private String phrase(PluginRecord.Role role, String fallback) {
    return provenance.citation(role).map(Citation::phrase).orElse(fallback);
  }

  /** Adds the sentences of the notices of one level. */
  private void told(Notice.Level level) {
    sentences.addAll(Notice.words(fit.notices(), level, Audience.PAPER));
  }

  private Model kind() {
    return fit.estimate().networks().get(0).model();
  }

  private void model() {
    int groups = fit.scalings().size();
    String sizes =
        fit.scalings().stream()
            .map(scaling -> Integer.toString(scaling.rows()))
            .collect(Collectors.joining(", "));
    String how =
        groups == 1
            ? ""
            : switch (run.grouping()) {
              case SEPARATE -> " separately";
              case POOLED -> " from the pooled rows";
              case JOINT -> "";
            };
    sentences.add(
        (groups == 1 ? "A network" : "Networks")
            + " of "
            + fit.variables().size()
            + " variables"
            + (groups == 1
                ? " (n = " + sizes + ") was"
                : " in " + groups + " groups (n = " + sizes + ") were")
            + " estimated"
            + how
            + " with "
            + phrase(PluginRecord.Role.METHOD, "the " + provenance.method() + " method")
            + (provenance.hasPenalty()
                ? ", under "
                    + phrase(PluginRecord.Role.PENALTY, "the " + provenance.penalty() + " penalty")
                : "")
            + ".");
    switch (kind()) {
      case GAUSSIAN -> sentences.add("Edge weights are partial correlations.");
      case ISING -> sentences.add("Edge weights are conditional log odds ratios.");
      case REGRESSION ->
          sentences.add(
              "Edge weights are partial correlations, estimated from the two regressions of each"
                  + " pair.");
      case OTHER -> {}
    }
  }

  private void preparation() {
    if (run.top() < Integer.MAX_VALUE) {
      sentences.add(
          "At most the "
              + run.top()
              + " most "
              + (run.transform() == Transform.LOG_ENTROPY ? "widespread" : "variable")
              + " variables were kept.");
    }
    if (kind() != Model.ISING) {
      String transform =
          switch (fit.scalings().get(0).transform()) {
            case NONE -> "";
            case LOG -> "log-transformed, ";
            case NORMAL_SCORES -> "replaced by their normal scores, ";
            case LOG_ENTROPY -> "given log-entropy weights, ";
            case LOG1P -> "transformed to log(1 + x), ";
            case CLR -> "transformed to centred log ratios with a pseudocount of 1, ";
            case MCLR -> "transformed to the normal scores of their modified centred log ratios, ";
          };
      String adjusted = run.covariates() == 0 ? "" : "adjusted for covariates by least squares, ";
      sentences.add(
          "Variables were "
              + transform
              + adjusted
              + "centred within each group, and "
              + (run.standardize() ? "standardised." : "left in their own units."));
    }
  }

  private void parameters() {
    if (!fit.tunings().isEmpty()) {
      Tuning tuning = fit.tunings().get(0);
      String rule = phrase(PluginRecord.Role.TUNER, "the " + tuning.tuner() + " tuner");
      sentences.add(
          "The tuning of "
              + Phrases.series(tuning.best().asMap().keySet())
              + " was by "
              + rule
              + (fit.comparison().isPresent() && !run.retune()
                  ? ", with the group labels shuffled."
                  : "."));
    }
    sentences.add(
        "The parameters were "
            + provenance.parameters().asMap().entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Phrases.value(entry.getValue()))
                .collect(Collectors.joining(", "))
            + ".");
    sentences.add(
        (run.stabilityCutoff() > 0 ? "Before any edge was removed, the fit " : "The fit ")
            + (fit.converged() ? "met" : "did NOT meet")
            + " its first-order conditions to within "
            + Double.toString(run.tolerance()).replace(".0E", "e")
            + ".");
  }

  private void uncertainty() {
    String tuned = run.retune() ? "each tuned anew" : "without tuning again";
    if (run.bootstrap() > 0) {
      sentences.add(
          "Each edge's selection frequency, and 95% percentile intervals of the weights and"
              + " centralities, came from "
              + run.bootstrap()
              + " bootstrap fits, "
              + tuned
              + (run.stabilityCutoff() == 0
                  ? "."
                  : ", and edges with a frequency under "
                      + run.stabilityCutoff()
                      + " were removed."));
    }
    fit.comparison()
        .ifPresent(
            comparison ->
                sentences.add(
                    "The groups were compared by refitting to "
                        + comparison.permutations()
                        + " permutations of their labels"
                        + (comparison.paired() ? " within subjects, " : ", ")
                        + tuned
                        + "; the p-values of pairs"
                        + (fit.table("strength-differences").isPresent()
                            ? ", and those of the variables' strengths,"
                            : "")
                        + " were adjusted by the maximum statistic (Westfall and Young 1993)."));
  }

  private void software() {
    Map<String, String> versions = provenance.versions();
    String own = versions.getOrDefault("jointnet", "");
    List<String> others =
        Stream.concat(
                Stream.ofNullable(versions.get("java")).map(version -> "Java " + version),
                provenance.plugins().stream()
                    .filter(plugin -> !plugin.version().equals(own) && !plugin.version().isEmpty())
                    .map(plugin -> plugin.name() + " " + plugin.version()))
            .toList();
    sentences.add(
        "The analysis used jointnet "
            + own
            + (others.isEmpty() ? "" : " (" + String.join(", ", others) + ")")
            + " with seed "
            + provenance.seed()
            + ".");
  }
}
