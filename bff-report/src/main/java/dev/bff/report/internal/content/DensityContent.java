package dev.bff.report.internal.content;

import dev.bff.api.Code;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.Spread;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Series;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/**
 * What {@code compare --densities} shows: the priors' densities side by side.
 *
 * <p>Priors can be compared only at equal width, so each panel places them all at one value of a {@link Spread}: an ω, a median or an interquartile range.
 */
public final class DensityContent extends Content {
    private static final int MOST_PANELS = 12;

    private final Spread spread;
    private final double[] values;
    private final List<List<Series>> panels = new ArrayList<>();

    public DensityContent(List<Model> models, Spread spread, Grid grid, Choices options) {
        super("Prior densities", models, options);
        this.spread = spread;
        values = grid.values();
        if (values.length > MOST_PANELS || Arrays.stream(values).anyMatch(value -> value == 0)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    spread.column(),
                    "Densities are drawn for at most " + MOST_PANELS + " values of " + spread.column()
                            + ", none of them 0: give a short list.");
        }
        for (double value : values) {
            panels.add(panel(value));
        }
    }

    private List<Series> panel(double value) {
        Model first = models.get(0);
        boolean signed = first.test().support() == Support.SIGNED;
        double reach = Math.abs(value) * (spread == Spread.IQR ? 2 : 4);
        double from = signed && first.alternative() != Alternative.GREATER ? -reach : 0;
        // A density may have a pole at 0, so an unsigned one starts a step away from it.
        List<Double> places =
                Densities.places(signed ? from : reach / 100, first.alternative() == Alternative.LESS ? 0 : reach);
        EffectScale identity = EffectScale.linear("λ", "λ", 1);
        var series = new ArrayList<Series>();
        for (Model model : models) {
            EffectScale scale = spread == Spread.OMEGA ? model.effectScale() : identity;
            series.add(Densities.series(
                    Words.prior(model),
                    series.size(),
                    model.priorAt(spread.effect(model, value)),
                    scale,
                    places,
                    x -> 0));
        }
        // Where the statistic is itself an estimate of λ, its null distribution shows what the priors compete with.
        if (signed
                && spread != Spread.OMEGA
                && first.design().estimateNoncentrality(0.5).orElse(0) == 0.5) {
            Series chance = Densities.series("", 0, first.nullDistribution(), identity, places, x -> 0);
            series.add(
                    0,
                    Series.between(
                            "statistic under H₀",
                            Densities.span(places.get(0), places.get(places.size() - 1)),
                            chance));
        }
        return series;
    }

    @Override
    public Fields facts() {
        return Fields.of("Test", Words.test(models.get(0)) + "; " + Words.design(models.get(0)))
                .with("x", quantity());
    }

    private String quantity() {
        return spread == Spread.OMEGA ? "Effect (" + models.get(0).effectScale().unit() + ")" : "Non-centrality λ";
    }

    private List<Series> priors(int panel) {
        return panels.get(panel).stream()
                .filter(series -> series.kind() != Series.Kind.AREA)
                .toList();
    }

    @Override
    public Table data() {
        var records = new ArrayList<Fields>();
        for (int p = 0; p < values.length; p++) {
            for (int m = 0; m < models.size(); m++) {
                for (Series.Spot spot : priors(p).get(m).spots()) {
                    records.add(Fields.of(spread.column(), values[p])
                            .with("x", spot.x())
                            .with("density", spot.y())
                            .withAll(Records.prior(models.get(m))));
                }
            }
        }
        return Table.of("", records);
    }

    @Override
    public List<Table> tables() {
        var tables = new ArrayList<Table>();
        for (int p = 0; p < values.length; p++) {
            var records = new TreeMap<Double, Fields>();
            for (Series series : priors(p)) {
                for (int i = 0; i < series.spots().size(); i += series.kind() == Series.Kind.LINE ? 25 : 1) {
                    Series.Spot spot = series.spots().get(i);
                    double x = Math.abs(spot.x()) < 1e-9 * Math.abs(values[p])
                            ? 0
                            : Double.parseDouble(Digits.rounded(spot.x(), 4));
                    records.computeIfAbsent(x, key -> Fields.of("x", key)).put(series.label(), spot.y());
                }
            }
            tables.add(Table.of(heading(p), List.copyOf(records.values())));
        }
        return tables;
    }

    private String heading(int panel) {
        return spread.axisTitle() + " = " + Words.number(values[panel]);
    }

    @Override
    public List<Chart> charts() {
        var charts = new ArrayList<Chart>();
        for (int p = 0; p < values.length; p++) {
            var chart = new Chart(heading(p), Axis.linear(quantity()), Axis.linear("Density")).including(0);
            panels.get(p).forEach(chart::add);
            charts.add(chart);
        }
        return charts;
    }

    @Override
    public int chartColumns() {
        return values.length > 1 ? 2 : 1;
    }
}
