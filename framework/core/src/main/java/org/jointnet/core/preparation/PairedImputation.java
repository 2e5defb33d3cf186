package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.core.imputation.Imputation;
import org.jointnet.core.imputation.Missingness;
import org.jointnet.engines.rows.Moments;

/**
 * Lets a gap in paired data be filled from the same subject's other groups too, or the groups would
 * seem less alike than they are. Each variable's mean over those is lent to the imputation as a
 * covariate.
 */
final class PairedImputation implements Imputation {
  private final Dataset training;
  private final Imputation imputation;

  PairedImputation(Dataset training, Function<Dataset, Imputation> fill) {
    this.training = training;
    imputation = fill.apply(Missingness.isIncomplete(training) ? lent(training) : training);
  }

  private Dataset lent(Dataset rows) {
    int size = rows.variables().size();
    List<Map<String, Integer>> places = new ArrayList<>();
    List<List<Moments>> moments = new ArrayList<>();
    for (Group group : rows.groups()) {
      Map<String, Integer> own = new HashMap<>();
      IntStream.range(0, group.size()).forEach(i -> own.put(group.subjects().get(i), i));
      places.add(own);
      moments.add(
          Arrays.stream(training.groups().get(moments.size()).columns()).map(Moments::of).toList());
    }
    return Preparation.eachGroup(
        rows,
        (group, k) -> {
          double[][] sums = new double[size][group.size()];
          for (int other = 0; other < places.size(); other++) {
            for (int i = 0; other != k && i < group.size(); i++) {
              Integer row = places.get(other).get(group.subjects().get(i));
              for (int j = 0; row != null && j < size; j++) {
                double centred =
                    rows.groups().get(other).value(row, j) - moments.get(other).get(j).mean();
                sums[j][i] += Double.isNaN(centred) ? 0 : centred / (places.size() - 1);
              }
            }
          }
          return group.withCovariates(
              Stream.concat(Arrays.stream(group.covariates()), Arrays.stream(sums))
                  .toArray(double[][]::new));
        });
  }

  private static Dataset returned(Dataset filled, Dataset original) {
    return Preparation.eachGroup(
        filled, (group, k) -> group.withCovariates(original.groups().get(k).covariates()));
  }

  @Override
  public Dataset fitted() {
    return returned(imputation.fitted(), training);
  }

  @Override
  public List<Dataset> completions() {
    return imputation.completions().stream().map(filled -> returned(filled, training)).toList();
  }

  @Override
  public Dataset others(Dataset rows) {
    return returned(
        imputation.others(Missingness.isIncomplete(training) ? lent(rows) : rows), rows);
  }

  @Override
  public List<Dataset> fittedDraws() {
    return imputation.fittedDraws().stream().map(filled -> returned(filled, training)).toList();
  }
}
