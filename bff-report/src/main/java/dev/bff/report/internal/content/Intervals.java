package dev.bff.report.internal.content;

import dev.bff.api.EffectScale;
import dev.bff.meta.PooledEffect;
import dev.bff.meta.PooledEstimate;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.EffectWords;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Medians with their 95% intervals, as columns, as a table and as text. */
final class Intervals {
    private Intervals() {}

    static Fields columns(String prefix, PooledEffect.Interval interval) {
        return Fields.of(prefix + "median", interval.median())
                .with(prefix + "lower_95", interval.lower())
                .with(prefix + "upper_95", interval.upper());
    }

    /** Returns the table of a pooled effect and, where they apply, of a new study's effect and τ. */
    static Table table(String title, EffectScale scale, PooledEstimate estimate) {
        var rows = new ArrayList<>(List.of(
                effectRow(estimate.tau().isPresent() ? "Mean effect" : "Pooled effect", estimate.effect(), scale)));
        estimate.prediction().ifPresent(prediction -> rows.add(effectRow("A new study's effect", prediction, scale)));
        estimate.tau().ifPresent(tau -> rows.add(row("Heterogeneity τ", tau).map()));
        return Table.of(title, rows);
    }

    private static Fields row(String quantity, PooledEffect.Interval interval) {
        boolean nought = Math.abs(interval.median()) < 1e-6 * (interval.upper() - interval.lower());
        return Fields.of("Quantity", quantity)
                .with("median", Words.effect(nought ? 0 : interval.median()))
                .with("95% from", Words.effect(interval.lower()))
                .with("to", Words.effect(interval.upper()));
    }

    private static Map<String, Object> effectRow(String quantity, PooledEffect.Interval interval, EffectScale scale) {
        Fields row = row(quantity, interval);
        var effects = new EffectWords(scale);
        scale.naturalScale()
                .ifPresent(natural -> row.with(
                        natural.name(),
                        effects.value(interval.median()) + " [" + effects.value(interval.lower()) + ", "
                                + effects.value(interval.upper()) + "]"));
        return row.map();
    }
}
