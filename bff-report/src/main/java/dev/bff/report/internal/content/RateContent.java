package dev.bff.report.internal.content;

import dev.bff.core.Model;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import dev.bff.core.plan.Rate;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Series;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Hypotheses;
import dev.bff.report.internal.wording.Words;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How log BF10 is distributed as the sample grows, for several priors. */
public final class RateContent extends Content {
    private final List<List<Rate>> rates;

    public RateContent(List<List<Rate>> rates, double omega, double trueEffect, Choices options) {
        super(
                "Evidence at ω = " + Digits.exact(omega) + " when "
                        + (trueEffect == 0 ? "there is no effect" : "the true effect is " + Digits.exact(trueEffect)),
                rates.stream().map(row -> row.get(0).model()).toList(),
                options);

        this.rates = rates;
    }

    @Override
    public Fields facts() {
        Model first = models.get(0);
        return Fields.of("Test", Words.test(first))
                .with("ω", Words.meaning(first))
                .with("Shown", "the median of log BF10 over repeated studies, with its 5% and 95% quantiles");
    }

    @Override
    public Table data() {
        return Table.of(
                "",
                rates.stream()
                        .flatMap(List::stream)
                        .map(rate -> Fields.of("n", rate.n())
                                .with("median_log_bf10", rate.median())
                                .with("lower_90", rate.lower())
                                .with("upper_90", rate.upper())
                                .withAll(Records.prior(rate.model()))));
    }

    @Override
    public List<Table> tables() {
        return rates.stream()
                .map(row ->
                        Table.of(Words.prior(row.get(0).model()), row.stream().map(this::shown)))
                .toList();
    }

    private Fields shown(Rate rate) {
        return Fields.of(PlanContent.sizeName(rate.model()), rate.n())
                .with("5%", Words.logBayesFactor(rate.lower()))
                .with("median", Words.logBayesFactor(rate.median()))
                .with("95%", Words.logBayesFactor(rate.upper()))
                .with("Evidence at the median", Hypotheses.of(rate.model()).label(rate.median(), options.evidence));
    }

    @Override
    public List<Chart> charts() {
        var chart = new Chart(
                        title(),
                        Axis.logarithmic("Sample size, " + PlanContent.sizeName(models.get(0))),
                        Axis.BAYES_FACTOR)
                .banded(options.evidence);
        for (int i = 0; i < rates.size(); i++) {
            chart.add(Series.between(i == 0 ? "central 90%" : "", line("", i, Rate::lower), line("", i, Rate::upper)));
        }
        for (int i = 0; i < rates.size(); i++) {
            chart.add(line(Words.prior(models.get(i)), i, Rate::median));
        }
        return List.of(chart);
    }

    private Series line(String label, int prior, ToDoubleFunction<Rate> quantile) {
        return Series.of(label, Series.Kind.LINE, prior, rates.get(prior), Rate::n, quantile);
    }
}
