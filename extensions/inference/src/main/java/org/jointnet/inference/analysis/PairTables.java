package org.jointnet.inference.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.EnumWords;

/**
 * Verdicts as tables in the columns of {@code associations.csv} and {@code pairs.csv}, for networks
 * that a fit has no place for.
 */
final class PairTables {
  private PairTables() {}

  private record Cell(int group, Verdicts.Pair pair) {
    Verdicts.Association own() {
      return pair.associations().get(group);
    }
  }

  /** Takes the groups' names, or none for a table of one network without that column. */
  static Table associations(
      String name,
      Table.Kind kind,
      Verdicts verdicts,
      List<String> groups,
      List<String> variables) {
    List<Cell> cells =
        verdicts.judgedGroups().stream()
            .flatMap(k -> verdicts.pairs().stream().map(pair -> new Cell(k, pair)))
            .toList();
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(
                Table.ofTexts("source", cells, cell -> variables.get(cell.pair().source())),
                Table.ofTexts("target", cells, cell -> variables.get(cell.pair().target())),
                Table.ofNumbers("weight", cells, cell -> cell.own().weight()),
                Table.ofNumbers("lower", cells, cell -> cell.own().lower()),
                Table.ofNumbers("upper", cells, cell -> cell.own().upper()),
                Table.ofNumbers("p", cells, cell -> cell.own().p()),
                Table.ofNumbers("probability", cells, cell -> cell.own().probability()),
                Table.ofTexts("supported", cells, cell -> Boolean.toString(cell.own().supported())),
                Table.ofTexts("absent", cells, cell -> Boolean.toString(cell.own().absent())),
                Table.ofNumbers("se", cells, cell -> cell.own().standardError()),
                Table.ofNumbers("df", cells, cell -> cell.own().freedom())));
    if (!groups.isEmpty()) {
      columns.add(0, Table.ofTexts("group", cells, cell -> groups.get(cell.group())));
    }
    return new Table(name, columns, kind);
  }

  static Table pairs(String name, Verdicts verdicts, List<String> variables) {
    List<Verdicts.Pair> pairs = verdicts.pairs();
    return new Table(
        name,
        List.of(
            Table.ofTexts("source", pairs, pair -> variables.get(pair.source())),
            Table.ofTexts("target", pairs, pair -> variables.get(pair.target())),
            Table.ofTexts("verdict", pairs, pair -> EnumWords.of(pair.verdict())),
            Table.ofNumbers("probability_shared", pairs, Verdicts.Pair::probabilityShared),
            Table.ofNumbers("probability_specific", pairs, Verdicts.Pair::probabilitySpecific),
            Table.ofNumbers("difference_p", pairs, Verdicts.Pair::differenceP),
            Table.ofNumbers("difference_q", pairs, Verdicts.Pair::differenceQ),
            Table.ofTexts("reversed", pairs, pair -> Boolean.toString(pair.reversed())),
            Table.ofTexts("equal", pairs, pair -> Boolean.toString(pair.equal()))));
  }
}
