package volxl.grid;

import java.util.Arrays;

/** Rising log levels, whose spacing changes smoothly. */
final class Mesh {
  final double[] logs;
  final double[] levels;

  /** The neighbours' weights in level^2 / 2 times the second derivative in the level. */
  final double[] bendBelow;

  final double[] bendAbove;

  /** Their weights in the level times the first derivative. */
  final double[] slopeBelow;

  final double[] slopeAbove;

  /** Whether its differences are exact for the log and its square, or the level and its square. */
  private final boolean inLogs;

  Mesh(double[] logs, boolean inLogs) {
    this.inLogs = inLogs;
    this.logs = logs;
    levels = new double[logs.length];
    Arrays.setAll(levels, node -> Math.exp(logs[node]));
    bendBelow = new double[logs.length];
    bendAbove = new double[logs.length];
    slopeBelow = new double[logs.length];
    slopeAbove = new double[logs.length];
    for (int node = 1; node < logs.length - 1; node++) {
      double down = inLogs ? logs[node] - logs[node - 1] : 1 - levels[node - 1] / levels[node];
      double up = inLogs ? logs[node + 1] - logs[node] : levels[node + 1] / levels[node] - 1;
      slopeBelow[node] = -up / (down * (down + up));
      slopeAbove[node] = down / (up * (down + up));
      bendBelow[node] = 1 / (down * (down + up)) - (inLogs ? slopeBelow[node] / 2 : 0);
      bendAbove[node] = 1 / (up * (down + up)) - (inLogs ? slopeAbove[node] / 2 : 0);
    }
  }

  int size() {
    return logs.length;
  }

  /** Every second node, with both ends. */
  Mesh coarse() {
    double[] halved = new double[logs.length / 2 + 1];
    Arrays.setAll(halved, node -> logs[2 * node]);
    return new Mesh(halved, inLogs);
  }

  /** The last node at or below a log level; -1 if there is none. */
  int atOrBelow(double log) {
    int found = Arrays.binarySearch(logs, log);
    return found >= 0 ? found : -found - 2;
  }

  /** A log level's place, counted in nodes. Beyond the ends it is well clear of them. */
  double position(double log) {
    int node = atOrBelow(log);
    if (node < 1 || node > size() - 3) {
      return node < 1 ? -2 : size() + 1;
    }
    double gap = logs[node + 1] - logs[node];
    double share = (log - logs[node]) / gap;
    double widening = (logs[node + 2] - logs[node + 1] - logs[node] + logs[node - 1]) / (2 * gap);
    return node + share + widening * share * (1 - share) / 2;
  }

  /** The value at a log level, by a polynomial through so many nodes between two ends. */
  double interpolate(double[] values, double log, int count, int low, int high) {
    double[] points = inLogs ? logs : levels;
    double point = inLogs ? log : Math.exp(log);
    int at = Math.max(low, Math.min(high - 1, atOrBelow(log)));
    int used = log < logs[low] || log > logs[high] ? 2 : Math.min(count, high - low + 1);
    int first = Math.max(low, Math.min(high + 1 - used, at + 1 - used / 2));
    double sum = 0;
    for (int node = first; node < first + used; node++) {
      double top = 1;
      double bottom = 1;
      for (int other = first; other < first + used; other++) {
        if (other != node) {
          top *= point - points[other];
          bottom *= points[node] - points[other];
        }
      }
      sum += values[node] * top / bottom;
    }
    return sum;
  }
}
