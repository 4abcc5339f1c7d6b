package dev.bff.service.internal.commands;

import dev.bff.api.Code;
import dev.bff.api.Conditioning;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.plan.FixedDesign;
import dev.bff.core.plan.Planner;
import dev.bff.core.plan.SequentialDesign;
import dev.bff.core.plan.SequentialPlan;
import dev.bff.core.plan.SizedPlan;
import dev.bff.core.plan.TrueEffect;
import dev.bff.report.Report;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.List;
import java.util.OptionalDouble;

/** The chances of a planned study, or its size. */
public final class PlanCommand extends Declared {
    public PlanCommand() {
        super(
                "plan",
                "The chance that a study reaches a level of evidence, or the sample that it needs.",
                Trait.MODEL,
                Trait.FIGURE);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return withNullsAndIntegration(
                engine,
                Input.value(Setting.OMEGA, "X", "The effect at which the analysis's prior sits. Required."),
                Input.value("true_effect", "X", "The effect that the data will have; 0 for none. Required."),
                Input.value("threshold", "X", "The BF10 to reach or, if below 1, to fall to. Default: 10."),
                Input.value(
                        "power",
                        "X",
                        "In place of a sample size: find the smallest with this chance or, with {{looks}}, the smallest last look."),
                Input.value(
                                "true_effect_sd",
                                "X",
                                "The standard deviation of the true effect in the unit of ω, if it is uncertain. Default: 0.")
                        .yielding(),
                Input.value(
                                "looks",
                                "GRID",
                                "The sizes of each group at which the study may stop, as a list or a range (20:100:20). At most "
                                        + SequentialDesign.MOST_LOOKS + ".")
                        .yielding(),
                Shared.NULL_THRESHOLD,
                Shared.OMEGA_SCALE,
                Shared.DETAILS,
                Shared.PANEL,
                Shared.STRICT);
    }

    @Override
    public Result run(Call call) {
        var variants = new Variants(call);
        Analysis analysis = variants.single(variants.base());
        OptionalDouble power = call.number("power");
        TestStatistic test = analysis.test(List.of(Reserved.STATISTIC));
        if (!test.isInferable() && !test.measures().isEmpty()) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    Setting.MEASURE,
                    "The standard error of the test " + test.id()
                            + " comes from the data, so it cannot be planned: plan the test without {{measure}}, or an estimate with the {{se}} that you expect.");
        }
        Parameter baseline = test.conditioning().map(Conditioning::baseline).orElse(null);
        if (baseline != null && !analysis.has(baseline.name())) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT,
                    baseline.name(),
                    "{{" + baseline.name() + "}} is missing: give it. It is " + baseline.meaning() + ".");
        }
        Model model = power.isPresent() || call.has("looks") ? Planner.anySized(analysis) : analysis.model();
        new UnusedInputs(call).requireUsedBy(List.of(model));
        double omega = Shared.omega(call, model);
        var effect = new TrueEffect(
                model.effectOf("true_effect", call.required("true_effect", "0.5")),
                call.number("true_effect_sd").orElse(0));
        double threshold = call.number("threshold").orElse(Shared.USUAL_THRESHOLD);
        ReportOptions options = Shared.withPanel(call, call.options());
        if (call.has("looks")) {
            var design = new SequentialDesign(omega, effect, threshold, Shared.nullThreshold(call, threshold));
            Grid looks = call.grid("looks").orElseThrow();
            SequentialPlan plan = power.isPresent()
                    ? design.smallest(analysis, looks, power.getAsDouble())
                    : design.plan(analysis, looks);
            return Result.of(Reports.sequentialPlan(plan, power, options), 0);
        }
        call.refuse("belongs to {{looks}}", Shared.NULL_THRESHOLD.name());
        var design = new FixedDesign(omega, effect, threshold);
        Report report = power.isPresent()
                ? Reports.sizedPlan(SizedPlan.search(design, analysis, power.getAsDouble()), options)
                : Reports.fixedPlan(design, model, options);
        return Result.of(report, 0);
    }
}
