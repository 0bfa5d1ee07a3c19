package io.shardhss.load.report;

import io.shardhss.load.history.Figures;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.history.OperationHistory;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Plots a history: three rates for each second, and a line at each mark. */
final class Timeline {
  private static final double SECOND = 1_000_000;

  private Timeline() {}

  /** The marks are numbered in the plot, and named in a list below it. */
  static String of(List<HistoryEvent> history) {
    List<HistoryEvent.Mark> marks =
        OperationHistory.only(HistoryEvent.Mark.class, history).toList();
    long start = marks.get(0).at();
    List<HistoryEvent> events = history.stream().filter(event -> event.at() >= start).toList();
    Plot plot =
        new Plot("A second", " s", false)
            .series("requests served", rates(events, start, Figures::isServed))
            .series("retransmissions", rates(events, start, HistoryEvent.Setback.class::isInstance))
            .series("notifications", rates(events, start, HistoryEvent.Notice.class::isInstance));
    StringBuilder list = new StringBuilder("<ol>");
    for (HistoryEvent.Mark mark : marks) {
      double time = (mark.at() - start) / SECOND;
      plot.mark(time);
      list.append(Plot.format("<li>%.1f s: %s</li>", time, DrillReport.escaped(mark.label())));
    }
    return plot.svg() + list + "</ol>";
  }

  private static DoubleStream rates(
      List<HistoryEvent> events, long start, Predicate<HistoryEvent> counts) {
    double[] rates =
        new double
            [(int)
                    ((events.stream().mapToLong(HistoryEvent::at).max().orElseThrow() - start)
                        / SECOND)
                + 1];
    events.stream().filter(counts).forEach(event -> rates[(int) ((event.at() - start) / SECOND)]++);
    return DoubleStream.of(rates);
  }
}
