package dev.bff.report;

import dev.bff.api.Provider;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Posterior;
import dev.bff.core.Study;
import dev.bff.core.check.Accuracy;
import dev.bff.core.check.Finding;
import dev.bff.core.plan.Planner;
import dev.bff.core.plan.ShapeChoice;
import dev.bff.meta.Pool;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Makes the {@link Report} of each kind of result. */
public final class Reports {
    private Reports() {}

    /** Reports the curves of studies on one axis, such as one study under several priors. */
    public static Report curves(List<Study> studies, ReportOptions options) {
        return CurveReport.of(List.copyOf(studies), options);
    }

    /** Reports pools of the same studies, one for each prior. */
    public static Report pools(List<Pool> pools, ReportOptions options) {
        return new PoolReport(List.copyOf(pools), options);
    }

    /** Reports a posterior. Its figure shows the prior too. */
    public static Report posterior(Posterior posterior, ReportOptions options) {
        return new PosteriorReport(posterior, options);
    }

    /** Compares the priors of one design by D_EP, at each of these spreads. */
    public static Report comparison(List<Model> models, Spread spread, Grid values, ReportOptions options) {
        return new ComparisonReport(List.copyOf(models), spread, values, options);
    }

    /** Reports the densities of the priors of one design, at each of these spreads. */
    public static Report densities(List<Model> models, Spread spread, Grid values, ReportOptions options) {
        return new DensityReport(List.copyOf(models), spread, values, options);
    }

    /** Reports how the evidence at ω grows with the sample, for analyses that differ in their prior. */
    public static Report rates(
            List<Analysis> analyses, double omega, double trueEffect, Grid sizes, ReportOptions options) {
        return new RateReport(analyses, omega, trueEffect, sizes, options);
    }

    /** Reports the chances in a design of a given size. */
    public static Report plan(Planner planner, Model model, ReportOptions options) {
        return new PlanReport(planner, planner.plan(model), OptionalDouble.empty(), options);
    }

    /** Reports the smallest sample with this power, or that there is none. */
    public static Report sampleSize(Planner planner, Analysis analysis, double power, ReportOptions options) {
        return new PlanReport(planner, planner.smallest(analysis, power), OptionalDouble.of(power), options);
    }

    /** Reports a prior's shape. */
    public static Report shape(ShapeChoice choice, ReportOptions options) {
        return TableReport.shape(choice, options);
    }

    /** Reports integrators side by side. */
    public static Report accuracy(List<Accuracy> rows, ReportOptions options) {
        return TableReport.accuracy(rows, options);
    }

    /** Reports the findings of checks on providers. */
    public static Report checks(Map<Provider, List<Finding>> findings, ReportOptions options) {
        return TableReport.checks(findings, options);
    }

    /** Lists an engine's providers. */
    public static Report providers(Bff engine, ReportOptions options) {
        return new ProviderReport(engine, options);
    }
}
