package org.jointnet.plugin.ising;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.pseudo.PseudoLasso;
import org.jointnet.engines.pseudo.PseudoProblem;
import org.jointnet.engines.rows.Completions;

/** The Ising model's networks, losses and warnings. */
final class IsingProblem extends PseudoProblem<SymmetricMatrix> {
  /** A log odds ratio beyond this says only that the data have no counter-example. */
  private static final double SEPARATED = 12;

  private final Setup setup;
  private final List<Rows> data;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Rows(double[][] x, double[] weights) {
    Rows(Group group) {
      this(
          group.columns(),
          group.design().has(RowDesign.Part.WEIGHT) ? group.design().weights() : new double[0]);
    }
  }

  IsingProblem(Setup setup) {
    this(setup, Completions.stacked(setup).stream().map(Rows::new).toList());
  }

  private IsingProblem(Setup setup, List<Rows> data) {
    super(
        setup,
        (k, ridge, start) ->
            new IsingLasso(data.get(k).x(), data.get(k).weights(), ridge, start, setup.solver()));
    this.setup = setup;
    this.data = data;
  }

  @Override
  protected List<SymmetricMatrix> statesOf(Estimate estimate) {
    return estimate.matrices();
  }

  @Override
  protected Optional<SymmetricMatrix> stateOf(SymmetricMatrix matrix) {
    return Optional.of(matrix);
  }

  @Override
  protected Estimate estimateOf(
      List<PseudoLasso<SymmetricMatrix>> groups, Convergence convergence) {
    List<Network> networks =
        IntStream.range(0, data.size())
            .mapToObj(
                k ->
                    Network.of(
                        setup.data().groups().get(k).name(),
                        Model.ISING,
                        groups.get(k).state(),
                        groups.get(k).state()::value))
            .toList();
    return Estimate.of(networks, convergence).withNotices(warnings(networks));
  }

  private List<Notice> warnings(List<Network> networks) {
    List<Notice> warnings = new ArrayList<>();
    for (Network network : networks) {
      int[] extreme =
          IntStream.range(0, network.edgeCount())
              .filter(e -> Math.abs(network.weight(e)) > SEPARATED)
              .toArray();
      if (extreme.length > 0) {
        List<String> names = setup.data().variables();
        warnings.add(
            Notice.warning(
                    "ising-separation",
                    "In group '{group}' some variables predict others perfectly, such as '{source}'"
                        + " and '{target}', so the size of {edges} of the edges means little.")
                .with("group", network.name())
                .with("source", names.get(network.matrix().row(extreme[0])))
                .with("target", names.get(network.matrix().column(extreme[0])))
                .with("edges", extreme.length)
                .withRemedy(
                    "--set ridge=0.01 steadies them.",
                    "The parameter ridge = 0.01 steadies them."));
      }
    }
    return warnings;
  }

  private double loss(Rows rows, SymmetricMatrix theta) {
    return new PseudoLikelihood(rows.x(), rows.weights(), theta, setup.solver())
        .moveTo(theta, IntStream.range(0, theta.size()).toArray());
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset others) {
    return IntStream.range(0, data.size())
        .mapToDouble(k -> loss(new Rows(others.groups().get(k)), estimate.matrices().get(k)))
        .sum();
  }

  @Override
  public Evidence evidence(Estimate estimate) {
    return Evidence.ofEdges(
        IntStream.range(0, data.size())
            .mapToDouble(k -> rows(k) * loss(data.get(k), estimate.matrices().get(k)))
            .sum(),
        estimate,
        setup.data());
  }

  @Override
  public Optional<Refit> refit() {
    return Optional.of(refits());
  }
}
