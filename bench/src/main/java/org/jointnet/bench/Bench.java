package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs the benchmarks that are named, or all, and prints each as a Markdown table. */
public final class Bench {
  private Bench() {}

  /** One comparison. */
  interface Benchmark {
    void run(Workspace workspace, Inputs inputs) throws IOException;
  }

  public static void main(String[] args) throws IOException {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("kernels", new KernelBenchmark());
    all.put("glasso", new GlassoBenchmark());
    all.put("hierarchical", new HierarchicalBenchmark());
    all.put("jgl", new JglBenchmark());
    all.put("sns", new SnsBenchmark());
    all.put("ising", new IsingBenchmark());
    all.put("twolayer", new TwoLayerBenchmark());
    all.put("everyday", new EverydayBenchmark());
    all.put("waiting", new WaitingBenchmark());
    all.put("clients", new ClientsBenchmark());
    all.put("growth", new GrowthBenchmark());
    all.put("categories", (workspace, inputs) -> GrowthBenchmark.categories(workspace));
    all.put("spark", new SparkBenchmark());
    all.put("level", new LevelBenchmark());
    all.put("held-out", new HeldOutBenchmark());
    all.put("defaults", new DefaultsBenchmark());
    all.put("methods", new MethodsBenchmark());
    all.put("verdicts", new VerdictsBenchmark());
    all.put("silggm", new SilggmBenchmark());
    all.put("rows", (workspace, inputs) -> RowsBenchmark.claims());
    all.put("panels", new PanelBenchmark());
    all.put("temporal-claims", new LaggedClaimsBenchmark());
    all.put("rows-heavy", new HeavyClusterBenchmark());
    all.put("rows-level", (workspace, inputs) -> RowsBenchmark.level());
    all.put("rows-real", new RealRowsBenchmark());
    all.put("rows-power", (workspace, inputs) -> RowsBenchmark.power());
    all.put("rows-warnings", (workspace, inputs) -> RowsBenchmark.warnings());
    all.put("temporal", (workspace, inputs) -> TemporalBenchmark.claims());
    all.put("temporal-peer", (workspace, inputs) -> TemporalBenchmark.peer(workspace));
    all.put("temporal-size", (workspace, inputs) -> TemporalBenchmark.size(workspace));
    all.put("temporal-real", new RealTemporalBenchmark());
    all.put("changes", new ChangesBenchmark());
    all.put("plan", new PlanBenchmark());
    all.put("sharing", new SharingBenchmark());
    all.put("equivalence", new EquivalenceBenchmark());
    all.put("counts", new CountsBenchmark());
    all.put("dense", new DenseBenchmark());
    all.put("layers", new LayersBenchmark());
    all.put("sampler", (workspace, inputs) -> SamplerBenchmark.accuracy(inputs));
    all.put("sampler-peers", (workspace, inputs) -> SamplerBenchmark.peers(workspace));
    all.put("sampler-real", new RealSamplerBenchmark());
    all.put("halves", new HalvesBenchmark());
    all.put("verdict-cost", new VerdictCostBenchmark());
    all.put("gaps", new GapsBenchmark());
    all.put("factors", new FactorsBenchmark());
    all.put("gglasso", new GglassoBenchmark());
    all.put("ordinal", new OrdinalBenchmark());
    all.put("mixed", new MixedBenchmark());
    List<String> names = new ArrayList<>(List.of(args));
    int option = names.indexOf("--data");
    Optional<Path> data = Optional.empty();
    if (option >= 0 && option + 1 < names.size()) {
      data = Optional.of(Path.of(names.remove(option + 1)).toAbsolutePath());
      names.remove(option);
    }
    if (!all.keySet().containsAll(names)) {
      System.err.println(
          "Usage: bench/run [--data DIR] [" + String.join("] [", all.keySet()) + "]");
      System.exit(2);
    }
    try (Workspace workspace = new Workspace()) {
      Inputs inputs = new Inputs(workspace, data);
      // The first start makes the archive of classes.
      workspace.jointnet("", "--version");
      for (String name : names.isEmpty() ? all.keySet() : names) {
        Objects.requireNonNull(all.get(name)).run(workspace, inputs);
      }
    }
  }
}
