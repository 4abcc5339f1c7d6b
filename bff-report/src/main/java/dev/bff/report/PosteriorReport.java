package dev.bff.report;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Posterior;
import dev.bff.core.internal.text.Digits;
import dev.bff.report.internal.Axis;
import dev.bff.report.internal.Chart;
import dev.bff.report.internal.Series;
import java.util.ArrayList;
import java.util.List;

/** The effect under H1: its mean, median and central interval. */
final class PosteriorReport extends Report {
    private final Posterior posterior;
    private final Model model;
    private final double lower;
    private final double median;
    private final double upper;

    PosteriorReport(Posterior posterior, ReportOptions options) {
        super(options);
        this.posterior = posterior;
        model = posterior.study().model();
        lower = posterior.quantile(0.025);
        median = posterior.quantile(0.5);
        upper = posterior.quantile(0.975);
    }

    @Override
    String title() {
        return "Posterior of the effect under H1";
    }

    @Override
    List<Model> models() {
        return List.of(model);
    }

    @Override
    Fields facts() {
        return Fields.of("Test", Words.test(model))
                .with("Data", Words.statistic(posterior.study()) + ", " + Words.design(model))
                .with(
                        "Prior",
                        Words.prior(model) + ", with its " + Words.placement(model) + " at ω = "
                                + Digits.exact(posterior.omega()))
                .with("Effect", Words.meaning(model))
                .with(
                        "BF10",
                        Words.bayesFactor(posterior.logBf10()) + ", "
                                + options.choices.evidence.label(posterior.logBf10()));
    }

    @Override
    Table data() {
        return Table.of(
                "",
                List.of(Fields.of("mean", posterior.mean())
                        .with("median", median)
                        .with("lower_95", lower)
                        .with("upper_95", upper)
                        .withAll(Fields.point(new Point(posterior.omega(), posterior.logBf10())))
                        .map()));
    }

    @Override
    public List<String> conclusions() {
        return List.of("If there is an effect (H1), it lies between " + Words.effect(lower) + " and "
                + Words.effect(upper) + " (" + model.effectScale().unit() + ") with probability 95%, and its median is "
                + Words.effect(median) + ".");
    }

    @Override
    List<Chart> charts() {
        double margin = Math.max(0.5 * (upper - lower), 1e-3 * Math.abs(median));
        double reach = Math.max(2.2 * Math.abs(posterior.omega()), margin > 0 ? 0 : 1);
        boolean negative = model.test().support() == Support.SIGNED && model.alternative() != Alternative.GREATER;
        double from = negative ? Math.min(-reach, lower - margin) : 0;
        double to = model.alternative() == Alternative.LESS ? 0 : Math.max(reach, upper + margin);
        var places = new ArrayList<>(Densities.places(from, to));
        places.addAll(Densities.places(Math.max(from, lower - margin), Math.min(to, upper + margin)));
        Distribution prior = model.priorAt(posterior.omega());
        EffectScale scale = model.effectScale();
        boolean continuous = prior instanceof Distribution.Continuous;
        var chart = new Chart(
                "", Axis.linear("Effect (" + scale.unit() + ")"), Axis.linear(continuous ? "Density" : "Probability"));
        if (continuous) {
            List<Double> inside = Densities.places(lower, upper);
            Series top = Densities.series("", 0, prior, scale, inside, posterior::logUpdate);
            chart.add(Series.between("central 95% interval", Densities.span(lower, upper), top));
        }
        return List.of(chart.add(Densities.span(from, to))
                .add(Densities.series(
                        "prior: " + Words.prior(model) + ", ω = " + Words.effect(posterior.omega()),
                        1,
                        prior,
                        scale,
                        places,
                        x -> 0))
                .add(Densities.series("posterior", 0, prior, scale, places, posterior::logUpdate))
                .guide(median, "median " + Words.effect(median)));
    }
}
