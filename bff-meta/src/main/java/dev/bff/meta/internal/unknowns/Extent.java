package dev.bff.meta.internal.unknowns;

import dev.bff.core.internal.numerics.Frame;
import dev.bff.meta.internal.pooling.BlurredStudies;
import java.util.List;

/**
 * Where the studies put the tested effect.
 *
 * @param lowest with {@code highest}, the range in which the likelihood may have peaks
 * @param isSigned false for an effect that is never negative, or whose likelihood is even
 */
record Extent(Frame frame, double lowest, double highest, boolean isSigned) {
    /** Takes each study's frame. A slope has nothing to do with where the estimates lie, only with how they scatter. */
    static Extent of(List<Frame> studies, boolean isSigned, boolean isSlope) {
        double middle = BlurredStudies.median(studies, Frame::centre);
        // The log likelihood turns from a parabola to a power where τ takes up the distance from the estimates, which
        // is about this far out.
        double width = BlurredStudies.median(studies, own -> Math.hypot(own.width(), own.centre() - middle));
        // An imprecise study makes no peak of its own, so only its nearer flank counts.
        double lowest = studies.stream()
                .mapToDouble(own -> own.centre() + own.width())
                .min()
                .orElseThrow();
        double highest = studies.stream()
                .mapToDouble(own -> own.centre() - own.width())
                .max()
                .orElseThrow();
        if (isSlope) {
            return new Extent(new Frame(0, width), 0, 0, isSigned);
        }
        return isSigned
                ? new Extent(new Frame(middle, width), lowest, highest, true)
                : new Extent(new Frame(0, width + middle), 0, highest, false);
    }
}
