package dev.bff.report.internal.content;

import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Fields;
import dev.bff.core.plan.Comparison;
import dev.bff.report.Spread;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Series;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** D_EP of several priors, as their spread grows. */
public final class ComparisonContent extends Content {
    private record Entry(Model model, double spread, double omega, double expectedPosterior) {}

    private final Spread spread;
    private final List<List<Entry>> entries;

    public ComparisonContent(List<Model> models, Spread spread, Grid values, Choices options) {
        super("Priors compared by D_EP", models, options);
        this.spread = spread;
        List<Double> spreads = Arrays.stream(values.values()).boxed().toList();
        entries = models.stream()
                .map(model -> model.workers().map(model.prior().id(), spreads, value -> {
                    double omega = spread.effect(model, value);
                    return new Entry(model, value, omega, Comparison.expectedPosterior(model, omega));
                }))
                .toList();
    }

    @Override
    public Fields facts() {
        return Fields.of("Test", Words.test(models.get(0)) + "; " + Words.design(models.get(0)))
                .with(
                        "D_EP",
                        "the expected posterior probability of the true hypothesis, at even prior odds. 0.5 is no better than a coin; higher is better.");
    }

    @Override
    public Table data() {
        var records = new ArrayList<Fields>();
        for (Entry entry : entries.stream().flatMap(List::stream).toList()) {
            records.add(new Fields()
                    .withIf(spread == Spread.IQR, Spread.MEDIAN_NONCENTRALITY.column(), entry.spread / 2)
                    .with(spread.column(), entry.spread)
                    .with("expected_posterior", entry.expectedPosterior)
                    .with(Setting.OMEGA, entry.omega)
                    .withAll(Records.prior(entry.model)));
        }
        return Table.of("", records);
    }

    @Override
    public List<Table> tables() {
        var records = new ArrayList<Fields>();
        for (int i = 0; i < entries.get(0).size(); i++) {
            Fields record = Fields.of(spread.column(), entries.get(0).get(i).spread);
            for (List<Entry> row : entries) {
                record.with(
                        Words.prior(row.get(i).model),
                        String.format(Locale.ROOT, "%.4f", row.get(i).expectedPosterior));
            }
            records.add(record);
        }
        return List.of(Table.of("", records));
    }

    @Override
    public List<String> conclusions() {
        if (entries.size() < 2) {
            return List.of();
        }
        var leaders = new StringJoiner("; ", "D_EP is highest for ", ".");
        Model leader = null;
        for (int i = 0; i < entries.get(0).size(); i++) {
            int at = i;
            Entry best = entries.stream()
                    .map(row -> row.get(at))
                    .max(Comparator.comparingDouble(Entry::expectedPosterior))
                    .orElseThrow();
            if (!best.model.equals(leader)) {
                leaders.add(Words.prior(best.model) + " from " + spread.column() + " = " + Words.number(best.spread));
                leader = best.model;
            }
        }
        return List.of(leaders.toString());
    }

    @Override
    public List<Chart> charts() {
        String across = spread == Spread.OMEGA ? Words.effectAxis(models.get(0)) : spread.axisTitle();
        var chart = new Chart("", Axis.linear(across), Axis.linear("Expected posterior of the true hypothesis"))
                .including(0.5)
                .including(1);
        for (int i = 0; i < models.size(); i++) {
            chart.add(Series.of(
                    Words.prior(models.get(i)),
                    Series.Kind.LINE,
                    i,
                    entries.get(i),
                    Entry::spread,
                    Entry::expectedPosterior));
        }
        return List.of(chart);
    }
}
