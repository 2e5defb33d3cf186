package org.jointnet.lab.scoring;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Draws curves in the unit square as SVG. Methods differ by colour and by dash, for colour-blind
 * readers.
 */
public final class CurvePlot {
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");
  private static final List<String> DASHES = List.of("none", "7 4", "2 3", "9 3 2 3");
  private static final int SIDE = 240;
  private static final int MARGIN = 64;
  private static final int LEGEND_LINE = 18;
  private static final int PER_ROW = 3;

  private final StringBuilder svg = new StringBuilder();

  private final Axes axes;

  /** The captions of the two axes, and the labels along the first by their places. */
  public record Axes(String across, String up, Map<Double, String> ticks) {
    public static final Axes ROC =
        new Axes(
            "false positive rate",
            "sensitivity",
            new TreeMap<>(Map.of(0.0, "0.0", 0.25, "0.25", 0.5, "0.5", 0.75, "0.75", 1.0, "1.0")));
  }

  /**
   * A level to reach, the place where a curve does so or NaN, and the outline of that curve's 95%
   * interval.
   */
  public record Aim(double across, double up, List<double[]> band) {}

  private CurvePlot(Axes axes) {
    this.axes = axes;
  }

  /** Takes each panel's curves, by the names of the panel and the method. */
  public static String svg(Map<String, Map<String, List<double[]>>> panels, Axes axes) {
    return svg(panels, axes, Optional.empty());
  }

  /** Takes an aim too, which every panel shows. */
  public static String svg(
      Map<String, Map<String, List<double[]>>> panels, Axes axes, Optional<Aim> aim) {
    CurvePlot plot = new CurvePlot(axes);
    List<String> methods =
        panels.values().stream().flatMap(curves -> curves.keySet().stream()).distinct().toList();
    int top = LEGEND_LINE * (methods.size() + (aim.isPresent() ? 2 : 1));
    int width = Math.min(PER_ROW, panels.size()) * (SIDE + MARGIN) + MARGIN / 2;
    int height = top + (panels.size() + PER_ROW - 1) / PER_ROW * (SIDE + MARGIN + LEGEND_LINE);
    plot.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
            + " font-family='sans-serif' font-size='12'>",
        width, height);
    plot.add("<rect width='100%%' height='100%%' fill='white'/>");
    for (int m = 0; m < methods.size(); m++) {
      int y = LEGEND_LINE * (m + 1);
      plot.line(m, MARGIN + "," + y + " " + (MARGIN + 36) + "," + y);
      plot.add("<text x='%d' y='%d'>%s</text>", MARGIN + 44, y + 4, escaped(methods.get(m)));
    }
    if (aim.isPresent()) {
      plot.add(
          "<rect x='%d' y='%d' width='36' height='10' opacity='0.15'/><text x='%d' y='%d'>95%%"
              + " interval of the simulation</text>",
          MARGIN, top - LEGEND_LINE - 5, MARGIN + 44, top - LEGEND_LINE + 4);
    }
    int index = 0;
    for (Map.Entry<String, Map<String, List<double[]>>> panel : panels.entrySet()) {
      plot.add(
          "<g transform='translate(%d,%d)'>",
          MARGIN + index % PER_ROW * (SIDE + MARGIN),
          top + 24 + index / PER_ROW * (SIDE + MARGIN + LEGEND_LINE));
      plot.panel(panel.getKey(), panel.getValue(), methods);
      aim.ifPresent(plot::aim);
      plot.add("</g>");
      index++;
    }
    return plot.svg + "</svg>\n";
  }

  private void panel(String title, Map<String, List<double[]>> curves, List<String> methods) {
    add(
        "<text x='%d' y='-8' text-anchor='middle' font-weight='bold'>%s</text>",
        SIDE / 2, escaped(title));
    for (int tick = 0; tick <= 4; tick++) {
      int at = SIDE * tick / 4;
      add(
          "<path d='M0 %d H%d' stroke='#ddd'/><text x='-6' y='%d' text-anchor='end'>%s</text>",
          at, SIDE, at + 4, 1 - tick / 4.0);
    }
    axes.ticks()
        .forEach(
            (place, label) ->
                add(
                    "<path d='M%.1f 0V%d' stroke='#ddd'/><text x='%1$.1f' y='%d'"
                        + " text-anchor='middle'>%s</text>",
                    SIDE * place, SIDE, SIDE + 15, label));
    add("<text x='%d' y='%d' text-anchor='middle'>%s</text>", SIDE / 2, SIDE + 32, axes.across());
    add(
        "<text transform='translate(-40,%d) rotate(-90)' text-anchor='middle'>%s</text>",
        SIDE / 2, axes.up());
    curves.forEach((method, curve) -> line(methods.indexOf(method), points(curve)));
  }

  private static String points(List<double[]> curve) {
    return curve.stream()
        .filter(point -> Double.isFinite(point[1]))
        .map(
            point ->
                String.format(Locale.ROOT, "%.1f,%.1f", SIDE * point[0], SIDE * (1 - point[1])))
        .collect(Collectors.joining(" "));
  }

  private void aim(Aim aim) {
    add("<polygon points='%s' opacity='0.15'/>", points(aim.band()));
    add(
        "<path d='M0 %.1f H%d' stroke='black' stroke-dasharray='3 3'/>",
        SIDE * (1 - aim.up()), SIDE);
    if (!Double.isNaN(aim.across())) {
      add(
          "<path d='M%.1f %.1f V%d' stroke='black' stroke-dasharray='3 3'/><circle cx='%1$.1f'"
              + " cy='%2$.1f' r='4'/>",
          SIDE * aim.across(), SIDE * (1 - aim.up()), SIDE);
    }
  }

  private void line(int method, String points) {
    add(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'/>",
        points, COLOURS.get(method % COLOURS.size()), DASHES.get(method % DASHES.size()));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("\\p{Cc}", " ");
  }
}
