package dev.bff.service.internal.commands;

import com.google.inject.Inject;
import dev.bff.api.Code;
import dev.bff.api.Conditioning;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.plan.Planner;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.List;
import java.util.OptionalDouble;

/** The chances of a planned study, or its size. */
public final class PlanCommand extends Declared {
    @Inject
    public PlanCommand() {
        super(
                "plan",
                "The chance that a study reaches a level of evidence, or the sample that it needs.",
                Trait.MODEL,
                Trait.FIGURE);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return joined(
                with(
                        engine,
                        Input.value(Setting.OMEGA, "X", "The effect at which the analysis's prior sits. Required."),
                        Input.value("true_effect", "X", "The effect that the data will have; 0 for none. Required."),
                        Input.value("threshold", "X", "The BF10 to reach or, if below 1, to fall to. Default: 10."),
                        Input.value("power", "X", "In place of a sample size: find the smallest with this chance.")),
                Shared.NULLS,
                Shared.integration(engine));
    }

    @Override
    public Result run(Call call) {
        var variants = new Variants(call);
        Analysis analysis = variants.single(variants.base());
        var planner = new Planner(
                call.required(Setting.OMEGA, "0.5"),
                call.required("true_effect", "0.5"),
                call.number("threshold").orElse(10));
        OptionalDouble power = call.number("power");
        analysis.test(List.of(Reserved.STATISTIC))
                .conditioning()
                .map(Conditioning::baseline)
                .filter(baseline -> !analysis.has(baseline.name()))
                .ifPresent(baseline -> {
                    throw InvalidInputException.of(
                            Code.MISSING_INPUT,
                            baseline.name(),
                            "{{" + baseline.name() + "}} is missing: give, " + baseline.meaning() + ".");
                });
        Model model = power.isPresent() ? Planner.anySized(analysis) : analysis.model();
        new UnusedInputs(call).requireUsedBy(List.of(model));
        return Result.of(
                power.isPresent()
                        ? Reports.sampleSize(planner, analysis, power.getAsDouble(), call.options())
                        : Reports.plan(planner, model, call.options()),
                0);
    }
}
