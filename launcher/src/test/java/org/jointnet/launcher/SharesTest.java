package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counts and shares whose truth is known: only the first two variables are related, if any are. */
class SharesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/meaning");
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions CLR = FitOptions.defaults().withTransform(Transform.CLR);
  private static final List<String> NAMES = IntStream.range(0, 24).mapToObj(j -> "g" + j).toList();

  private static Dataset read(String file) {
    return TableReader.defaults().read(CASES.resolve(file));
  }

  private static List<String> supported(Fit fit) {
    return fit.verdicts().orElseThrow().supportedIn(0).stream()
        .map(pair -> pair.source() + "-" + pair.target())
        .sorted()
        .toList();
  }

  private static List<String> codes(Fit fit) {
    return fit.notices().stream()
        .filter(notice -> notice.level() == Notice.Level.WARNING)
        .map(Notice::code)
        .toList();
  }

  /** Poisson counts, a third of them 0, at a depth of each row's own in each of some blocks. */
  private static double[][] counts(int blocks, long seed) {
    Random random = new Random(seed);
    double[][] columns = new double[NAMES.size()][1500];
    for (int i = 0; i < columns[0].length; i++) {
      double[] depths = random.doubles(blocks, -1.2, 1.2).toArray();
      double common = 0.5 * random.nextGaussian();
      for (int j = 0; j < columns.length; j++) {
        double mean =
            Math.exp(
                3
                    - 0.2 * j
                    + depths[j % blocks]
                    + 0.5 * random.nextGaussian()
                    + (j < 2 ? common : 0));
        for (double time = random.nextExponential();
            time < mean;
            time += random.nextExponential()) {
          columns[j][i]++;
        }
      }
    }
    return columns;
  }

  private static Dataset data(double[][] columns) {
    return Dataset.of(NAMES, List.of(Group.ofColumns("a", columns)));
  }

  private static Dataset shares(Dataset counts, double sum) {
    Group rows = counts.groups().get(0);
    double[][] columns = rows.columns();
    for (int i = 0; i < rows.size(); i++) {
      int row = i;
      double total = Arrays.stream(columns).mapToDouble(column -> column[row]).sum();
      Arrays.stream(columns).forEach(column -> column[row] *= sum / total);
    }
    return Dataset.of(counts.variables(), List.of(Group.ofColumns(rows.name(), columns)));
  }

  @ParameterizedTest
  @EnumSource(names = {"CLR", "MCLR", "PEARSON"})
  void neitherDepthNorClosureIsAnEdge(Transform transform) {
    Fit fit = JOINTNET.fit(data(counts(1, 1)), CLR.withTransform(transform));
    assertEquals(List.of("0-1"), supported(fit));
    // Residuals among so few genes have a dense fit, of which tuning may warn.
    assertEquals(
        List.of(),
        codes(fit).stream()
            .filter(code -> transform != Transform.PEARSON || !code.equals("grid-end"))
            .toList());
    assertEquals(
        List.of(),
        supported(JOINTNET.fit(read("multinomial.csv.gz"), CLR.withTransform(transform))));
  }

  @Test
  void sharesGiveTheCountsEdgesWhateverTheirSum() {
    List<String> edges = supported(JOINTNET.fit(read("counts.csv.gz"), CLR));
    assertEquals(29, edges.size());
    Dataset shares = read("proportions.csv.gz");
    for (Dataset scaled : List.of(shares, shares(shares, 100), shares(shares, 1e6))) {
      assertEquals(edges, supported(JOINTNET.fit(scaled, CLR)));
    }
    assertEquals(List.of("0-1"), supported(JOINTNET.fit(shares(data(counts(1, 1)), 100), CLR)));
    assertEquals(List.of("shares"), codes(JOINTNET.fit(shares, FitOptions.defaults())));
    assertThrows(
        InputException.class, () -> JOINTNET.fit(shares, CLR.withTransform(Transform.PEARSON)));
  }

  @Test
  void aSilentGeneHasNoEdgesAndCanBeLeftOut() {
    Dataset genes = read("silent-genes.csv.gz");
    SymmetricMatrix silent =
        JOINTNET.fit(genes, CLR.with("lambda", 0.1)).estimate().matrices().get(0);
    assertTrue(silent.pairCount() > 0);
    IntStream.range(0, silent.pairCount()).forEach(e -> assertTrue(silent.row(e) > 3));
    assertEquals(
        genes.variables().subList(4, 30),
        JOINTNET.fit(genes, CLR.with(Options.LEAST_PRESENT_EACH, 0.1)).variables());
  }

  @Test
  void slidersAreNoCountsAndTheirAdviceEndsTheWarnings() {
    Random random = new Random(3);
    double[][] sliders = new double[NAMES.size()][400];
    for (int i = 0; i < 400; i++) {
      for (int j = 0; j < sliders.length; j++) {
        sliders[j][i] =
            Math.min(
                100, Math.floor(12 * random.nextExponential() + (j == 1 ? sliders[0][i] / 2 : 0)));
      }
    }
    assertEquals(List.of("skewed"), codes(JOINTNET.fit(data(sliders), FitOptions.defaults())));
    assertEquals(
        List.of(), codes(JOINTNET.fit(data(sliders), CLR.withTransform(Transform.NORMAL_SCORES))));
  }
}
