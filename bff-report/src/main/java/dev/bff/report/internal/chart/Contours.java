package dev.bff.report.internal.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * The outlines of the part of a grid on which a function is above a level, by marching squares. Between nodes the function is linear along the grid's
 * lines. The grid is ringed by nodes that count as below, so every outline closes, and has the part on its left.
 */
public final class Contours {
    /** The stretch from a node that is above to a neighbour that is not. */
    private record Crossing(int row, int column, int toRow, int toColumn) {}

    /** The corners of a cell, anticlockwise, as steps in the row and the column. */
    private static final int[][] CORNERS = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};

    private final double[] x;
    private final double[] y;
    private final double[][] values;
    private final DoubleUnaryOperator shownY;

    /**
     * Takes rising places on both axes, and a row of values for each y.
     *
     * @param shownY turns a y on whose scale the function is linear, such as a log, into the one that is drawn
     */
    public Contours(double[] x, double[] y, double[][] values, DoubleUnaryOperator shownY) {
        this.x = x;
        this.y = y;
        this.values = values;
        this.shownY = shownY;
    }

    /** Returns one polygon that covers where side · value exceeds the level. Its loops are joined by lines that are walked both ways, and so fill nothing. */
    public List<Series.Spot> region(int side, double level) {
        var polygon = new ArrayList<Series.Spot>();
        for (List<Crossing> loop : loops(side, level)) {
            loop.forEach(crossing -> polygon.add(spot(crossing, side, level)));
            polygon.add(polygon.get(0));
        }
        return polygon;
    }

    /** Returns the lines along which side · value is the level, without the parts of the outlines that run along the grid's border. */
    public List<List<Series.Spot>> lines(int side, double level) {
        var lines = new ArrayList<List<Series.Spot>>();
        for (List<Crossing> loop : loops(side, level)) {
            lines.add(new ArrayList<>());
            for (Crossing crossing : loop) {
                if (isOnGrid(crossing.toRow, crossing.toColumn)) {
                    lines.get(lines.size() - 1).add(spot(crossing, side, level));
                } else {
                    lines.add(new ArrayList<>());
                }
            }
        }
        return lines.stream().filter(line -> line.size() > 1).toList();
    }

    private List<List<Crossing>> loops(int side, double level) {
        Map<Crossing, Crossing> next = new LinkedHashMap<>();
        for (int row = -1; row < y.length; row++) {
            for (int column = -1; column < x.length; column++) {
                boolean[] above = new boolean[4];
                for (int k = 0; k < 4; k++) {
                    int r = row + CORNERS[k][0];
                    int c = column + CORNERS[k][1];
                    above[k] = isOnGrid(r, c) && side * values[r][c] > level;
                }
                // Each run of corners that are above is cut off by one segment, from where the run ends to where it
                // began.
                for (int last = 0; last < 4; last++) {
                    if (above[last] && !above[(last + 1) % 4]) {
                        int first = last;
                        while (above[(first + 3) % 4]) {
                            first = (first + 3) % 4;
                        }
                        next.put(
                                crossing(row, column, last, (last + 1) % 4),
                                crossing(row, column, first, (first + 3) % 4));
                    }
                }
            }
        }
        var loops = new ArrayList<List<Crossing>>();
        while (!next.isEmpty()) {
            var loop = new ArrayList<Crossing>();
            for (Crossing at = next.keySet().iterator().next(); at != null; at = next.remove(at)) {
                loop.add(at);
            }
            loops.add(loop);
        }
        return loops;
    }

    private static Crossing crossing(int row, int column, int from, int to) {
        return new Crossing(
                row + CORNERS[from][0], column + CORNERS[from][1], row + CORNERS[to][0], column + CORNERS[to][1]);
    }

    private boolean isOnGrid(int row, int column) {
        return row >= 0 && row < y.length && column >= 0 && column < x.length;
    }

    private Series.Spot spot(Crossing at, int side, double level) {
        if (!isOnGrid(at.toRow, at.toColumn)) {
            return new Series.Spot(x[at.column], shownY.applyAsDouble(y[at.row]));
        }
        double own = values[at.row][at.column];
        double share = (side * level - own) / (values[at.toRow][at.toColumn] - own);
        return new Series.Spot(
                x[at.column] + share * (x[at.toColumn] - x[at.column]),
                shownY.applyAsDouble(y[at.row] + share * (y[at.toRow] - y[at.row])));
    }
}
