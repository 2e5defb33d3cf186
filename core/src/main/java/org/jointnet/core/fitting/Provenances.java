package org.jointnet.core.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.Words;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Provenance;
import org.jointnet.core.options.FitOptions;

/** Records what made a fit. */
public final class Provenances {
  private Provenances() {}

  static Provenance of(Plan plan, Dataset data, Settings used, Estimate estimate, boolean tuned) {
    Settings parameters = Settings.none();
    for (Parameter<?> parameter : plan.parameters(tuned)) {
      Optional<?> value = used.find(parameter);
      if (value.isPresent() && !parameters.has(parameter.name())) {
        parameters = parameters.with(parameter.name(), value.get());
      }
    }
    Map<String, Citation> citations = new HashMap<>();
    Map.of(
            "method",
            plan.estimator().citation(),
            "penalty",
            plan.penalty().citation(),
            "tuner",
            plan.tuner().citation().filter(citation -> tuned))
        .forEach((role, citation) -> citation.ifPresent(given -> citations.put(role, given)));
    return new Provenance(
            plan.estimator().name(),
            plan.penalty().name(),
            plan.solver().name(),
            parameters.with(estimate.derived()),
            plan.options().seed(),
            general(plan.options(), data),
            data.origin().sources(),
            Versions.all())
        .withCitations(citations);
  }

  /** Returns the options that belong to no plugin. */
  private static Settings general(FitOptions options, Dataset data) {
    Settings general =
        Settings.none()
            .with("tolerance", options.tolerance())
            .with("standardize", options.standardize())
            .with("layout", Words.of(options.layout()))
            .with("transform", Words.of(options.transform()))
            .with("missing", Words.of(options.missing()))
            .with("covariates", data.groups().get(0).covariates().length);
    general = options.top() < Integer.MAX_VALUE ? general.with("top", options.top()) : general;
    general =
        options.unanimityLimit() < 1
            ? general.with("drop-unanimous", options.unanimityLimit())
            : general;
    general =
        options.block().isPresent()
            ? general.with("block", options.block().orElseThrow())
            : general;
    general =
        options.priors().isEmpty() ? general : general.with("priors", options.priors().size());
    general = options.bootstrap() > 0 ? general.with("bootstrap", options.bootstrap()) : general;
    general =
        options.stabilityCutoff() > 0
            ? general.with("stability-cutoff", options.stabilityCutoff())
            : general;
    return options.retune() ? general.with("retune", true) : general;
  }

  /** Returns a text that differs for any two plans that could give different results. */
  public static String inFull(Plan plan, Dataset data) {
    FitOptions options = plan.options();
    return List.of(
            options.method(),
            options.penalty(),
            options.tuner(),
            options.solver(),
            new TreeMap<>(plan.settings().asMap()),
            options.grids(),
            options.priors(),
            options.attributes(),
            options.seed(),
            general(options, data),
            Versions.jointnet())
        .toString();
  }
}
