package dev.bff.report.internal.content;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Message;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.EffectRange;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Posterior;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Series;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.EffectWords;
import dev.bff.report.internal.wording.Hypotheses;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The effect under H1: its mean, median and central interval. */
public final class PosteriorContent extends Content {
    private final Posterior posterior;
    private final Model model;
    private final Hypotheses hypotheses;
    private final Optional<EffectRange> support;
    private final double lower;
    private final double median;
    private final double upper;

    public PosteriorContent(Posterior posterior, Choices options) {
        super("Posterior of the effect under H1", List.of(posterior.model()), options);
        this.posterior = posterior;
        model = posterior.model();
        hypotheses = Hypotheses.of(model);
        support = options.support.isPresent() ? posterior.support(options.support.getAsDouble()) : Optional.empty();
        lower = posterior.quantile(0.025);
        median = posterior.quantile(0.5);
        upper = posterior.quantile(0.975);
    }

    @Override
    public Fields facts() {
        return Fields.of("Test", Words.test(model))
                .with("Data", posterior.hasStudy() ? Words.data(posterior.study()) : "several studies, pooled")
                .with("Prior", Words.placedPrior(model, posterior.omega()))
                .with("Effect", Words.meaning(model))
                .with(
                        "BF10",
                        Words.bayesFactor(posterior.logBf10()) + ", "
                                + hypotheses.label(posterior.logBf10(), options.evidence));
    }

    @Override
    public List<Message> warnings() {
        List<Double> omegas = List.of(posterior.omega());
        return posterior.hasStudy() ? posterior.study().warningsAt(omegas) : model.warningsAt(omegas);
    }

    @Override
    List<String> ownNotes() {
        return Double.isFinite(posterior.mean())
                ? List.of()
                : List.of("The likelihood levels off, so the posterior keeps the prior's heavy tail, and has no mean.");
    }

    @Override
    public Table data() {
        Fields record = Fields.of("mean", Double.isFinite(posterior.mean()) ? posterior.mean() : Double.NaN)
                .with("median", median)
                .with("lower_95", lower)
                .with("upper_95", upper)
                .withAll(Records.point(new Point(Records.omega(model, posterior.omega()), posterior.logBf10())));
        options.support.ifPresent(level -> record.with("support", level)
                .with("support_lower", support.map(EffectRange::lower).orElse(Double.NaN))
                .with("support_upper", support.map(EffectRange::upper).orElse(Double.NaN)));
        return Table.of("", List.of(record));
    }

    @Override
    public List<String> conclusions() {
        var effects = new EffectWords(model.effectScale());
        String ratios = model.effectScale()
                .naturalScale()
                .map(natural -> " For the " + natural.name() + ", that is " + effects.value(median) + ", from "
                        + effects.value(lower) + " to " + effects.value(upper) + ".")
                .orElse("");
        var sentences = new ArrayList<>(List.of("If there is " + hypotheses.h1() + " (H1), it lies between "
                + Words.effect(lower) + " and " + Words.effect(upper) + effects.unitWith()
                + " with probability 95%, and its median is " + Words.effect(median) + "." + ratios));
        options.support.ifPresent(level -> sentences.add(support.map(range -> "The effects from "
                                + Words.effect(range.lower()) + " to " + Words.effect(range.upper()) + " have")
                        .orElse("No effect size has")
                + " a support of " + Words.number(level) + ": "
                + (support.isPresent() ? "each predicts" : "none predicts")
                + " the data at least that many times as well as H1 as a whole."));
        return sentences;
    }

    @Override
    public List<Chart> charts() {
        // The prior is measured from the null value, so all is drawn about 0 and then moved there.
        double origin = model.origin();
        double low = lower - origin;
        double high = upper - origin;
        double margin = Math.max(0.5 * (high - low), 1e-3 * Math.abs(median - origin));
        double reach = Math.max(priorReach(), margin > 0 ? 0 : 1);
        boolean negative = model.test().support() == Support.SIGNED && model.alternative() != Alternative.GREATER;
        double from = negative ? Math.min(-reach, low - margin) : 0;
        double to = model.alternative() == Alternative.LESS ? 0 : Math.max(reach, high + margin);
        var places = new ArrayList<>(Densities.places(from, to));
        places.addAll(Densities.places(Math.max(from, low - margin), Math.min(to, high + margin)));
        DoubleUnaryOperator update = offset -> posterior.logUpdate(origin + offset);
        Distribution prior = model.priorAt(posterior.omega());
        EffectScale scale = model.effectScale();
        boolean continuous = prior instanceof Distribution.Continuous;
        var chart = new Chart(
                "", Axis.linear("Effect (" + scale.unit() + ")"), Axis.linear(continuous ? "Density" : "Probability"));
        if (continuous) {
            List<Double> inside = Densities.places(low, high);
            Series top = Densities.series("", 0, prior, scale, inside, update).movedBy(origin);
            chart.add(Series.between("central 95% interval", Densities.span(lower, upper), top));
            chart.add(likelihood(places, update, top).movedBy(origin));
        }
        String label = "prior: " + Words.prior(model) + Words.at(model, posterior.omega());
        chart.add(Densities.span(origin + from, origin + to));
        chart.add(Densities.series(label, 1, prior, scale, places, x -> 0).movedBy(origin));
        chart.add(Densities.series("posterior", 0, prior, scale, places, update).movedBy(origin));
        return List.of(chart.guide(median, "median " + Words.effect(median)));
    }

    /** Returns the likelihood. It is no density, so it is drawn half as high as the posterior. */
    private static Series likelihood(List<Double> places, DoubleUnaryOperator logUpdate, Series posterior) {
        double highest =
                places.stream().mapToDouble(logUpdate::applyAsDouble).max().orElseThrow();
        double height = posterior.spots().stream()
                        .mapToDouble(Series.Spot::y)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(1)
                / 2;
        return Series.of(
                "likelihood (scaled)",
                Series.Kind.LINE,
                2,
                places,
                x -> x,
                x -> height * Math.exp(logUpdate.applyAsDouble(x) - highest));
    }

    /** Returns the size of effect up to which the prior is drawn. */
    private double priorReach() {
        if (model.prior().dependsOnOmega()) {
            return 2.2 * Math.abs(posterior.omega());
        }
        Distribution prior = model.priorAt(0);
        Stream<Double> places = prior instanceof Distribution.Continuous density
                ? Stream.of(
                        Math.max(density.lower(), density.location() - 3 * density.scale()),
                        Math.min(density.upper(), density.location() + 3 * density.scale()))
                : ((Distribution.Discrete) prior).points().stream();
        return 1.1
                * model.effectScale().effect(places.mapToDouble(Math::abs).max().orElseThrow());
    }
}
