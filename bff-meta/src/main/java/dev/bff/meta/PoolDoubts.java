package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.Message;
import dev.bff.core.Alternative;
import dev.bff.core.Study;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.internal.pooling.BlurredStudies;
import dev.bff.meta.internal.pooling.JointLikelihood;
import dev.bff.meta.internal.pooling.StudyView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The reasons to doubt that a pool answers the question that was meant. */
final class PoolDoubts {
    /** A prior scale that is this many times off the studies' scatter was made for another unit. */
    private static final double OTHER_SCALE = 15;

    private PoolDoubts() {}

    static List<Message> of(
            List<Pool.Member> members, PoolSpecification specification, Supplier<JointLikelihood> joint) {
        var doubts = new ArrayList<>(Comparability.doubts(members));
        if (members.get(0).study().model().alternative() != Alternative.TWO_SIDED
                && doubts.stream().noneMatch(doubt -> doubt.is(Code.UNLIKE_HYPOTHESES))) {
            Study.wrongSide(joint.get().unit(), joint.get().whole()).ifPresent(doubts::add);
        }
        Combination plain = specification
                .combination()
                .adjustment()
                .map(Combination.Adjustment::plain)
                .orElse(specification.combination());
        if (plain.heterogeneity().isPresent() && !plain.values().assumptions().isEmpty()) {
            List<Frame> frames =
                    MemberCells.viewsOf(members).stream().map(StudyView::frame).toList();
            double middle = BlurredStudies.median(frames, Frame::centre);
            otherScale(plain, BlurredStudies.median(frames, own -> Math.hypot(own.centre() - middle, own.width())))
                    .ifPresent(doubts::add);
        }
        if (specification.isIndependent() && !specification.given().isEmpty()) {
            doubts.add(Message.of(
                            Code.NOTHING_LEARNED,
                            "Under the independent model earlier studies teach nothing about later ones, so this is the later ones' own"
                                    + " evidence. For a replication Bayes factor, set {{model}} to common, random or averaged.")
                    .about("given"));
        }
        if (specification.merge() != null) {
            specification.merge().negativeWeights().ifPresent(doubts::add);
        }
        doubts.addAll(specification.combination().values().warnings());
        return doubts;
    }

    /** A pooling that had to assume its scale may have assumed that of another unit. */
    private static Optional<Message> otherScale(Combination combination, double scatter) {
        Distribution tauPrior = combination.heterogeneity().orElseThrow().tauPrior();
        double scale = tauPrior instanceof Distribution.Continuous density
                ? density.scale()
                : Collections.max(((Distribution.Discrete) tauPrior).points());
        if (Math.abs(Math.log(scatter / scale)) < Math.log(OTHER_SCALE)) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                        Code.OTHER_SCALE,
                        "The estimates scatter by about " + Digits.rounded(scatter, 2)
                                + ", so they are on another scale than the assumed heterogeneity of "
                                + Digits.exact(scale) + ": give one in their unit with {{heterogeneity_scale}}.")
                .about("heterogeneity_scale"));
    }
}
