package dev.bff.core.check;

import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.Pooling;
import dev.bff.api.Values;
import java.util.List;
import java.util.function.Function;

/** A pooling gives a relation between effects that the engine can use. */
record PoolingChecks(Pooling pooling) {
    private static final EffectScale SCALE = EffectScale.linear("check", "d", 1).withUsualHeterogeneity(0.15);
    private static final List<Likelihood> STUDIES =
            List.of(x -> 25 * x * (0.4 - x / 2), x -> 9 * x * (-0.1 - x / 2), x -> 64 * x * (0.2 - x / 2));

    void addTo(Checklist checklist) {
        checklist.check(
                "states its assumption",
                () -> Checklist.require(!pooling.assumption().isBlank(), "its assumption is blank"));
        checklist.check("relates the effects soundly", () -> {
            for (Values values : Checklist.examples(pooling, tried -> pooling.combine(tried, SCALE))) {
                String name = Checklist.describe(pooling, values);
                Combination combination = pooling.combine(values, SCALE);
                combination.heterogeneity().ifPresent(heterogeneity -> requirePrior(name, heterogeneity.tauPrior()));
                combination.joint().ifPresent(joint -> requireRatio(name, joint));
            }
        });
    }

    private static void requirePrior(String name, Distribution tauPrior) {
        double positive =
                Checklist.integral(tauPrior, tau -> tau >= 0 ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Checklist.requireClose(name + "the mass of τ ≥ 0", positive, 1, 1e-9);
    }

    private static void requireRatio(String name, Function<List<Likelihood>, Likelihood> joint) {
        for (int size = 1; size <= STUDIES.size(); size++) {
            Likelihood pooled = joint.apply(STUDIES.subList(0, size));
            Checklist.requireClose(name + "log LR(0)", pooled.logLikelihoodRatio(0), 0, 1e-10);
            for (double effect : List.of(-1e6, -0.3, 0.2, 40.0)) {
                Checklist.require(
                        pooled.logLikelihoodRatio(effect) < Double.POSITIVE_INFINITY,
                        name + "log LR(" + effect + ") is not a number");
            }
        }
    }
}
