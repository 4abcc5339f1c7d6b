package dev.bff.meta.internal.unknowns;

import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.InvalidInputException;
import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import dev.bff.api.Term;
import dev.bff.api.Unknown;
import dev.bff.api.UsualPriors;
import dev.bff.core.Alternative;
import dev.bff.core.Analysis;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.internal.pooling.BlurredStudies;
import dev.bff.meta.internal.pooling.JointLikelihood;
import dev.bff.meta.internal.pooling.StudyView;
import dev.bff.meta.internal.pooling.Subset;
import dev.bff.meta.internal.pooling.Threads;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The models that a {@link ModelsJoint} integrates, for any subset of a pool's studies. A pooling declares them, or they are those of plain random
 * effects, which differ only in having a fast likelihood of which more is known.
 *
 * @param frames where each study's likelihood has its mass
 * @param accuracy the error allowed in log BF10, relative to max(1, |log BF10|)
 */
public record ModelFamily(Model unit, List<Frame> frames, double accuracy, Function<Subset, Members> members) {
    /** The feature of models whose true effects differ. */
    public static final String HETEROGENEITY = "heterogeneity";

    /** The accuracy that the manual states for random effects. */
    static final double OF_RANDOM_EFFECTS = 1e-8;

    /** A looser tolerance would let the rules step over features. */
    private static final double LOOSEST = 1e-3;

    /** The models of one subset. */
    record Members(List<SubModel> models, Optional<Foresight> foresight) {}

    /** Returns the models in which the effects are normal about a mean, and in which they are equal. */
    public static ModelFamily varying(List<Study> studies, Combination.Heterogeneity heterogeneity, Threads threads) {
        Model unit = JointLikelihood.unitOf(studies);
        // The studies' blurred ratios are good to about 1e-12.
        double accuracy = Math.min(OF_RANDOM_EFFECTS, atLeast(1e-10, unit.tolerance()));
        var blurred = new BlurredStudies(studies, threads);
        List<Frame> frames = blurred.frames();
        DoubleSummaryStatistics places =
                frames.stream().mapToDouble(Frame::centre).summaryStatistics();
        DoubleSummaryStatistics widths =
                frames.stream().mapToDouble(Frame::width).summaryStatistics();
        double middle = BlurredStudies.median(frames, Frame::centre);
        double equal = heterogeneity.chanceOfEqualEffects();
        return new ModelFamily(unit, frames, accuracy, subset -> {
            SubModel.LogLikelihood likelihood = blurred.likelihood(subset);
            SubModel common = SubModel.of("common", List.of(Unknown.heterogeneity(UsualPriors.fixed(0))), likelihood);
            SubModel random =
                    SubModel.of("random", List.of(Unknown.heterogeneity(heterogeneity.tauPrior())), likelihood);
            return new Members(
                    List.of(
                            equal == 0 ? common.onlyAsRivalFor(HETEROGENEITY) : common.weighted(equal),
                            random.having(Set.of(HETEROGENEITY)).weighted(1 - equal)),
                    Optional.of(new Foresight(
                            frames.size(),
                            widths.getMin() / Math.sqrt(frames.size()),
                            middle,
                            places.getMax() - places.getMin() + widths.getMax(),
                            blurred.reach(subset, heterogeneity.tauPrior()),
                            blurred.noise())));
        });
    }

