package dev.bff.core.check;

import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.PooledStudy;
import dev.bff.api.Pooling;
import dev.bff.api.SubModel;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import dev.bff.core.internal.text.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A pooling gives a relation between effects that the engine can use. */
record PoolingChecks(Pooling pooling) {
    private static final EffectScale SCALE = EffectScale.linear("check", "d", 1).withUsualHeterogeneity(0.15);
    private static final List<PooledStudy> STUDIES =
            List.of(new TrialStudy(1, 0.4, 0.2), new TrialStudy(2, -0.1, 1.0 / 3), new TrialStudy(3, 0.2, 0.125));

    void addTo(Checklist checklist) {
        checklist.check(
                "states its assumption",
                () -> Checklist.require(!pooling.assumption().isBlank(), "its assumption is blank"));
        checklist.check("relates the effects soundly", () -> {
            for (Values values : Checklist.examples(pooling, tried -> pooling.combine(tried, SCALE, STUDIES))) {
                String name = Checklist.describe(pooling, values);
                Combination combination = pooling.combine(values, SCALE, STUDIES);
                combination
                        .models()
                        .ifPresent(models -> IntStream.rangeClosed(1, STUDIES.size())
                                .forEach(size -> models.apply(STUDIES.subList(0, size))
                                        .forEach(model -> requireModel(name + "in " + model.name() + ", ", model))));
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
            Likelihood pooled = joint.apply(
                    STUDIES.stream().limit(size).map(PooledStudy::likelihood).toList());
            Checklist.requireClose(name + "log LR(0)", pooled.logLikelihoodRatio(0), 0, 1e-10);
            for (double effect : List.of(-1e6, -0.3, 0.2, 40.0)) {
                Checklist.require(
                        pooled.logLikelihoodRatio(effect) < Double.POSITIVE_INFINITY,
                        name + "log LR(" + effect + ") is not a number");
            }
        }
    }

    private static void requireModel(String name, SubModel model) {
        List<Unknown> unknowns = model.unknowns();
        Checklist.require(
                unknowns.stream()
                                .filter(unknown -> unknown.prior() instanceof Distribution.Continuous)
                                .count()
                        <= SubModel.MOST_UNKNOWNS,
                name + "there are more than " + SubModel.MOST_UNKNOWNS + " unknowns");
        for (Unknown unknown : unknowns) {
            Checklist.requireClose(
                    name + "the mass of " + unknown.name(),
                    Checklist.integral(unknown.prior(), x -> 0, Double.POSITIVE_INFINITY),
                    1,
                    1e-8);
            Checklist.require(
                    !(unknown.prior() instanceof Distribution.Continuous density)
                            || density.breakpoints().isEmpty(),
                    name + "the prior of " + unknown.name() + " has corners: give each smooth part a model of its own");
        }
        SubModel.LogLikelihood used = model.logLikelihood();
        // Each trial moves the effect or one unknown, which shows what is remembered and should not have been.
        double[] shares = new double[unknowns.size() + 1];
        for (int trial = 0; trial < 3 * shares.length; trial++) {
            shares[trial % shares.length] += 0.3;
            double effect = 2 * shares[0] - 0.5;
            double[] values = valuesAt(unknowns, shares);
            double value = used.at(effect, values);
            String place =
                    name + "the log likelihood at " + Digits.rounded(effect, 3) + " and " + Arrays.toString(values);
            Checklist.require(value < Double.POSITIVE_INFINITY, place + " is " + value);
            double fresh = model.logLikelihood().at(effect, values);
            Checklist.require(
                    value == fresh || Math.abs(value - fresh) < 1e-9, place + " depends on what was computed before");
        }
    }

    private static double[] valuesAt(List<Unknown> unknowns, double[] shares) {
        double[] values = new double[unknowns.size()];
        for (int i = 0; i < values.length; i++) {
            Unknown unknown = unknowns.get(i);
            double share = 0.05 + shares[i + 1];
            if (unknown.prior() instanceof Distribution.Continuous density) {
                double length = Math.min(density.scale(), density.upper() - density.lower());
                values[i] = Math.min(Math.max(density.lower(), density.location()), density.upper() - length)
                        + share * length;
            } else {
                values[i] = ((Distribution.Discrete) unknown.prior()).points().get(0);
            }
            values[i] += unknown.role() == Unknown.Role.INCREMENT ? values[i - 1] : 0;
        }
        return values;
    }
}
