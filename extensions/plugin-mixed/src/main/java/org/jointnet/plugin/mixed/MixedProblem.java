package org.jointnet.plugin.mixed;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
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
import org.jointnet.engines.pseudo.PseudoLasso;
import org.jointnet.engines.pseudo.PseudoProblem;
import org.jointnet.engines.rows.Completions;

/** The mixed model's networks, blocks and losses. */
final class MixedProblem extends PseudoProblem<Theta> {
  /**
   * What each further parameter of a block adds to the refit's deviance, so that noise passes about
   * as seldom as for one number.
   */
  private static final double PARAMETER_COST = 2.2;

  private final Setup setup;
  private final List<List<Node>> nodes;
  private final List<Domain> domains;
  private final BlockTable table;

  MixedProblem(Setup setup) {
    this(setup, nodesOf(setup));
  }

  private MixedProblem(Setup setup, List<List<Node>> nodes) {
    super(setup, (k, ridge, start) -> new MixedLasso(nodes.get(k), ridge, start, setup.solver()));
    this.setup = setup;
    this.nodes = nodes;
    domains = setup.data().domains();
    table = new BlockTable(setup.data().variables(), domains);
  }

  private static List<List<Node>> nodesOf(Setup setup) {
    List<Domain> domains = setup.data().domains();
    return Completions.stacked(setup).stream()
        .map(
            group -> {
              double[] weights = group.design().weights();
              return IntStream.range(0, domains.size())
                  .mapToObj(j -> new Node(group.column(j), weights, domains.get(j)))
                  .toList();
            })
        .toList();
  }

  private Potentials model(Estimate estimate, int k) {
    return table.read(estimate.tables().get(0), estimate.networks().get(k));
  }

  @Override
  protected List<Theta> statesOf(Estimate estimate) {
    return IntStream.range(0, nodes.size())
        .mapToObj(k -> model(estimate, k).theta(nodes.get(k)))
        .toList();
  }

  @Override
  protected Estimate estimateOf(List<PseudoLasso<Theta>> groups, Convergence convergence) {
    List<String> names = setup.data().groups().stream().map(Group::name).toList();
    List<SymmetricMatrix> sizes = groups.stream().map(PseudoLasso::estimate).toList();
    return Estimate.of(
            IntStream.range(0, names.size())
                .mapToObj(k -> network(names.get(k), sizes.get(k), nodes.get(k)))
                .toList(),
            convergence)
        .withTables(
            List.of(
                table.write(
                    names,
                    IntStream.range(0, names.size())
                        .mapToObj(
                            k ->
                                Potentials.of(
                                    groups.get(k).state(), sizes.get(k), nodes.get(k), domains))
                        .toList())))
        .withNotices(
            List.of(
                Notice.note("mixed-weights", "")
                    .inMethods(
                        "Edge weights are partial correlations between numbers, and otherwise the"
                            + " size of the edge's block of parameters on a like scale; those of a"
                            + " variable with three or more unordered levels have no sign.")));
  }

  private Network network(String name, SymmetricMatrix sizes, List<Node> own) {
    IntPredicate signed =
        e ->
            Potentials.width(domains.get(sizes.row(e))) <= 2
                && Potentials.width(domains.get(sizes.column(e))) <= 2;
    SymmetricMatrix matrix =
        sizes.map(sizes::diagonal, e -> signed.test(e) ? sizes.value(e) : Math.abs(sizes.value(e)));
    IntToDoubleFunction unit =
        j -> own.get(j).isNumber() ? own.get(j).spread * Math.sqrt(sizes.diagonal(j)) : 1;
    return Network.of(
            name,
            Model.OTHER,
            matrix,
            e ->
                matrix.value(e)
                    / unit.applyAsDouble(sizes.row(e))
                    / unit.applyAsDouble(sizes.column(e)))
        .withColumn("signed", e -> signed.test(e) ? 1 : 0);
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset others) {
    return IntStream.range(0, nodes.size())
        .mapToDouble(k -> model(estimate, k).loss(others.groups().get(k), domains))
        .sum();
  }

  private int parameters(Estimate estimate, int k) {
    SymmetricMatrix sizes = estimate.matrices().get(k);
    return IntStream.range(0, sizes.pairCount())
        .map(e -> nodes.get(k).get(sizes.row(e)).size() * nodes.get(k).get(sizes.column(e)).size())
        .sum();
  }

  @Override
  public Evidence evidence(Estimate estimate) {
    List<Theta> states = statesOf(estimate);
    return new Evidence(
        IntStream.range(0, nodes.size())
            .mapToDouble(
                k ->
                    rows(k)
                        * new MixedLasso(nodes.get(k), 0, states.get(k), setup.solver())
                            .smoothPart())
            .sum(),
        IntStream.range(0, nodes.size())
            .mapToObj(k -> new Evidence.Term(parameters(estimate, k), rows(k)))
            .toList(),
        Evidence.ofEdges(0, estimate, setup.data()).logModelCount());
  }

  @Override
  public Optional<Refit> refit() {
    Refit refits = refits();
    return Optional.of(
        estimate ->
            refits.deviance(estimate)
                + PARAMETER_COST
                    * (IntStream.range(0, nodes.size()).map(k -> parameters(estimate, k)).sum()
                        - estimate.edgeCount()));
  }
}
