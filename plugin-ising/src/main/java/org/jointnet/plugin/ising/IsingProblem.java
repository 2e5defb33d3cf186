package org.jointnet.plugin.ising;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.iteration.Completions;
import org.jointnet.core.pseudo.PseudoLasso;
import org.jointnet.core.pseudo.PseudoProblem;

/** The Ising model's networks, losses and warnings. */
final class IsingProblem extends PseudoProblem<SymmetricMatrix> {
  /** A log odds ratio beyond this says only that the data have no counter-example. */
  private static final double SEPARATED = 12;

  private final Setup setup;
  private final List<double[][]> data;

  IsingProblem(Setup setup) {
    this(setup, Completions.stacked(setup).stream().map(Group::columns).toList());
  }

  private IsingProblem(Setup setup, List<double[][]> data) {
    super(setup, (k, ridge, start) -> new IsingLasso(data.get(k), ridge, start, setup.solver()));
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

  private double loss(double[][] x, SymmetricMatrix theta) {
    return new PseudoLikelihood(x, setup.solver())
        .moveTo(theta, IntStream.range(0, x.length).toArray());
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset others) {
    return IntStream.range(0, data.size())
        .mapToDouble(k -> loss(others.groups().get(k).columns(), estimate.matrices().get(k)))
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
