package org.jointnet.io.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Tuning;

/** Says what was done, in words that can go into a paper. */
final class MethodsParagraph {
  private final Fit fit;
  private final Provenance provenance;
  private final List<String> sentences = new ArrayList<>();

  private MethodsParagraph(Fit fit) {
    this.fit = fit;
    provenance = fit.provenance();
  }

  static String of(Fit fit) {
    MethodsParagraph paragraph = new MethodsParagraph(fit);
    paragraph.model();
    paragraph.preparation();
    paragraph.parameters();
    paragraph.uncertainty();
    paragraph.sentences.add(
        "The analysis used jointnet "
            + fit.provenance().versions().getOrDefault("jointnet", "")
            + " with seed "
            + fit.provenance().seed()
            + ".");
    return String.join(" ", paragraph.sentences);
  }

  private String option(String name) {
    return String.valueOf(provenance.options().asMap().getOrDefault(name, ""));
  }

  private String phrase(String role, String fallback) {
    return Optional.ofNullable(provenance.citations().get(role))
        .map(Citation::phrase)
        .orElse(fallback);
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
            : switch (option("layout")) {
              case "separate" -> " separately";
              case "pooled" -> " from the pooled rows";
              default -> "";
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
            + phrase("method", "the " + provenance.method() + " method")
            + ", under "
            + phrase("penalty", "the " + provenance.penalty() + " penalty")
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
    if (!option("top").isEmpty()) {
      sentences.add(
          "At most the "
              + option("top")
              + " most "
              + (option("transform").equals("log-entropy") ? "widespread" : "variable")
              + " variables were kept.");
    }
    if (kind() != Model.ISING) {
      String transform =
          switch (fit.scalings().get(0).transform()) {
            case NONE -> "";
            case LOG -> "log-transformed, ";
            case NORMAL_SCORES -> "replaced by their normal scores, ";
            case LOG_ENTROPY -> "given log-entropy weights, ";
          };
      String adjusted =
          option("covariates").matches("0?") ? "" : "adjusted for covariates by least squares, ";
      sentences.add(
          "Variables were "
              + transform
              + adjusted
              + "centred within each group, and "
              + (option("standardize").equals("true")
                  ? "standardised."
                  : "left in their own units."));
    }
    Stream.concat(fit.notes().stream(), fit.warnings().stream())
        .filter(note -> note.startsWith("Filled ") || note.startsWith("Left out "))
        // Advice on options, and places in the input, mean nothing to a paper's reader.
        .map(note -> note.replaceFirst("(?s)(; --|, the first at |: ).*", "."))
        .forEach(sentences::add);
  }

  private void parameters() {
    if (!fit.tunings().isEmpty()) {
      Tuning tuning = fit.tunings().get(0);
      String rule =
          switch (tuning.tuner()) {
            case "bic" -> "the Bayesian information criterion";
            case "cv" -> provenance.parameters().asMap().get("folds") + "-fold cross-validation";
            default -> phrase("tuner", "the " + tuning.tuner() + " tuner");
          };
      sentences.add(
          "The tuning of "
              + String.join(" and ", tuning.best().asMap().keySet())
              + " was by "
              + rule
              + (fit.comparison().isPresent() && option("retune").isEmpty()
                  ? ", with the group labels shuffled."
                  : "."));
    }
    sentences.add(
        "The parameters were "
            + provenance.parameters().asMap().entrySet().stream()
                .map(entry -> entry.getKey() + " = " + brief(entry.getValue()))
                .collect(Collectors.joining(", "))
            + ".");
    sentences.add(
        "The fit "
            + (fit.converged() ? "met" : "did NOT meet")
            + " its first-order conditions to within "
            + option("tolerance").replace(".0E", "e")
            + ".");
  }

  private void uncertainty() {
    String tuned = option("retune").isEmpty() ? "without tuning again" : "each tuned anew";
    if (!option("bootstrap").isEmpty()) {
      sentences.add(
          "Each edge's selection frequency and 95% percentile interval came from "
              + option("bootstrap")
              + " bootstrap fits, "
              + tuned
              + (option("stability-cutoff").isEmpty()
                  ? "."
                  : ", and edges with a frequency under "
                      + option("stability-cutoff")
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
                        + "; the pairs' p-values were adjusted by the maximum statistic over all"
                        + " pairs."));
  }

  private static String brief(Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : value.toString();
  }
}
