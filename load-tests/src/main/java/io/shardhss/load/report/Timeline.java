package io.shardhss.load.report;

import io.shardhss.load.history.Event;
import io.shardhss.load.history.Figures;
import io.shardhss.load.history.History;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Plots a history as SVG: three rates for each second, and a line at each mark. */
final class Timeline {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 200;
  private static final int LEFT = 50;
  private static final int TOP = 30;
  private static final long SECOND = 1_000_000;

  private static final List<Series> SERIES =
      List.of(
          new Series("requests served a second", "#0072b2", Figures::isServed),
          new Series("notifications", "#009e73", Event.Notice.class::isInstance),
          new Series("retransmissions", "#d55e00", Event.Setback.class::isInstance));

  private final StringBuilder svg = new StringBuilder();
  private final List<Event.Mark> marks;
  private final List<Event> events;
  private final long start;
  private final int seconds;

  private record Series(String name, String colour, Predicate<Event> counts) {}

  private Timeline(List<Event> history) {
    marks = History.only(Event.Mark.class, history).toList();
    start = marks.get(0).at();
    events = history.stream().filter(event -> event.at() >= start).toList();
    seconds =
        (int) ((events.stream().mapToLong(Event::at).max().orElseThrow() - start) / SECOND) + 1;
  }

  /** The marks are numbered in the plot, and named in a list below it. */
  static String of(List<Event> history) {
    return new Timeline(history).draw();
  }

  private String draw() {
    List<int[]> rates = SERIES.stream().map(this::rates).toList();
    int highest = rates.stream().flatMapToInt(IntStream::of).max().orElseThrow();
    int rateStep = step(highest / 4.0);
    int ceiling = (highest / rateStep + 1) * rateStep;
    add(
        "<svg role='img' aria-label='Timeline' viewBox='0 0 %d %d' font-size='12'>",
        LEFT + WIDTH + 20, TOP + HEIGHT + 50);
    for (int rate = 0; rate <= ceiling; rate += rateStep) {
      add(
          "<path d='M%d %.1fh%d' stroke='#ddd'/><text x='%d' y='%2$.1f' dy='4'"
              + " text-anchor='end'>%5$d</text>",
          LEFT, y(rate, ceiling), WIDTH, LEFT - 6, rate);
    }
    for (int second = 0; second <= seconds; second += step(seconds / 12.0)) {
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%d s</text>",
          x(second), TOP + HEIGHT + 18, second);
    }
    for (int i = 0; i < SERIES.size(); i++) {
      plot(i, rates.get(i), ceiling);
    }
    for (int i = 0; i < marks.size(); i++) {
      add(
          "<path d='M%.1f %dv%d' stroke='#555' stroke-dasharray='3'/><text x='%1$.1f' y='%4$d'"
              + " text-anchor='middle'>%5$d</text>",
          x(time(marks.get(i))), TOP, HEIGHT, TOP - 4 - i % 2 * 12, i + 1);
    }
    add("</svg><ol>");
    marks.forEach(mark -> add("<li>%.1f s: %s</li>", time(mark), Report.escaped(mark.label())));
    return svg.append("</ol>").toString();
  }

  private void plot(int index, int[] rates, int ceiling) {
    Series series = SERIES.get(index);
    add("<polyline fill='none' stroke-width='1.5' stroke='%s' points='", series.colour());
    IntStream.range(0, seconds)
        .forEach(second -> add("%.1f,%.1f ", x(second + 0.5), y(rates[second], ceiling)));
    add(
        "'/><text x='%d' y='%d' fill='%s'>&#9644; %s</text>",
        LEFT + index * 220, TOP + HEIGHT + 42, series.colour(), series.name());
  }

  private int[] rates(Series series) {
    int[] rates = new int[seconds];
    events.stream().filter(series.counts()).forEach(event -> rates[(int) time(event)]++);
    return rates;
  }

  /** The least of 1, 2, 5, 10, 20 and so on that is no less than {@code least}. */
  private static int step(double least) {
    return IntStream.iterate(1, power -> power * 10)
        .flatMap(power -> IntStream.of(power, 2 * power, 5 * power))
        .filter(step -> step >= least)
        .findFirst()
        .orElseThrow();
  }

  private double time(Event event) {
    return (double) (event.at() - start) / SECOND;
  }

  private double x(double second) {
    return LEFT + second * WIDTH / seconds;
  }

  private static double y(int rate, int ceiling) {
    return TOP + HEIGHT - (double) rate * HEIGHT / ceiling;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