    /** Returns the models that a pooling declares. They may be set against no effect, whatever side and null the studies have. */
    public static ModelFamily declared(
            List<StudyView> studies, Combination combination, boolean isAgainstNoEffect, Guard guard) {
        if (studies.size() > combination.mostStudies()) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "model",
                    "There are " + studies.size()
                            + " studies, and this model takes at most "
                            + combination.mostStudies()
                            + ": choose some with {{where}}, or merge them with {{cluster}}.");
        }
        Model largest =
                JointLikelihood.unitOf(studies.stream().map(StudyView::study).toList());
        double wanted = largest.analysis().has(Setting.TOLERANCE) ? largest.tolerance() : combination.accuracy();
        // The studies' own blurred ratios and chances, as a pooling gets them, are good to about 1e-10.
        double accuracy = Math.min(LOOSEST, atLeast(1e-9, wanted));
        return new ModelFamily(
                hypotheses(largest, combination.tested(), isAgainstNoEffect)
                        .forInexactLikelihoods(0.2 * accuracy, ModelRatio.ERROR_SHARE * accuracy),
                studies.stream().map(StudyView::frame).toList(),
                accuracy,
                subset -> {
                    List<PooledStudy> chosen = IntStream.range(0, studies.size())
                            .filter(subset::contains)
                            .<PooledStudy>mapToObj(studies::get)
                            .toList();
                    List<SubModel> models = guard.call(
                            "giving its models",
                            () -> List.copyOf(combination.models().orElseThrow().apply(chosen)));
                    requireFit(models, guard);
                    return new Members(models, Optional.empty());
                });
    }

    /** A standard deviation has an even likelihood, so a symmetric prior may as well be cut at 0, which leaves a posterior of sizes. */
    private static Model hypotheses(Model given, Term tested, boolean isAgainstNoEffect) {
        if (isAgainstNoEffect) {
            return rebuilt(given, tested.isSize() ? Alternative.GREATER : Alternative.TWO_SIDED, NullHypothesis.ZERO);
        }
        if (!tested.isSize()) {
            return given;
        }
        String start = "The effect of " + tested.name() + " is a standard deviation, which ";
        if (given.alternative() == Alternative.LESS
                || (given.prior().isDirectional() && given.alternative() != Alternative.GREATER)) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    Setting.ALTERNATIVE,
                    start + "is never negative: set {{alternative}} to greater.");
        }
        if (given.origin() != 0 || given.nullHypothesis() instanceof NullHypothesis.Distributed) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    given.origin() != 0 ? Setting.NULL_VALUE : Setting.NULL_PRIOR,
                    start + "can be set against 0, or against the sizes up to {{null_upper}}: choose one of those.");
        }
        return rebuilt(given, Alternative.GREATER, given.nullHypothesis());
    }

    private static Model rebuilt(Model given, Alternative side, NullHypothesis nullHypothesis) {
        if (given.alternative() == side && given.nullHypothesis().equals(nullHypothesis)) {
            return given;
        }
        return rebuilt(given, analysis -> analysis.alternative(side).nullHypothesis(nullHypothesis));
    }

    /** Returns a model of the same design with other settings. */
    public static Model rebuilt(Model given, UnaryOperator<Analysis> change) {
        Analysis analysis =
                change.apply(given.analysis().with(Setting.TEST, given.test().id()));
        // A design may follow from the result itself, as a standard error does from an interval.
        return given.testValues().has(given.test().statistic())
                ? analysis.study().model()
                : analysis.model();
    }

    private static double atLeast(double tightest, double tolerance) {
        if (!(tolerance >= tightest)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    Setting.TOLERANCE,
                    "tolerance = " + Digits.exact(tolerance)
                            + " is tighter than the nested integrals of this model can be held to: give at least "
                            + Digits.exact(tightest) + ".");
        }
        return tolerance;
    }

    private static void requireFit(List<SubModel> models, Guard guard) {
        if (models.stream().allMatch(model -> model.rivalFor().isPresent())) {
            throw guard.fault("gave no model to average", null);
        }
        for (SubModel model : models) {
            List<String> free = model.unknowns().stream()
                    .filter(unknown -> !NestedMean.isFixed(unknown))
                    .map(Unknown::name)
                    .toList();
            if (free.size() > SubModel.MOST_UNKNOWNS) {
                throw InvalidInputException.of(
                        Code.OVER_LIMIT,
                        "model",
                        "The model " + model.name() + " has " + free.size() + " unknowns (" + String.join(", ", free)
                                + "), and at most " + SubModel.MOST_UNKNOWNS
                                + " can be integrated: fix some at a value, or choose a simpler model.");
            }
            if (!model.unknowns().isEmpty() && model.unknowns().get(0).role() == Unknown.Role.INCREMENT) {
                throw guard.fault("adds its first unknown to a previous one, which it does not have", null);
            }
        }
    }
}
