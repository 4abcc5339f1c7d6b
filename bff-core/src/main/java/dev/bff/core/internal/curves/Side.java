package dev.bff.core.internal.curves;

import com.google.common.collect.Lists;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Point;
import dev.bff.core.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * What a search found of a curve on one side of ω = 0, from where it starts outwards.
 *
 * @param end the last point that was seen
 * @param crossings in order of |ω|
 */
public record Side(int sign, Point start, Point end, Ending ending, List<Crossing> crossings) {
    /** What the curve does beyond the last point that was seen. */
    public enum Ending {
        /** It stays below the lowest level, or above the highest. */
        LEAVES_THE_LEVELS,
        /** It stays where it is. */
        LEVELS_OFF,
        /** It cannot be computed any farther, and may still cross a level. */
        UNKNOWN
    }

    /** A place where the curve crosses a level, upwards or downwards as |ω| grows. */
    public record Crossing(Point point, boolean upwards) {
        /** Returns a value just on the side of the level that the curve comes from, for −1, or goes to, for 1. */
        double valueBeside(int way) {
            return upwards == (way > 0) ? Math.nextUp(point.logBf10()) : Math.nextDown(point.logBf10());
        }
    }

    /** Returns the stretches between the crossings of a scale's levels, in order of ω. */
    public List<Span> spans(EvidenceScale scale) {
        var spans = new ArrayList<Span>();
        double from = start.omega();
        double value = end.logBf10();
        for (Crossing crossing : crossings) {
            if (scale.thresholds().contains(Math.abs(crossing.point.logBf10()))) {
                spans.add(span(from, crossing.point.omega(), crossing.valueBeside(-1), scale));
                from = crossing.point.omega();
                value = crossing.valueBeside(1);
            }
        }
        spans.add(span(from, ending == Ending.UNKNOWN ? end.omega() : sign * Double.POSITIVE_INFINITY, value, scale));
        return sign < 0 ? Lists.reverse(spans) : spans;
    }

    private static Span span(double near, double far, double logBf10, EvidenceScale scale) {
        Span.Favours leaning = logBf10 > 0 ? Span.Favours.H1 : Span.Favours.H0;
        boolean weak = Math.abs(logBf10) < scale.thresholds().get(0);
        return new Span(
                Math.min(near, far),
                Math.max(near, far),
                weak ? Span.Favours.NEITHER : leaning,
                scale.strength(logBf10));
    }
}
