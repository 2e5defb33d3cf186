package org.jointnet.core.centrality;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jointnet.api.Citation;
import org.jointnet.api.InputException;
import org.jointnet.api.community.Partitioner;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;

/**
 * The communities of a fit's networks: those that the user gave, or else those of the greatest
 * modularity in the absolute weights.
 */
public final class Communities implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The community of a variable without edges. */
  private static final int NONE = -1;

  private static final Citation LEIDEN =
      new Citation(
          "Traag, Waltman and van Eck 2019",
          "Traag, V. A., Waltman, L. and van Eck, N. J. (2019). From Louvain to Leiden:"
              + " guaranteeing well-connected communities. Scientific Reports 9, 5233.");
  private static final Citation BRIDGES =
      new Citation(
          "Jones, Ma and McNally 2021",
          "Jones, P. J., Ma, R. and McNally, R. J. (2021). Bridge centrality: a network approach to"
              + " understanding comorbidity. Multivariate Behavioral Research 56, 353-367.");
  private static final int STARTS = 10;
  private static final int MANY_EDGES = 3000;
  private static final Optional<Partitioner> PARTITIONER = Partitioner.find();

  /** One for each network and layer; none if none was given and none can be found. */
  private final List<int[]> own;

  private final int[] shared;

  private Communities(List<int[]> own, int[] shared) {
    this.own = own;
    this.shared = shared;
  }

  /** Returns the communities that an attribute names, numbered as they first appear. */
  public static int[] given(Attributes attributes, String column, List<String> variables) {
    if (!attributes.columns().contains(column)) {
      throw new InputException(
          "--communities needs a --nodes table with a column '"
              + column
              + "'."
              + (attributes.columns().isEmpty()
                  ? ""
                  : " It has " + Phrases.list(attributes.columns()) + "."));
    }
    List<String> lacking =
        variables.stream().filter(name -> attributes.get(name, column).isBlank()).toList();
    if (!lacking.isEmpty()) {
      throw new InputException(
          "The --nodes table gives no '"
              + column
              + "' for "
              + Phrases.list(lacking)
              + ". Give each variable a community.");
    }
    Map<String, Integer> numbers = new HashMap<>();
    return variables.stream()
        .mapToInt(
            name -> numbers.computeIfAbsent(attributes.get(name, column), label -> numbers.size()))
        .toArray();
  }

  public static Communities of(Fit fit, FitOptions options, Consumer<Notice> notes) {
    List<Network> networks = fit.estimate().networksAndLayers();
    String bridges =
        " Bridge strength and bridge expected influence sum a variable's weights to other"
            + " communities ({bridges}).";
    if (options.communities().isPresent()) {
      int[] given = given(options.attributes(), options.communities().get(), fit.variables());
      notes.accept(
          Notice.note("communities-given", "")
              .citing("bridges", BRIDGES)
              .with("column", options.communities().get())
              .inMethods("Communities were given beforehand, by {column}." + bridges));
      return new Communities(Collections.nCopies(networks.size(), given), given);
    }
    if (PARTITIONER.isEmpty()) {
      return new Communities(List.of(), new int[0]);
    }
    notes.accept(
        Notice.note("communities-found", "")
            .citing("leiden", LEIDEN)
            .citing("bridges", BRIDGES)
            .inMethods(
                "Communities maximised the modularity of the absolute weights, by the Leiden"
                    + " algorithm ({leiden})."
                    + bridges));
    int starts = fit.estimate().edgeCount() > MANY_EDGES ? 1 : STARTS;
    return new Communities(
        networks.stream().map(network -> found(List.of(network), starts, options.seed())).toList(),
        found(fit.estimate().networks(), starts, options.seed()));
  }

  private static int[] found(List<Network> networks, int starts, long seed) {
    int size = networks.get(0).matrix().size();
    SymmetricMatrix.Builder sum = SymmetricMatrix.builder(size);
    boolean[] joined = new boolean[size];
    for (Network network : networks) {
      for (int e = 0; e < network.edgeCount(); e++) {
        if (Math.abs(network.weight(e)) > 0) {
          sum.add(network.matrix().row(e), network.matrix().column(e), Math.abs(network.weight(e)));
          joined[network.matrix().row(e)] = true;
          joined[network.matrix().column(e)] = true;
        }
      }
    }
    SymmetricMatrix strengths = sum.build();
    int[] labels =
        strengths.pairCount() == 0
            ? new int[size]
            : PARTITIONER.orElseThrow().communities(strengths, starts, seed);
    Arrays.setAll(labels, j -> joined[j] ? labels[j] : NONE);
    return labels;
  }

  boolean exist() {
    return !own.isEmpty();
  }

  public static boolean canBeFound() {
    return PARTITIONER.isPresent();
  }

  int[] in(int network) {
    return exist() ? own.get(network) : shared;
  }

  /**
   * Returns 1 for each variable that a draw's network keeps in its community, and else 0.
   * Communities are matched one to one, the largest overlaps first.
   */
  public double[] kept(int network, Network drawn, long seed) {
    record Match(int own, int drawn) {}
    int[] before = own.get(network);
    int[] after = found(List.of(drawn), 1, seed);
    Map<Match, Integer> overlaps = new LinkedHashMap<>();
    for (int j = 0; j < before.length; j++) {
      if (before[j] != NONE && after[j] != NONE) {
        overlaps.merge(new Match(before[j], after[j]), 1, Integer::sum);
      }
    }
    List<Map.Entry<Match, Integer>> ranked = new ArrayList<>(overlaps.entrySet());
    ranked.sort(Map.Entry.<Match, Integer>comparingByValue().reversed());
    int[] partner = new int[before.length];
    Arrays.fill(partner, NONE);
    BitSet taken = new BitSet();
    for (Map.Entry<Match, Integer> overlap : ranked) {
      Match match = overlap.getKey();
      if (partner[match.own()] == NONE && !taken.get(match.drawn())) {
        partner[match.own()] = match.drawn();
        taken.set(match.drawn());
      }
    }
    double[] kept = new double[before.length];
    Arrays.setAll(
        kept,
        j ->
            before[j] == NONE
                ? Double.NaN
                : after[j] != NONE && partner[before[j]] == after[j] ? 1 : 0);
    return kept;
  }

  private static double[] numbered(int[] labels) {
    return Arrays.stream(labels)
        .mapToDouble(label -> label == NONE ? Double.NaN : label + 1)
        .toArray();
  }

  /** Returns the communities, and the bridges of an estimate's edges between them. */
  public List<NodeColumn> columns(Estimate estimate) {
    List<Network> networks = estimate.networksAndLayers();
    Function<Centrality, NodeColumn> bridge =
        measure ->
            new NodeColumn(
                measure.column(),
                IntStream.range(0, own.size())
                    .mapToObj(k -> measure.sums(networks.get(k), own.get(k)))
                    .toList());
    return !exist()
        ? List.of()
        : List.of(
            new NodeColumn("community", own.stream().map(Communities::numbered).toList()),
            bridge.apply(Centrality.BRIDGE_STRENGTH),
            bridge.apply(Centrality.BRIDGE_EXPECTED_INFLUENCE),
            new NodeColumn("shared_community", Collections.nCopies(own.size(), numbered(shared))));
  }
}
