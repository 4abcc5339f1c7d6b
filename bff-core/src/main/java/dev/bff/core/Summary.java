package dev.bff.core;

import dev.bff.core.internal.Digits;
import java.util.Comparator;
import java.util.List;

/** What can be said of a Bayes factor function without a grid. Instances are immutable. */
public final class Summary {
    private final Point maximum;
    private final List<Point> crossings;
    private final Grid defaultGrid;

    Summary(Point maximum, List<Point> crossings, Evaluator.Terrain terrain) {
        this.maximum = maximum;
        this.crossings = crossings.stream()
                .sorted(Comparator.comparingDouble(Point::omega))
                .toList();
        double peak = Math.abs(maximum.omega());
        double fall = crossings.stream()
                .filter(crossing -> crossing.logBf10() == EvidenceScale.LEVELS.get(0))
                .mapToDouble(crossing -> Math.abs(crossing.omega()))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        // A local prior falls too slowly to wait for, and a pool falls long before its studies do.
        double studies = maximum.logBf10() > 1 ? Math.min(1.5 * terrain.typical(), 8 * peak) : 1.5 * terrain.typical();
        double end = Math.max(Math.max(2 * peak, studies), Math.min(fall, 2.5 * terrain.typical()));
        double round = Digits.roundUp(Math.max(1e-90, Math.min(end, terrain.limit() / 2)), 1, 1.5, 2, 3, 4, 5, 6, 8);
        defaultGrid = Grid.round(
                terrain.signs().contains(-1) ? -round : 0, terrain.signs().contains(1) ? round : 0);
    }

    /** Returns the global maximum. It is 0 at ω = 0 for a curve that starts there and never rises. */
    public Point maximum() {
        return maximum;
    }

    /** Returns, in order of ω, where the curve crosses 0 and each level of either {@link EvidenceScale}. */
    public List<Point> crossings() {
        return crossings;
    }

    /** Returns a round grid that shows the peak and the fall beyond it. */
    public Grid defaultGrid() {
        return defaultGrid;
    }
}
