package org.jointnet.api.result;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Settings;
import org.jointnet.api.notice.Notice;

/** What an estimator returns at one setting of its parameters. Immutable. */
public final class Estimate implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Network> networks;
  private final Convergence convergence;
  private final List<Network> layers;
  private final List<Coefficients> coefficients;
  private final Settings derived;
  private final List<Notice> notices;
  private final List<Table> tables;
  private final Extras extras;

  private record Extras(List<SymmetricMatrix> doubtful, List<DirectedNetwork> lagged)
      implements Serializable {}

  private Estimate(
      List<Network> networks,
      Convergence convergence,
      List<Network> layers,
      List<Coefficients> coefficients,
      Settings derived,
      List<Notice> notices,
      List<Table> tables,
      Extras extras) {
    this.extras = extras;
    this.tables = List.copyOf(tables);
    this.networks = List.copyOf(networks);
    this.convergence = convergence;
    this.layers = List.copyOf(layers);
    this.coefficients = List.copyOf(coefficients);
    this.derived = derived;
    this.notices = List.copyOf(notices);
  }

  /** Returns the estimate with one network for each group, in the data's order. */
  public static Estimate of(List<Network> networks, Convergence convergence) {
    return new Estimate(
        networks,
        convergence,
        List.of(),
        List.of(),
        Settings.none(),
        List.of(),
        List.of(),
        new Extras(List.of(), List.of()));
  }

  /**
   * Returns this estimate with each network and layer changed; the function gets its index among
   * them too.
   */
  public Estimate map(BiFunction<Network, Integer, Network> change) {
    List<Network> all = networksAndLayers();
    List<Network> changed =
        IntStream.range(0, all.size()).mapToObj(k -> change.apply(all.get(k), k)).toList();
    return new Estimate(
        changed.subList(0, networks.size()),
        convergence,
        changed.subList(networks.size(), all.size()),
        coefficients,
        derived,
        notices,
        tables,
        extras);
  }

  /** Returns this estimate with networks that belong to no group, named unlike any group. */
  public Estimate withLayers(List<Network> others) {
    return new Estimate(
        networks, convergence, others, coefficients, derived, notices, tables, extras);
  }

  /** Returns this estimate with the regressions behind each group's network. */
  public Estimate withCoefficients(List<Coefficients> regressions) {
    return new Estimate(
        networks, convergence, layers, regressions, derived, notices, tables, extras);
  }

  /**
   * Returns this estimate with values that the method worked out, to be saved with the parameters.
   */
  public Estimate withDerived(Settings values) {
    return new Estimate(
        networks, convergence, layers, coefficients, values, notices, tables, extras);
  }

  /** Returns this estimate with warnings that are only words. {@link #withNotices} says more. */
  public Estimate withWarnings(List<String> messages) {
    return withNotices(
        messages.stream().map(text -> Notice.ofText(Notice.Level.WARNING, text)).toList());
  }

  /** Returns this estimate with notes and warnings for the user. */
  public Estimate withNotices(List<Notice> others) {
    return new Estimate(
        networks, convergence, layers, coefficients, derived, others, tables, extras);
  }

  /**
   * Returns this estimate with parameters that no network holds. They become the first of the
   * {@link Fit#tables()}; where groups are fitted one by one, tables of one name are joined.
   */
  public Estimate withTables(List<Table> others) {
    return new Estimate(
        networks, convergence, layers, coefficients, derived, notices, others, extras);
  }

  /**
   * Returns this estimate with some pairs that are no edges but may well be, in any number of
   * matrices of their probabilities. They are not saved.
   *
   * @deprecated The verdicts depend on the rows alone, and nothing reads these pairs.
   */
  @Deprecated
  public Estimate withDoubtful(List<SymmetricMatrix> pairs) {
    return new Estimate(
        networks,
        convergence,
        layers,
        coefficients,
        derived,
        notices,
        tables,
        new Extras(List.copyOf(pairs), extras.lagged()));
  }

  /**
   * Returns this estimate with each group's lagged effects. Its networks are then the concurrent
   * ones: of what the row before does not predict.
   */
  public Estimate withLagged(List<DirectedNetwork> effects) {
    return new Estimate(
        networks,
        convergence,
        layers,
        coefficients,
        derived,
        notices,
        tables,
        new Extras(extras.doubtful(), List.copyOf(effects)));
  }

  /** Returns each group's lagged effects, or nothing if the method has none. */
  public List<DirectedNetwork> lagged() {
    return extras.lagged();
  }

  /**
   * Returns the pairs that are no edges but may well be; usually none.
   *
   * @deprecated See {@link #withDoubtful}.
   */
  @Deprecated
  public List<SymmetricMatrix> doubtful() {
    return extras.doubtful();
  }

  /** Returns the method's tables. A loaded fit has them only among its own {@link Fit#tables()}. */
  public List<Table> tables() {
    return tables;
  }

  /** Returns each group's network, in the data's order. */
  public List<Network> networks() {
    return networks;
  }

  /** Returns each group's {@link Network#matrix()}, in the data's order. */
  public List<SymmetricMatrix> matrices() {
    return networks.stream().map(Network::matrix).toList();
  }

  /** Returns the networks that belong to no group, such as a systemic layer. */
  public List<Network> layers() {
    return layers;
  }

  /** Returns the groups' networks, then the layers. */
  public List<Network> networksAndLayers() {
    return Stream.concat(networks.stream(), layers.stream()).toList();
  }

  /** Returns each group's regressions, or nothing if the method has none. */
  public List<Coefficients> coefficients() {
    return coefficients;
  }

  /** Returns the values that the method worked out. */
  public Settings derived() {
    return derived;
  }

  /** Returns how the optimisation ended. */
  public Convergence convergence() {
    return convergence;
  }

  /** Returns the method's warnings. */
  public List<String> warnings() {
    return Notice.words(notices, Notice.Level.WARNING);
  }

  /** Returns the method's notes and warnings. */
  public List<Notice> notices() {
    return notices;
  }

  /** Returns the number of edges, summed over networks and layers. */
  public int edgeCount() {
    return networksAndLayers().stream().mapToInt(Network::edgeCount).sum();
  }

  /** Returns how many groups have an edge between two variables. */
  public int groupsWith(int i, int j) {
    int count = 0;
    for (Network network : networks) {
      if (network.matrix().indexOf(i, j) >= 0) {
        count++;
      }
    }
    return count;
  }

  /** Returns whether every group has an edge between two variables. */
  public boolean isShared(int i, int j) {
    return groupsWith(i, j) == networks.size();
  }

  /**
   * Returns the names of the columns, of edges or of variables, that any of the networks and layers
   * has.
   */
  public List<String> columnsOf(Function<Network, List<String>> columns) {
    return networksAndLayers().stream()
        .flatMap(network -> columns.apply(network).stream())
        .distinct()
        .toList();
  }
}
