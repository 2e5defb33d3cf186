package org.jointnet.core.fitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Reading;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.PluginRecord;
import org.jointnet.api.result.PluginRecord.Role;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;

/** Records what made a fit. */
public final class Provenances {
  private Provenances() {}

  static Provenance of(Plan plan, Dataset data, Optional<Tuning> tuning, Estimate estimate) {
    Settings tuned = tuning.map(Tuning::best).orElse(Settings.none());
    FitOptions options = plan.options();
    Parameters parameters = plan.parameters();
    return new Provenance(
            options.method().orElseThrow(),
            plan.hasPenalty() ? options.penalty().orElseThrow() : plan.penalty().name(),
            options.solver().orElseThrow(),
            parameters.used(tuned, tuning.isPresent()).with(estimate.derived()),
            options.seed(),
            Settings.none(),
            data.origin().sources(),
            Versions.all())
        .withProcedure(procedure(plan, data).settled(parameters.settled(tuned)).build())
        .withPlugins(
            plugins(plan).stream()
                .filter(plugin -> tuning.isPresent() || plugin.role() != Role.TUNER)
                .toList());
  }

  private static Procedure.Builder procedure(Plan plan, Dataset data) {
    FitOptions options = plan.options();
    Map<String, Boolean> analyses = new HashMap<>(options.analyses());
    plan.analyses()
        .forEach(analysis -> analyses.put(plan.plugins().analyses().nameOf(analysis), true));
    return Procedure.builder()
        .options(options.named())
        .missing(EnumWords.of(options.missing()))
        .block(
            options.missing() == Missing.BLOCK || options.missing() == Missing.OPPOSITE_BLOCK
                ? options.block().orElse("")
                : "")
        .covariates(data.groups().get(0).covariateCount())
        .priors(options.priors())
        .tuner(options.tuner().orElseThrow())
        .given(options.settings())
        .grids(options.grids())
        .analyses(analyses)
        .reading(data.reading());
  }

  private static List<PluginRecord> plugins(Plan plan) {
    List<PluginRecord> used = new ArrayList<>(List.of(Versions.of(Role.METHOD, plan.estimator())));
    if (plan.hasPenalty()) {
      used.add(Versions.of(Role.PENALTY, plan.penalty()));
    }
    used.add(Versions.of(Role.TUNER, plan.tuner()));
    used.add(Versions.of(Role.SOLVER, plan.solver()));
    plan.analyses().forEach(analysis -> used.add(Versions.of(Role.ANALYSIS, analysis)));
    return used;
  }

  /** Returns a text that differs for any two plans that could give different results. */
  public static String inFull(Plan plan, Dataset data) {
    return List.of(
            plugins(plan),
            new TreeMap<>(plan.parameters().forFit(Settings.none()).asMap()),
            // How the rows were read does not matter, since their own digest is checked.
            procedure(plan, data).given(Settings.none()).reading(Reading.DEFAULT).build(),
            plan.isGuarded(),
            plan.options().attributes(),
            plan.options().seed(),
            Versions.jointnet())
        .toString();
  }
}
