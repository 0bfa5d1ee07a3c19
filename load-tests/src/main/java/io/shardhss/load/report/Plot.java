package io.shardhss.load.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lines on two axes, as SVG. */
public final class Plot {
  private static final int WIDTH = 880;
  private static final int HEIGHT = 220;
  private static final int LEFT = 64;
  private static final int TOP = 30;
  private static final int FEW_POINTS = 16;
  private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");
  private final String title;
  private final String unit;
  private final boolean logarithmic;
  private final Map<String, List<Point>> lines = new LinkedHashMap<>();
  private final List<Double> marks = new ArrayList<>();

  /** Neither is negative. */
  public record Point(double x, double y) {}

  /**
   * {@code unit} follows the numbers below the plot; {@code logarithmic} is about those beside it.
   */
  public Plot(String title, String unit, boolean logarithmic) {
    this.title = title;
    this.unit = unit;
    this.logarithmic = logarithmic;
  }

  /** A line without points is left out. */
  public Plot line(String name, List<Point> points) {
    if (!points.isEmpty()) {
      lines.put(name, points);
    }
    return this;
  }

  /** A line with a value for each second. */
  public Plot series(String name, DoubleStream values) {
    double[] all = values.toArray();
    return line(
        name,
        IntStream.range(0, all.length)
            .mapToObj(second -> new Point(second + 0.5, all[second]))
            .toList());
  }

  /** A vertical line, with its number. */
  Plot mark(double x) {
    marks.add(x);
    return this;
  }

  public String svg() {
    List<Point> all = lines.values().stream().flatMap(List::stream).toList();
    double widest = Math.max(1, all.stream().mapToDouble(Point::x).max().orElse(1) * 1.01);
    List<Double> levels =
        levels(all.stream().mapToDouble(Point::y).filter(y -> y > 0).summaryStatistics());
    DoubleUnaryOperator x = value -> LEFT + value * WIDTH / widest;
    DoubleUnaryOperator y = scale(levels.get(0), levels.get(levels.size() - 1));
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg xmlns='http://www.w3.org/2000/svg' role='img' viewBox='0 0 %d %d'"
                    + " font-size='12' font-family='sans-serif'><title>%s</title><rect"
                    + " width='100%%' height='100%%' fill='#fff'/><text x='%d' y='%d'"
                    + " font-weight='bold'>%3$s</text>\n",
                LEFT + WIDTH + 30,
                TOP + HEIGHT + 70,
                DrillReport.escaped(title),
                LEFT,
                TOP + HEIGHT + 42));
    levels.forEach(
        level ->
            svg.append(
                format(
                    "<path d='M%d %.1fh%d' stroke='#ddd'/><text x='%d' y='%2$.1f' dy='4'"
                        + " text-anchor='end'>%5$s</text>\n",
                    LEFT, y.applyAsDouble(level), WIDTH, LEFT - 6, label(level))));
    for (int at = 0; at <= widest; at += step(widest / 10)) {
      svg.append(
          format(
              "<text x='%.1f' y='%d' text-anchor='middle'>%,d%s</text>\n",
              x.applyAsDouble(at), TOP + HEIGHT + 18, at, unit));
    }
    List<String> names = List.copyOf(lines.keySet());
    for (int i = 0; i < names.size(); i++) {
      svg.append(draw(i, names.get(i), x, y));
    }
    for (int i = 0; i < marks.size(); i++) {
      svg.append(
          format(
              "<path d='M%.1f %dv%d' stroke='#555' stroke-dasharray='3'/><text x='%1$.1f' y='%4$d'"
                  + " text-anchor='middle'>%5$d</text>\n",
              x.applyAsDouble(marks.get(i)), TOP, HEIGHT, TOP - 4 - i % 2 * 12, i + 1));
    }
    return svg.append("</svg>\n").toString();
  }

  private String draw(int index, String name, DoubleUnaryOperator x, DoubleUnaryOperator y) {
    List<Point> points = requireNonNull(lines.get(name));
    String colour = COLOURS.get(index % COLOURS.size());
    List<String> places =
        points.stream()
            .map(
                point ->
                    format("%.1f %.1f", x.applyAsDouble(point.x()), y.applyAsDouble(point.y())))
            .toList();
    String dots =
        points.size() > FEW_POINTS
            ? ""
            : format(
                "<path stroke='%s' stroke-width='6' stroke-linecap='round' d='M%sh0'/>",
                colour, String.join("h0M", places));
    return dots
        + format(
            "<path fill='none' stroke-width='1.5' stroke='%s' d='M%s'/><text x='%d' y='%d'"
                + " fill='%1$s'>&#9644; %5$s</text>\n",
            colour,
            String.join("L", places),
            LEFT + index * 220,
            TOP + HEIGHT + 60,
            DrillReport.escaped(name));
  }

  private List<Double> levels(DoubleSummaryStatistics values) {
    double highest = Math.max(1, values.getMax());
    if (logarithmic) {
      return IntStream.rangeClosed(
              (int) Math.floor(Math.log10(Math.min(1, values.getMin()))),
              (int) Math.log10(highest) + 1)
          .mapToObj(power -> Math.pow(10, power))
          .toList();
    }
    double step = step(highest / 4);
    return IntStream.rangeClosed(0, (int) (highest / step) + 1).mapToObj(n -> n * step).toList();
  }

  private DoubleUnaryOperator scale(double lowest, double highest) {
    return value ->
        TOP
            + HEIGHT
                * (1
                    - (logarithmic
                        ? Math.log(Math.max(value, lowest) / lowest) / Math.log(highest / lowest)
                        : value / highest));
  }

  /** The least of 1, 2, 5, 10, 20 and so on that is no less than {@code least}. */
  private static int step(double least) {
    return IntStream.iterate(1, power -> power * 10)
        .flatMap(power -> IntStream.of(power, 2 * power, 5 * power))
        .filter(step -> step >= least)
        .findFirst()
        .orElseThrow();
  }

  private static String label(double level) {
    return level > 0 && level < 1 ? Double.toString(level) : format("%,.0f", level);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  public static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
