package dev.bff.service.internal.commands;

import dev.bff.api.Combination;
import dev.bff.core.Analysis;
import dev.bff.core.BayesFactorFunction;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.core.check.AccuracyCase;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.Dataset;
import dev.bff.meta.Pool;
import dev.bff.service.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The pools on which integrators are tried: one case for each model that a call names. An integrator does the integrals over their unknowns too. */
final class PoolCases {
    /** Every pool can be held to this, and each digit more makes nested integrals several times as costly. */
    static final double USUAL_TOLERANCE = 1e-6;

    static final String NOTE =
            "For a pool, each integrator also does the integrals over τ and the next unknown. The evaluations are those of the integral over the effect alone, so judge the cost by the seconds.";

    private PoolCases() {}

    static List<AccuracyCase> of(Call call, ModelVariants models, Variants variants, Analysis base) {
        Dataset dataset = MetaCommand.read(call, variants, base, models);
        var pools = new ArrayList<Pool>();
        var cases = new ArrayList<AccuracyCase>();
        for (ModelVariants.Variant model : models.variants()) {
            Pool pool = pool(dataset, model, base);
            pools.add(pool);
            Combination combination = pool.combination();
            double tightest = combination.models().isPresent()
                    ? 1e-9
                    : combination.heterogeneity().isPresent() ? 1e-10 : 1e-12;
            Grid effects = call.grid(Setting.OMEGA)
                    .orElseGet(() -> pool.function().summary().defaultGrid());
            cases.add(new AccuracyCase(base, effects, List.of(), Optional.of(new AccuracyCase.Subject() {
                @Override
                public BayesFactorFunction by(String integrator, double tolerance) {
                    Pool tried =
                            pool(dataset, model, base.integrator(integrator).tolerance(tolerance));
                    return (tried.hasUnknowns() ? tried.withInnerIntegrator(integrator) : tried).function();
                }

                @Override
                public BayesFactorFunction reference() {
                    return pool(dataset, model, base.tolerance(tightest)).function();
                }

                @Override
                public String referenceName() {
                    return "the default rules at " + Digits.exact(tightest);
                }
            })));
        }
        models.requireUsedBy(pools);
        return cases;
    }

    private static Pool pool(Dataset dataset, ModelVariants.Variant model, Analysis analysis) {
        return model.pool(dataset.membersUnder(analysis), analysis);
    }
}
