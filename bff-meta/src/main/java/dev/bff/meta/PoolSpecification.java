package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Pooling;
import dev.bff.api.Support;
import dev.bff.api.Values;
import dev.bff.core.Analysis;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.core.internal.providers.Guard;
import dev.bff.meta.internal.pooling.JointLikelihood;
import dev.bff.meta.internal.pooling.PluginJoint;
import dev.bff.meta.internal.pooling.SharedEffect;
import dev.bff.meta.internal.pooling.Threads;
import dev.bff.meta.internal.pooling.VaryingEffects;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a pool's studies are pooled, and what was done to them first.
 *
 * @param merge how rows were merged, if they were
 * @param given the labels of the earlier studies, on which the others' evidence is conditional
 */
record PoolSpecification(
        Pooling pooling,
        Threads threads,
        Combination combination,
        boolean shapeEstimated,
        @Nullable ClusterMerge merge,
        List<String> given) {
    @SuppressWarnings("deprecation") // A pooling's values are plumbing for this one use.
    static PoolSpecification of(List<Pool.Member> members, Pooling pooling, Analysis analysis) {
        requireSome(members);
        Pool.Member first = members.get(0);
        members.forEach(member -> Comparability.requireOneUnit(first, member));
        Model model = first.study().model();
        Values values = analysis.valuesOf(pooling, model.test());
        Combination combination =
                new Guard(pooling).call("relating the effects", () -> pooling.combine(values, model.effectScale()));
        if (combination.kind() == Combination.Kind.VARYING && model.test().support() != Support.SIGNED) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    "model",
                    "The model " + pooling.id()
                            + " lets effects vary on both sides of a mean, so it needs effects with a sign, which"
                            + " those of " + model.test().id()
                            + " lack: give signed statistics, or use the independent or the common model.");
        }
        if (combination.kind() != Combination.Kind.INDEPENDENT) {
            String purpose = "the " + pooling.id() + " model";
            members.forEach(member -> Comparability.requireShared(first, member, purpose));
        }
        return new PoolSpecification(pooling, new Threads(analysis.engine()), combination, false, null, List.of());
    }

    PoolSpecification withEstimatedShape() {
        return new PoolSpecification(pooling, threads, combination, true, merge, given);
    }

    PoolSpecification with(ClusterMerge other) {
        return new PoolSpecification(pooling, threads, combination, shapeEstimated, other, given);
    }

    PoolSpecification withGiven(List<String> labels) {
        return new PoolSpecification(pooling, threads, combination, shapeEstimated, merge, List.copyOf(labels));
    }

    boolean isIndependent() {
        return combination.kind() == Combination.Kind.INDEPENDENT;
    }

    /** Returns the joint likelihood. That of independent studies is the one they would have if they shared an effect. */
    JointLikelihood joint(List<Study> studies) {
        return switch (combination.kind()) {
            case INDEPENDENT, SHARED -> new SharedEffect(studies, threads);
            case VARYING ->
                new VaryingEffects(studies, combination.heterogeneity().orElseThrow(), threads);
            case JOINT -> new PluginJoint(studies, pooling, combination.joint().orElseThrow(), threads);
        };
    }

    static void requireSome(List<?> studies) {
        if (studies.isEmpty()) {
            throw new InvalidInputException("There are no studies to pool.");
        }
    }
}
