package dev.bff.report.internal.content;

import dev.bff.api.Combination;
import dev.bff.api.Message;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Setting;
import dev.bff.meta.PooledEffect;
import dev.bff.meta.PooledEstimate;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The posteriors under H1 of pools that have a shared or mean effect, and their evidence for heterogeneity.
 *
 * @param chosen whether the user chose the effects. A posterior at the curve's own peak uses the data twice, so it is not shown to people
 */
record PooledEffects(List<PoolAtOmega> views, Curves curves, boolean chosen) {
    private static final int MOST_EFFECTS = 10;

    /** Returns the views that have a posterior. At ω = 0 most priors are a point, of which there is nothing to say. */
    private List<PoolAtOmega> present() {
        List<Double> effects = views.stream()
                .map(view -> view.omega)
                .distinct()
                .limit(MOST_EFFECTS)
                .toList();
        return views.stream()
                .filter(view -> effects.contains(view.omega)
                        && (view.omega != 0 || view.trace.model.prior().isDirectional()))
                .filter(view -> view.pool.combination().kind() != Combination.Kind.INDEPENDENT)
                .toList();
    }

    /** Returns the failures of the posteriors that people are shown. A record states its own. */
    List<Message> failures() {
        return chosen
                ? present().stream().flatMap(view -> view.failure().stream()).toList()
                : List.of();
    }

    Table data() {
        return Table.of("", records());
    }

    List<Map<String, Object>> records() {
        var records = new ArrayList<Map<String, Object>>();
        for (PoolAtOmega view : present()) {
            Fields record = Fields.of("model", view.pool.pooling().id()).with(Setting.OMEGA, view.omega);
            view.effect().ifPresent(pooled -> {
                record.with("mean", pooled.effect().mean())
                        .withAll(Intervals.columns("", PooledEffect.Interval.of(pooled.effect()::quantile)));
                pooled.variation()
                        .ifPresent(variation -> record.with("heterogeneity_log_bf", variation.logEvidence())
                                .withAll(Intervals.columns("tau_", variation.tau()))
                                .withAll(Intervals.columns("prediction_", variation.prediction())));
            });
            record.withAll(Records.prior(view.trace.model)).withAll(curves.varyingTags(view.trace));
            view.failure().ifPresent(failure -> record.with("error", failure.text()));
            records.add(record.map());
        }
        return records;
    }

    List<Table> tables() {
        var tables = new ArrayList<Table>();
        for (PoolAtOmega view : present()) {
            if (chosen) {
                view.effect()
                        .ifPresent(pooled -> tables.add(Intervals.table(
                                "Posterior under H1" + view.where,
                                view.trace.model.effectScale(),
                                new PooledEstimate(
                                        PooledEffect.Interval.of(pooled.effect()::quantile),
                                        pooled.variation().map(PooledEffect.Variation::tau),
                                        pooled.variation().map(PooledEffect.Variation::prediction)))));
            }
            view.pool
                    .heterogeneity(view.omega)
                    .ifPresent(log -> tables.add(Table.of(
                            "Evidence for heterogeneity" + view.where,
                            List.of(Fields.of("BF", Words.bayesFactor(log))
                                    .with("log BF", Words.logBayesFactor(log))
                                    .with("Evidence", heterogeneity(log))
                                    .map()))));
        }
        return tables;
    }

    private String heterogeneity(double log) {
        return EvidenceScale.isEven(log)
                ? curves.scale().label(log)
                : curves.scale().strength(log) + (log > 0 ? " that the effects differ" : " that the effects are equal");
    }
}
