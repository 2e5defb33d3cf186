package org.jointnet.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Citation;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Transform;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.PluginRecord;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.Phrases;

/** Says what was done, in words that can go into a paper. */
final class MethodsParagraph {
  private static final Citation MAXIMUM =
      new Citation(
          "Westfall and Young 1993",
          "Westfall, P. H. and Young, S. S. (1993). Resampling-Based Multiple Testing. Wiley.");
  private static final Citation MODIFIED =
      new Citation(
          "Yoon, Gaynanova and M\u00FCller 2019",
          "Yoon, G., Gaynanova, I. and M\u00FCller, C. L. (2019). Microbial networks in SPRING:"
              + " semi-parametric rank-based correlation and partial correlation estimation for"
              + " quantitative microbiome data. Frontiers in Genetics 10, 516.");
  private static final Citation RESIDUALS =
      new Citation(
          "Lause, Berens and Kobak 2021",
          "Lause, J., Berens, P. and Kobak, D. (2021). Analytic Pearson residuals for normalization"
              + " of single-cell RNA-seq UMI data. Genome Biology 22, 258.");

  private final Fit fit;
  private final Provenance provenance;
  private final Procedure run;
  private final List<String> sentences = new ArrayList<>();

  private final SortedSet<String> references = new TreeSet<>();

  MethodsParagraph(Fit fit) {
    this.fit = fit;
    provenance = fit.provenance();
    run = provenance.procedure();
    model();
    preparation();
    parameters();
    uncertainty();
    told(Notice.Level.WARNING);
    told(Notice.Level.NOTE);
    analyses();
    software();
  }

  String text() {
    return String.join(" ", sentences);
  }

  /** Returns just the works that the text cites. */
  List<String> references() {
    return references.stream().filter(reference -> !reference.isEmpty()).toList();
  }

  private String cite(Citation work) {
    references.add(work.reference());
    return work.phrase();
  }

  /** An analysis that words no sentence of its own is named, unless it had nothing to say. */
  private void analyses() {
    for (PluginRecord plugin : provenance.plugins()) {
      Citation work = plugin.citation();
      if (work != null && plugin.role() == PluginRecord.Role.ANALYSIS) {
        if (text().contains(work.phrase())) {
          cite(work);
        } else if (!plugin.name().equals(Verdicts.ANALYSIS)) {
          sentences.add("The fit was also analysed with " + cite(work) + ".");
        }
      }
    }
  }

  private String phrase(PluginRecord.Role role, String fallback) {
    return provenance.citation(role).map(this::cite).orElse(fallback);
  }

  /** Adds the sentences of the notices of one level. */
  private void told(Notice.Level level) {
    sentences.addAll(Notice.words(fit.notices(), level, Audience.PAPER));
    fit.notices().stream()
        .filter(notice -> notice.level() == level && !notice.template(Audience.PAPER).isEmpty())
        .forEach(notice -> references.addAll(notice.references()));
  }

  private Model kind() {
    return fit.estimate().networks().get(0).model();
  }

  private void model() {
    int groups = fit.scalings().size();
    String sizes =
        groups == 1
            ? "n = " + fit.scalings().get(0).rows()
            : IntStream.range(0, groups)
                .mapToObj(
                    k ->
                        fit.estimate().networks().get(k).name()
                            + ", n = "
                            + fit.scalings().get(k).rows())
                .collect(Collectors.joining("; "));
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
                ? " (" + sizes + ") was"
                : " in " + groups + " groups (" + sizes + ") were")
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
      case GAUSSIAN ->
          sentences.add(
              fit.estimate().lagged().isEmpty()
                  ? "Edge weights are partial correlations."
                  : "Lagged weights are regression coefficients, standardised within subjects, and"
                      + " the others are partial correlations.");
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
            case PEARSON ->
                "replaced by their Pearson residuals, with an overdispersion of 100 ("
                    + cite(RESIDUALS)
                    + "), ";
            case MCLR ->
                "transformed to the normal scores of their modified centred log ratios ("
                    + cite(MODIFIED)
                    + "), ";
          };
      List<String> named = run.reading().get(Reading.Role.COVARIATES);
      String adjusted =
          run.covariates() == 0
              ? ""
              : "adjusted for "
                  + (named.isEmpty() ? "covariates" : Phrases.series(named))
                  + " by least squares, ";
      sentences.add(
          "Variables were "
              + transform
              + adjusted
              + "centred within each group, and "
              + (run.standardize() ? "standardised." : "left in their own units."));
      if (run.correlation() == Correlation.PEARSON
          && fit.domains().stream().anyMatch(domain -> domain.type() == VariableType.ORDINAL)) {
        sentences.add("Ordered answers were taken as their scores, with Pearson's correlations.");
      }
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
            + (fit.converged() ? "converged" : "did NOT converge")
            + " to a tolerance of "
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
                    "The groups were compared by fitting again to "
                        + comparison.permutations()
                        + " permutations of their labels"
                        + (comparison.paired() ? " within subjects, " : ", ")
                        + tuned
                        + "; the p-values of pairs"
                        + (fit.tableOf(Table.Kind.STRENGTH_DIFFERENCES).isPresent()
                            ? ", and those of the variables' strengths,"
                            : "")
                        + " were adjusted by the maximum statistic ("
                        + cite(MAXIMUM)
                        + ")."));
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
