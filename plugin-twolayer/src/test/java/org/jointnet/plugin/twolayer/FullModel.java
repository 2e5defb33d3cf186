package org.jointnet.plugin.twolayer;

import java.util.Arrays;
import java.util.List;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.testkit.Textbook;

/** The model written out in all Kp dimensions. */
final class FullModel {
  private final Layers layers;
  private final int size;
  private final double[][] sample;
  private final double[][] precision;

  FullModel(Dataset data, Layers layers) {
    this.layers = layers;
    size = data.variables().size();
    sample =
        Textbook.covariance(
            Group.ofColumns(
                "all",
                data.groups().stream()
                    .flatMap(group -> Arrays.stream(group.columns()))
                    .toArray(double[][]::new)),
            false);
    double[][] systemic = Textbook.inverse(layers.systemic().toDense());
    List<double[][]> own =
        layers.own().stream().map(matrix -> Textbook.inverse(matrix.toDense())).toList();
    precision =
        Textbook.inverse(
            Textbook.matrix(
                sample.length,
                sample.length,
                (a, b) ->
                    loading(a) * loading(b) * systemic[a % size][b % size]
                        + (a / size == b / size ? own.get(a / size)[a % size][b % size] : 0)));
  }

  private double loading(int index) {
    return layers.loadings().get(index / size);
  }

  double loss() {
    return Textbook.gaussianLoss(sample, precision);
  }

  /** With C a layer's covariance with Y, its second moment given the data is Σ − CΩCᵀ + CΩSΩCᵀ. */
  double[][] expectedCovariance(int layer) {
    double[][] prior = Textbook.inverse(layers.precisions().get(layer).toDense());
    double[][] cross =
        Textbook.matrix(
            size,
            sample.length,
            (i, b) ->
                prior[i][b % size]
                    * (layer == layers.own().size() ? loading(b) : b / size == layer ? 1 : 0));
    double[][] gain = Textbook.multiply(cross, precision);
    double[][] explained = Textbook.multiply(gain, Textbook.transpose(cross));
    double[][] means = Textbook.multiply(Textbook.multiply(gain, sample), Textbook.transpose(gain));
    return Textbook.matrix(size, size, (i, j) -> prior[i][j] - explained[i][j] + means[i][j]);
  }
}
