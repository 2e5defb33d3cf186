package org.jointnet.plugin.jgl;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;

/** How far the network moves from each group to the next, as {@code changes.csv} and in a note. */
final class Changes {
  private Changes() {}

  static Estimate added(Estimate estimate) {
    List<Network> networks = estimate.networks();
    List<String> names = networks.stream().map(Network::name).toList();
    int steps = networks.size() - 1;
    List<SymmetricMatrix> weights =
        networks.stream().map(network -> network.matrix().map(j -> 0, network::weight)).toList();
    List<Double> distances =
        IntStream.range(0, steps)
            .mapToObj(
                k -> {
                  SymmetricMatrix change =
                      SymmetricMatrix.builder(weights.get(0).size())
                          .add(weights.get(k + 1), 1)
                          .add(weights.get(k), -1)
                          .build();
                  return Math.sqrt(
                      IntStream.range(0, change.pairCount())
                          .mapToDouble(e -> change.value(e) * change.value(e))
                          .sum());
                })
            .toList();
    int most = distances.indexOf(Collections.max(distances));
    String order = "The groups' order was {order}.";
    Notice note =
        Notice.note(
                "groups-ordered",
                order
                    + (distances.get(most) > 0
                        ? " The fit changes most from '{from}' to '{to}'; that is no test."
                        : ""))
            .with("order", String.join(", ", names))
            .with("from", names.get(most))
            .with("to", names.get(most + 1))
            .inMethods(order);
    return estimate
        .withNotices(Stream.concat(estimate.notices().stream(), Stream.of(note)).toList())
        .withTables(
            List.of(
                new Table(
                    "changes",
                    List.of(
                        new Table.Texts("from", names.subList(0, steps)),
                        new Table.Texts("to", names.subList(1, steps + 1)),
                        new Table.Numbers("distance", distances)),
                    Table.Kind.CHANGES)));
  }
}
