package org.jointnet.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Weights and standard errors against those of R's survey and lavaan, which reference.R prints. */
class ReferenceValuesTest {
  private static final FitOptions ALL_PAIRS =
      FitOptions.defaults().withMethod("hierarchical").with("lambda", 0.05).with("all-pairs", true);

  private static Verdicts.Association firstPair(
      TableReader reader, String file, FitOptions options) {
    return JointNet.create()
        .fit(reader.read(Path.of("src/test/resources", file)), options)
        .verdicts()
        .orElseThrow()
        .find(0, 1)
        .orElseThrow()
        .associations()
        .get(0);
  }

  private static double fisher(double correlation) {
    return Math.log((1 + correlation) / (1 - correlation)) / 2;
  }

  private static double margin(Verdicts.Association found) {
    return fisher(found.upper()) - fisher(found.weight());
  }

  private static Verdicts.Association survey(boolean clusters, boolean strata, boolean weights) {
    TableReader reader =
        TableReader.defaults()
            .withIgnored(
                Stream.of(clusters ? "" : "cluster", strata ? "" : "stratum", weights ? "" : "w")
                    .filter(name -> !name.isEmpty())
                    .toList());
    reader = clusters ? reader.withCluster("cluster") : reader;
    reader = strata ? reader.withStrata("stratum") : reader;
    return firstPair(weights ? reader.withRowWeights("w") : reader, "survey.csv", ALL_PAIRS);
  }

  @Test
  void equalClustersGiveSurveysJackknifeAndItsTTest() {
    Verdicts.Association found = survey(true, false, false);
    assertEquals(0.2341517, fisher(found.weight()), 1e-7);
    assertEquals(0.2072591, margin(found), 1e-6);
    assertEquals(0.02765, found.p(), 1e-5);
  }

  /**
   * survey reweights the rest of a stratum where we centre on its mean, which agrees to first
   * order.
   */
  @ParameterizedTest
  @CsvSource({"false, false, 0.1240013", "true, true, 0.1251632", "false, true, 0.1122762"})
  void weightsAndStrataGiveSurveysIntervals(boolean clusters, boolean strata, double margin) {
    Verdicts.Association found = survey(clusters, strata, true);
    assertEquals(0.231766, fisher(found.weight()), 1e-6);
    assertEquals(margin, margin(found), 0.02 * margin);
  }

  @Test
  void aPolychoricPartialCorrelationHasLavaansStandardError() {
    Verdicts.Association found =
        firstPair(
            TableReader.defaults(), "items.csv", ALL_PAIRS.withCorrelation(Correlation.POLYCHORIC));
    assertEquals(0.7026374, fisher(found.weight()), 1e-5);
    assertEquals(1.96 * 0.05933471, margin(found), 0.04 * margin(found));
  }

  /**
   * Thirty random imputations stand for the likelihood, which leaves a third of a standard error.
   */
  @Test
  void incompleteRowsGiveTheEstimateAndStandardErrorOfTheirLikelihood() {
    Verdicts.Association found = firstPair(TableReader.defaults(), "incomplete.csv", ALL_PAIRS);
    assertEquals(0.09436693, fisher(found.weight()), 0.013);
    assertEquals(1.96 * 0.03853362, margin(found), 0.08 * margin(found));
  }

  @Test
  void theNetworkBetweenSubjectsIsThatOfATwoLevelModel() {
    Verdicts.Association found =
        firstPair(
            TableReader.defaults(),
            "two-level.csv",
            ALL_PAIRS.with(Options.LEVEL, SubjectLevel.BETWEEN));
    assertEquals(0.4475896, fisher(found.weight()), 0.005);
    assertEquals(1.96 * 0.1077908, margin(found), 0.08 * margin(found));
  }
}
