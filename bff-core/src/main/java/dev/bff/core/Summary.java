package dev.bff.core;

import dev.bff.api.Integral;
import dev.bff.core.internal.curves.CurveSearch;
import dev.bff.core.internal.curves.Evaluator;
import dev.bff.core.internal.curves.SearchRange;
import dev.bff.core.internal.curves.Side;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What can be said of a Bayes factor function without a grid. Instances are immutable. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Summary {
    /** A search whose noise is above this may pass over a rise that a reader of the curve's points would see. */
    private static final double LOOSE = 5e-8;

    private final CurveSearch found;
    private final Point maximum;
    private final @Nullable String failure;

    private Summary(CurveSearch found, Point maximum, @Nullable String failure) {
        this.found = found;
        this.maximum = maximum;
        this.failure = failure;
    }

    static Summary of(CurveSearch found) {
        return new Summary(
                found,
                found.maximum(),
                found.rising()
                        ? "The curve is still rising near |ω| = "
                                + Digits.rounded(found.searchRange().domain().limit(), 1)
                                + ", the largest size that is searched, so it has no maximum: choose the effects to report."
                        : null);
    }

    /** Returns the summary of a whole search. Where that cannot settle the maximum, the curve's default grid does. */
    static Summary of(CurveSearch found, Evaluator evaluator) {
        Summary summary = of(found);
        if (summary.isConstant() || (!found.rising() && found.searchRange().noise() <= LOOSE)) {
            return summary;
        }
        double[] omegas = summary.defaultGrid().values();
        Integral[] values = evaluator.at(omegas, Evaluator.Demand.SEARCH);
        Point highest = IntStream.range(0, omegas.length)
                .mapToObj(i -> new Point(omegas[i], values[i].logValue()))
                .max(Comparator.comparingDouble(Point::logBf10))
                .orElseThrow();
        if (!found.rising() && highest.logBf10() <= found.maximum().logBf10()) {
            return summary;
        }
        return new Summary(
                found,
                found.maximumOnPlateau() ? new Point(found.maximum().omega(), highest.logBf10()) : highest,
                summary.failure);
    }

    /** Returns what is left when the search has failed: the highest of the points that were asked for. */
    static Summary ofFailure(List<Point> points, RuntimeException failure) {
        Point highest = Collections.max(points, Comparator.comparingDouble(Point::logBf10));
        double reach = Math.max(
                1e-90,
                points.stream()
                        .mapToDouble(point -> Math.abs(point.omega()))
                        .max()
                        .orElseThrow());
        double floor = points.stream()
                .mapToDouble(point -> Math.abs(point.omega()))
                .min()
                .orElseThrow();
        var searchRange = new SearchRange(
                new SearchRange.Domain(floor, 4 * reach),
                new SearchRange.Scales(reach, reach, reach),
                List.of(highest.omega() < 0 ? -1 : 1),
                SearchRange.Course.ANY,
                0);
        return new Summary(
                new CurveSearch(searchRange, highest, false, false, List.of(), null), highest, failure.getMessage());
    }

    /**
     * Returns the global maximum. It is where the curve starts if the curve never rises. For one
     * {@linkplain #isMaximumOnPlateau on a plateau} it is that level, with the ω from which the curve is near it.
     */
    public Point maximum() {
        return maximum;
    }

    /** Tells whether the prior is free of ω. There is then one Bayes factor, which {@link #maximum} holds, and its ω means nothing. */
    public boolean isConstant() {
        return found.searchRange().course() == SearchRange.Course.CONSTANT;
    }

    /** Tells whether the curve rises to its maximum and stays there, so that no single ω has it. */
    public boolean isMaximumOnPlateau() {
        return found.maximumOnPlateau();
    }

    /** Returns the level at which the curve ends, if it levels off, with the ω from which it is within about 10%. */
    public Optional<Point> plateau() {
        return Optional.ofNullable(found.plateau());
    }

    /** Tells whether the curve is still rising at the largest ω that can be searched, and so has no maximum. */
    public boolean isRising() {
        return found.rising();
    }

    /**
     * Returns why the search found no maximum, if it found none. The maximum is then only the highest point of the default
     * grid, for a curve that {@linkplain #isRising rises}, or else of the curve's own points.
     */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns, in order of ω, where the curve crosses 0 and each level of either {@link EvidenceScale}. */
    public List<Point> crossings() {
        return found.sides().stream()
                .flatMap(side -> side.crossings().stream())
                .map(Side.Crossing::point)
                .sorted(Comparator.comparingDouble(Point::omega))
                .toList();
    }

    /** Returns whom the evidence favours, and how strongly, over the whole range of ω that was searched. A search that failed has none. */
    public List<Span> spans(EvidenceScale scale) {
        var spans = new ArrayList<Span>();
        for (Span span : found.sides().stream()
                .flatMap(side -> side.spans(scale).stream())
                .toList()) {
            Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
            if (last != null
                    && last.to() == span.from()
                    && last.favours() == span.favours()
                    && last.strength().equals(span.strength())) {
                spans.set(spans.size() - 1, new Span(last.from(), span.to(), span.favours(), span.strength()));
            } else {
                spans.add(span);
            }
        }
        return List.copyOf(spans);
    }

    /** Returns a round grid that shows the peak and the fall beyond it. */
    public Grid defaultGrid() {
        return commonGrid(List.of(this));
    }

    /** Returns a round grid that is wide enough for all these curves, and on which each can be computed. */
    public static Grid commonGrid(List<Summary> summaries) {
        double from = 0;
        double to = 0;
        double floor = 0;
        double limit = Double.POSITIVE_INFINITY;
        // For most priors ω is a size, so one of those among the curves keeps the grid from negative effects.
        boolean signed = summaries.stream()
                .allMatch(summary -> summary.found.searchRange().signs().contains(-1));
        for (Summary summary : summaries) {
            SearchRange searchRange = summary.found.searchRange();
            from = signed ? Math.min(from, -summary.reach()) : from;
            to = !signed || searchRange.signs().contains(1) ? Math.max(to, summary.reach()) : to;
            floor = Math.max(floor, searchRange.domain().floor());
            limit = Math.min(limit, searchRange.domain().limit());
        }
        double least = floor;
        double most = limit;
        double[] usable = Arrays.stream(Grid.round(from, to).values())
                .filter(omega -> Math.abs(omega) >= least && Math.abs(omega) <= most)
                .toArray();
        return usable.length > 0 ? Grid.of(usable) : Grid.of(to > 0 ? least : -least);
    }

    private double reach() {
        double typical = found.searchRange().scales().typical();
        double peak = found.rising() ? 0 : Math.abs(maximum.omega());
        double fall = crossings().stream()
                .filter(crossing -> crossing.logBf10() == EvidenceScale.LEVELS.get(0))
                .mapToDouble(crossing -> Math.abs(crossing.omega()))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        // A local prior falls too slowly to wait for, and a pool falls long before its studies do.
        boolean risesToPeak =
                maximum.logBf10() > 1 && peak > found.searchRange().domain().floor();
        double studies = risesToPeak ? Math.min(1.5 * typical, 8 * peak) : 1.5 * typical;
        double end = Math.max(
                Math.max(isMaximumOnPlateau() ? Math.min(2 * peak, 5 * typical) : 2 * peak, studies),
                Math.min(fall, 2.5 * typical));
        return Digits.roundUp(
                Math.max(1e-90, Math.min(end, found.searchRange().domain().limit() / 2)), 1, 1.5, 2, 3, 4, 5, 6, 8);
    }

    @Override
    public String toString() {
        return "Summary[maximum=" + maximum + (isMaximumOnPlateau() ? " on a plateau" : "") + ", "
                + crossings().size() + " crossings]";
    }
}
